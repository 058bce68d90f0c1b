import { html, nothing, type TemplateResult } from "lit";
import { availablePositions, type CapturePosition, NO_POSITION, positionOf } from "../../settings/capture-position";
import type { CaptureChoice } from "../../settings/choice";
import { type Binder, folded, group, type Rare } from "./binder";
import { TEMPLATES } from "./common-options";
import "./target-field";

type Bind = Binder<CaptureChoice>;

const BOARDS = { property: { name: "kanban-plugin" } };

function creationOptions(bind: Bind): Rare {
  const { captureToActiveFile, toDailyNote, createFileIfItDoesntExist: creation } = bind.value;
  if (captureToActiveFile || toDailyNote) return { controls: nothing, inUse: [] };
  const hasTemplate = creation.enabled && creation.createWithTemplate;
  return {
    controls: html`
      <div>
        ${bind.check("Create the note if it is missing", "createFileIfItDoesntExist.enabled")}
        ${creation.enabled ? bind.check("Create it from a template", "createFileIfItDoesntExist.createWithTemplate") : nothing}
      </div>
      ${hasTemplate ? bind.formatAt("Template", "createFileIfItDoesntExist.template", { source: TEMPLATES }) : nothing}
    `,
    inUse: [creation.enabled && `creates a missing note${hasTemplate ? " from a template" : ""}`],
  };
}

function otherNoteOption(bind: Bind): Rare {
  const controls = bind.check("Let me pick another note", "offersOtherNote");
  return { controls, inUse: [bind.value.offersOtherNote && "offers other notes"] };
}

function missingLine(bind: Bind, key: "insertAfter" | "insertBefore"): Rare {
  const { createIfNotFound, createIfNotFoundLocation } = bind.value[key];
  const isOrdered = key === "insertAfter" && createIfNotFound && createIfNotFoundLocation === "ordered";
  const places: [string, string][] = [
    ["top", "At the top"],
    ["bottom", "At the bottom"],
    ["cursor", "At the cursor"],
  ];
  if (key === "insertAfter") places.push(["ordered", "In order among its headings"]);
  return {
    controls: html`
      ${bind.check("Create the line if it is missing", `${key}.createIfNotFound`)}
      ${createIfNotFound ? bind.select("Create it", `${key}.createIfNotFoundLocation`, places) : nothing}
      ${isOrdered ? orderOptions(bind) : nothing}
    `,
    inUse: [createIfNotFound && `creates a missing line${isOrdered ? " in order" : ""}`],
  };
}

function orderOptions(bind: Bind): TemplateResult {
  return html`
    ${bind.select("Sort by", "insertAfter.orderBy.by", [
      ["insertion", "When they were added"],
      ["lexical", "Text"],
      ["numeric", "Number"],
      ["date", "Date"],
      ["semver", "Version"],
    ])}
    ${bind.select("Order", "insertAfter.orderBy.direction", [
      ["desc", "Newest or highest first"],
      ["asc", "Oldest or lowest first"],
    ])}
    ${bind.value.insertAfter.orderBy.by === "date" ? bind.text("Date format of the headings", "insertAfter.orderBy.dateFormat") : nothing}
    ${bind.select("Headings that do not sort", "insertAfter.orderBy.unparseable", [
      ["bottom", "Stay below"],
      ["top", "Stay above"],
    ])}
  `;
}

function afterOptions(bind: Bind): TemplateResult {
  const { promptHeading, inline } = bind.value.insertAfter;
  return html`
    ${promptHeading ? nothing : bind.formatAt("Line", "insertAfter.after", { help: "A heading such as ## Log, or any other line." })}
    <div>
      ${bind.check("Ask for the heading each time", "insertAfter.promptHeading")}
      ${inline ? nothing : bind.check("Write at the end of its section", "insertAfter.insertAtEnd")}
    </div>
  `;
}

function rareAfterOptions(bind: Bind): Rare {
  const { inline, insertAtEnd, replaceExisting, considerSubsections, blankLineAfterMatchMode } = bind.value.insertAfter;
  const [isAtEnd, isBelow] = [!inline && insertAtEnd, !inline && !insertAtEnd];
  return {
    controls: html`
      <div>
        ${bind.check("Write on the same line", "insertAfter.inline")}
        ${inline ? bind.check("Replace the rest of the line", "insertAfter.replaceExisting") : nothing}
        ${isAtEnd ? bind.check("Count its subsections too", "insertAfter.considerSubsections") : nothing}
      </div>
      ${
        isBelow
          ? bind.select("Blank lines after it", "insertAfter.blankLineAfterMatchMode", [
              ["auto", "Skip them after a heading"],
              ["skip", "Always skip them"],
              ["none", "Never skip them"],
            ])
          : nothing
      }
    `,
    inUse: [
      inline && (replaceExisting ? "replaces the rest of the line" : "writes on the same line"),
      isAtEnd && considerSubsections && "counts subsections",
      isBelow &&
        blankLineAfterMatchMode !== "auto" &&
        `${blankLineAfterMatchMode === "skip" ? "always" : "never"} skips blank lines`,
    ],
  };
}

