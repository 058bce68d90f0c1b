import { textOf } from "../../base/json";
import { quoted, Refusal } from "../../base/refusal";
import { CLIPBOARD_INPUT } from "../../format/input";
import { currentPath, type FindsCurrentNote } from "../current-note";
import type { Uses } from "../run";

/** Runs one of a macro's editor commands on the current note. */
export async function runEditorCommand(run: FindsCurrentNote & Uses<"report">, command: string): Promise<void> {
  await currentPath(run, "required");
  const editor = await run.editor.state();
  if (!editor) return run.mode.refuse(`${quoted(command)} needs a Markdown note as the current note.`);
  const { path, text, from, to } = editor;
  const { outcome } = run.report;
  const lineStart = text.slice(0, to).lastIndexOf("\n") + 1;
  const lineEnd = `${text}\n`.indexOf("\n", to);
  const select = (start: number, end = start): void => run.editor.setCursor(path, text, start, end);
  const replace = async (inserted: string): Promise<void> => {
    const edited = text.slice(0, from) + inserted + text.slice(to);
    await run.files.writeText(path, edited);
    run.editor.setCursor(path, edited, from + inserted.length);
  };
  switch (command) {
    case "Copy":
    case "Cut":
      if (from === to) throw new Refusal(`Nothing is selected to ${command.toLowerCase()}.`);
      outcome.clipboard = text.slice(from, to);
      return command === "Cut" ? replace("") : undefined;
    case "Paste":
    case "Paste with format":
      return replace(outcome.clipboard ?? textOf((await run.questions.answer(CLIPBOARD_INPUT, "content")).value));
    case "Select active line":
      return select(lineStart, lineEnd);
    case "Select link on active line": {
      const link = /\[\[[^[\]]+]]/.exec(text.slice(lineStart, lineEnd));
      if (!link) throw new Refusal("The line that the cursor is on holds no link.");
      return select(lineStart + link.index, lineStart + link.index + link[0].length);
    }
    case "Move cursor to file start":
      return select(0);
    case "Move cursor to file end":
      return select(text.length);
    case "Move cursor to line start":
      return select(lineStart);
    case "Move cursor to line end":
      return select(lineEnd);
    default:
      throw new Refusal(`The editor command ${quoted(command)} is unknown.`);
  }
}
