import runtimeAddress from "../../workers/sandbox?worker&url";

const frames = new Map<number, HTMLIFrameElement>();

/** Starts a sandbox in a hidden frame, whose own policy allows `eval` and forbids the network. */
export async function startSandbox(id: number): Promise<MessagePort> {
  const frame = Object.assign(document.createElement("iframe"), { src: "sandbox.html", hidden: true });
  frames.set(id, frame);
  const loaded = new Promise((resolve) => frame.addEventListener("load", resolve, { once: true }));
  document.body.append(frame);
  const [runtime] = await Promise.all([fetch(runtimeAddress).then((response) => response.text()), loaded]);
  const { port1, port2 } = new MessageChannel();
  frame.contentWindow?.postMessage(runtime, location.origin, [port2]);
  return port1;
}

/** Removing the frame ends its worker, even in the middle of an endless loop. */
export function closeSandbox(id: number): void {
  frames.get(id)?.remove();
  frames.delete(id);
}