function rarePositionOptions(bind: Bind, { kind }: CapturePosition): Rare[] {
  if (kind === "after" || kind === "inline") return [rareAfterOptions(bind), missingLine(bind, "insertAfter")];
  if (kind === "before") return [missingLine(bind, "insertBefore")];
  if (kind !== "bottom") return [];
  const { tight, offersHeading } = bind.value;
  const controls = html`<div>
    ${bind.check("Add no blank line before it", "tight")} ${bind.check("Let me pick a heading", "offersHeading")}
  </div>`;
  return [{ controls, inUse: [tight && "adds no blank line", offersHeading && "offers its headings"] }];
}

function positionOptions(bind: Bind): TemplateResult {
  const { entry, position } = positionOf(bind.value);
  const after = (): TemplateResult => afterOptions(bind);
  const details: Partial<Record<CapturePosition["kind"], () => TemplateResult>> = {
    after,
    inline: after,
    before: () => bind.formatAt("Line", "insertBefore.before"),
    property: () =>
      html`${bind.text("Property", "property.name")}
      ${bind.select("What to do", "property.mode", [
        ["set", "Set its value"],
        ["add", "Add to its list"],
      ])}`,
  };
  // A property's value is no list item, so the bullet that a new capture starts with goes.
  const intoProperty = {
    listItem: false,
    "format.format": bind.value.format.format.replace(/^- (\{\{VALUE}})\\n$/, "$1"),
  };
  const modes = availablePositions(bind.value)
    .sort((one, other) => one.listed - other.listed)
    .map(
      ({ label, stores }) =>
        [label, { ...NO_POSITION, ...stores, ...("property.enabled" in stores && intoProperty) }] as const,
    );
  return html`${bind.mode("Write", entry.label, Object.fromEntries(modes))} ${details[position.kind]?.()}`;
}

export function rareCaptureOptions(bind: Bind): Rare {
  const { useSelectionAsCaptureValue: usesSelection, templater, listItem } = bind.value;
  const selectionModes = {
    "As set in Settings": { useSelectionAsCaptureValue: undefined },
    Yes: { useSelectionAsCaptureValue: true },
    No: { useSelectionAsCaptureValue: false },
  };
  const isOwn = typeof usesSelection === "boolean";
  return {
    controls: html`
      ${bind.check("Keep several lines in one list item", "listItem")}
      ${bind.mode("Use the selection as the text", isOwn ? (usesSelection ? "Yes" : "No") : "As set in Settings", selectionModes)}
      ${bind.select("Templater tags already in the note", "templater.afterCapture", [
        ["none", "Leave them"],
        ["wholeFile", "Run them"],
      ])}
    `,
    inUse: [
      listItem && "keeps several lines in one list item",
      isOwn && `${usesSelection ? "uses" : "ignores"} the selection`,
      templater.afterCapture !== "none" && "runs the note's Templater tags",
    ],
  };
}

function formatOptions(bind: Bind, { kind }: CapturePosition): TemplateResult {
  const { format, writes } = bind.value;
  if (writes === "task")
    return html`<p class="hint">A task from one sentence, written as the Tasks plugin's settings say.</p>`;
  return html`
    ${bind.format("Format", format.enabled ? format.format : "{{VALUE}}", (text) => bind.set({ "format.enabled": true, "format.format": text }), { inserts: "text", help: "The marked parts are filled in each time. \\n ends a line." })}
    ${kind === "property" ? nothing : bind.check("Write it as a task", "task")}
  `;
}

export function captureOptions(bind: Bind): TemplateResult {
  if (bind.value.writes === "card") {
    const help = "The form asks for the card, its lane and a date, and writes them as the board's settings say.";
    return group("Where", bind.picker("Board", "captureTo", { kind: "notes", filter: BOARDS }, help));
  }
  const { position } = positionOf(bind.value);
  const rare = [creationOptions(bind), otherNoteOption(bind), ...rarePositionOptions(bind, position)];
  return html`
    ${group("What", formatOptions(bind, position))}
    ${group(
      "Where",
      html`<inlet-target .bind=${bind}></inlet-target> ${positionOptions(bind)} ${folded("More about where", rare)}`,
    )}
  `;
}
