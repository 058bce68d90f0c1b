import { quoted } from "../../../base/refusal";
import { type Condition, usesHost } from "../../../bases/condition";
import type { Scope } from "../../../bases/evaluate";
import { doubts, failures } from "../../../bases/verdict";
import { conditionWords, type Wording } from "../../../bases/wording";

const MAX_NAMED = 3;

function listed(texts: string[], joint: string): string {
  const distinct = [...new Set(texts)];
  const more = distinct.length > MAX_NAMED ? [`and ${distinct.length - MAX_NAMED} more`] : [];
  return [...distinct.slice(0, MAX_NAMED), ...more].join(joint);
}

/** Why the scope's note will not, or may not, appear in a view. `hostLabel` names the field that asks for `this`. */
export function viewWarnings(
  condition: Condition,
  scope: Scope,
  { title, hostLabel, labels }: { title: string; hostLabel: string; labels: Wording["labels"] },
): string[] {
  const failed = failures(condition, scope).map((each) => conditionWords(each, { scope, labels }));
  if (failed.length > 0) return [`This note will not appear in ${quoted(title)}: ${listed(failed, "; ")}.`];
  const { host = [], other = [] } = Object.fromEntries(
    Map.groupBy(doubts(condition, scope), ({ expression }) =>
      !scope.host && usesHost(expression, scope.formulas) ? "host" : "other",
    ),
  );
  if (host.length > 0) return [`Without ${quoted(hostLabel)}, this note may not appear in ${quoted(title)}.`];
  if (other.length === 0) return [];
  const sources = [...new Set(other.map(({ source }) => quoted(source)))];
  const named = `the filter${sources.length > 1 ? "s" : ""} ${listed(sources, ", ")}`;
  return [`Inlet cannot evaluate ${named}, so this note may not appear in ${quoted(title)}.`];
}
