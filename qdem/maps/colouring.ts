// The palette and the colour of each class, where the user has picked none.
import { ROM_PALETTES } from "../../emulator/hardware/colour/rom-palettes.ts";
import { PALETTE_ENTRIES, type Palette } from "../../emulator/hardware/colour/palette.ts";
import { InputError } from "../../emulator/common/input-error.ts";
import { GREY_ENTRIES, RAMP_LENGTH, rampStart } from "../procedures/rules/colours.ts";
import { standardColour } from "../procedures/rules/colours.ts";
import type { Classification } from "./classification.ts";
import { MAP_TYPES } from "./job-file.ts";
import type { Query } from "./query.ts";

export interface Colouring {
  readonly palette: Palette;
  /** An index for each class, in order. */
  readonly colours: readonly number[];
}

export function colouringOf(
  classification: Classification,
  picked: Pick<Query, "palette" | "colours">,
): Colouring {
  const { names } = classification;
  const standard = standardColouring(classification);
  const { palette = standard.palette, colours = standard.colours } = picked;
  if (colours.length !== names.size) {
    throw new InputError(`${names.size} classes need ${names.size} colours, not ${colours.length}`);
  }
  const stray = colours.find(
    (index) => !Number.isInteger(index) || index < 0 || index >= PALETTE_ENTRIES,
  );
  if (stray !== undefined) throw new InputError(`a colour is an index from 0 to 63, not ${stray}`);
  return { palette, colours };
}

function standardColouring({ display, names }: Classification): Colouring {
  const [type, classes] = [MAP_TYPES[display], [...names.keys()]];
  const count = Math.max(...classes);
  const palette = display === "shade" ? ROM_PALETTES.overlay : ROM_PALETTES.map;
  const colours = classes.map((value) => standardColour(type, value, count));
  if (count <= RAMP_LENGTH) return { palette, colours };
  if (count > PALETTE_ENTRIES - GREY_ENTRIES) {
    throw new InputError(
      `the screen has colours for ${PALETTE_ENTRIES - GREY_ENTRIES} classes, not ${count}; a file can hold more`,
    );
  }
  // More classes than the ramp has steps: it is stretched over the entries above the greys.
  const stride = display === "aspect" ? RAMP_LENGTH / count : (RAMP_LENGTH - 1) / (count - 1);
  const places = Array.from({ length: count }, (_, i) => i * stride);
  const ramp = palette.slice(rampStart(type), rampStart(type) + RAMP_LENGTH);
  return {
    palette: palette.toSpliced(GREY_ENTRIES, count, ...distinctBlends(ramp, places)),
    colours: classes.map((value, i) => (value === 0 ? colours[i] : GREY_ENTRIES + value - 1)),
  };
}

/** For each place along the ramp, the nearest of the 512 colours that is not yet taken. */
function distinctBlends(ramp: Palette, places: readonly number[]): Palette {
  const free = Array.from({ length: 512 }, (_, n) => [n >> 6, (n >> 3) & 7, n & 7] as const).filter(
    ([red, green, blue]) => red !== green || green !== blue,
  );
  return places.map((place) => {
    const [from, to] = [ramp[Math.floor(place)], ramp[Math.ceil(place) % ramp.length]];
    const blend = from.map((gun, i) => gun + (to[i] - gun) * (place % 1));
    const misses = free.map((guns) => Math.hypot(...guns.map((gun, i) => gun - blend[i])));
    return free.splice(misses.indexOf(Math.min(...misses)), 1)[0];
  });
}
