import { quoted } from "../../base/refusal";
import type { Saved } from "../../engine/runs";
import { passagesOf } from "../../waiting/draft-text";
import type { RunContent } from "../../waiting/drafts";
import type { Share } from "../../waiting/shares";
import { go } from "../actions/navigation";
import type { Route } from "../routes";
import { waitingShares } from "../state/shares";
import { counted } from "../words";

function leftOverNotice(leftOver: RunContent): string {
  const names = [...passagesOf(leftOver).map(({ label }) => label), ...leftOver.attachments.map(({ name }) => name)];
  return `Not written, and kept as a draft: ${names.map(quoted).join(", ")}.`;
}

/** Tells of a save, and goes on to the note that it opens, the rest of the inbox or the launcher. */
export async function announce({ id, paths, outcome }: Saved, share?: Share, leftOver?: RunContent): Promise<void> {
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
  const notice = {
    text: id ? `Saved${place}` : "Nothing to save",
    details,
    path,
    undo: { ids: id ? [id] : [], shares: share && [share] },
  };
  let route: Route = { view: share && waitingShares.value.length > 0 ? "inbox" : "launcher" };
  if (outcome.open && /\.(md|canvas)$/i.test(outcome.open.path)) route = { view: "note", ...outcome.open };
  go(route, { replace: true, notice });
}
