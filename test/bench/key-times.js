// Times single keys in the built app, from the key's event to the frame that shows its result.
import { setTimeout as sleep } from "node:timers/promises";

const FRAME = 1000 / 60;
const PHRASES = ["bacedi tol", "rinquiro m", "merna fogu", "zanfo kilo", "vetahasu 1", "pewi xoyu2", "lomu jeki3"];

/** Runs in the page before the app. `timeKey(kind)` resolves to the next key's times, or to `null` if it changed nothing. */
export function watchKeys() {
  if (window !== top) return;
  const calls = new Set();
  const { postMessage } = Worker.prototype;
  const onReply = ({ data }) => calls.delete(data.id);
  Worker.prototype.postMessage = function (message, ...rest) {
    calls.add(message.id);
    this.addEventListener("message", onReply);
    postMessage.call(this, message, ...rest);
  };
  const topRows = () =>
    [...document.querySelectorAll("[role=option]:nth-child(-n+6)")].map(({ dataset }) => dataset.value).join();
  const showsText = (box) => document.querySelector("[aria-label=Preview]").textContent.includes(`«${box.value}»`);

  window.timeKey = (kind) =>
    new Promise((resolve) => {
      const rows = topRows();
      const box = document.activeElement;
      let pressed, changed;
      const observer = new MutationObserver(() => {
        if (pressed === undefined || !(kind === "list" ? topRows() !== rows : showsText(box))) return;
        observer.disconnect();
        changed = performance.now();
        requestAnimationFrame(() => {
          const wait = performance.now() - changed;
          // A task that is posted within a frame runs after that frame's style, layout and paint.
          const onPainted = () => {
            const painted = performance.now() - pressed;
            resolve({ painted, ready: painted - wait });
          };
          scheduler.postTask(onPainted, { priority: "user-blocking" });
        });
      });
      const giveUp = () => {
        if (changed !== undefined) return;
        if (calls.size > 0) return setTimeout(giveUp, 30);
        observer.disconnect();
        resolve(null);
      };
      const onKey = ({ timeStamp }) => {
        pressed = timeStamp;
        setTimeout(giveUp, 30);
      };
      addEventListener("keydown", onKey, { capture: true, once: true });
      observer.observe(document.querySelector("main"), { subtree: true, childList: true, characterData: true });
    });
}

/** Types into the focused box until `count` keys have changed its list or the preview, or `isOver`. Each waits for the last one's result, and `pause`. */
export async function keyTimes(page, kind, count, { pause = 0, isOver = () => false } = {}) {
  const cdp = await page.context().newCDPSession(page);
  const evaluate = (expression) =>
    cdp.send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true });
  const times = [];
  for (let round = 0; times.length < count && !(await isOver()); round++) {
    const phrase = PHRASES[round % PHRASES.length];
    // A list fills up in a pause, and the key after that has the most to undo.
    if (kind === "list" && round % 4 === 0) await sleep(500);
    await page.keyboard.press("ControlOrMeta+a");
    const before = times.length;
    // A preview never sees the same text twice, and a text that ends in a space can be trimmed.
    for (const key of kind === "list" ? phrase : `${round}${phrase.replace(" ", "-")}`) {
      await evaluate(`void (window.timed = timeKey("${kind}"))`);
      const timed = evaluate("timed");
      // Keys fall anywhere within a frame, as a person's do.
      await sleep(pause + Math.random() * FRAME);
      await page.keyboard.down(key);
      const { value } = (await timed).result;
      await page.keyboard.up(key);
      if (value) times.push(value);
      else if (kind !== "list") throw new Error("A key did not reach the preview.");
      if (times.length === count) break;
    }
    if (times.length === before && round > 50) throw new Error("The keys do not change the list.");
  }
  await cdp.detach();
  return times;
}
