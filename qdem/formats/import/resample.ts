// Puts classes on another grid: each cell takes the class under its centre, so none is invented.
import type { Move, Position } from "../coordinates/transform.ts";
import type { Frame } from "../../data/frame.ts";
import { NO_CLASS, type ClassGrid } from "../../data/grid.ts";
import type { Observer } from "../../data/source-file.ts";
import { classesPresent } from "./class-numbers.ts";
import { extentOfFrame, refuseMiss, transformOnto } from "./overlap.ts";

/** In cells: how far two grids may differ and be the same, and a straight line stray from a curve. */
const TOLERANCE = 0.001;
/** A row is projected at least this often, lest a bend hide between the points. */
const LONGEST_STRETCH = 256;
/** So that a centre exactly on a border goes east or south, however it was rounded. */
const NUDGE = 1e-9;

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
  const { frame: from } = grid;
  const layer = { name: grid.title, extent: extentOfFrame(from), crs: from.crs };
  const { inverse } = await transformOnto(layer, onto, observer);
  const sourceCell: Move = (column, row) => {
    const [x, y] = inverse(
      onto.west + (column + 0.5) * onto.dx,
      onto.north - (row + 0.5) * onto.dy,
    );
    return [(x - from.west) / from.dx + NUDGE, (from.north - y) / from.dy + NUDGE];
  };
  const columnsRoundGlobe = from.groundUnit === "degree" && from.crs ? 360 / from.dx : 0;
  const classAt = (x: number, y: number): number => {
    if (x < 0) x += columnsRoundGlobe;
    else if (x >= from.width) x -= columnsRoundGlobe;
    const isInside = x >= 0 && x < from.width && y >= 0 && y < from.height;
    return isInside ? grid.classes[Math.floor(y) * from.width + Math.floor(x)] : NO_CLASS;
  };

  const classes = new Int16Array(onto.width * onto.height);
  const fill = (row: number, left: number, right: number, start: Position, end: Position): void => {
    const stepX = (end[0] - start[0]) / (right - left);
    const stepY = (end[1] - start[1]) / (right - left);
    const half = (right - left) >> 1;
    if (half === 0) {
      classes[row * onto.width + left] = classAt(...start);
      return;
    }
    const middle = sourceCell(left + half, row);
    const stray = Math.hypot(
      start[0] + half * stepX - middle[0],
      start[1] + half * stepY - middle[1],
    );
    const isOffMap = Number.isNaN(start[0]) && Number.isNaN(middle[0]) && Number.isNaN(end[0]);
    if (stray <= TOLERANCE || isOffMap) {
      for (let i = 0, cell = row * onto.width + left; i < right - left; i++) {
        classes[cell + i] = classAt(start[0] + i * stepX, start[1] + i * stepY);
      }
    } else {
      fill(row, left, left + half, start, middle);
      fill(row, left + half, right, middle, end);
    }
  };
  for (let row = 0; row < onto.height; row++) {
    for (let left = 0; left < onto.width; left += LONGEST_STRETCH) {
      const right = Math.min(left + LONGEST_STRETCH, onto.width);
      fill(row, left, right, sourceCell(left, row), sourceCell(right, row));
    }
    observer.progress?.("Resampling", (row + 1) / onto.height);
  }

  const present = classesPresent(classes);
  if (present.length === 0 && grid.names.size > 0) refuseMiss(layer, onto);
  const names = new Map(present.map((value) => [value, grid.names.get(value) ?? ""]));
  return { title: grid.title, frame: onto, classes, names };
}
