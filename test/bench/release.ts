// An earlier release of this project, as a peer. It has an interpreter and no translator.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { packagePath } from "../../emulator/ui/host/files.ts";

export const RELEASE = "8ce60ca";
const COMMAND = "dist/bin/qdem.js";

/**
 * Its qdem command, from the built checkout that TERAK_RELEASE names. Otherwise it is taken from
 * git and built under `scratch`. Undefined if git does not have it.
 */
export function earlierQdem(scratch: string) {
  const checkout = process.env.TERAK_RELEASE ?? buildRelease(join(scratch, RELEASE));
  if (checkout === undefined) return undefined;
  const command = resolve(checkout, COMMAND);
  if (!existsSync(command))
    throw new Error(`${checkout} is no built checkout: it has no ${COMMAND}`);
  return [process.execPath, command];
}

function buildRelease(folder: string) {
  const archive = spawnSync("git", ["archive", RELEASE], {
    cwd: packagePath("."),
    maxBuffer: 1 << 28,
  });
  if (archive.status !== 0) return undefined;
  console.log(`     building release ${RELEASE}; TERAK_RELEASE can name a built checkout instead`);
  mkdirSync(folder);
  execFileSync("tar", ["-xf", "-"], { cwd: folder, input: archive.stdout });
  execFileSync("npm", ["run", "ready"], { cwd: folder, stdio: "pipe" });
  return folder;
}
