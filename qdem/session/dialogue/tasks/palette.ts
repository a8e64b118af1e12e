// Loading and saving palettes.
import { openPalette, storePalette } from "../../disk/palettes.ts";
import { describeStored } from "../../disk/store.ts";
import { paletteFingerprint } from "../fingerprint.ts";
import { builtPalette } from "../questions/palette.ts";
import type { Task } from "../task-context.ts";
import { answerTo } from "../answers.ts";

export const PALETTE_TASKS = {
  "loading-palette": async (answers, context, reporter) => {
    const name = answerTo(answers, "palette");
    const entries =
      name === "automatic"
        ? undefined
        : await context.finder.open(name, {
            find: (disk) => openPalette(disk, name),
            read: (palette) => palette,
            fingerprint: paletteFingerprint,
          });
    context.palette = entries && { name, entries };
    if (context.palette) reporter.uses(name, paletteFingerprint(context.palette.entries));
    context.venix.terak.pen.loadPalette(context.paletteInUse);
    return undefined;
  },

  "saving-palette": (answers, context, reporter) => {
    const [name, entries] = [answerTo(answers, "palette-name"), builtPalette(answers, context)];
    reporter.say(describeStored(storePalette(context.disk, name, entries)));
    context.palette = { name, entries };
    context.venix.terak.pen.loadPalette(entries);
    return undefined;
  },
} satisfies Record<string, Task>;
