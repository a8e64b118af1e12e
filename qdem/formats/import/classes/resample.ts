// Puts classes on another grid: each cell takes the class under its centre, so none is invented.
import type { Move, Position } from "../../coordinates/transform.ts";
import type { Frame } from "../../../data/frame.ts";
import { NO_CLASS, NO_HEIGHT, type Cells, type ClassGrid } from "../../../data/grid.ts";
import { cutReader, memoryReader, shifted, type Rectangle } from "../../../data/grid-source.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { Size } from "../../../data/tiles.ts";
import { classesPresent } from "./class-numbers.ts";
import type { Tile } from "../join.ts";
import { extentOfFrame, refuseMiss, transformOnto } from "./overlap.ts";

/** In cells: how far two grids may differ and be the same, and a straight line stray from a curve. */
const TOLERANCE = 0.001;
/** A row is projected at least this often, lest a bend hide between the points. */
const LONGEST_STRETCH = 256;
/** So that a centre exactly on a border goes east or south, however it was rounded. */
const NUDGE = 1e-9;
/** The new grid is made in bands of about this many cells. */
const BAND_CELLS = 2 ** 21;
/** The old one is read in patches one block wide, of whole blocks unless those are very large. */
const PATCH_CELLS = { least: 2 ** 16, most: 2 ** 22 };
/** Where fewer of a patch's cells than this share are wanted, only their rows are read. */
const SPARSE = 1 / 16;
const OUTSIDE = -1;

/** For each cell of a band of the new grid, the column and the row under its centre in the old. */
type Sources = Record<"columns" | "rows", Int32Array>;

/** The cells of a band whose sources lie in one patch, and the bounds of those sources. */
interface Patch extends Record<"left" | "right" | "top" | "bottom", number> {
  readonly cells: number[];
}

export function sameFrame(a: Frame, b: Frame): boolean {
  const [first, second] = [a, b].map(extentOfFrame);
  const agree = (edge: keyof typeof first, spacing: number): boolean =>
    Math.abs(first[edge] - second[edge]) <= TOLERANCE * spacing;
  return (
    a.width === b.width &&
    a.height === b.height &&
    a.groundUnit === b.groundUnit &&
    (a.crs === b.crs || !a.crs || !b.crs) &&
    agree("west", a.dx) &&
    agree("east", a.dx) &&
    agree("south", a.dy) &&
    agree("north", a.dy)
  );
}

export async function resampleClasses(
  grid: ClassGrid,
  onto: Frame,
  observer: Observer = {},
): Promise<ClassGrid> {
  const classes =
    grid.names.size === 0
      ? new Int16Array(onto.width * onto.height).fill(NO_CLASS)
      : await sampleClasses(tileOfClasses(grid, grid.title), onto, (value) => value, observer);
  const present = classesPresent(classes);
  const names = new Map(present.map((value) => [value, grid.names.get(value) ?? ""]));
  return { title: grid.title, frame: onto, classes, names };
}

export function tileOfClasses({ title, frame, classes }: ClassGrid, name: string): Tile {
  const reader = memoryReader(classes, frame.width);
  return { name, title, frame, block: reader.block, cut: (area) => cutReader(reader, area) };
}

/** Reads only the blocks of the tile that lie under a cell's centre, so it may be of any size. */
export async function sampleClasses(
  tile: Tile,
  onto: Frame,
  classOf: (value: number) => number,
  observer: Observer,
): Promise<Int16Array> {
  const { frame: from } = tile;
  const layer = { name: tile.title, extent: extentOfFrame(from), crs: from.crs };
  const { inverse, period } = await transformOnto(layer, onto, observer);
  const sourceCell: Move = (column, row) => {
    const [x, y] = inverse(
      onto.west + (column + 0.5) * onto.dx,
      onto.north - (row + 0.5) * onto.dy,
    );
    return [(x - from.west) / from.dx + NUDGE, (from.north - y) / from.dy + NUDGE];
  };

  const classes = new Int16Array(onto.width * onto.height).fill(NO_CLASS);
  const bandRows = Math.ceil(BAND_CELLS / onto.width);
  let values: Cells | undefined;
  for (let top = 0; top < onto.height; top += bandRows) {
    const band = { x: 0, y: top, width: onto.width, height: Math.min(bandRows, onto.height - top) };
    const sources = sourcesOf(band, from, sourceCell, period / from.dx);
    const patches = groupByPatch(sources, patchSize(tile.block));
    const start = top * onto.width;
    for (const [index, patch] of patches.entries()) {
      const bounds = boundsOf(patch);
      const reader = tile.cut(bounds);
      for (const { window, cells } of windowsOf(patch, sources.rows)) {
        values = reader.read(shifted(window, -bounds.x, -bounds.y), undefined, values);
        const voidWord = values instanceof Int16Array ? NO_HEIGHT : NaN;
        const corner = window.y * window.width + window.x;
        for (const cell of cells) {
          const value = values[sources.rows[cell] * window.width + sources.columns[cell] - corner];
          if (value !== voidWord && !Number.isNaN(value)) classes[start + cell] = classOf(value);
        }
      }
      const rowsDone = top + (band.height * (index + 1)) / patches.length;
      observer.progress?.("Resampling", rowsDone / onto.height);
    }
  }
  observer.progress?.("Resampling", 1);
  if (classes.every((value) => value === NO_CLASS)) refuseMiss(layer, onto);
  return classes;
}

