// Installs and builds whatever is missing or stale. Plain JavaScript: it runs before any install.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

const INSTALLED = "node_modules/.package-lock.json";
const BUILT = "dist/ready.tsbuildinfo";

/** @param {string} path */
function changedAt(path) {
  if (!existsSync(path)) return 0;
  const status = statSync(path);
  if (!status.isDirectory()) return status.mtimeMs;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

/** @param {string} command */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt(INSTALLED) < changedAt("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
if (
  changedAt(BUILT) < Math.max(...["emulator", "qdem", "roms", ".tools", INSTALLED].map(changedAt))
) {
  process.stderr.write("Building the ROMs and the emulator...\n");
  run("npm run --silent build");
  writeFileSync(BUILT, "");
}
