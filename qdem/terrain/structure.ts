import type { Grid } from "../data/grid.ts";

export type EdgeVisitor = (x0: number, y0: number, x1: number, y1: number) => void;

/** What every terrain structure offers to the report, the screen and the menu. */
export interface Structure {
  /** One short line, such as "Quadtree, ruled surface, error 10 m". */
  readonly name: string;
  /** The structure's own counts, such as `nodes` or `triangles`, and always its size in `bytes`. */
  readonly figures: { readonly bytes: number } & Readonly<Record<string, number | string>>;
  /** The surface that the structure stands for, on the DEM's grid, with the DEM's voids. */
  rebuild(): Grid;
  /** The edges of its leaves or triangles. Cell x,y has its centre at x + 0.5, y + 0.5. */
  forEachEdge(visit: EdgeVisitor): void;
}
