import { getLineInfo, type Options, Parser, type Program, type Token, type TokenType, tokTypes } from "acorn";
import { Refusal } from "../base/refusal";

export const AS_FUNCTION_BODY: Options = {
  ecmaVersion: "latest",
  allowReturnOutsideFunction: true,
  allowAwaitOutsideFunction: true,
};

export class SyntaxProblem extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly isAtImportOrExport: boolean,
  ) {
    super(message);
  }
}

export interface Parsed {
  program: Program;
  tokens: Token[];
}

/** Acorn appends the place to its messages. This parser keeps the two apart. */
class PlacingParser extends Parser {
  /** The type of the token that is being read. */
  declare type: TokenType;

  raise(position: number, message: string): never {
    const isAtImportOrExport = this.type === tokTypes._import || this.type === tokTypes._export;
    throw new SyntaxProblem(message, getLineInfo(this.input, position).line, isAtImportOrExport);
  }

  raiseRecoverable(position: number, message: string): never {
    this.raise(position, message);
  }
}

/** Parses code as the body of an async function, or as a module. */
export function parseCode(code: string, sourceType: "script" | "module" = "script"): Parsed | SyntaxProblem {
  const tokens: Token[] = [];
  try {
    return { program: PlacingParser.parse(code, { ...AS_FUNCTION_BODY, sourceType, onToken: tokens }), tokens };
  } catch (error) {
    if (error instanceof SyntaxProblem) return error;
    throw error;
  }
}

/** Parses a script of either kind. Only one that imports or exports is held to a module's stricter rules. */
export function parseScript(code: string): Parsed | SyntaxProblem {
  const parsed = parseCode(code);
  return parsed instanceof SyntaxProblem && parsed.isAtImportOrExport ? parseCode(code, "module") : parsed;
}

/** `place` says where the problem's line came from. */
export function syntaxRefusal({ message }: SyntaxProblem, place: string): Refusal {
  return new Refusal(`${place}: syntax error: ${message}.`);
}
