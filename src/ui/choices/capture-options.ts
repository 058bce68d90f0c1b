import { html, nothing, type TemplateResult } from "lit";
import { isCanvas } from "../../base/paths";
import { availablePositions, type CapturePosition, NO_POSITION, positionOf } from "../../settings/capture-position";
import type { CaptureChoice } from "../../settings/choice";
import { type Binder, group } from "./binder";
import "./card-picker";
import { TEMPLATES } from "./common-options";

type Bind = Binder<CaptureChoice>;

function targetOptions(bind: Bind): TemplateResult {
  const { captureTo, captureToCanvasNodeId, createFileIfItDoesntExist: creation } = bind.value;
  return html`
    ${bind.formatAt("Note", "captureTo", "A note, or a folder/, #tag or property:name=value to pick one from.", { kind: "notes", withCanvases: true })}
    ${
      isCanvas(captureTo)
        ? html`<inlet-card-picker
              .path=${captureTo}
              .cardId=${captureToCanvasNodeId}
              @pick=${({ detail }: CustomEvent<string>) => bind.set({ captureToCanvasNodeId: detail })}
            ></inlet-card-picker>
            ${bind.text("Card id", "captureToCanvasNodeId")}`
        : nothing
    }
    <div>
      ${bind.check("Create the note if it is missing", "createFileIfItDoesntExist.enabled")}
      ${creation.enabled ? bind.check("Create it from a template", "createFileIfItDoesntExist.createWithTemplate") : nothing}
    </div>
    ${creation.enabled && creation.createWithTemplate ? bind.formatAt("Template", "createFileIfItDoesntExist.template", "", TEMPLATES) : nothing}
  `;
}

function missingLine(bind: Bind, key: "insertAfter" | "insertBefore"): TemplateResult {
  const places: [string, string][] = [
    ["top", "At the top"],
    ["bottom", "At the bottom"],
    ["cursor", "At the cursor"],
  ];
  if (key === "insertAfter") places.push(["ordered", "In order among its headings"]);
  return html`
    ${bind.check("Create the line if it is missing", `${key}.createIfNotFound`)}
    ${bind.value[key].createIfNotFound ? bind.select("Create it", `${key}.createIfNotFoundLocation`, places) : nothing}
  `;
}

function afterOptions(bind: Bind): TemplateResult {
  const { promptHeading, inline, insertAtEnd, createIfNotFound, createIfNotFoundLocation, orderBy } =
    bind.value.insertAfter;
  return html`
    ${promptHeading ? nothing : bind.formatAt("Line", "insertAfter.after", "Such as ## Log")}
    <div>
      ${bind.check("Ask for the heading each time", "insertAfter.promptHeading")}
      ${bind.check("Write on the same line", "insertAfter.inline")}
      ${inline ? bind.check("Replace the rest of the line", "insertAfter.replaceExisting") : bind.check("Write at the end of its section", "insertAfter.insertAtEnd")}
      ${insertAtEnd && !inline ? bind.check("Count its subsections too", "insertAfter.considerSubsections") : nothing}
    </div>
    ${
      inline || insertAtEnd
        ? nothing
        : bind.select("Blank lines after it", "insertAfter.blankLineAfterMatchMode", [
            ["auto", "Skip them after a heading"],
            ["skip", "Always skip them"],
            ["none", "Never skip them"],
          ])
    }
    ${missingLine(bind, "insertAfter")}
    ${
      createIfNotFound && createIfNotFoundLocation === "ordered"
        ? html`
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
            ${orderBy.by === "date" ? bind.text("Date format of the headings", "insertAfter.orderBy.dateFormat") : nothing}
            ${bind.select("Headings that do not sort", "insertAfter.orderBy.unparseable", [
              ["bottom", "Stay below"],
              ["top", "Stay above"],
            ])}
          `
        : nothing
    }
  `;
}

function positionOptions(bind: Bind): TemplateResult {
  const { entry, position } = positionOf(bind.value);
  const after = (): TemplateResult => afterOptions(bind);
  const details: Partial<Record<CapturePosition["kind"], () => TemplateResult>> = {
    bottom: () => bind.check("Add no blank line before it", "tight"),
    after,
    inline: after,
    before: () => html`${bind.formatAt("Line", "insertBefore.before")} ${missingLine(bind, "insertBefore")}`,
    property: () =>
      html`${bind.text("Property", "property.name")}
      ${bind.select("What to do", "property.mode", [
        ["set", "Set its value"],
        ["add", "Add to its list"],
      ])}`,
  };
  const modes = availablePositions(bind.value)
    .sort((one, other) => one.listed - other.listed)
    .map(({ label, stores }) => [label, { ...NO_POSITION, ...stores }] as const);
  return html`${bind.mode("Write", entry.label, Object.fromEntries(modes))} ${details[position.kind]?.()}`;
}

export function captureOptions(bind: Bind): TemplateResult {
  const { captureToActiveFile, format, useSelectionAsCaptureValue: usesSelection, templater } = bind.value;
  const selectionModes = {
    "As set in Settings": { useSelectionAsCaptureValue: undefined },
    Yes: { useSelectionAsCaptureValue: true },
    No: { useSelectionAsCaptureValue: false },
  };
  return html`
    ${group("Where", html`${bind.check("Capture to the current note", "captureToActiveFile")} ${captureToActiveFile ? nothing : targetOptions(bind)} ${positionOptions(bind)}`)}
    ${group(
      "What",
      html`
        ${bind.format("Format", format.enabled ? format.format : "{{VALUE}}", (text) => bind.set({ "format.enabled": true, "format.format": text }), "Type {{ for the tokens. \\n is a line break.")}
        ${bind.check("Write it as a task", "task")}
        ${bind.mode("Use the selection as the value", typeof usesSelection === "boolean" ? (usesSelection ? "Yes" : "No") : "As set in Settings", selectionModes)}
        ${bind.mode("Templater tags already in the note", templater.afterCapture === "none" ? "Leave them" : "Run them", { "Leave them": { "templater.afterCapture": "none" }, "Run them": { "templater.afterCapture": "wholeFile" } })}
      `,
    )}
  `;
}
