import { isUnnamed } from "../../format/input-keys";
import type { Piece } from "../../format/pieces";
import type { Uses } from "../run";

/** An entry whose text is one list item: there must be some, and its later lines stay in the item. */
export function asListItem({ mode, unplaced }: Uses<"mode" | "unplaced">, pieces: Piece[]): Piece[] {
  return pieces.map((piece) => {
    if (typeof piece === "string" || !isUnnamed(piece.key ?? "")) return piece;
    if (!piece.text.trim() && unplaced.size === 0)
      mode.refuse("There is nothing to add yet. Type some text.", piece.key);
    return { ...piece, text: piece.text.replace(/^\s*\n|\n+$/g, "").replace(/\n(?!\n)/g, "\n  ") };
  });
}
