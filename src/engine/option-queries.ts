import { isList, textOf } from "../base/json";
import { once } from "../base/once";
import { isNote } from "../base/paths";
import { Refusal } from "../base/refusal";
import { linkAddress } from "../catalog/declared-options";
import type { Field, Source } from "../format/input";
import { withoutProperty } from "../format/template-properties";
import { hostFor } from "../plan/code/script-calls";
import { PreviewMode } from "../plan/preview-mode";
import type { Services } from "../plan/run";
import { startRun } from "../plan/start-run";
import type { OptionQuery } from "../schema/declared";
import { unapproved } from "../scripts/host/approvals";
import { type CodeUnit, scriptUnit } from "../scripts/host/code-unit";
import { Interpreter, type Sandbox } from "../scripts/host/interpreter";
import { Overlay } from "../vault/overlay";
import type { Workspace } from "./workspace";

const QUERY_SECONDS = 5;
const KEPT_RESULTS = 50;

function queryOf({ source }: Field): OptionQuery | undefined {
  return source?.kind === "field" ? source.query : undefined;
}

/** Its hash differs from a script's of the same text, since leave to list options is no leave to write. */
async function unitOf({ name, code }: OptionQuery): Promise<CodeUnit> {
  const unit = await scriptUnit(name, `return ${code}`);
  const vaultDetail = ["none", "files"].includes(unit.facts.vaultDetail) ? "metadata" : unit.facts.vaultDetail;
  return { ...unit, hash: `${unit.hash}:options`, facts: { ...unit.facts, vaultDetail, usesNetwork: false } };
}

/** Runs the JavaScript that lists a field's options, once it is allowed. It can read the index, and nothing else. */
export class OptionQueries {
  private readonly results = new Map<string, Promise<string[]>>();
  /** Why a query failed when it was last run, by its code. */
  private readonly faults = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly startSandbox: () => Promise<Sandbox>,
    private readonly services: () => Promise<Services>,
  ) {}

  /** The code of these fields that has not been allowed. */
  async toAllow(fields: Field[]): Promise<CodeUnit[]> {
    const units = await Promise.all(fields.flatMap((field) => queryOf(field) ?? []).map(unitOf));
    return unapproved(this.workspace.approvals, [...new Map(units.map((unit) => [unit.hash, unit])).values()]);
  }

  /** A field with the planned note, if its code asks about that, and with what went wrong in its code. */
  completed(field: Field, note: () => OptionQuery["current"]): Field {
    const query = queryOf(field);
    if (!query || field.source?.kind !== "field") return field;
    const planned = /\bcurrent\b/.test(query.code) ? note() : undefined;
    // Without the field's own value, typing in it does not run the code again.
    const current = planned && { ...planned, text: withoutProperty(planned.text, field.source.name) };
    const caution = field.caution ?? this.faults.get(query.code);
    return { ...field, caution, source: { ...field.source, query: { ...query, current } } };
  }

  /** A source with its code replaced by the options that it gives: none while it is not allowed, or if it fails. */
  async resolved(source: Source): Promise<Source> {
    if (source.kind !== "field" || !source.query) return source;
    const { query, ...plain } = source;
    const { approvals, catalog, index } = this.workspace;
    const unit = await unitOf(query);
    if ((await unapproved(approvals, [unit])).length > 0) return plain;
    await index.needNotes();
    if (this.results.size > KEPT_RESULTS) this.results.clear();
    const declared = await once(this.results, JSON.stringify([catalog.version, query]), () => this.run(query, unit));
    return { ...plain, declared };
  }

  private async run({ code, gives, current }: OptionQuery, unit: CodeUnit): Promise<string[]> {
    const { catalog, reader } = this.workspace;
    const { compileBody } = await import("../scripts/compile");
    const interpreter = new Interpreter(this.startSandbox, QUERY_SECONDS);
    try {
      const files = new Overlay(reader);
      if (current) await files.writeText(current.path, current.text);
      const request = { choiceId: "", presets: {}, answers: {}, now: Date.now(), seed: 0, locale: "en" };
      const run = startRun(request, await this.services(), files, new PreviewMode(), { shown: [], names: [] });
      const task = { kind: "options", module: compileBody(unit), gives, current: current?.path } as const;
      const found = await interpreter.execute({ ...hostFor(run), calls: {} }, task, [unit]);
      this.faults.delete(code);
      const texts = [...new Set(isList(found) ? found.map(textOf) : [])];
      if (gives === "values") return texts;
      const paths = texts.filter((path) => isNote(path) && catalog.files.has(path));
      return paths.map((path) => `[[${linkAddress(catalog, path)}]]`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.faults.set(code, `The code for its options failed, so it offers only values in use. ${error.message}`);
      return [];
    } finally {
      interpreter.cancel();
    }
  }
}
