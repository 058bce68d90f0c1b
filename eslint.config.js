import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

// Each folder may import only from those before it. `ui` has its own rule below.
const LAYERS = [
  "base",
  "markdown",
  "bases",
  "schema",
  "format",
  "vault",
  "catalog",
  "settings",
  "form",
  "scripts",
  "plan",
  "demo",
  "engine",
  "waiting",
  "clip",
  "ui",
];
const PURE = ["base", "markdown", "bases", "schema", "format"];

const forbid = (files, regex, message, allowTypeImports = false) => ({
  files,
  rules: {
    "@typescript-eslint/no-restricted-imports": ["error", { patterns: [{ regex, message, allowTypeImports }] }],
  },
});

export default ts.config(
  { ignores: ["dist", "build"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.mocha } } },
  {
    files: ["**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { project: ["tsconfig.json", "workers/tsconfig.json", "scripts/tsconfig.json"] },
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": [
        "error",
        { fixStyle: "inline-type-imports", disallowTypeAnnotations: false },
      ],
    },
  },
  ...LAYERS.slice(0, -3).map((layer, index) =>
    forbid(
      [`src/${layer}/**`],
      `^(\\.\\./)+(${LAYERS.slice(index + 1).join("|")})/`,
      "Imports point one way; see docs/architecture.md.",
    ),
  ),
  forbid(
    ["src/ui/**", "src/waiting/**", "src/clip/**"],
    "^(\\.\\./)+(engine|settings|form|plan|catalog|scripts|demo)/(?!capture-position$)|^(\\.\\./)+vault/(?!registry)",
    "The page reaches the engine only through the bridge.",
    true,
  ),
  {
    files: PURE.map((layer) => `src/${layer}/**`),
    rules: {
      "no-restricted-globals": [
        "error",
        "window",
        "document",
        "navigator",
        "fetch",
        "indexedDB",
        "localStorage",
        "self",
      ],
    },
  },
);
