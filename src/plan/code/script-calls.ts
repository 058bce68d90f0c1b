import { isRecord, type Json, own, textOf } from "../../base/json";
import { LIMITS, megabytes } from "../../base/limits";
import { tidyPath } from "../../base/paths";
import { messageOf, quoted, Refusal } from "../../base/refusal";
import type { Input } from "../../format/input";
import { parseFormat } from "../../format/parse";
import { plainText } from "../../format/pieces";
import { parseFieldToken } from "../../format/vault-tokens";
import { toLf } from "../../markdown/line-ends";
import { parseLink } from "../../markdown/links";
import { textAtSubpath } from "../../markdown/named-blocks";
import { fromBinaryText, toBinaryText } from "../../scripts/protocol";
import { bytesOf } from "../../vault/storage";
import { runChoice, usableChoice } from "../macro/steps";
import { setCursor } from "../current-note";
import { evaluate, evaluateText } from "../evaluate";
import { createNote, NO_TEMPLATE } from "../note-content";
import type { CodeUnit } from "../request";
import type { Run } from "../run";
import { findByName } from "../../settings/choice-list";
import { FILE_CALLS, type FileCall } from "../../scripts/host/file-calls";
import { readScriptInputs } from "../../scripts/host/script-inputs";

function withVariables(run: Run, extra: Json | undefined): Run {
  return run.child(Object.entries({ ...run.form.values(), ...(isRecord(extra) && extra) }));
}

async function prompt(run: Run, [kind, title, details]: Json[]): Promise<Json> {
  const { text, placeholder, value, options, custom } = isRecord(details) ? details : {};
  const label = textOf(title).trim() || "Answer";
  const input: Input = { key: "answer", label, widget: "text", placeholder: textOf(placeholder), optional: true };
  input.default = Array.isArray(value) ? value.map(textOf) : textOf(value);
  if (kind === "wide") input.widget = "textarea";
  if (kind === "date") Object.assign(input, { widget: "date", dateFormat: textOf(text) || undefined });
  if (Array.isArray(options)) {
    const choices = options.map((option) =>
      isRecord(option) ? { value: textOf(option.value), label: textOf(option.label) } : { value: "" },
    );
    Object.assign(input, {
      widget: "pick",
      options: choices,
      multi: kind === "several",
      custom: custom === true,
      optional: false,
    });
    if (kind !== "several") input.required = `Pick an option for ${quoted(label)}.`;
  }
  const form = await run.ask(
    kind === "info" ? [] : [input],
    kind === "info" ? label : (run.stack.at(-1) ?? ""),
    kind === "date" ? "" : textOf(text),
  );
  return form.read(input).value;
}

async function requestInputs(run: Run, [specs = []]: Json[]): Promise<Json> {
  const requested = new Map<string, Input>();
  for (const input of readScriptInputs(specs)) {
    const entry = run.form.declare(input, "content");
    // A field that the form showed but the user left alone has no answer yet, unless a script declared it.
    if (!entry.input.fromScript) run.live?.shown.delete(entry.input.key);
    entry.input = { ...input, key: entry.input.key };
    requested.set(input.key, entry.input);
    if (input.widget === "date") await run.loadDates();
  }
  await run.askMissing([...requested.values()], run.stack.at(-1) ?? "");
  return Object.fromEntries([...requested].map(([id, input]) => [id, run.form.scriptValue(input)]));
}

async function include(run: Run, [link, path]: Json[]): Promise<Json> {
  const { name, subpath } = parseLink(textOf(link));
  await run.services.indexed();
  const file = run.services.catalog.resolveLink(name) ?? name;
  const whole = textOf(await FILE_CALLS.read?.(run, [file]));
  const text = subpath ? textAtSubpath(whole, subpath) : whole;
  if (text === undefined) throw new Refusal(`${quoted(file)} has no section ${quoted(subpath)}.`);
  const outer = run.stack;
  if (outer.length > LIMITS.includeDepth)
    throw new Refusal(`Templates are included more than ${LIMITS.includeDepth} deep.`);
  run.stack = [...outer, file];
  try {
    return plainText(
      await evaluate(run, parseFormat(text, { origin: file, tagsOnly: true }), "content", { path: textOf(path) }),
    );
  } finally {
    run.stack = outer;
  }
}

