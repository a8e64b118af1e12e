// Statistics, taken from a 2DRE file's runs and not from a grid, as the paper decided.
import { forEachRun, runCount, type Coverage } from "../data/coverage.ts";
import { heightAt, type Dem } from "../data/dem.ts";
import { spacingInMetres, type LengthUnit } from "../data/frame.ts";
import { NOTHING } from "../procedures/conventions.ts";
import { checkOnGrid } from "./overlay.ts";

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
  /** Of the cells that have a class, from 0 to 1. */
  readonly share: number;
  /** Absent without a DEM, or if the class covers only voids. */
  readonly heights?: HeightSummary;
}

export interface Statistics {
  readonly title: string;
  readonly runs: number;
  readonly cells: number;
  readonly noClass: number;
  readonly heightUnit?: LengthUnit;
  readonly classes: readonly ClassStatistics[];
}

export function statisticsOf(coverage: Coverage, dem?: Dem): Statistics {
  const { title, frame, names } = coverage;
  const counts = cellsByClass(coverage);
  const heights = dem && heightsByClass(coverage, dem);
  const classified = [...counts.values()].reduce((sum, cells) => sum + cells, 0);
  const { dx, dy } = spacingInMetres(frame);
  return {
    title,
    runs: runCount(coverage),
    cells: frame.width * frame.height,
    noClass: frame.width * frame.height - classified,
    heightUnit: dem?.header.heightUnit,
    classes: [...names].map(([value, name]) => {
      const cells = counts.get(value) ?? 0;
      const areaKm2 = (cells * dx * dy) / 1e6;
      const share = cells / Math.max(classified, 1);
      return { class: value, name, cells, areaKm2, share, heights: heights?.get(value) };
    }),
  };
}

export function cellsByClass(coverage: Coverage): Map<number, number> {
  const counts = new Map<number, number>();
  forEachRun(coverage, (first, last, value) => {
    if (value !== NOTHING) counts.set(value, (counts.get(value) ?? 0) + last - first + 1);
  });
  return counts;
}

/** A run's heights lie side by side in the Morton file. */
function heightsByClass(coverage: Coverage, dem: Dem): Map<number, HeightSummary> {
  checkOnGrid(coverage, dem.header.frame);
  const totals = new Map<
    number,
    { minimum: number; maximum: number; sum: number; count: number }
  >();
  forEachRun(coverage, (first, last, value) => {
    if (value === NOTHING) return;
    const total = totals.get(value) ?? { minimum: Infinity, maximum: -Infinity, sum: 0, count: 0 };
    for (let key = first; key <= last; key++) {
      const height = heightAt(dem, key);
      if (height === undefined) continue;
      total.minimum = Math.min(total.minimum, height);
      total.maximum = Math.max(total.maximum, height);
      total.sum += height;
      total.count++;
    }
    if (total.count > 0) totals.set(value, total);
  });
  return new Map(
    [...totals].map(([value, { minimum, maximum, sum, count }]) => [
      value,
      { minimum, mean: sum / count, maximum },
    ]),
  );
}
