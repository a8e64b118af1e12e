// The oracle of a cross-table: two coverages, compared cell by cell.
import type { Coverage } from "../../qdem/data/coverage.ts";
import { decodeCoverage } from "../../qdem/data/coverage-grid.ts";
import { NO_CLASS } from "../../qdem/data/grid.ts";
import type { CrossTable } from "../../qdem/maps/cross-table.ts";

/** For each "class by class": its cells, then the lowest, mean and highest of the heights. */
export function countByCell(coverage: Coverage, by: Coverage, heights: ArrayLike<number>) {
  const [classes, byClasses] = [coverage, by].map((each) => decodeCoverage(each).classes);
  const pairs: Record<string, number[]> = {};
  classes.forEach((value, cell) => {
    if (value === NO_CLASS || byClasses[cell] === NO_CLASS) return;
    (pairs[`${value} by ${byClasses[cell]}`] ??= []).push(heights[cell]);
  });
  const figuresOf = (cells: number[]) => {
    const ground = cells.filter((height) => !Number.isNaN(height)).sort((a, b) => a - b);
    const mean = ground.reduce((sum, height) => sum + height, 0) / ground.length;
    return ground.length > 0 ? [cells.length, ground[0], mean, ground.at(-1)] : [cells.length];
  };
  return Object.fromEntries(Object.entries(pairs).map(([pair, cells]) => [pair, figuresOf(cells)]));
}

/** A table in the form that `countByCell` gives. */
export const figuresIn = ({ classes }: CrossTable) =>
  Object.fromEntries(
    classes.map(({ class: value, byClass, cells, heights }) => [
      `${value} by ${byClass}`,
      [cells, ...Object.values(heights ?? {})],
    ]),
  );
