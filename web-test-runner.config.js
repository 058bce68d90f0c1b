import { esbuildPlugin } from "@web/dev-server-esbuild";
import { chromeLauncher } from "@web/test-runner-chrome";
import { icons } from "lucide";
import { build } from "vite";

const { CHROME_PATH, FUZZ_RUNS, FUZZ_SEED } = process.env;
const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];

// Component tests get the real engine on an in-memory vault, in place of the worker.
const engineInPage = {
  name: "engine-in-page",
  resolveImport: ({ source }) => (/\/bridge$/.test(source) ? "/test/support/bridge.js" : undefined),
};

// As it is published, the package is a module for each icon, and each test file would load them all.
const iconsInOneModule = {
  name: "icons-in-one-module",
  resolveImport: ({ source }) => (source === "lucide" ? "/icons-in-one-module.js" : undefined),
  serve: ({ path }) =>
    path === "/icons-in-one-module.js"
      ? Object.entries(icons)
          .map(([name, icon]) => `export const ${name} = ${JSON.stringify(icon)};`)
          .join("\n")
      : undefined,
};

// Vite's `?raw`, which imports a file as text.
const filesAsText = {
  name: "files-as-text",
  transform: ({ url, body }) => (url.endsWith("?raw") ? `export default ${JSON.stringify(body)};` : undefined),
};

// Defuddle is published only as a script, which Vite makes a module of.
const defuddleAsModule = {
  name: "defuddle-as-module",
  transform: ({ path, body }) =>
    path.endsWith("/defuddle/dist/index.full.js") ? `${body}\nexport default self.Defuddle;` : undefined,
};

// Each pass over a choice's code starts a sandbox, which loads faster from one file.
let sandboxBuild;
const sandboxInOneFile = {
  name: "sandbox-in-one-file",
  async serve({ path }) {
    if (path !== "/sandbox-in-one-file") return undefined;
    const lib = { entry: "workers/sandbox.ts", formats: ["iife"], name: "sandbox" };
    const [{ output }] = await (sandboxBuild ??= build({
      ...{ configFile: false, logLevel: "error", resolve: { mainFields: ["browser", "module", "jsnext:main"] } },
      build: { lib, write: false, minify: false },
    }));
    return { body: output[0].code, type: "text/javascript" };
  },
};

export default {
  files: ["test/**/*.test.js", "!test/e2e/**"],
  concurrency: 2,
  nodeResolve: {
    browser: true,
    mainFields: ["module", "jsnext:main", "main"],
    extensions: [".ts", ".mjs", ".js"],
    exportConditions: ["browser", "production"],
  },
  plugins: [
    engineInPage,
    iconsInOneModule,
    filesAsText,
    defuddleAsModule,
    sandboxInOneFile,
    esbuildPlugin({ ts: true, tsconfig: "tsconfig.base.json", target: "es2023" }),
  ],
  browsers: [
    chromeLauncher({
      launchOptions: {
        executablePath: CHROME_PATH,
        args: [...asRoot, "--disable-background-networking", "--disable-quic", "--lang=en-US"],
      },
    }),
  ],
  testRunnerHtml: (framework) => `<!doctype html><html lang="en"><body>
    <script>globalThis.fuzz = ${JSON.stringify({ runs: Number(FUZZ_RUNS) || undefined, seed: Number(FUZZ_SEED) || undefined })}</script>
    <script type="module" src="${framework}"></script></body></html>`,
  testFramework: { config: { timeout: FUZZ_RUNS ? 3_600_000 : 60_000 } },
  testsFinishTimeout: FUZZ_RUNS ? 3_600_000 : 300_000,
};
