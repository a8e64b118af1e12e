// The constraints of Gerstner and Hannappel's section 4.2, as a factor on each cell's error.
import { InputError } from "../../../emulator/common/input-error.ts";
import { NO_CLASS, type Grid } from "../../data/grid.ts";
import { cellLattice, heightAt } from "../mesh/lattice.ts";
import { DEFAULT_WEIGHT, type IndicatorOptions } from "./options.ts";

/** Where both constraints apply, the larger weight holds. */
export function cellWeights(grid: Grid, options: IndicatorOptions): Float64Array | undefined {
  const { focus, coast } = options;
  if (!focus && !coast) return undefined;
  const weights = new Float64Array(grid.heights.length).fill(1);
  const raise = (applies: (cell: number) => boolean, weight = DEFAULT_WEIGHT): void => {
    if (!(Number.isFinite(weight) && weight >= 1)) {
      throw new InputError(`a weight must be a number, 1 or more, not ${weight}`);
    }
    for (let cell = 0; cell < weights.length; cell++) {
      if (applies(cell)) weights[cell] = Math.max(weights[cell], weight);
    }
  };
  if (focus) raise(inFocus(grid, focus), focus.weight);
  if (coast) raise(onShore(grid, coast.seaLevel), coast.weight);
  return weights;
}

function inFocus(
  { title, frame }: Grid,
  { coverage, classes }: NonNullable<IndicatorOptions["focus"]>,
): (cell: number) => boolean {
  const { width, height } = coverage.frame;
  if (width !== frame.width || height !== frame.height) {
    throw new InputError(
      `${coverage.title} has ${width} x ${height} cells, but ${title} has ${frame.width} x ${frame.height}`,
    );
  }
  if (!classes)
    return (cell) => coverage.classes[cell] !== NO_CLASS && coverage.classes[cell] !== 0;
  const absent = classes.find((value) => !coverage.names.has(value));
  if (absent !== undefined) throw new InputError(`${coverage.title} has no class ${absent}`);
  const wanted = new Set(classes);
  return (cell) => wanted.has(coverage.classes[cell]);
}

function onShore(grid: Grid, seaLevel: number): (cell: number) => boolean {
  const lattice = cellLattice(grid);
  return (cell) => {
    const x = cell % lattice.width;
    const y = (cell - x) / lattice.width;
    const isSea = grid.heights[cell] <= seaLevel;
    const isAcross = (dx: number, dy: number): boolean => {
      const height = heightAt(lattice, x + dx, y + dy);
      return isSea ? height > seaLevel : height <= seaLevel;
    };
    return isAcross(1, 0) || isAcross(-1, 0) || isAcross(0, 1) || isAcross(0, -1);
  };
}
