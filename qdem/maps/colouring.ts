// The palette and the colour of each class, where the user has picked none.
import { ROM_PALETTES } from "../../emulator/hardware/colour/rom-palettes.ts";
import { PALETTE_ENTRIES, type Palette } from "../../emulator/hardware/colour/palette.ts";
import { InputError } from "../../emulator/common/input-error.ts";
import type { Classification } from "./classification.ts";
import type { Query } from "./query.ts";

export interface Colouring {
  readonly palette: Palette;
  /** An index for each class, in order. */
  readonly colours: readonly number[];
}

/** Where each display's ramp begins in the map palette. */
const RAMP_STARTS = { band: 8, slope: 24, aspect: 40 } as const;
const RAMP_LENGTH = 16;
const GREYS = 8;
const FLAT_GREY = 4;

export function colouringOf(
  { display, names }: Classification,
  picked: Pick<Query, "palette" | "colours">,
): Colouring {
  const standard =
    display === "shade"
      ? { palette: ROM_PALETTES.overlay, colours: [...names.keys()] }
      : fromRamp(display, names.size);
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

function fromRamp(display: keyof typeof RAMP_STARTS, classes: number): Colouring {
  const isWheel = display === "aspect";
  const lead = isWheel ? [FLAT_GREY] : [];
  const count = classes - lead.length;
  if (count > PALETTE_ENTRIES - GREYS) {
    throw new InputError(
      `the screen has colours for ${PALETTE_ENTRIES - GREYS} classes, not ${count}; a file can hold more`,
    );
  }
  const stride = isWheel ? RAMP_LENGTH / count : (RAMP_LENGTH - 1) / Math.max(count - 1, 1);
  const places = Array.from({ length: count }, (_, i) => i * stride);
  const start = RAMP_STARTS[display];
  if (count <= RAMP_LENGTH) {
    const colours = places.map((place) => start + Math.round(place));
    return { palette: ROM_PALETTES.map, colours: [...lead, ...colours] };
  }
  // More classes than the ramp has steps: it is stretched over the entries above the greys.
  const ramp = ROM_PALETTES.map.slice(start, start + RAMP_LENGTH);
  return {
    palette: ROM_PALETTES.map.toSpliced(GREYS, count, ...distinctBlends(ramp, places)),
    colours: [...lead, ...places.map((_, i) => GREYS + i)],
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