/** Projects a few points of each row, and as many more as it takes to join them by straight lines. */
function sourcesOf(
  band: Rectangle,
  from: Frame,
  sourceCell: Move,
  columnsRoundGlobe: number,
): Sources {
  const columns = new Int32Array(band.width * band.height).fill(OUTSIDE);
  const rows = new Int32Array(columns.length);
  const put = (cell: number, x: number, y: number): void => {
    if (x < 0) x += columnsRoundGlobe;
    else if (x >= from.width) x -= columnsRoundGlobe;
    if (!(x >= 0 && x < from.width && y >= 0 && y < from.height)) return;
    columns[cell] = x;
    rows[cell] = y;
  };
  const fill = (row: number, left: number, right: number, start: Position, end: Position): void => {
    const first = (row - band.y) * band.width + left;
    const half = (right - left) >> 1;
    if (half === 0) return put(first, ...start);
    const stepX = (end[0] - start[0]) / (right - left);
    const stepY = (end[1] - start[1]) / (right - left);
    const middle = sourceCell(left + half, row);
    const stray = Math.hypot(
      start[0] + half * stepX - middle[0],
      start[1] + half * stepY - middle[1],
    );
    const isOffMap = Number.isNaN(start[0]) && Number.isNaN(middle[0]) && Number.isNaN(end[0]);
    if (stray <= TOLERANCE || isOffMap) {
      for (let i = 0; i < right - left; i++)
        put(first + i, start[0] + i * stepX, start[1] + i * stepY);
    } else {
      fill(row, left, left + half, start, middle);
      fill(row, left + half, right, middle, end);
    }
  };
  for (let row = band.y; row < band.y + band.height; row++) {
    for (let left = 0; left < band.width; left += LONGEST_STRETCH) {
      const right = Math.min(left + LONGEST_STRETCH, band.width);
      fill(row, left, right, sourceCell(left, row), sourceCell(right, row));
    }
  }
  return { columns, rows };
}

function patchSize({ width, height }: Size): Size {
  const rows = height * Math.ceil(PATCH_CELLS.least / (width * height));
  return { width, height: Math.min(rows, Math.ceil(PATCH_CELLS.most / width)) };
}

function groupByPatch({ columns, rows }: Sources, size: Size): Patch[] {
  const patches = new Map<string, Patch>();
  let patch: Patch | undefined;
  for (let cell = 0, patchX = 0, patchY = 0; cell < columns.length; cell++) {
    const x = columns[cell];
    const y = rows[cell];
    if (x === OUTSIDE) continue;
    const hasLeft =
      x < patchX || x >= patchX + size.width || y < patchY || y >= patchY + size.height;
    if (!patch || hasLeft) {
      patchX = x - (x % size.width);
      patchY = y - (y % size.height);
      const key = `${patchX} ${patchY}`;
      patch = patches.get(key) ?? { cells: [], left: x, right: x, top: y, bottom: y };
      patches.set(key, patch);
    }
    patch.cells.push(cell);
    if (x < patch.left) patch.left = x;
    if (x > patch.right) patch.right = x;
    if (y < patch.top) patch.top = y;
    if (y > patch.bottom) patch.bottom = y;
  }
  return [...patches.values()];
}

function boundsOf({ left, right, top, bottom }: Patch): Rectangle {
  return { x: left, y: top, width: right + 1 - left, height: bottom + 1 - top };
}

/** What to read of a patch, from the north, and the cells that each window serves. */
function windowsOf(patch: Patch, rows: Int32Array): { window: Rectangle; cells: number[] }[] {
  const bounds = boundsOf(patch);
  if (patch.cells.length >= SPARSE * bounds.width * bounds.height) {
    return [{ window: bounds, cells: patch.cells }];
  }
  const byRow: number[][] = [];
  for (const cell of patch.cells) (byRow[rows[cell] - bounds.y] ??= []).push(cell);
  return byRow.flatMap((cells, row) => ({
    window: { ...bounds, y: bounds.y + row, height: 1 },
    cells,
  }));
}
