// Loading and saving palettes.
import { openPalette, storePalette } from "../../disk/palettes.ts";
import { paletteFingerprint } from "../fingerprint.ts";
import { builtPalette } from "../questions/palette.ts";
import type { Task } from "../task.ts";
import { answerTo } from "../trail.ts";

export const PALETTE_TASKS = {
  "loading-palette": (trail, desk, reporter) => {
    const name = answerTo(trail, "palette");
    desk.palette =
      name === "automatic" ? undefined : { name, entries: openPalette(desk.disk, name) };
    if (desk.palette) reporter.uses(name, paletteFingerprint(desk.palette.entries));
    desk.screen.loadPalette(desk.paletteInUse);
    return undefined;
  },

  "saving-palette": (trail, desk, reporter) => {
    const [name, entries] = [answerTo(trail, "palette-name"), builtPalette(trail, desk)];
    reporter.say(`Wrote ${storePalette(desk.disk, name, entries)}.`);
    desk.palette = { name, entries };
    desk.screen.loadPalette(entries);
    return undefined;
  },
} satisfies Record<string, Task>;
