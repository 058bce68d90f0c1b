import { isMap, isScalar, isSeq, type ParsedNode, type Scalar } from "yaml";
import { sharedYamlDocument, tryYaml, YamlError } from "../markdown/front-matter";
import { yamlString } from "../markdown/yaml-text";
import type { Skeleton } from "./pieces";

/** A scalar that holds at least one slot, and where it stands. */
export interface YamlSite {
  node: Scalar.Parsed;
  /** The keys that lead to it. */
  path: string[];
  role: "key" | "value" | "item" | "alone";
  inFlow: boolean;
  /** For a value, the offset of its key. */
  keyOffset?: number;
}

/** Splits YAML into its top-level properties, so that a faulty one in a template cannot spoil the others. */
export function topLevelBlocks(yaml: string): string[] {
  const blocks: string[] = [];
  for (const block of yaml.split(/(?<=\n)(?=[^\s#\]}-])/)) {
    const previous = blocks.at(-1);
    const opensValue = previous !== undefined && /^[^\n]*?: +["'[{]/.test(previous) && !/^[^\n]*:\s/.test(block);
    if (opensValue && tryYaml(previous) === undefined) blocks[blocks.length - 1] = previous + block;
    else blocks.push(block);
  }
  return blocks;
}

const VALUE_LINE = /^([ \t]*(?:- +)*(?:[^\s:#"'[{-][^:\n]*: +)?)(\S.*)$/;

/** Quotes the values that the template's author meant as text but YAML would not read so: `[[x]]`, `#x`, `a: b`. */
export function quoteLooseValues(block: string, skeleton: Skeleton): string {
  if (/: +[|>][-+\d]*\s*$/m.test(block)) return block;
  const isValid = tryYaml(block) !== undefined;
  const lines = block.split("\n").map((line) => {
    const [, lead = "", value = ""] = (skeleton.holdsSlot(line) && VALUE_LINE.exec(line.trimEnd())) || [];
    if (lead.trim() === "" || !skeleton.holdsSlot(value)) return line;
    const misread = /^(\[\[[^[\]]*]]|#[^\s#])/.test(value) || (!isValid && tryYaml(`key: ${value}`) === undefined);
    return misread ? lead + yamlString(value, "double") : line;
  });
  return lines.join("\n");
}

/** The sites of a block in document order, or `undefined` if the block is not YAML. */
export function findSites(block: string, skeleton: Skeleton): YamlSite[] | undefined {
  const sites: YamlSite[] = [];
  const visit = (node: ParsedNode | null, place: Omit<YamlSite, "node">): void => {
    if (isScalar(node)) {
      if (skeleton.holdsSlot(node.source)) sites.push({ node, ...place });
    } else if (isSeq(node)) {
      const inFlow = place.inFlow || node.flow === true;
      for (const item of node.items) visit(item, { path: place.path, role: "item", inFlow });
    } else if (isMap(node)) {
      const inFlow = place.inFlow || node.flow === true;
      for (const { key, value } of node.items) {
        visit(key, { path: place.path, role: "key", inFlow });
        const path = [...place.path, isScalar(key) ? skeleton.fill(key.source) : ""];
        visit(value, { path, role: "value", inFlow, keyOffset: key.range[0] });
      }
    }
  };
  try {
    visit(sharedYamlDocument(block).contents, { path: [], role: "alone", inFlow: false });
    return sites;
  } catch (error) {
    if (error instanceof YamlError) return undefined;
    throw error;
  }
}
