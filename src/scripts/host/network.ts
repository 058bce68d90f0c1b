import { isRecord, type Json, textOf } from "../../base/json";
import { LIMITS, megabytes } from "../../base/limits";
import { messageOf, quoted, Refusal } from "../../base/refusal";
import { bytesOf } from "../../vault/storage";
import { fromBinaryText, toBinaryText } from "../protocol";
import type { Approvals } from "./approvals";
import type { CodeUnit } from "./code-unit";

async function load(address: URL, init: Json | undefined): Promise<Json> {
  const { method, headers, body } = isRecord(init) ? init : {};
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
}

/** The sandbox has no network of its own. This is the only way out, and each script needs its own leave. */
export async function sendRequest(approvals: Approvals, units: CodeUnit[], [hash, url, init]: Json[]): Promise<Json> {
  const unit = units.find((each) => each.hash === hash) ?? units[0];
  if (!unit || !(await approvals.get(unit.hash))?.network) {
    throw new Refusal(
      `The network is not allowed for ${quoted(unit?.name ?? "")}. Allow it under Settings, in Scripts.`,
    );
  }
  const address = URL.parse(textOf(url));
  if (!address || !/^https?:$/.test(address.protocol))
    throw new Refusal(`${quoted(textOf(url))} is not a web address.`);
  return load(address, init).catch((error: unknown) => {
    throw new Refusal(
      `${address.host} could not be reached (${messageOf(error)}). It may be offline, or closed to web apps by CORS.`,
    );
  });
}
