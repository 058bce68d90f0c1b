import { type Piece, plainText } from "../../format/pieces";

function holdsAnswer(pieces: Piece[]): boolean {
  return pieces.some((piece) => typeof piece !== "string" && piece.origin !== "computed");
}

/**
 * Code gets an included template as text. Where that text is in its output unchanged, this puts the pieces back, so
 * that the answers in it are still written as values and its fences still count as fences.
 */
export function withIncludedPieces(output: Piece[], included: Map<string, Piece[]>): Piece[] {
  const withAnswers = [...included].filter(([text, pieces]) => text !== "" && holdsAnswer(pieces)).reverse();
  const inText = (text: string): Piece[] => {
    const [found, pieces = []] = withAnswers.find(([each]) => each.includes("\n") && text.includes(each)) ?? [];
    if (found === undefined) return [text];
    return text.split(found).flatMap((part, index) => [...(index > 0 ? pieces : []), ...inText(part)]);
  };
  let isLineStart = true;
  return output.flatMap((piece) => {
    const isWholeLines = typeof piece !== "string" && piece.origin === "computed" && piece.text !== "" && isLineStart;
    const text = plainText([piece]);
    if (text !== "") isLineStart = text.endsWith("\n");
    return typeof piece === "string" ? inText(piece) : (isWholeLines && included.get(text)) || [piece];
  });
}
