// The tree as one array a level, so that any node and its neighbours are found in constant time.
// A node is (level, column, row). Level 0 is atomic, and a node spans 2 << level lattice steps.
import {
  GAP,
  GROUND,
  OUTLINE_X,
  OUTLINE_Y,
  isSolid,
  paddedSide,
  type Lattice,
} from "../mesh/lattice.ts";

interface Level {
  readonly columns: number;
  readonly rows: number;
  readonly covers: Uint8Array;
  readonly splits: Uint8Array;
}

/** A tree starts as a root alone. Nodes that lie wholly in the padding are not stored. */
export class Tree {
  readonly lattice: Lattice;
  readonly rootLevel: number;
  readonly #levels: Level[] = [];

  constructor(lattice: Lattice) {
    this.lattice = lattice;
    this.rootLevel = Math.log2(paddedSide(lattice)) - 1;
    for (let level = 0; level <= this.rootLevel; level++) {
      const columns = Math.ceil((lattice.width - 1) / (2 << level));
      const rows = Math.ceil((lattice.height - 1) / (2 << level));
      const covers = new Uint8Array(columns * rows);
      this.#levels.push({ columns, rows, covers, splits: new Uint8Array(covers.length) });
      this.forEachPossibleNode(level, (column, row) => {
        covers[row * columns + column] = this.#findCover(level, column, row);
      });
    }
  }

  /** Visits a level's nodes row by row, whether or not they are in the tree now. */
  forEachPossibleNode(level: number, visit: (column: number, row: number) => void): void {
    const { columns, rows } = this.#levels[level];
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) visit(column, row);
    }
  }

  isPossible(level: number, column: number, row: number): boolean {
    const { columns, rows } = this.#levels[level];
    return column >= 0 && row >= 0 && column < columns && row < rows;
  }

  /** What lies under a node: GROUND, GAP or both. */
  cover(level: number, column: number, row: number): number {
    const { columns, covers } = this.#levels[level];
    return this.isPossible(level, column, row) ? covers[row * columns + column] : GAP;
  }

  isSplit(level: number, column: number, row: number): boolean {
    const { columns, splits } = this.#levels[level];
    return this.isPossible(level, column, row) && splits[row * columns + column] === 1;
  }

  /** Puts the tree's nodes at this level and above all in, and none below. */
  splitDownTo(level: number): void {
    this.#levels.forEach(({ splits }, at) => splits.fill(at > level ? 1 : 0));
  }

  merge(level: number, column: number, row: number): void {
    const { columns, splits } = this.#levels[level];
    splits[row * columns + column] = 0;
  }

  /** Splits a node, after the cascade that puts it and its four neighbours into the tree. */
  split(level: number, column: number, row: number): void {
    if (level > this.rootLevel || !this.isPossible(level, column, row)) return;
    if (this.isSplit(level, column, row)) return;
    for (let side = 1; side < 8; side += 2) {
      const besideColumn = column + OUTLINE_X[side];
      const besideRow = row + OUTLINE_Y[side];
      this.split(level + 1, besideColumn >> 1, besideRow >> 1);
    }
    const { columns, splits } = this.#levels[level];
    splits[row * columns + column] = 1;
  }

  #findCover(level: number, column: number, row: number): number {
    let cover = 0;
    if (level > 0) {
      for (let child = 0; child < 4; child++) {
        cover |= this.cover(level - 1, 2 * column + (child & 1), 2 * row + (child >> 1));
      }
      return cover;
    }
    const x = 2 * column + 1;
    const y = 2 * row + 1;
    for (let at = 0; at < 8; at++) {
      const ax = x + OUTLINE_X[at];
      const ay = y + OUTLINE_Y[at];
      const solid = isSolid(
        this.lattice,
        ax,
        ay,
        x + OUTLINE_X[at + 1],
        y + OUTLINE_Y[at + 1],
        x,
        y,
      );
      cover |= solid ? GROUND : GAP;
    }
    return cover;
  }
}
