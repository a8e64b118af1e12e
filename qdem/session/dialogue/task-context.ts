// What the dialogue's questions and tasks work on: the DEM in use, the settings, and what the screen
// shows. It lasts from one query to the next.
import type { Palette } from "../../../emulator/hardware/colour/palette.ts";
import { ROM_PALETTES } from "../../../emulator/hardware/colour/rom-palettes.ts";
import type { Caption } from "../../../emulator/pictures/caption.ts";
import type { Picture } from "../../../emulator/hardware/colour/picture.ts";
import type { Venix } from "../../../emulator/systems/venix/venix.ts";
import type { Usage } from "../../../emulator/systems/usage.ts";
import { venixWith, type DataDisk } from "../disk/data-disk.ts";
import { DataFinder } from "../recording/data-finder.ts";
import type { Coverage } from "../../data/coverage.ts";
import type { Dem } from "../../data/dem.ts";
import type { Grid } from "../../data/grid.ts";
import { classificationOf } from "../../maps/classification.ts";
import { colouringOf } from "../../maps/colouring.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import type { Table } from "../../maps/statistics-text.ts";
import type { Work } from "../../maps/work.ts";
import type { Answers } from "./answers.ts";
import type { BaseMap } from "../../maps/overlay.ts";
import type { Query, ReadingMode } from "../../maps/query.ts";

export interface Surroundings {
  readonly disk: DataDisk;
  readonly encodePng: (picture: Picture) => Uint8Array | Promise<Uint8Array>;
  /** Where a replay looks for data that is not where its recording says. */
  readonly recordingFolder?: string;
}

export interface ShownMap extends BaseMap {
  readonly query: Query;
  /** False if the drawing was stopped. */
  readonly isWhole: boolean;
}

export interface Reporter extends Observer {
  readonly say: (...lines: string[]) => void;
  /** Names data that was read, so that a replay can tell if it has changed. */
  readonly uses: (name: string, fingerprint: string) => void;
}

type Outcome = Work<void> | undefined;

/**
 * What happens between two questions. It may first wait for files, and may then return work for
 * the Terak.
 */
export type Task = (
  answers: Answers,
  context: TaskContext,
  reporter: Reporter,
) => Outcome | Promise<Outcome>;

export class TaskContext implements Surroundings {
  readonly venix: Venix;
  readonly disk: DataDisk;
  readonly encodePng: Surroundings["encodePng"];
  readonly finder: DataFinder;

  /** Whether the answer in hand is a recording's, which is not asked about replacing a file. */
  isReplay = false;
  /** The palette that the user chose. Without one, each map has its own. */
  palette?: { readonly name: string; readonly entries: Palette };
  io: ReadingMode = "cell";
  view: Pick<Query, "zoom" | "pan"> = {};
  shown?: ShownMap;
  /** The title and legend of what was last drawn, as text. */
  caption?: Caption;
  /** What the last finished drawing cost. */
  lastUsage?: Usage;
  /** The statistics that were last counted. */
  table?: Table;
  /** The name of the coverage last made, which the next question about one offers first. */
  newestCoverage?: string;
  /** The names and paths of the coverages that have been opened. */
  readonly usedCoverages = new Set<string>();
  /** By a written map's title, the one that it has in recordings from before titles named windows. */
  readonly formerTitles = new Map<string, string>();
  /** The surface of the terrain structure last built. */
  rebuilt?: Grid;
  #dem?: { readonly name: string; readonly data: Dem };
  #coverage?: Coverage;

  constructor({ disk, encodePng, recordingFolder }: Surroundings) {
    this.disk = disk;
    this.venix = venixWith(disk);
    this.encodePng = encodePng;
    this.finder = new DataFinder(disk, recordingFolder);
  }

  get dem(): Dem {
    return opened(this.#dem).data;
  }

  get demName(): string {
    return opened(this.#dem).name;
  }

  useDem(name: string, data: Dem): void {
    this.#dem = { name, data };
    this.view = {};
    this.newestCoverage = undefined;
  }

  /** The coverage that the present query or overlay has opened. */
  get coverage(): Coverage {
    return opened(this.#coverage);
  }

  set coverage(coverage: Coverage) {
    this.#coverage = coverage;
  }

  get paletteInUse(): Palette {
    if (this.palette) return this.palette.entries;
    if (!this.shown) return ROM_PALETTES.default;
    const { analysis, dem } = this.shown.query;
    return colouringOf(classificationOf(analysis, dem.header), {}).palette;
  }

  /** The hill shading of the DEM in use, if that is what the screen shows. */
  get shading(): ShownMap | undefined {
    const { shown } = this;
    const isShading = shown?.isWhole && shown.query.analysis.display === "shade";
    return isShading && shown.query.dem === this.dem ? shown : undefined;
  }
}

function opened<Data>(data: Data | undefined): Data {
  if (data === undefined) throw new Error("the dialogue used data before opening it");
  return data;
}
