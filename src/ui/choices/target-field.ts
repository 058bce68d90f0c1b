import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { isCanvas, tidyPath } from "../../base/paths";
import type { TargetKind } from "../../engine/capture-target";
import type { Answer } from "../../format/answer";
import type { Field, Source } from "../../format/input";
import type { CaptureChoice } from "../../settings/choice";
import { engine } from "../bridge";
import { LightElement, reporting } from "../element";
import { showFailure } from "../state/notices";
import { vaultView } from "../state/vault";
import "../widgets/field";
import { selectRow } from "../widgets/setting-rows";
import type { Binder } from "./binder";
import "./card-picker";

const KINDS: [TargetKind, string][] = [
  ["daily", "Today's daily note"],
  ["current", "The current note"],
  ["note", "One note"],
  ["folder", "A note that I pick from a folder"],
  ["tag", "A note that I pick by its tag"],
  ["any", "Any note that I pick"],
  ["written", "A path or filter that I write"],
];

const NOTES: Source = { kind: "notes", withCanvases: true };

function settingOf(kind: TargetKind, subject: string): string {
  if (kind === "folder") return `${tidyPath(subject)}/`;
  if (kind === "tag") return subject.trim().replace(/^#*(?=[^#])/, "#");
  return kind === "note" || kind === "written" ? subject : "";
}

function signatureOf({ captureTo, captureToActiveFile, toDailyNote }: CaptureChoice): string {
  return JSON.stringify([captureTo, captureToActiveFile, toDailyNote]);
}

function periodOptions(bind: Binder<CaptureChoice>): TemplateResult {
  const periods = new Set([...(vaultView.value?.periods ?? []), bind.value.period]);
  const options = [...periods].map((period): [string, string] => [period, `The ${period}`]);
  return html`
    ${options.length > 1 ? bind.select("The note of", "period", options) : nothing}
    <p class="hint">Its folder, name and template follow the vault's settings for such notes.</p>
    ${bind.check("Let me pick another day", "offersDay")}
  `;
}

/** Where a capture goes, in words. */
@customElement("inlet-target")
export class TargetField extends LightElement {
  @property({ attribute: false }) bind!: Binder<CaptureChoice>;
  @state() private kind: TargetKind | undefined;
  /** The note, folder or tag as it was typed, for each kind that has been tried. */
  private subjects: Partial<Record<TargetKind, string>> = {};
  /** The settings that `kind` stands for. Only a change from elsewhere is read back, so that typing never changes the kind. */
  private known = "";

  protected override willUpdate(changed: PropertyValues): void {
    // After a pick this renders before its parent does, while `bind` is still the old one.
    if (changed.has("bind") && signatureOf(this.bind.value) !== this.known)
      this.readBack(this.bind.value).catch(showFailure);
  }

  protected override render(): TemplateResult | typeof nothing {
    const { kind, bind } = this;
    if (!kind) return nothing;
    const { captureTo, captureToCanvasNodeId } = bind.value;
    const hasPeriods = (vaultView.value?.periods.length ?? 0) > 1;
    return html`
      ${selectRow(
        "Add to",
        kind,
        KINDS.map(([each, label]) => [each, each === "daily" && hasPeriods ? "A daily or periodic note" : label]),
        reporting((picked) => this.pick(picked)),
      )}
      ${this.details(kind)}
      ${
        kind !== "current" && isCanvas(captureTo)
          ? html`<inlet-card-picker
                .path=${captureTo}
                .cardId=${captureToCanvasNodeId}
                @pick=${({ detail }: CustomEvent<string>) => bind.set({ captureToCanvasNodeId: detail })}
              ></inlet-card-picker>
              ${bind.text("Card id", "captureToCanvasNodeId")}`
          : nothing
      }
    `;
  }

  private details(kind: TargetKind): TemplateResult | typeof nothing {
    const { bind } = this;
    const subject = this.subjects[kind] ?? "";
    const type = (text: string): void => {
      this.subjects[kind] = text;
      this.change({ captureTo: settingOf(kind, text) });
    };
    const picker = (label: string, source: Source): TemplateResult => {
      const field: Field = { key: kind, label, widget: "pick", custom: true, source, value: subject };
      return html`<inlet-field
        .field=${field}
        @answer=${({ detail }: CustomEvent<Answer>) => type(String(detail))}
      ></inlet-field>`;
    };
    switch (kind) {
      case "daily":
        return bind.value.toDailyNote ? periodOptions(bind) : nothing;
      case "current":
        return html`<p class="hint">The note that is open under Notes. If there is none, the form asks for one.</p>`;
      case "note":
        return bind.format("Note", subject, type, {
          source: NOTES,
          help: subject.trim() ? "" : "Until you name one, the form asks for it.",
        });
      case "folder":
        return picker("Folder", { kind: "folders" });
      case "tag":
        return picker("Tag", { kind: "tags" });
      case "any":
        return nothing;
      case "written":
        return bind.format("Path or filter", subject, type, {
          source: NOTES,
          inserts: "name",
          help: "A note's path, or a folder/, #tag or property:name=value to pick one from.",
        });
    }
  }

  private async readBack(choice: CaptureChoice): Promise<void> {
    const signature = (this.known = signatureOf(choice));
    const kind = await engine.targetKind(choice);
    if (signature !== this.known) return;
    const { captureTo } = choice;
    const subject = kind === "folder" ? tidyPath(captureTo) : kind === "tag" ? captureTo.trim().slice(1) : captureTo;
    this.subjects = { [kind]: subject };
    this.kind = kind;
    this.requestUpdate();
  }

  private async pick(kind: TargetKind): Promise<void> {
    const { captureTo, toDailyNote, createFileIfItDoesntExist: creation } = this.bind.value;
    this.kind = kind;
    if (kind === "daily") {
      const daily = await engine.dailyTarget();
      if (this.kind === kind) this.change({ ...daily, captureToActiveFile: false });
      return;
    }
    if (kind === "written") this.subjects.written = captureTo || this.subjects.written;
    // The daily template is for daily notes only.
    const dropsTemplate = toDailyNote && kind !== "written";
    this.change({
      toDailyNote: false,
      captureToActiveFile: kind === "current",
      captureTo: settingOf(kind, this.subjects[kind] ?? ""),
      createFileIfItDoesntExist: dropsTemplate ? { ...creation, createWithTemplate: false, template: "" } : creation,
    });
  }

  private change(settings: Partial<CaptureChoice>): void {
    const edited = { ...this.bind.value, ...settings };
    this.known = signatureOf(edited);
    this.bind.onChange(edited);
  }
}
