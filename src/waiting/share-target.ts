import { LIMITS, megabytes } from "../base/limits";
import { messageOf } from "../base/refusal";
import { toLf } from "../markdown/line-ends";
import { isEmptyShare, newShare, pendingShares, putShare, type Share } from "./shares";

const EMPTY =
  "The app that shared this sent nothing with it. Some versions of Chrome for Android do that with files. Share it again, or attach the file in a form.";

async function readShare(request: Request): Promise<Share> {
  const form = await request.formData().catch(() => new FormData());
  const text = (name: string): string =>
    toLf(
      form
        .getAll(name)
        .filter((value) => typeof value === "string")
        .join("\n"),
    );
  const files = [...form.values()]
    .filter((value) => typeof value !== "string")
    .filter((file) => file.name !== "" || file.size > 0);
  const tooLarge = files.filter(({ size }) => size > LIMITS.attachmentBytes);
  const share = newShare({
    title: text("title"),
    text: text("text"),
    url: text("url"),
    files: files.filter((file) => !tooLarge.includes(file)),
  });
  if (tooLarge.length > 0) {
    share.problem = `Left out for being larger than ${megabytes(LIMITS.attachmentBytes)}: ${tooLarge.map(({ name }) => name).join(", ")}.`;
  } else if (isEmptyShare(share)) share.problem = EMPTY;
  return share;
}

/** Answers the share sheet's POST. The share is stored before the app opens, so closing the tab loses nothing. */
export async function receiveShare(request: Request, appAddress: string): Promise<Response> {
  const share = await readShare(request);
  try {
    await putShare(share);
  } catch (error) {
    // With nowhere to keep it, the text goes back to the user as a page that they can copy from.
    const lines = [
      `Inlet could not store this share (${messageOf(error)}). Free some space and share it again.`,
      share.title,
      share.url,
      share.text,
    ];
    return new Response(lines.filter(Boolean).join("\n\n"), {
      status: 507,
      headers: { "content-type": "text/plain; charset=utf-8" },
    });
  }
  await pendingShares().then(showBadge, () => undefined);
  return Response.redirect(`${appAddress}#share=${share.id}`, 303);
}

export function showBadge(shares: Share[]): void {
  if ("setAppBadge" in navigator) navigator.setAppBadge(shares.length).catch(() => undefined);
}
