// npm run test:systems -- FOLDER [VITEST'S ARGUMENTS]
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { whatIsMissing } from "./images.ts";

const rest = process.argv.slice(2);
const named = (rest[0]?.startsWith("-") ? undefined : rest.shift()) ?? process.env.TERAK_IMAGES;
// npm has moved to the package's folder, and notes where the user was.
const folder = named && resolve(process.env.INIT_CWD ?? "", named);
const missing = whatIsMissing(folder);
if (missing) {
  console.error(`test:systems: ${missing}`);
  process.exit(1);
}
const vitest = [packagePath("node_modules/vitest/vitest.mjs"), "run", "--project", "systems"];
const env = { ...process.env, TERAK_IMAGES: folder };
const { status } = spawnSync(process.execPath, [...vitest, ...rest], { env, stdio: "inherit" });
process.exit(status ?? 1);
