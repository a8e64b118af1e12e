// A grid's place as six numbers, which is how GeoTIFF, GDAL and world files give it.
import { decodeText } from "../../../emulator/common/text.ts";
import { isNumber } from "../../data/number-marks.ts";
import type { SourceFile } from "../../data/source-file.ts";
import type { Size } from "../../data/tiles.ts";
import { refuseRotated } from "./other-formats.ts";
import { refuse, sidecar, type Placement } from "./raster.ts";
import { GROUPED_BY_BLANKS, headerNumbers } from "./text-grids/header-values.ts";

/** Where the outer corner of the first cell is, and how x and y change across and down. */
export type Affine = Record<"x" | "y" | "xAcross" | "xDown" | "yAcross" | "yDown", number>;

/** A lean of less than this many cells over the whole grid is rounding. */
const GREATEST_LEAN = 0.01;
const WORLD_FILE_WORD = new RegExp(`^${GROUPED_BY_BLANKS}|[^\\s"]+`, "gm");

export function placementOf(file: SourceFile, affine: Affine, { width, height }: Size): Placement {
  const { x, y, xAcross, xDown, yAcross, yDown } = affine;
  const lean = Math.max(Math.abs((xDown * height) / xAcross), Math.abs((yAcross * width) / yDown));
  if (lean > GREATEST_LEAN) refuseRotated(file);
  return {
    width,
    height,
    west: Math.min(x, x + width * xAcross),
    north: Math.max(y, y + height * yDown),
    dx: Math.abs(xAcross),
    dy: Math.abs(yDown),
  };
}

export function affineOfGdal([x, xAcross, xDown, y, yAcross, yDown]: readonly number[]): Affine {
  return { x, y, xAcross, xDown, yAcross, yDown };
}

/** Six numbers, of which the last two are the centre of the first cell. */
export function worldFileAffine(file: SourceFile, extensions: string[]): Affine | undefined {
  const world = [...extensions, ".wld"].map((extension) => sidecar(file, extension)).find(Boolean);
  if (!world) return undefined;
  const words = decodeText(world.bytes).match(WORLD_FILE_WORD) ?? [];
  const named = new Map(words.filter(isNumber).map((word, i) => [`number ${i + 1}`, word]));
  const numbers = [...headerNumbers(world, named).values()].filter((value) => value !== undefined);
  if (numbers.length !== 6) refuse(world, "is not the six numbers of a world file");
  const [xAcross, yAcross, xDown, yDown, x, y] = numbers;
  return movedToCorner({ x, y, xAcross, xDown, yAcross, yDown }, 0.5, 0.5);
}

export function movedToCorner(affine: Affine, column: number, row: number): Affine {
  return { ...affine, x: affine.x - column * affine.xAcross, y: affine.y - row * affine.yDown };
}
