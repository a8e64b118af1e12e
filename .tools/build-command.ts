// Joins the compiled modules of the commands into dist/bin/. A map otherwise loads 150 files, and V8
// looks up an imported constant at every use.
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { packagePath } from "../emulator/ui/host/files.ts";

const BIN = packagePath("dist/bin");
/** Every start needs these. Other packages are loaded from node_modules when they are wanted. */
const BUNDLED = ["commander"];
/** The modules that declare the commands and their options. */
const COMMANDS = /ui.cli.*(commands?|idle-options)\.js$/;

/** What each group matches, and all that it imports, share one file. The rest waits to be wanted. */
async function bundle(name: string, main: string, groups: Record<string, RegExp>): Promise<void> {
  await build({
    input: { [name]: packagePath(`dist/${main}`) },
    platform: "node",
    checks: { ineffectiveDynamicImport: false },
    external: (specifier, _, isResolved) =>
      !isResolved && /^[@a-z][^\\]*$/.test(specifier) && !BUNDLED.includes(specifier),
    output: {
      dir: BIN,
      format: "cjs",
      chunkFileNames: `${name}-[name]-[hash].js`,
      dynamicImportInCjs: false,
      comments: false,
      topLevelVar: false,
      codeSplitting: { groups: Object.entries(groups).map(([name, test]) => ({ name, test })) },
    },
  });
  // So that a command made by `npm link` outlives a rebuild.
  chmodSync(join(BIN, `${name}.js`), 0o755);
}

rmSync(BIN, { recursive: true, force: true });
await bundle("qdem", "qdem/ui/cli/main.js", { start: COMMANDS, map: /(map-action|read-dem)\.js$/ });
await bundle("terak", "emulator/ui/cli/main.js", {
  start: COMMANDS,
  run: /(run|boot)-action\.js$/,
});
await bundle("unpack-worker", "qdem/ui/host/unpack-worker.js", {});
// Node starts a CommonJS file without its loader of ES modules.
writeFileSync(join(BIN, "package.json"), JSON.stringify({ type: "commonjs" }));
for (const name of BUNDLED) {
  copyFileSync(packagePath(`node_modules/${name}/LICENSE`), join(BIN, `${name}-licence.txt`));
}
