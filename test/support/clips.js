// Runs the bookmarklet on a page in a frame, and reads its clip as the app does.
import { bookmarklet } from "../../src/clip/bookmarklet";
import { readWebPage } from "../../src/clip/web-page";
import { parametersOf } from "../../src/waiting/run-link";
import { shareOfClip } from "../../src/waiting/shares";

export const ADDRESS = "https://plot.example/garden/leeks";

export const PROSE = "Leeks stand through the winter if they are earthed up in autumn and left alone until needed. "
  .repeat(5)
  .trim();

export const selectPart = (view) => view.getSelection().selectAllChildren(view.document.querySelector("#part"));

/** The share that the bookmarklet sends from a page, or what it says instead. `prepare` gets the page's window. */
export async function shareOf(html, prepare = () => undefined) {
  const frame = document.createElement("iframe");
  const policy = `<meta http-equiv="Content-Security-Policy" content="img-src 'none'; frame-src 'none'; media-src 'none'">`;
  frame.src = URL.createObjectURL(new Blob([`<!doctype html>${policy}${html}`], { type: "text/html;charset=utf-8" }));
  await new Promise((resolve) => document.body.appendChild(frame).addEventListener("load", resolve));
  const view = frame.contentWindow;
  let sent;
  view.open = (address) => (sent = { ...shareOfClip(parametersOf(address).get("clip")), url: ADDRESS });
  view.alert = (message) => (sent = message);
  prepare(view);
  view.eval(decodeURIComponent(bookmarklet("https://inlet.example/", "").slice("javascript:".length)));
  frame.remove();
  return sent;
}

/** Clips `html` from the middle of an article: as a selection, or with the whole `page`. */
export async function clip({ html, head = "<title>Leeks</title>", tail = "", page = false, prepare }) {
  const around = page ? `<p>${PROSE}</p>` : "";
  const share = await shareOf(
    `${head}<nav><a href="/">Home</a></nav><article>${around}<div id="part">${html}</div>${around}${tail}</article>`,
    prepare ?? (page ? undefined : selectPart),
  );
  const read = await readWebPage(share, ADDRESS);
  return { ...read, markdown: read.markdown.replaceAll(PROSE, "").trim() };
}
