import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const SOURCE = ["emulator/**/*.ts", "qdem/**/*.ts", "roms/**/*.ts", ".tools/*.ts"];
const FRONT_ENDS = ["emulator/ui/**", "qdem/ui/**", ".tools/**"];
/** The folders of each tree, lowest first. Each imports only from those before it. */
const LAYERS = {
  emulator: ["common", "hardware", "guest", "pictures", "systems", "tools", "ui"],
  qdem: ["procedures", "data", "formats", "maps", "terrain", "session", "ui"],
};

const noQdem = { regex: "/qdem/", message: "The machine knows no terrain." };
const noHost = {
  regex: "^(node:|(blessed|pngjs|commander)$)|/ui/",
  message: "Only front ends and host adapters touch the host.",
};
const noHigherLayer = (tree, layer) => ({
  regex: `^(\\.\\./)+(${tree}/)?(${LAYERS[tree].slice(LAYERS[tree].indexOf(layer) + 1).join("|")})/`,
  message: `${tree}/${layer} imports only from the folders below it.`,
});

/** ESLint's own rule sees no `import()`, so the syntax rule covers those. */
function forbidImports(...patterns) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression > Literal[value=/${regex.replaceAll("/", "\\u002f")}/]`,
    message,
  }));
  return {
    "no-restricted-imports": ["error", { patterns }],
    "no-restricted-syntax": ["error", ...dynamic],
  };
}

export default defineConfig(
  globalIgnores(["dist", "roms/built"]),
  js.configs.recommended,
  { files: ["test/**/*.ts", "*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: SOURCE,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
    },
  },
  { files: ["emulator/**/*.ts"], rules: forbidImports(noQdem) },
  {
    files: SOURCE,
    ignores: FRONT_ENDS,
    rules: {
      ...forbidImports(noHost),
      "no-restricted-globals": [
        "error",
        ...["process", "Buffer", "console", "window", "document", "navigator", "fetch"],
        ...["Date", "performance", "setTimeout", "setInterval"],
      ],
      "no-restricted-properties": ["error", { object: "Math", property: "random" }],
    },
  },
  Object.entries(LAYERS).flatMap(([tree, layers]) =>
    layers.slice(0, -1).map((layer) => ({
      files: [`${tree}/${layer}/**/*.ts`],
      rules: forbidImports(noQdem, noHost, noHigherLayer(tree, layer)),
    })),
  ),
);
