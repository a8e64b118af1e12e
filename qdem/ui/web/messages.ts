// All that passes between the page and the worker. machine/ runs in the worker, starting from
// controller.ts, and page/ shows what it reports, starting from exhibit.ts.
import type { Palette } from "../../../emulator/hardware/colour/palette.ts";
import type { Picture } from "../../../emulator/hardware/colour/picture.ts";
import type { Layout } from "../../maps/layout.ts";
import type { Table } from "../../maps/statistics-text.ts";
import type { ChoicePlace } from "../../session/dialogue/question.ts";
import type { DemAnswer } from "../../session/dialogue/dem-answer.ts";
import type { Pace } from "../../../emulator/systems/pace.ts";
import type { Point } from "../../session/pointing.ts";
import type { Prompt } from "../../session/session.ts";
import type { Look } from "./look.ts";
import type { Position } from "./position.ts";

/** The name of a kiosk's worker, which keeps no files between visits. */
export const KIOSK_WORKER = "kiosk";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a raster is taken for. Every other kind of file speaks for itself. */
export type Purpose = "dem" | "coverage";

/** How to read files that are on the disk. */
export interface Reading extends DemAnswer {
  readonly purpose: Purpose | "palette";
}

export interface Start {
  readonly recording?: NamedBytes;
  /** Runs the recording to here at once, and pauses. */
  readonly at?: Position;
  /** Skips the typing before the first painting. */
  readonly paintsAtOnce?: boolean;
}

export type Request =
  | ({ readonly kind: "start" } & Start)
  | { readonly kind: "replay-again" }
  | { readonly kind: "type"; readonly line: string }
  | { readonly kind: "escape" }
  | { readonly kind: "pace"; readonly pace: Pace }
  | { readonly kind: "pause"; readonly isPaused: boolean }
  | { readonly kind: "seek"; readonly painting: number; readonly done: number }
  | { readonly kind: "step"; readonly by: "cell" | "instruction" }
  | { readonly kind: "look-inside"; readonly isOpen: boolean }
  | { readonly kind: "look"; readonly look: Look }
  | { readonly kind: "race"; readonly isOn: boolean }
  | { readonly kind: "point"; readonly at: Point }
  | { readonly kind: "nudge"; readonly direction: Point; readonly length: number }
  | { readonly kind: "pick" }
  | { readonly kind: "hide-cursor" }
  | { readonly kind: "bring"; readonly files: readonly NamedBytes[]; readonly purpose: Purpose }
  | { readonly kind: "choose"; readonly choice: number }
  | { readonly kind: "read"; readonly reading: Reading }
  | { readonly kind: "open" | "remove"; readonly name: string }
  | { readonly kind: "fetch"; readonly file: Pick<DiskEntry, "name" | "fate"> }
  | { readonly kind: "empty-disk" };

export type Send = (request: Request) => void;

export interface Pixel extends Point {
  readonly index: number;
  /** The cell and its height, if the pixel shows ground. */
  readonly ground: string;
}

export interface TimeLineView {
  /** The procedures that the session has run so far, each with its count of cells or runs. */
  readonly paintings: readonly { readonly task: string; readonly total: number }[];
  readonly current: number;
  readonly done: number;
}

/** A quadrant of 8 x 8 cells, for the diagram. */
export interface Patch {
  readonly firstKey: number;
  /** The bits in a row's or a column's number. */
  readonly levels: number;
  /** The heights in Morton order. A void has none. */
  readonly heights: readonly (number | undefined)[];
  readonly unit: string;
  readonly coverage?: { readonly title: string; readonly runCount: number; readonly runs: Run[] };
  /** The key of the cell under the graphic cursor. */
  readonly pointed?: number;
}

export interface Run {
  /** The file's first run is 1. */
  readonly number: number;
  readonly first: number;
  readonly last: number;
  /** The place of its class among the coverage's, or -1 for none. */
  readonly hue: number;
  readonly name: string;
}

