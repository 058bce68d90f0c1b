import { quoted } from "../../base/refusal";
import type { Saved } from "../../engine/runs";
import { isBlankDraft, passagesOf } from "../../waiting/draft-text";
import type { RunContent } from "../../waiting/drafts";
import type { Share } from "../../waiting/shares";
import { isOwnTab } from "../actions/clip-tab";
import { go } from "../actions/navigation";
import type { Route } from "../routes";
import { latestCapture, type Notice, type Undoable } from "../state/notices";
import { waitingShares } from "../state/shares";
import { counted } from "../words";

function leftOverNotice(leftOver: RunContent): string {
  const names = [...passagesOf(leftOver).map(({ label }) => label), ...leftOver.attachments.map(({ name }) => name)];
  return `Not written, and kept as a draft: ${names.map(quoted).join(", ")}.`;
}

/** The notice of a save. Its Undo, with what that `bringsBack`, is kept as that of the latest capture. */
export async function noticeOfSave(
  { id, paths, outcome }: Saved,
  bringsBack: Pick<Undoable, "shares" | "entered">,
  leftOver?: RunContent,
): Promise<Notice> {
  const path = outcome.path ?? paths[0];
  const others = paths.filter((each) => each !== path).length;
  const place =
    path !== undefined && paths.includes(path)
      ? ` to ${path}${others > 0 ? ` and ${counted(others, "other file")}` : ""}`
      : ` ${counted(paths.length, "file")}`;
  const details = [...outcome.notices];
  if (leftOver) details.push(leftOverNotice(leftOver));
  if (outcome.clipboard !== undefined) {
    const copied = await navigator.clipboard.writeText(outcome.clipboard).then(
      () => true,
      () => false,
    );
    details.push(
      copied ? "Copied to the clipboard." : `The clipboard could not be written. The text was: ${outcome.clipboard}`,
    );
  }
  const undo = { ids: id ? [id] : [], ...bringsBack };
  if (id) latestCapture.value = undo;
  return { text: id ? `Saved${place}` : "Nothing to save", details, path, undo };
}

/** The note that a save's choice opens afterwards, if it opens one. */
export function routeAfter({ outcome: { open } }: Saved): Route | undefined {
  return open && /\.(md|canvas)$/i.test(open.path) ? { view: "note", ...open } : undefined;
}

/**
 * Tells of a form's save, and goes on to the note that it opens, the rest of the inbox or the launcher. `content` is
 * what the form held, which Undo brings back.
 */
export async function announce(
  saved: Saved,
  share?: Share,
  leftOver?: RunContent,
  content?: RunContent,
): Promise<void> {
  const entered = content && !isBlankDraft(content) ? { form: content, leftOver } : undefined;
  const notice = await noticeOfSave(saved, share ? { shares: [share] } : { entered }, leftOver);
  notice.offersClose = saved.id !== undefined && isOwnTab(share?.id);
  const view = share && waitingShares.value.length > 0 ? "inbox" : "launcher";
  go(routeAfter(saved) ?? { view }, { replace: true, notice });
}
