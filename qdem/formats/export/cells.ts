import { NO_CLASS, type ClassGrid, type Grid } from "../../data/grid.ts";

interface Cells {
  readonly cells: Grid["heights"] | ClassGrid["classes"];
  readonly isVoid: (value: number) => boolean;
}

export function cellsOf(grid: Grid | ClassGrid): Cells {
  return "heights" in grid
    ? { cells: grid.heights, isVoid: Number.isNaN }
    : { cells: grid.classes, isVoid: (value) => value === NO_CLASS };
}
