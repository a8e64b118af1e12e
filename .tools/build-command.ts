// Joins the compiled modules of the commands into dist/bin/. A map otherwise loads 150 files, and V8
// looks up an imported constant at every use. emulator/ui/cli/launch.ts starts the result.
import { chmodSync, copyFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "rolldown";
import { packagePath } from "../emulator/ui/host/files.ts";

const BIN = packagePath("dist/bin");
/** Every start needs these. Other packages are loaded from node_modules when they are wanted. */
const BUNDLED = ["commander"];

/** What `usual` matches, and all that it imports, share one file. The rest waits to be wanted. */
async function bundle(name: string, main: string, usual: RegExp): Promise<void> {
  await build({
    input: { [name]: packagePath(`dist/${main}`) },
    platform: "node",
    checks: { ineffectiveDynamicImport: false },
    external: (specifier, _, isResolved) =>
      !isResolved && /^[@a-z][^\\]*$/.test(specifier) && !BUNDLED.includes(specifier),
    output: {
      dir: BIN,
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: `${name}-[name]-[hash].cjs`,
      dynamicImportInCjs: false,
      comments: false,
      postBanner: "(function (exports, require, __filename, __dirname) {",
      postFooter: "})",
      topLevelVar: false,
      codeSplitting: { groups: [{ name: "usual", test: usual }] },
    },
  });
  const launcher = join(BIN, `${name}.js`);
  const input = packagePath("dist/emulator/ui/cli/launch.js");
  await build({ input, platform: "node", output: { file: launcher, format: "cjs" } });
  // So that a command made by `npm link` outlives a rebuild.
  chmodSync(launcher, 0o755);
}

/** The file is made ASCII, which is far quicker to read. The bytecode is of every function. */
function saveBytecode(filename: string): void {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const source = readFileSync(filename, "utf8").replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync(filename, source);
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  setFlagsFromString("--lazy");
  writeFileSync(`${filename}.${process.version}-${process.arch}.cache`, script.createCachedData());
}

rmSync(BIN, { recursive: true, force: true });
await bundle("qdem", "qdem/ui/cli/main.js", /(commands?|map-action|read-dem)\.js$/);
await bundle("terak", "emulator/ui/cli/main.js", /(-commands?|(run|boot)-action)\.js$/);
await bundle("unpack-worker", "qdem/ui/host/unpack-worker.js", /compression\.js$/);
// Node starts a CommonJS file without its loader of ES modules.
writeFileSync(join(BIN, "package.json"), JSON.stringify({ type: "commonjs" }));
for (const name of BUNDLED) {
  copyFileSync(packagePath(`node_modules/${name}/LICENSE`), join(BIN, `${name}-licence.txt`));
}
for (const file of readdirSync(BIN)) if (file.endsWith(".cjs")) saveBytecode(join(BIN, file));
