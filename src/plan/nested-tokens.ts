import { textOf } from "../base/json";
import type { Form } from "../form/form";
import type { Stage } from "../form/stages";
import type { Slot } from "../format/pieces";
import type { AskToken, InlineScript, Token } from "../format/tree";

/** A token with the answers that the form holds for the tokens inside it. It asks nothing and runs nothing. */
export function asAnswered(form: Form, token: Token, stage: Stage): Token {
  if (token.kind !== "ask" || !token.nested) return token;
  const texts = token.nested.tokens.map((inner) =>
    inner.kind === "ask" ? textOf(form.read(form.declare(inner.input, stage).input).value) : "",
  );
  return { ...token, ...token.nested.filledWith(texts) };
}

/** A token with the values of the tokens inside it. Its field follows, since those may be more than answers. */
export function asEvaluated(
  form: Form,
  token: AskToken,
  slots: Map<Token | InlineScript, Slot>,
  stage: Stage,
): AskToken {
  if (!token.nested) return token;
  const filled = token.nested.filledWith(token.nested.tokens.map((inner) => slots.get(inner)?.text ?? ""));
  const entry = form.declare(filled.input, stage);
  const { options = entry.input.options, source = entry.input.source } = filled.input;
  const isOwnDefault = filled.input.default !== undefined && !filled.field;
  entry.input = { ...entry.input, options, source, default: isOwnDefault ? filled.input.default : entry.input.default };
  return filled;
}
