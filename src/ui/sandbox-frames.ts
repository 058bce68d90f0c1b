import runtimeAddress from "../../workers/sandbox?worker&url";

let starting: Promise<Window | null> | undefined;

/** The hidden frame that makes the sandboxes. Its own policy, which they inherit, allows `eval` and forbids the network. */
async function startFrame(): Promise<Window | null> {
  const response = await fetch(runtimeAddress);
  if (!response.ok) throw new Error("The sandbox for scripts could not be loaded. Reload the page.");
  const runtime = await response.text();
  const frame = Object.assign(document.createElement("iframe"), { src: "sandbox.html", hidden: true });
  const loaded = new Promise((resolve) => frame.addEventListener("load", resolve, { once: true }));
  document.body.append(frame);
  await loaded;
  frame.contentWindow?.postMessage({ runtime }, location.origin);
  return frame.contentWindow;
}

export async function startSandbox(id: number): Promise<MessagePort> {
  const frame = await (starting ??= startFrame().catch((error: unknown) => {
    starting = undefined;
    throw error;
  }));
  const { port1, port2 } = new MessageChannel();
  frame?.postMessage({ id }, location.origin, [port2]);
  return port1;
}

/** Ends a sandbox's worker, even in the middle of an endless loop. */
export function closeSandbox(id: number): void {
  void starting?.then((frame) => frame?.postMessage({ id }, location.origin));
}
