import { currentRoute } from "../state/route";
import { isEnterWaiting } from "../state/thought";
import { isOpening } from "../state/vault";
import { setThought } from "./thought";

let typed = "";
let endsInEnter = false;

function leadsToLauncher(): boolean {
  return ["launcher", "vaults"].includes(currentRoute.peek().view);
}

function add(text: string): void {
  typed += endsInEnter ? `\n${text}` : text;
  endsInEnter = false;
}

/** Whether a key press types a character. AltGr arrives as Ctrl with Alt. */
export function typesCharacter({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  return [...key].length === 1 && !metaKey && (!ctrlKey || altKey);
}

function onKey(event: KeyboardEvent): void {
  const { key, shiftKey } = event;
  // Before any text, Space and Enter are meant for a button.
  if (!isOpening.peek() || !leadsToLauncher() || (!typed && (key === " " || key === "Enter"))) return;
  if (typesCharacter(event)) add(key);
  else if (key === "Enter" && shiftKey) add("\n");
  else if (key === "Enter") endsInEnter = true;
  else if (key === "Backspace" && endsInEnter) endsInEnter = false;
  else if (key === "Backspace") typed = typed.replace(/.$/su, "");
  else return;
  event.preventDefault();
}

/** Collects what is typed or pasted while a vault opens, when there is no field for it yet. */
export function catchEarlyKeys(): void {
  addEventListener("keydown", onKey);
  addEventListener("paste", ({ clipboardData }) => {
    if (isOpening.peek() && leadsToLauncher()) add(clipboardData?.getData("text/plain") ?? "");
  });
}

/** For when no vault has opened. The text waits for the next one, but must not be saved there unasked. */
export function dropEarlyEnter(): void {
  endsInEnter = false;
}

export function deliverEarlyKeys(): void {
  if (typed.trim()) {
    setThought(typed);
    isEnterWaiting.value = endsInEnter && leadsToLauncher();
  }
  [typed, endsInEnter] = ["", false];
}
