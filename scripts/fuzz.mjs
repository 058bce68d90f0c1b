// Runs the property-based tests for much longer, with a new seed: npm run fuzz -- [RUNS] [SEED]
import { installAndBuild, run } from "./commands.mjs";
import { findBrowser } from "./find-browser.mjs";

const [runs = "20000", seed = String(Date.now() % 2 ** 31)] = process.argv.slice(2);
installAndBuild();
Object.assign(process.env, { CHROME_PATH: await findBrowser(), TZ: "UTC", FUZZ_RUNS: runs, FUZZ_SEED: seed });
console.log(`${runs} runs of each property, seed ${seed}`);
run("node", "node_modules/@web/test-runner/dist/bin.js", "--files", "test/properties/*.test.js");
