// The command line's verbs as functions: open data by name or path, and answer a query.
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import type { Picture } from "../../../emulator/hardware/colour/picture.ts";
import {
  findCoverage,
  findDems,
  readCoverage,
  readDem,
  readHeights,
} from "../../session/disk/open-data.ts";
import type { Coverage } from "../../data/coverage.ts";
import type { Dem } from "../../data/dem.ts";
import type { Grid } from "../../data/grid.ts";
import { wordNote, type Observer } from "../../../emulator/common/observer.ts";
import type { ClassOptions } from "../../formats/import/read-classes.ts";
import type { GridOptions } from "../../formats/import/read-dem.ts";
import { countCrossTable, type CrossTable } from "../../maps/cross-table.ts";
import type { Query } from "../../maps/query.ts";
import { answerQuery, type Answer } from "../../maps/run-query.ts";
import { finish } from "../../maps/work.ts";
import { FolderDataDisk } from "./folder-data-disk.ts";

interface Opening extends Pick<Observer, "progress"> {
  readonly disk?: string;
  /** Is told of each assumption, such as a unit that the file does not give. */
  readonly note?: (message: string) => void;
  /** Which wording of a remedy the notes get. The command line's, unless it says. */
  readonly wording?: "command" | "menu";
}

function observerOf({ note, progress, wording = "command" }: Opening): Observer {
  return { progress, note: note && ((told) => note(wordNote(told, wording))) };
}

/** Several names are tiles, to be joined. With none, the sample. */
export async function openDem(
  names: string | readonly string[] = [],
  options: GridOptions & Opening = {},
): Promise<Dem> {
  return readDem(
    findDems(new FolderDataDisk(options.disk), [names].flat()),
    options,
    observerOf(options),
  );
}

export async function openGrid(
  names: string | readonly string[] = [],
  options: GridOptions & Opening = {},
): Promise<Grid> {
  return readHeights(
    findDems(new FolderDataDisk(options.disk), [names].flat()),
    options,
    observerOf(options),
  );
}

/** Opens a coverage on the DEM's grid, resampled if need be. */
export async function openCoverage(
  name: string,
  dem: Dem,
  options: ClassOptions & Opening = {},
): Promise<Coverage> {
  const file = findCoverage(new FolderDataDisk(options.disk), name);
  return readCoverage(file, dem.header.frame, options, observerOf(options));
}

/** The statistics of `coverage` within each class of `by`. Both are on one grid, and so is `dem`. */
export function crossTableOf(coverage: Coverage, by: Coverage, dem?: Dem): CrossTable {
  return finish(countCrossTable([coverage, by], dem, new Venix(), {}, "host"));
}

export interface MapResult extends Pick<Answer, "engine" | "usage" | "classes" | "coverage"> {
  /** The colour screen, which is black when the output is a coverage. */
  readonly picture: Picture;
  /** The screen position of cell 0,0. */
  readonly origin: readonly [x: number, y: number];
  /** Where the maps' rules or 16-bit heights spoil this map, each with its remedy. */
  readonly notes: readonly string[];
}

export function runQuery(query: Query): MapResult {
  const venix = new Venix();
  const notes: string[] = [];
  const answer = finish(
    answerQuery(query, venix, observerOf({ note: (note) => notes.push(note) })),
  );
  const { engine, usage, classes, coverage, layout } = answer;
  const picture = venix.terak.screen.frame();
  return { engine, usage, classes, coverage, picture, origin: layout.origin, notes };
}
