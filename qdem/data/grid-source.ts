// A grid that is open but not yet read: it gives its frame first, and then any window of its cells.
// Masks, voids, scale, joining and cropping each wrap that `read`, so a crop, a band of a large map
// and the patch of a coverage under a DEM all take one path.
import type { Frame, LengthUnit } from "./frame.ts";
import { asFloats, NO_HEIGHT, type Cells, type CompactGrid } from "./grid.ts";
import type { Observer } from "../../emulator/common/observer.ts";
import type { Size } from "./tiles.ts";

export interface Rectangle extends Size {
  readonly x: number;
  readonly y: number;
}

export interface BlockSize extends Size {
  /** The rows of the first block that lie above the grid, as after a crop. */
  readonly rowsAbove?: number;
  /** Whether the cells need no decoding, so that reading them again costs less than keeping them. */
  readonly isPlain?: boolean;
}

export interface CellReader {
  /** The file's strips or tiles. A window costs as much as all the blocks that it touches. */
  readonly block: BlockSize;
  /**
   * The window must lie within the grid. The result is the caller's to change. `spare` is an earlier
   * result that may be written over, which is quicker than new memory.
   */
  readonly read: (window: Rectangle, progress?: (fraction: number) => void, spare?: Cells) => Cells;
}

export interface GridSource extends CellReader {
  readonly title: string;
  readonly frame: Frame;
  readonly heightUnit: LengthUnit;
}

export function wholeOf({ width, height }: Size): Rectangle {
  return { x: 0, y: 0, width, height };
}

export function isSameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

export function intersection(a: Rectangle, b: Rectangle): Rectangle | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function shifted(window: Rectangle, x: number, y: number): Rectangle {
  return { ...window, x: window.x + x, y: window.y + y };
}

/** `window` is in cells of the level, which are 2^level of the frame's on a side. */
export function frameOfWindow(frame: Frame, window: Rectangle, level = 0): Frame {
  const [dx, dy] = [frame.dx * 2 ** level, frame.dy * 2 ** level];
  const { x, y, width, height } = window;
  return {
    ...frame,
    width,
    height,
    dx,
    dy,
    west: frame.west + x * dx,
    north: frame.north - y * dy,
  };
}

/** Reads an area as if it were the whole grid. */
export function cutReader({ block, read }: CellReader, area: Rectangle): CellReader {
  return {
    block: { ...block, rowsAbove: ((block.rowsAbove ?? 0) + area.y) % block.height },
    read: (window, ...rest) => read(shifted(window, area.x, area.y), ...rest),
  };
}

/** A reader whose cells pass through `change`, which may work in place. */
export function changedReader(
  { block, read }: CellReader,
  change: (cells: Cells, window: Rectangle) => Cells,
): CellReader {
  return { block, read: (window, ...rest) => change(read(window, ...rest), window) };
}

export function memoryReader(cells: Cells, columns: number): CellReader {
  const Kind = cells.constructor as new (length: number) => Cells;
  const read = ({ x, y, width, height }: Rectangle): Cells => {
    const copy = new Kind(width * height);
    for (let row = 0; row < height; row++) {
      const start = (y + row) * columns + x;
      copy.set(cells.subarray(start, start + width), row * width);
    }
    return copy;
  };
  return { block: { width: columns, height: 1, isPlain: true }, read };
}

/** Windows of whole rows that make up the grid, each of whole blocks and about a million cells. */
export function* bandsOf({ width, height }: Size, block: BlockSize): Generator<Rectangle> {
  const rows = block.height * Math.ceil(2 ** 20 / (width * block.height));
  for (let top = -(block.rowsAbove ?? 0); top < height; top += rows) {
    const y = Math.max(top, 0);
    yield { x: 0, y, width, height: Math.min(top + rows, height) - y };
  }
}

export function readWhole(source: GridSource, observer: Observer = {}): CompactGrid {
  const { title, frame, heightUnit } = source;
  const cells = source.read(wholeOf(frame), (fraction) => observer.progress?.("Reading", fraction));
  const hasVoidWords = cells instanceof Int16Array && cells.includes(NO_HEIGHT);
  return { title, frame, heightUnit, heights: hasVoidWords ? asFloats(cells) : cells };
}