async function createFromTemplate(run: Run, [wanted, text, origin]: Json[]): Promise<Json> {
  const path = textOf(await FILE_CALLS.write?.(run, [wanted ?? "", "", "create"]));
  // Text that a script hands over may hold answers, so only a template file has its tags run.
  const tree = origin
    ? parseFormat(textOf(await FILE_CALLS.read?.(run, [origin])), { origin: textOf(origin), tagsOnly: true })
    : [textOf(text)];
  return (await createNote(run, { ...NO_TEMPLATE, tree }, { path }, false)).path;
}

const CALLS: Record<string, FileCall> = {
  ...FILE_CALLS,
  prompt,
  requestInputs,
  include,
  createFromTemplate,
  async executeChoice(run, [name, variables]) {
    const child = withVariables(run, variables);
    await runChoice(child, usableChoice(findByName(run.settings.choices, textOf(name)), textOf(name)));
    return null;
  },
  format: async (run, [text, variables]) =>
    plainText(await evaluateText(withVariables(run, variables), textOf(text), "content", {})),
  async fieldValues(run, [interior]) {
    const { source } = parseFieldToken(textOf(interior), []).input;
    await run.services.indexed();
    return source ? (await run.services.suggestions.all(source)).map(({ value }) => value).sort() : [];
  },
  readClipboard: async ({ state, live }) =>
    state.outcome.clipboard ?? (await live?.interpreter.whileWaiting(live.dialog.readClipboard())) ?? "",
  writeClipboard: ({ state }, [text]) => Promise.resolve((state.outcome.clipboard = textOf(text))),
  notice: ({ state }, [text]) =>
    Promise.resolve(state.outcome.notices.length < 20 && state.outcome.notices.push(textOf(text))),
  abort: ({ live }, [message]) =>
    Promise.reject(live?.interpreter.cancel(textOf(message) || undefined) ?? new Refusal("Aborted.")),
  async open(run, [given]) {
    const path = await run.files.findFile(tidyPath(textOf(given)));
    if (path === undefined || /(^|\/)\./.test(path)) throw new Refusal(`${quoted(textOf(given))} cannot be opened.`);
    run.state.outcome.open = { path };
    run.state.current = { path };
    return null;
  },
  async edit(run, [text, from, to]) {
    const path = textOf(await FILE_CALLS.write?.(run, [run.state.current?.path ?? "", text ?? ""]));
    setCursor(run, path, toLf(textOf(text)), Number(from), Number(to));
    return null;
  },
};

/** The sandbox has no network of its own. This is the only way out, and each script needs its own leave. */
async function request(run: Run, units: CodeUnit[], [hash, url, init]: Json[]): Promise<Json> {
  const unit = units.find((each) => each.hash === hash) ?? units[0];
  if (!run.live || !unit || !(await run.services.approvals.get(unit.hash))?.network) {
    throw new Refusal(
      `The network is not allowed for ${quoted(unit?.name ?? "")}. Allow it under Settings, in Scripts.`,
    );
  }
  const address = URL.parse(textOf(url));
  if (!address || !/^https?:$/.test(address.protocol))
    throw new Refusal(`${quoted(textOf(url))} is not a web address.`);
  const { method, headers, body } = isRecord(init) ? init : {};
  const load = async (): Promise<Json> => {
    const response = await fetch(address, {
      method: textOf(method) || "GET",
      headers: Object.entries(isRecord(headers) ? headers : {}).map(([name, value]): [string, string] => [
        name,
        textOf(value),
      ]),
      body: typeof body === "string" ? fromBinaryText(body) : undefined,
      credentials: "omit",
      referrerPolicy: "no-referrer",
      signal: AbortSignal.timeout(60_000),
    });
    const blob = await response.blob();
    if (blob.size > LIMITS.noteBytes) throw new Error(`the answer is larger than ${megabytes(LIMITS.noteBytes)}`);
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      bytes: toBinaryText(await bytesOf(blob)),
    };
  };
  return run.live.interpreter.whileWaiting(
    load().catch((error: unknown) => {
      throw new Refusal(
        `${address.host} could not be reached (${messageOf(error)}). It may be offline, or closed to web apps by CORS.`,
      );
    }),
  );
}

/** Answers a call from the sandbox. Nothing in it is trusted: each argument is checked where it is used. */
export function answerCall(run: Run, units: CodeUnit[], name: string, args: Json): Promise<Json> {
  const list = Array.isArray(args) ? args : [];
  if (name === "request") return request(run, units, list);
  const call = own(CALLS, name);
  if (!call) throw new Refusal(`There is no call ${quoted(name)}.`);
  return call(run, list);
}
