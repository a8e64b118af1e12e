// Statistics, taken from a 2DRE file's runs and not from a grid, as the paper decided.
import { InputError } from "../../emulator/common/input-error.ts";
import type { Venix } from "../../emulator/systems/venix/venix.ts";
import { MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import { bytesOf } from "../data/bytes.ts";
import { forEachLeaf, forEachRun, runCount, type Coverage } from "../data/coverage.ts";
import type { Dem } from "../data/dem.ts";
import { cellAreaInRow, type Frame, type LengthUnit } from "../data/frame.ts";
import { toHeight } from "../data/height-scale.ts";
import type { Observer } from "../../emulator/common/observer.ts";
import { COVERAGE_FILE, MAX_CLASSES, MORTON_FILE, NOTHING } from "../procedures/conventions.ts";
import {
  MAX_WEIGHED_ROWS,
  SUM_BASE,
  TOTALS_FILE,
  WEIGHTS_FILE,
} from "../procedures/conventions.ts";
import { rowOf } from "../procedures/morton.ts";
import { JobFile, longsIn, longsToFile } from "./job-file.ts";
import { isPeriodSize } from "./layout.ts";
import { checkOnGrid } from "./overlay.ts";
import { producedFile, Runner, type Procedure } from "./procedure.ts";
import type { Engine } from "./query.ts";
import type { Work } from "./work.ts";

export interface HeightSummary {
  readonly minimum: number;
  readonly mean: number;
  readonly maximum: number;
}

export interface ClassStatistics {
  readonly class: number;
  readonly name: string;
  readonly cells: number;
  readonly areaKm2: number;
  /** The class's share of the cells that have one, from 0 to 1. */
  readonly share: number;
  /** The heights are absent without a DEM, or if the class covers only voids. */
  readonly heights?: HeightSummary;
}

export interface Statistics {
  readonly title: string;
  readonly runs: number;
  /** The maximal quadrants that the runs decode into. Like `runs`, it counts those without a class. */
  readonly leaves: number;
  readonly cells: number;
  readonly noClass: number;
  readonly heightUnit?: LengthUnit;
  readonly classes: readonly ClassStatistics[];
}

/** What is added up for a class, in the procedure's order. All are whole, so both engines are exact. */
const TOTALS = ["cells", "weight", "heightCount", "heightSum", "lowest", "highest"] as const;
type Totals = Record<(typeof TOTALS)[number], number>;

/** The weight of the largest cell. Others weigh less, in proportion to their true area. */
const FULL_WEIGHT = 2 ** 30;
const HEIGHTS_AT_ONCE = 4096;

interface RowWeights {
  readonly weights: readonly number[];
  readonly largestArea: number;
}

/** Counts on the host. */
export function statisticsOf(coverage: Coverage, dem?: Dem): Statistics {
  if (dem) checkOnGrid(coverage, dem.header.frame);
  const { weights, largestArea } = weighRows(coverage.frame);
  return summarise(coverage, dem, totalsOnHost(coverage, dem, weights), largestArea);
}

/** With no `engine`, the processor counts a grid of the period's size whose tables fit in memory. */
export function* countStatistics(
  coverage: Coverage,
  dem: Dem | undefined,
  venix: Venix,
  observer: Observer = {},
  engine?: Engine,
): Work<Statistics> {
  const { frame, names, records } = coverage;
  const fits = frame.height <= MAX_WEIGHED_ROWS && names.size <= MAX_CLASSES;
  if (engine === "cpu" && !fits) {
    throw new InputError(
      `the Terak's memory holds the statistics of ${MAX_CLASSES} classes and ${MAX_WEIGHED_ROWS} rows, and ${coverage.title} has ${names.size} and ${frame.height}`,
      { command: "leave out --engine cpu" },
    );
  }
  const isOnCpu = engine ? engine === "cpu" : fits && isPeriodSize(frame);
  if (!isOnCpu) return statisticsOf(coverage, dem);
  if (dem) checkOnGrid(coverage, dem.header.frame);
  const { weights, largestArea } = weighRows(frame);
  const classes = [...names.keys()].sort((a, b) => a - b);
  const files: Procedure["files"] = {
    [COVERAGE_FILE]: MemoryFile.from(records),
    [WEIGHTS_FILE]: longsToFile(weights),
  };
  if (dem) files[MORTON_FILE] = dem.morton;
  const job = new JobFile()
    .grid(frame)
    .reading("block")
    .statistics(classes, dem !== undefined)
    .progress(runCount(coverage));
  const runner = new Runner("cpu", venix, observer);
  const disk = yield* runner.run({ program: "statistics", task: "Statistics", job, files });

  const longs = longsIn(producedFile(disk, TOTALS_FILE));
  const totals = new Map(classes.map((value) => [value, noTotals()]));
  let next = 0;
  for (const total of totals.values()) {
    for (const name of TOTALS) total[name] = longs[next++] * SUM_BASE + longs[next++];
  }
  return summarise(coverage, dem, totals, largestArea);
}

/** How many maximal quadrants the runs decode into: the records of a linear quadtree. */
export function leafCount(coverage: Coverage): number {
  let leaves = 0;
  forEachRun(coverage, (first, last) => forEachLeaf(first, last, () => leaves++));
  return leaves;
}

function weighRows(frame: Frame): RowWeights {
  const areas = Array.from({ length: frame.height }, (_, row) => cellAreaInRow(frame, row));
  const largestArea = areas.reduce((largest, area) => Math.max(largest, area));
  const weights = areas.map((area) => Math.round((area / largestArea) * FULL_WEIGHT));
  return { weights, largestArea };
}

function noTotals(): Totals {
  return {
    cells: 0,
    weight: 0,
    heightCount: 0,
    heightSum: 0,
    lowest: Infinity,
    highest: -Infinity,
  };
}

function totalsOnHost(
  coverage: Coverage,
  dem: Dem | undefined,
  weights: readonly number[],
): Map<number, Totals> {
  const weightAbove = new Float64Array(weights.length + 1);
  weights.forEach((weight, row) => (weightAbove[row + 1] = weightAbove[row] + weight));
  const room = new Int16Array(HEIGHTS_AT_ONCE);
  const totals = new Map<number, Totals>();
  forEachRun(coverage, (first, last, value) => {
    if (value === NOTHING) return;
    const total = totals.get(value) ?? noTotals();
    totals.set(value, total);
    total.cells += last - first + 1;
    forEachLeaf(first, last, (key, lastKey) => {
      const [top, side] = [rowOf(key), Math.sqrt(lastKey - key + 1)];
      total.weight += side * (weightAbove[top + side] - weightAbove[top]);
    });
    for (let key = first; dem && key <= last; key += room.length) {
      const heights = room.subarray(0, last - key + 1);
      dem.morton.read(2 * key, bytesOf(heights));
      addHeights(heights, total);
    }
  });
  return totals;
}

function addHeights(heights: Int16Array, total: Totals): void {
  for (const height of heights) {
    if (height === NOTHING) continue;
    total.heightCount++;
    total.heightSum += height;
    total.lowest = Math.min(total.lowest, height);
    total.highest = Math.max(total.highest, height);
  }
}

function summarise(
  coverage: Coverage,
  dem: Dem | undefined,
  totals: ReadonlyMap<number, Totals>,
  largestArea: number,
): Statistics {
  const { title, frame, names } = coverage;
  const classified = [...totals.values()].reduce((sum, { cells }) => sum + cells, 0);
  return {
    title,
    runs: runCount(coverage),
    leaves: leafCount(coverage),
    cells: frame.width * frame.height,
    noClass: frame.width * frame.height - classified,
    heightUnit: dem?.header.heightUnit,
    classes: [...names].map(([value, name]) => {
      const total = totals.get(value) ?? noTotals();
      const { cells, weight } = total;
      const areaKm2 = ((weight / FULL_WEIGHT) * largestArea) / 1e6;
      const share = cells / Math.max(classified, 1);
      return { class: value, name, cells, areaKm2, share, heights: dem && heightsOf(total, dem) };
    }),
  };
}

function heightsOf(total: Totals, { header }: Dem): HeightSummary | undefined {
  if (total.heightCount === 0) return undefined;
  return {
    minimum: toHeight(total.lowest, header),
    mean: toHeight(total.heightSum / total.heightCount, header),
    maximum: toHeight(total.highest, header),
  };
}
