import { html, nothing, type TemplateResult } from "lit";
import { isList, isRecord } from "../../base/json";
import type { Answer } from "../../format/answer";
import type { Field, Source } from "../../format/input";
import { checkRow, selectRow } from "../widgets/setting-rows";
import "./format-field";
import type { FormatTraits } from "./format-field";

/** The dotted paths of an object's keys, so that a misspelt setting does not compile. */
export type Path<T> = {
  [Key in keyof T & string]: NonNullable<T[Key]> extends unknown[] | string | number | boolean
    ? Key
    : Key | `${Key}.${Path<NonNullable<T[Key]>>}`;
}[keyof T & string];

function withValue(holder: unknown, [key = "", ...rest]: string[], value: unknown): unknown {
  const old = isRecord(holder) ? holder : {};
  return { ...old, [key]: rest.length > 0 ? withValue(old[key], rest, value) : value };
}

/** Draws controls for the settings of one object, and reports each edit as a changed copy of it. */
export class Binder<T> {
  constructor(
    readonly value: T,
    readonly onChange: (edited: T) => void,
  ) {}

  set(changes: Partial<Record<Path<T>, unknown>>): void {
    this.onChange(
      Object.entries(changes).reduce<unknown>(
        (edited, [path, value]) => withValue(edited, path.split("."), value),
        this.value,
      ) as T,
    );
  }

  /** The same object, known to be of a narrower type. */
  as<Narrow extends T>(value: Narrow): Binder<Narrow> {
    return new Binder(value, this.onChange);
  }

  check(label: string, path: Path<T>): TemplateResult {
    return checkRow(label, this.get(path) === true, (checked) => this.setOne(path, checked));
  }

  select(label: string, path: Path<T>, options: [string, string][]): TemplateResult {
    return selectRow(label, this.textAt(path), options, (value) => this.setOne(path, value));
  }

  /** One of several modes, each of which sets the keys that it stands for. */
  mode(label: string, current: string, modes: Record<string, Partial<Record<Path<T>, unknown>>>): TemplateResult {
    return selectRow(
      label,
      current,
      Object.keys(modes).map((name) => [name, name]),
      (name) => this.set(modes[name] ?? {}),
    );
  }

  text(label: string, path: Path<T>, help?: string): TemplateResult {
    return this.field(
      { key: path, label, help, widget: "text", singleLine: true, value: this.textAt(path) },
      (answer) => this.setOne(path, answer),
    );
  }

  /** Text that completes from the vault. A list of strings gets chips. */
  picker(label: string, path: Path<T>, source: Source, help?: string): TemplateResult {
    const stored = this.get(path);
    const multi = isList(stored);
    const field: Field = {
      key: path,
      label,
      help,
      widget: "pick",
      custom: true,
      multi,
      source,
      value: multi ? stored.map(String) : this.textAt(path),
    };
    return html`<inlet-field
      .field=${field}
      @answer=${(event: CustomEvent<Answer>) => multi || this.setOne(path, event.detail)}
      @settled=${({ detail }: CustomEvent<Answer>) => multi && this.setOne(path, [detail].flat())}
    ></inlet-field>`;
  }

  format(label: string, text: string, onEdit: (text: string) => void, traits: FormatTraits = {}): TemplateResult {
    return html`<inlet-format
      .label=${label}
      .text=${text}
      .traits=${traits}
      @edit=${({ detail }: CustomEvent<string>) => onEdit(detail)}
    ></inlet-format>`;
  }

  formatAt(label: string, path: Path<T>, traits?: FormatTraits): TemplateResult {
    return this.format(label, this.textAt(path), (text) => this.setOne(path, text), traits);
  }

  private field(field: Field, onAnswer: (answer: Answer) => void): TemplateResult {
    return html`<inlet-field
      .field=${field}
      @answer=${({ detail }: CustomEvent<Answer>) => onAnswer(detail)}
    ></inlet-field>`;
  }

  private get(path: string): unknown {
    return path.split(".").reduce<unknown>((holder, key) => (isRecord(holder) ? holder[key] : undefined), this.value);
  }

  private textAt(path: string): string {
    const value = this.get(path);
    return typeof value === "string" || typeof value === "number" ? String(value) : "";
  }

  private setOne(path: string, value: unknown): void {
    this.onChange(withValue(this.value, path.split("."), value) as T);
  }
}

export function group(title: string, content: unknown): TemplateResult {
  return html`<fieldset class="card padded fields">
    <legend>${title}</legend>
    ${content}
  </fieldset>`;
}

/** Options that few choices need. */
export interface Rare {
  controls: TemplateResult | typeof nothing;
  /** What each one that is set makes the choice do, in a few words. */
  inUse: (string | false)[];
}

/** Rare options, folded away under a line that names those in use. */
export function folded(title: string, parts: Rare[]): TemplateResult | typeof nothing {
  if (parts.every(({ controls }) => controls === nothing)) return nothing;
  const inUse = parts.flatMap((part) => part.inUse).filter(Boolean);
  return html`<details class="folded">
    <summary>${title}${inUse.length > 0 ? html`<small>It ${inUse.join(", ")}.</small>` : nothing}</summary>
    <div class="fields">${parts.map(({ controls }) => controls)}</div>
  </details>`;
}