/** The procedure that is running, as it stands in the machine. */
export interface Inside {
  readonly program: string;
  readonly instructions: number;
  readonly registers: string;
  readonly instruction: string;
  readonly source?: { readonly place: string; readonly text: string };
  readonly cell?: CellInHand;
  /** The keys of the 2DRE run in hand. */
  readonly run?: readonly [first: number, last: number];
  /** The blocks in the cache, the most recently used first. */
  readonly cache: readonly { readonly block: number; readonly isHeights: boolean }[];
  /** Commands for the 8600, as their words. */
  readonly queued: readonly (readonly number[])[];
  readonly sent: readonly (readonly number[])[];
  /** Where the map lies, if it is being drawn. */
  readonly layout?: Pick<Layout, "cells" | "origin" | "zoom" | "reduction">;
}

export interface CellInHand extends Point {
  readonly key: number;
  readonly isByBlock: boolean;
  /** The cell's own height, then its east and south neighbours'. A height not yet read is left out. */
  readonly reads: readonly { readonly key: number; readonly height?: string }[];
}

/** The visitor's own data that is in use. */
export interface ReadingView extends Reading {
  /** A raster does not say whether it holds heights or classes. */
  readonly isRaster: boolean;
  readonly isRefused?: boolean;
  /** The units of a DEM that is open. */
  readonly units?: { readonly height: string; readonly ground: string };
}

export interface DiskEntry {
  readonly name: string;
  /** The browser may have refused to store it. What a replay wrote goes with the session. */
  readonly fate: "kept" | "not-stored" | "replayed";
  readonly canOpen: boolean;
  /** The files that are removed with it. */
  readonly companions: readonly string[];
}

export interface ConsoleLine {
  readonly text: string;
  /** The choices that are printed on it. */
  readonly places: readonly ChoicePlace[];
}

export interface View {
  /** How many requests the machine has dealt with. */
  readonly heard: number;
  readonly activity: "asking" | "working" | "replaying" | "paused" | "seeking" | "over";
  /** The console from line `firstLine` on. The lines before it have been sent already. */
  readonly lines: readonly ConsoleLine[];
  /** The number of the first of `lines`. Left out while the console is to stay as it is. */
  readonly firstLine?: number;
  /** What has come out of the next line. */
  readonly openLine: string;
  readonly prompt?: Prompt;
  readonly status: string;
  /** The picture, left out while it has not changed. */
  readonly indices?: Uint8Array;
  readonly palette: Palette;
  readonly cursor?: Pixel;
  /** The diagram's cells, left out while they have not changed. */
  readonly patch?: Patch;
  readonly position: Position;
  readonly timeLine?: TimeLineView;
  readonly inside?: Inside;
  /** The recording that this session began with, and whether the visitor has left it alone. */
  readonly played?: {
    readonly name: string;
    readonly title?: string;
    readonly about?: string;
    readonly isUntouched: boolean;
  };
  /** The session so far as a recording, once it has an answer. */
  readonly recording?: string;
  /** The visitor's own files that the recording needs. */
  readonly needs: readonly string[];
  readonly readings: readonly ReadingView[];
  /** What QDEM has assumed about the data in use, or found wrong with its map. */
  readonly notes: readonly string[];
  readonly files: readonly DiskEntry[];
}

/** What the monitor, its controls and the look inside need. */
export type PanelView = Pick<
  View,
  | "activity"
  | "status"
  | "indices"
  | "palette"
  | "cursor"
  | "inside"
  | "position"
  | "timeLine"
  | "prompt"
>;

export interface RaceView {
  readonly seconds: number;
  readonly lanes: readonly {
    readonly picture?: Picture;
    readonly fraction: number;
    readonly seeks: number;
    /** The lane's time, once it has finished. */
    readonly seconds?: number;
  }[];
}

/** A file that might be read in more than one way. The likeliest choice comes first. */
export interface Doubt<Choice = string> {
  readonly title: string;
  readonly text: string;
  readonly choices: readonly Choice[];
}

export type Report =
  | { readonly kind: "view"; readonly view: View }
  | { readonly kind: "race"; readonly race: RaceView }
  | { readonly kind: "reading"; readonly status: string }
  | { readonly kind: "statistics"; readonly table?: Table }
  | { readonly kind: "picked"; readonly index: number }
  | { readonly kind: "doubt"; readonly doubt: Doubt }
  /** The request with this number has begun something new. Until then, the page changes nothing. */
  | { readonly kind: "begun"; readonly request: number }
  | { readonly kind: "fault" | "news"; readonly message: string }
  | { readonly kind: "file"; readonly file: NamedBytes };
