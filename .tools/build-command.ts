// Joins the compiled modules of the qdem command into dist/bin/. A map otherwise loads 150 files,
// and V8 looks up an imported constant at every use.
import { chmodSync } from "node:fs";
import { build } from "rolldown";
import { packagePath } from "../emulator/host/files.ts";

/** These and all that they import share one file. The rest is loaded when it is wanted. */
const MAPPING = /(-commands?|map-action|read-grid|geotiff[\\/]read|export[\\/]geotiff)\.js$/;

await build({
  input: {
    qdem: packagePath("dist/qdem/ui/cli/main.js"),
    "unpack-worker": packagePath("dist/qdem/ui/host/unpack-worker.js"),
  },
  platform: "node",
  external: (specifier, _, isResolved) => !isResolved && /^[@a-z][^\\]*$/.test(specifier),
  output: {
    dir: packagePath("dist/bin"),
    cleanDir: true,
    topLevelVar: false,
    codeSplitting: { groups: [{ name: "mapping", test: MAPPING }] },
  },
});
// So that a command made by `npm link` outlives a rebuild.
chmodSync(packagePath("dist/bin/qdem.js"), 0o755);
