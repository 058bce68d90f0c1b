import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { ArrowDown, ArrowUp, Trash2 } from "lucide";
import { isRecord, tryJson } from "../../base/json";
import { titleOf } from "../../base/paths";
import type { Choice, Command } from "../../settings/choice";
import type { Source } from "../../format/input";
import { engine } from "../bridge";
import { reporting } from "../element";
import { iconButton } from "../icon";
import { allChoices } from "../state/choices";
import { showFailure } from "../state/notices";
import { linesRow, selectRow } from "../widgets/setting-rows";
import { Binder, folded, type Rare } from "./binder";
import { captureOptions, rareCaptureOptions } from "./capture-options";
import { type Afterwards, afterwardsOptions } from "./common-options";
import { templateOptions } from "./template-options";

const SCRIPTS: Source = { kind: "files", extensions: [".js", ".md"] };

const NEW_STEPS: Record<string, object> = {
  "Run a choice": { type: "Choice" },
  "Run a script": { type: "UserScript" },
  Capture: { type: "NestedChoice", choice: { type: "Capture", name: "Capture", captureTo: "Inbox.md" } },
  "Create a note": { type: "NestedChoice", choice: { type: "Template", name: "Create a note" } },
  "If…": { type: "Conditional" },
  "Editor command": { type: "EditorCommand", editorCommandType: "Select active line" },
  "Open a note": { type: "OpenFile" },
  Wait: { type: "Wait", time: 100 },
};

const EDITOR_COMMANDS = [
  ...["Cut", "Copy", "Paste", "Paste with format", "Select active line", "Select link on active line"],
  ...["file start", "file end", "line start", "line end"].map((place) => `Move cursor to ${place}`),
];

const OPERATORS: [string, string][] = [
  ["isTruthy", "has a value"],
  ["isFalsy", "is empty or false"],
  ["equals", "equals"],
  ["notEquals", "does not equal"],
  ["contains", "contains"],
  ["notContains", "does not contain"],
  ["lessThan", "is less than"],
  ["lessThanOrEqual", "is at most"],
  ["greaterThan", "is more than"],
  ["greaterThanOrEqual", "is at least"],
];

function conditionOptions(bind: Binder<Command>): TemplateResult {
  const { condition, thenCommands = [], elseCommands = [] } = bind.value;
  return html`
    ${bind.select("Decide by", "condition.mode", [
      ["variable", "A variable"],
      ["script", "A script"],
    ])}
    ${
      condition?.mode === "script"
        ? html`${bind.picker("Script", "condition.scriptPath", SCRIPTS)}
          ${bind.text("Its export", "condition.exportName")}`
        : html`${bind.text("Variable", "condition.variableName")}
          ${bind.select("Test", "condition.operator", OPERATORS)}
          ${
            condition?.operator.startsWith("is")
              ? nothing
              : html`${bind.text("Value", "condition.expectedValue")}
                ${bind.select("Compare as", "condition.valueType", [
                  ["string", "Text"],
                  ["number", "Number"],
                  ["boolean", "True or false"],
                ])}`
          }`
    }
    ${steps("Then", thenCommands, (commands) => bind.set({ thenCommands: commands }))}
    ${steps("Otherwise", elseCommands, (commands) => bind.set({ elseCommands: commands }))}
  `;
}

function scriptOptions(bind: Binder<Command>): TemplateResult {
  const { name, path, settings = {} } = bind.value;
  const member = name.includes("::") ? name.slice(name.indexOf("::")) : "";
  const named = new Binder(bind.value, (edited) => bind.onChange({ ...edited, name: titleOf(edited.path) + member }));
  const setSettings = (text: string): void => {
    const parsed = tryJson(text.trim() || "{}");
    if (isRecord(parsed)) bind.set({ settings: parsed });
    else
      showFailure(
        new Error(
          'The script\'s settings must be a JSON object, such as {"key": "value"}. They were left as they were.',
        ),
      );
  };
  return html`
    ${named.picker("Script", "path", SCRIPTS)}
    ${path ? bind.text("Name of the step", "name", "Add ::name to run one of its exports.") : nothing}
    ${linesRow("Its settings, as JSON", JSON.stringify(settings, null, 2), setSettings)}
  `;
}

