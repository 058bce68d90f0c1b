// One field in a stand-in for a form, for component tests.
import "../../src/ui/widgets/field";
import { engine } from "./bridge.js";

// Tests run in background tabs, where timers are slowed and `focus()` sends no event.
const nextTask = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

export async function until(read) {
  while (!read()) await nextTask();
  return read();
}

const { suggest } = engine;
let listening = new AbortController();

/** `saves` gets the answer as it stood at each Enter that reached the form, and at each click on its Save. */
export async function mount(field, more = {}) {
  const element = Object.assign(document.createElement("inlet-field"), {
    field: { key: "k", label: "Label", value: "", ...field },
    ...more,
  });
  const [answers, settled, saves, asked] = [[], [], [], []];
  element.addEventListener("answer", ({ detail }) => answers.push((element.value = detail)));
  element.addEventListener("settled", ({ detail }) => settled.push(detail));
  const form = document.createElement("form");
  form.innerHTML = '<div class="bar"><button type="button">Save</button></div>';
  const save = form.querySelector("button");
  save.addEventListener("click", () => saves.push(answers.at(-1)));
  form.prepend(element);
  document.body.replaceChildren(form);

  listening.abort();
  listening = new AbortController();
  const onKey = ({ key, defaultPrevented, shiftKey, isComposing }) =>
    key === "Enter" && !defaultPrevented && !shiftKey && !isComposing && saves.push(answers.at(-1));
  addEventListener("keydown", onKey, { signal: listening.signal });

  let gate;
  engine.suggest = (...args) => {
    const found = Promise.resolve(gate?.promise).then(() => suggest(...args));
    asked.push(found);
    return found;
  };
  const idle = async () => {
    do {
      if (!gate) await Promise.all(asked.splice(0));
      await nextTask();
    } while (!gate && asked.length > 0);
  };

  await element.updateComplete;
  const box = element.querySelector("input, textarea");
  box.focus();
  if (!document.hasFocus()) box.dispatchEvent(new FocusEvent("focus"));
  await idle();
  return {
    element,
    box,
    save,
    saves,
    settled,
    idle,
    answer: () => answers.at(-1),
    options: () => [...element.querySelectorAll("[role=option]")].map(({ dataset }) => dataset.value),
    highlighted: () => element.querySelector("[aria-selected=true]")?.dataset.value,
    button: (name) =>
      [...element.querySelectorAll("button")].find((each) => (each.ariaLabel ?? each.textContent.trim()) === name),
    /** Holds back all suggestions until the function that it gives is called. */
    stall() {
      gate = Promise.withResolvers();
      return () => {
        gate.resolve();
        gate = undefined;
        return idle();
      };
    },
    /** Types at the caret, in place of the selection. */
    type(text) {
      box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
      box.dispatchEvent(new Event("input", { bubbles: true }));
      return idle();
    },
    /** Gives whether the key was left to the browser. */
    async press(key, options, target = box) {
      const event = new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true, ...options });
      target.dispatchEvent(event);
      await idle();
      return !event.defaultPrevented;
    },
  };
}
