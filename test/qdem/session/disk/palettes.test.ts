import { expect, test } from "vitest";
import { formatPalette, type Palette } from "../../../../emulator/hardware/colour/palette.ts";
import { ROM_PALETTES } from "../../../../emulator/hardware/colour/rom-palettes.ts";
import { answer, smallDisk, startSession } from "../../../support/sessions.ts";

const OWN: Palette = Array.from({ length: 64 }, (_, i) => [i % 8, 1, 2]);

test.for(["overlay.pal", "X.PAL", "Map.Pal", "build.pal", "quit.pal", "2.pal"])(
  "a palette named %s is listed, and its choice loads it",
  async (name) => {
    const disk = smallDisk();
    disk.write({ [name]: new TextEncoder().encode(formatPalette(OWN)) });
    const session = await answer(await startSession(disk), "palette");
    await answer(session, session.prompt!.choices.at(-2)!);
    expect(session.screen.palette).toEqual(OWN);
    await answer(session, "palette|overlay");
    expect(session.screen.palette).toEqual(ROM_PALETTES.overlay);
  },
);
