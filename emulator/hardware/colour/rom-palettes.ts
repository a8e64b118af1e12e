import { PALETTE_FILES } from "../../../roms/built/palettes.ts";
import { parsePalette, type Palette } from "./palette.ts";

/** In each palette, entries 0 to 7 are the greys from black to white. */
export const ROM_PALETTES: Readonly<Record<"default" | "map" | "overlay", Palette>> = Object.freeze(
  {
    default: parsePalette(PALETTE_FILES.default),
    map: parsePalette(PALETTE_FILES.map),
    overlay: parsePalette(PALETTE_FILES.overlay),
  },
);
