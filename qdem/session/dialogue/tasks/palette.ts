// Loading and saving palettes.
import { openPalette, storePalette } from "../../disk/palettes.ts";
import { describeStored } from "../../disk/store.ts";
import { paletteFingerprint } from "../fingerprint.ts";
import { builtPalette } from "../questions/palette.ts";
import type { Task } from "../workspace.ts";
import { answerTo } from "../answers.ts";

export const PALETTE_TASKS = {
  "loading-palette": async (answers, workspace, reporter) => {
    const name = answerTo(answers, "palette");
    const entries =
      name === "automatic"
        ? undefined
        : await workspace.finder.open(name, {
            find: (disk) => openPalette(disk, name),
            read: (palette) => palette,
            fingerprint: paletteFingerprint,
          });
    workspace.palette = entries && { name, entries };
    if (workspace.palette) reporter.uses(name, paletteFingerprint(workspace.palette.entries));
    workspace.terak.pen.loadPalette(workspace.paletteInUse);
    return undefined;
  },

  "saving-palette": (answers, workspace, reporter) => {
    const [name, entries] = [answerTo(answers, "palette-name"), builtPalette(answers, workspace)];
    reporter.say(describeStored(storePalette(workspace.disk, name, entries)));
    workspace.palette = { name, entries };
    workspace.terak.pen.loadPalette(entries);
    return undefined;
  },
} satisfies Record<string, Task>;
