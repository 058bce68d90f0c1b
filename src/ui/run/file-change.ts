import { html, nothing, type TemplateResult } from "lit";
import { Braces, Calendar, FileText, Hash, type IconNode, Link, List, SquareCheck, Text } from "lucide";
import { isRecord, type Json, type JsonObject, textOf } from "../../base/json";
import type { ChangeView, ViewLine } from "../../engine/change-view";
import { isWikilink, kindOfQuoted } from "../../markdown/value-kinds";
import { icon } from "../icon";
import { breakable } from "../shell/breakable";
import { fileSize } from "../words";

function renderLine({ kind, text }: ViewLine): TemplateResult {
  if (kind === "added") return html`<ins dir="auto">${text}</ins>`;
  return kind === "removed" ? html`<del dir="auto">${text}</del>` : html`<span class=${kind} dir="auto">${text}</span>`;
}

function typeOf(value: Json): [name: string, shapes: IconNode] {
  if (Array.isArray(value)) return ["List", List];
  if (isRecord(value)) return ["Nested", Braces];
  if (typeof value === "number") return ["Number", Hash];
  if (typeof value === "boolean") return ["Checkbox", SquareCheck];
  if (isWikilink(value ?? "")) return ["Link", Link];
  return kindOfQuoted(value ?? "").startsWith("date") ? ["Date", Calendar] : ["Text", Text];
}

function isBlank(value: Json): boolean {
  return value === null || value === "" || (typeof value === "object" && Object.keys(value).length === 0);
}

/** A property's value, with lists as chips and nested values as a tree. */
export function renderValue(value: Json): TemplateResult {
  if (value === null || isBlank(value)) return html`<span class="faint" role="img" aria-label="blank">–</span>`;
  if (Array.isArray(value))
    return html`${value.map((item) => (typeof item === "object" && item ? renderValue(item) : html`<span class="chip">${textOf(item)}</span>`))}`;
  if (typeof value !== "object") return html`<span dir="auto">${String(value)}</span>`;
  return html`<ul class="tree">
    ${Object.entries(value).map(([key, item]) => html`<li><span class="faint">${key}:</span> ${renderValue(item)}</li>`)}
  </ul>`;
}

function renderProperty([name, value]: [string, Json]): TemplateResult {
  const [type, shapes] = typeOf(value);
  return html`<div>
    <dt title=${type}>${icon(shapes)}${name}<span class="unseen"> (${type})</span></dt>
    <dd>${renderValue(value)}</dd>
  </div>`;
}

/** The properties that have a value, and then one quiet line for those that have none. */
function renderProperties(properties: JsonObject): TemplateResult {
  const all = Object.entries(properties);
  const filled = all.filter(([, value]) => !isBlank(value));
  const blank = all.filter(([, value]) => isBlank(value)).map(([name]) => name);
  return html`<div class="properties">
    ${filled.length > 0 ? html`<dl>${filled.map(renderProperty)}</dl>` : nothing}
    ${
      blank.length > 0
        ? html`<p class="hint">
            Left blank:
            <bdi>${blank.join(", ")}</bdi>
          </p>`
        : nothing
    }
  </div>`;
}

const STATUS = {
  note: { new: "New note", changed: "Existing note", removed: "Removed" },
  file: { new: "New file", changed: "Existing file", removed: "Removed" },
};

/** One file's change. A new note shows its properties typed, unless `asSource` asks for its exact text. */
export function renderChange({ path, status, lines, note, size }: ChangeView, asSource = false): TemplateResult {
  const shown = note && !asSource ? note.body : lines;
  return html`
    <div class="change card">
      <div class="path">
        ${icon(FileText)}<span class="grow" dir="auto">${breakable(path)}</span>
        <span class="badge ${status}">${STATUS[/\.md$/i.test(path) ? "note" : "file"][status]}</span>
      </div>
      ${note && !asSource ? renderProperties(note.properties) : nothing}
      ${shown?.length ? html`<div class="lines ${status}">${shown.map(renderLine)}</div>` : nothing}
      ${lines?.length ? nothing : html`<p class="empty">${lines ? "Empty" : fileSize(size)}</p>`}
    </div>
  `;
}
