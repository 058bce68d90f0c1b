import { own } from "../../../base/json";
import { fold, nameOf, tidyPath, withNoteExtension } from "../../../base/paths";
import { quoted, Refusal } from "../../../base/refusal";
import type { View } from "../../../bases/base-file";
import { conditionOf, testsIn, usesHost } from "../../../bases/condition";
import { fileOfText } from "../../../bases/files";
import { type Need, needsOf } from "../../../bases/needs";
import type { VaultFile, World } from "../../../bases/values";
import { worldOf } from "../../../catalog/view-notes";
import { propertyKey } from "../../../format/input-keys";
import { linkTargets } from "../../../markdown/link-resolution";
import { parseLink } from "../../../markdown/links";
import { readBase, viewTitle } from "../../../settings/bases";
import type { TemplateChoice } from "../../../settings/choice";
import { NO_TEMPLATE } from "../../note-content";
import { pickedNote } from "../../picked-note";
import type { Run, Uses } from "../../run";
import { loadTemplate, type Parses, type Template } from "../../trees";
import type { TemplateSource } from "../template-source";
import { askHost } from "./host";
import { folderOfView, type Setting, settingsOf, wikilinkTo } from "./new-note";
import { viewTree } from "./view-tree";
import { viewWarnings } from "./view-warnings";

async function findView(
  { files }: Uses<"files">,
  { path, view: name }: TemplateChoice["base"],
): Promise<{ view: View; title: string }> {
  const stored = await files.stored(tidyPath(path));
  if (!stored) throw new Refusal(`The base ${quoted(path)} does not exist.`);
  const base = readBase(path, stored);
  const view = name ? base.views.find((each) => each.name === name) : base.views[0];
  if (!view) throw new Refusal(`The base ${quoted(path)} has no view ${quoted(name)}.`);
  return { view, title: viewTitle(path, base, view.name) };
}

/** A missing template stops nothing, since the view alone makes a form. */
async function templateOf(run: Parses & Uses<"index" | "report">, { template }: View): Promise<Template | undefined> {
  if (template === undefined) return undefined;
  const wanted = withNoteExtension(tidyPath(parseLink(template).name));
  const input = { key: "", label: "", widget: "pick", source: { kind: "notes" } } as const;
  const path = await pickedNote(run, input, wanted);
  if (path !== undefined) return loadTemplate(run, path);
  run.report.warnings.add(`This base's template, ${quoted(wanted)}, does not exist, so the note is made without it.`);
  return undefined;
}

/** The vault with files that the index lacks, or knows less of. */
function worldWith({ index, now }: Uses<"index" | "now">, ...added: (VaultFile | undefined)[]): World {
  const files = added.filter((file) => file !== undefined);
  const indexed = worldOf(index.catalog, now);
  const named = (name: string): string[] => [
    ...index.catalog.named(name),
    ...files.flatMap(({ path }) => (fold(nameOf(path)) === fold(name) ? [path] : [])),
  ];
  return {
    now,
    resolve: (address, from) => linkTargets(address, from, named)[0],
    file: (path) => files.find((file) => file.path === path) ?? indexed.file(path),
  };
}

/** Where the host goes into one property, it is asked for under that property's name. */
function hostLabelOf({ labels }: View, needs: Need[]): string {
  const [name, another] = new Set(
    needs.flatMap((need) => (need.kind === "property" && need.isHost ? [need.name] : [])),
  );
  return name === undefined || another !== undefined ? "Shown in" : (own(labels, fold(name)) ?? name);
}

/** Gives the fields of the view's properties its labels and its notes' values, and shows those that are the user's. */
function fitFields({ form }: Uses<"form">, { labels, filter, formulas }: View, settings: Setting[]): void {
  const byKey = new Map(settings.map((setting) => [fold(propertyKey(setting.name)), setting]));
  for (const entry of form.entries.values()) {
    const { input, step } = entry;
    const setting = step === form.steps.current ? byKey.get(fold(input.key).replace(/#\d+$/, "")) : undefined;
    if (!setting) continue;
    const label = own(labels, fold(setting.name)) ?? input.label;
    const source = input.source?.kind === "field" ? { ...input.source, view: { filter, formulas } } : input.source;
    entry.stage = setting.isFixed ? "set" : "blank";
    entry.input = { ...input, label, source, offered: entry.stage };
  }
}

/** The template that a view of a base amounts to. */
export async function templateOfView(run: Run, base: TemplateChoice["base"]): Promise<TemplateSource> {
  const { view, title } = await findView(run, base);
  const { formulas, labels } = view;
  const condition = conditionOf(view);
  const hostless = needsOf(condition, { world: worldWith(run), formulas });
  const hostLabel = hostLabelOf(view, hostless);
  const hasHost = testsIn(condition).some(({ expression }) => usesHost(expression, formulas));
  const host = hasHost ? await askHost(run, hostLabel) : undefined;
  const needs = host ? needsOf(condition, { world: worldWith(run, host), formulas, host }) : hostless;
  const settings = settingsOf(run, view, needs);
  const links = needs.flatMap((need) => (need.kind === "link" && need.target ? [wikilinkTo(run, need.target)] : []));
  const template = (await templateOf(run, view)) ?? NO_TEMPLATE;
  return {
    ...template,
    tree: viewTree(template.tree, settings, [...new Set(links)]),
    statedFolder: folderOfView(run, view, needs),
    fitFields: () => fitFields(run, view, settings),
    warningsFor({ path, text }) {
      const now = run.now.getTime();
      const file = { ...fileOfText(path, text), created: now, modified: now };
      const scope = { world: worldWith(run, file, host), formulas, file, host };
      return viewWarnings(condition, scope, { title, hostLabel, labels });
    },
  };
}