function stepOptions(bind: Binder<Command>): TemplateResult {
  const { type, choice, choiceId } = bind.value;
  const choices = allChoices.value;
  switch (type) {
    case "Choice":
      return selectRow(
        "Choice",
        choiceId,
        [["", "Pick one"], ...choices.map(({ id, name }): [string, string] => [id, name])],
        (id) => bind.set({ choiceId: id, name: choices.find((each) => each.id === id)?.name ?? "" }),
      );
    case "UserScript":
      return scriptOptions(bind);
    case "NestedChoice":
      return html`${choice && choiceOptions(new Binder(choice, (edited) => bind.set({ choice: edited })))}`;
    case "Conditional":
      return conditionOptions(bind);
    case "EditorCommand":
      return bind.select(
        "Command",
        "editorCommandType",
        EDITOR_COMMANDS.map((name) => [name, name]),
      );
    case "OpenFile":
      return bind.formatAt("Note to open", "filePath", { source: { kind: "notes", withCanvases: true } });
    case "Wait":
      return html`<p class="faint">Waits for what earlier scripts have started.</p>`;
    default:
      return html`<p class="faint">
        This step was set up in Obsidian. If Inlet cannot run it, the form offers to skip it.
      </p>`;
  }
}

function steps(title: string, commands: Command[], onChange: (commands: Command[]) => void): TemplateResult {
  const add = async (name: string): Promise<void> => {
    const macro = await engine.completeChoice({
      type: "Macro",
      macro: { commands: [{ ...NEW_STEPS[name], id: crypto.randomUUID(), name }] },
    });
    if (macro.type === "Macro") onChange([...commands, ...macro.macro.commands]);
  };
  const change =
    (edited: Command[]) =>
    (event: Event): void => {
      const button = event.currentTarget as HTMLElement;
      const adder = button.closest("fieldset")?.querySelector<HTMLElement>(":scope > label select");
      onChange(edited);
      requestAnimationFrame(() => (button.isConnected ? button : adder)?.focus());
    };
  const moved = (index: number, to: number): Command[] =>
    commands.toSpliced(index, 1).toSpliced(Math.max(0, to), 0, ...commands.slice(index, index + 1));
  const step = (command: Command, index: number): TemplateResult => html`
    <div class="card padded fields">
      <div class="heading">
        <h2>${index + 1}. ${command.name || command.type}</h2>
        <span class="tools">
          ${iconButton(ArrowUp, `Move step ${index + 1} up`, change(moved(index, index - 1)))}
          ${iconButton(ArrowDown, `Move step ${index + 1} down`, change(moved(index, index + 1)))}
          ${iconButton(Trash2, `Remove step ${index + 1}`, change(commands.toSpliced(index, 1)))}
        </span>
      </div>
      ${stepOptions(new Binder(command, (edited) => onChange(commands.with(index, edited))))}
    </div>
  `;
  const kinds = Object.keys(NEW_STEPS).map((name): [string, string] => [name, name]);
  return html`
    <fieldset class="fields">
      <legend>${title}</legend>
      ${repeat(commands, ({ id }, index) => id || index, step)}
      ${selectRow("Add a step", "", [["", "Pick a kind"], ...kinds], reporting(add))}
    </fieldset>
  `;
}

/** The options of any kind of choice, with `more` among its rare ones. A macro's steps can hold choices, so this recurses. */
export function choiceOptions(bind: Binder<Choice>, more: Rare[] = []): TemplateResult | typeof nothing {
  const choice = bind.value;
  if (choice.type === "Multi") return nothing;
  if (choice.type === "Macro") {
    const setSteps = (commands: Command[]): void => bind.as(choice).set({ "macro.commands": commands });
    return html`${steps("Steps", choice.macro.commands, setSteps)} ${folded("More options", more)}`;
  }
  const afterwards = afterwardsOptions(
    new Binder<Afterwards>(choice, (edited) => bind.onChange({ ...choice, ...edited })),
  );
  const rare = choice.type === "Capture" ? [afterwards, rareCaptureOptions(bind.as(choice))] : [afterwards];
  return html`${choice.type === "Capture" ? captureOptions(bind.as(choice)) : templateOptions(bind.as(choice))}
  ${folded("More options", [...rare, ...more])}`;
}
