// The measures that need no folder. This module is bundled and run in a page.
import { parse } from "yaml";
import { Catalog } from "../../src/catalog/catalog";
import { yamlOf } from "../../src/markdown/front-matter";
import { readNoteFacts } from "../../src/markdown/note-facts";
import { capture, template } from "../support/choices.js";
import { testVault } from "../support/vault.js";

async function fastest(rounds, work) {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const started = performance.now();
    await work();
    best = Math.min(best, performance.now() - started);
  }
  return best;
}

export async function parsing(texts) {
  const frontMatters = texts.map(yamlOf).filter(Boolean);
  const baseline = await fastest(3, () => {
    for (const yaml of frontMatters) {
      try {
        parse(yaml, { logLevel: "error" });
      } catch {
        // Broken front matter costs both sides its time.
      }
    }
  });
  const inlet = await fastest(3, () => {
    const catalog = new Catalog();
    texts.forEach((text, index) =>
      catalog.putNote({ ...readNoteFacts(text), path: `${index}.md`, size: 0, modified: 0 }),
    );
    for (const name of catalog.schema.fields.keys()) catalog.typeOf(name);
  });
  return { inlet, baseline };
}

const SHAPES = {
  "10 MB note": ["## Day\n\nsome prose, [mood:: 3] and a #tag in a line of an ordinary length.\n\n", 10e6],
  "1 MB line": ["word ", 1e6],
  "1 MB of [": ["[", 1e6],
  "1 MB of {{": ["{{", 1e6],
  "1 MB of <%": ["<%", 1e6],
  "1 MB of ::": ["::", 1e6],
};

/** The time to index a text, capture into it and use it as a template, at full size and at a tenth. */
export async function growth() {
  const use = async (text) => {
    await testVault({ "Log.md": text }, capture("new\\n")).save();
    await testVault({ "Mold.md": text }, template())
      .save()
      .catch((error) => (error.name === "Refusal" ? undefined : Promise.reject(error)));
  };
  const rows = [];
  for (const [name, [piece, size]] of Object.entries(SHAPES)) {
    const [tenth, full] = [size / 10, size].map((length) => piece.repeat(length / piece.length));
    rows.push({ name, baseline: await fastest(3, () => use(tenth)), inlet: await fastest(3, () => use(full)) });
  }
  return rows;
}
