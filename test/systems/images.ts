// The disk images of real systems. They are other people's, so the user names a folder of them.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

const NEEDED = { "rl0.dsk": "2.9BSD", "rk1.dsk": "RT-11 V4", "rl3.dsk": "XXDP+" };

export const imagePath = (name: string) => resolve(process.env.TERAK_IMAGES ?? "", name);

/** Why the suite cannot run, if it cannot. */
export function whatIsMissing(folder: string | undefined) {
  const missing = Object.entries(NEEDED)
    .filter(([name]) => !folder || !existsSync(join(folder, name)))
    .map(([name, system]) => `${name} (${system})`);
  if (missing.length === 0) return undefined;
  const cause = folder
    ? `${folder} has no ${missing.join(", ")}`
    : `name a folder that holds ${missing.join(", ")}: npm run test:systems -- FOLDER, or set TERAK_IMAGES`;
  return `${cause}. They are in media/ of github.com/paulnank/pdp11-js; unpack them with zstd -d.`;
}
