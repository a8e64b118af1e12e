// The one value that the menu, the command line, a replay and the web page all build.
import type { Palette } from "../../emulator/hardware/colour/palette.ts";
import type { Coverage } from "../data/coverage.ts";
import type { Dem } from "../data/dem.ts";

export const DISPLAYS = ["band", "slope", "aspect", "shade"] as const;
export type Display = (typeof DISPLAYS)[number];

/** Give a number of equal classes or the breaks between them, not both. */
export interface Intervals {
  readonly display: "band" | "slope";
  readonly classes?: number;
  /** The breaks rise. They are in the DEM's height unit for bands and in degrees for slope. */
  readonly breaks?: readonly number[];
}

export interface Sectors {
  readonly display: "aspect";
  readonly classes?: number;
}

export interface Lighting {
  readonly display: "shade";
  /** Degrees clockwise from north. */
  readonly azimuth?: number;
  readonly altitude?: number;
  /** The angles to the light between which the six greys are spread. */
  readonly limits?: readonly number[];
}

export type Analysis = Intervals | Sectors | Lighting;

/** A window confines a map to some classes of a coverage on the DEM's grid. */
export interface Window {
  readonly coverage: Coverage;
  readonly classes: readonly number[];
}

/** Without `classes` or `groups`, each class has a hue of its own. */
export interface Overlay {
  readonly coverage: Coverage;
  /** The classes to tint and their hues, in the menu's words: "Forest:green,1+2:blue,7". */
  readonly classes?: string;
  /** The classes to tint, by their numbers. Each group shares a hue. */
  readonly groups?: readonly (readonly number[])[];
}

export const ENGINES = ["cpu", "host"] as const;
export type Engine = (typeof ENGINES)[number];

export const READING_MODES = ["cell", "block"] as const;
export type ReadingMode = (typeof READING_MODES)[number];

export interface Query {
  readonly dem: Dem;
  readonly analysis: Analysis;
  readonly within?: Window;
  readonly overlays?: readonly Overlay[];
  /** The screen, unless a 2DRE coverage is asked for. */
  readonly output?: "screen" | "coverage";
  readonly engine?: Engine;
  readonly io?: ReadingMode;
  /** Pixels to a cell. */
  readonly zoom?: number;
  /** The cell at the top left of a map that is larger than the screen. */
  readonly pan?: readonly [x: number, y: number];
  readonly palette?: Palette;
  /** A colour index for each class, in order. */
  readonly colours?: readonly number[];
}
