// Reads a foreign coverage: a raster of classes, or polygons.
import type { Frame } from "../../data/frame.ts";
import { NO_CLASS, type ClassGrid } from "../../data/grid.ts";
import type { Observer, SourceFile } from "../../data/source-file.ts";
import { classNamesBeside } from "./class-names.ts";
import { MOST_CLASSES, numberClasses, refuseClassCount } from "./class-numbers.ts";
import { formatOf, isPolygonFormat, refuseFormat } from "./formats.ts";
import { readPolygons, type PolygonOptions } from "./polygons/read.ts";
import { refuse, type Raster } from "./raster.ts";
import { readRaster } from "./read-raster.ts";
import { resampleClasses, sameFrame } from "./resample.ts";
import { unpack } from "./unpack.ts";

export interface ClassOptions extends PolygonOptions {
  readonly band?: number;
}

export async function holdsPolygons(file: SourceFile): Promise<boolean> {
  return isPolygonFormat(formatOf(await unpack(file, true)));
}

/** On the grid `onto`; without one, a raster stays on its own. */
export async function readClasses(
  packed: SourceFile,
  onto: Frame | undefined,
  options: ClassOptions = {},
  observer: Observer = {},
): Promise<ClassGrid> {
  const file = await unpack(packed);
  const format = formatOf(file) ?? refuseFormat(file);
  if (isPolygonFormat(format)) {
    if (!onto) refuse(file, "holds polygons, which need a DEM to give them a grid");
    return readPolygons(file, format, onto, options, observer);
  }
  if (options.attribute !== undefined) {
    observer.note?.(`${file.name} is a raster, so its classes are its values and not an attribute`);
  }
  const raster = await readRaster(file, format, { band: options.band, crs: options.crs }, observer);
  const { cells, codes } = indexCodes(file, raster.values);
  const names = new Map([...(raster.names ?? []), ...classNamesBeside(file, options.band ?? 1)]);
  const numbered = numberClasses(cells, codes, (code) => names.get(Number(code)));
  if (codes.some((code) => Math.abs(code) > MOST_CLASSES)) {
    observer.note?.(
      `${file.name} has codes beyond ${MOST_CLASSES}, which are numbered afresh from 1`,
    );
  }
  const grid = { title: raster.title, frame: raster.frame, ...numbered };
  if (!onto) return grid;
  const assumed = raster.isUnitAssumed
    ? { ...grid.frame, groundUnit: onto.groundUnit }
    : grid.frame;
  return sameFrame(assumed, onto)
    ? { ...grid, frame: onto }
    : resampleClasses(grid, onto, observer);
}

/** Each cell becomes the place of its code in `codes`. */
function indexCodes(
  file: SourceFile,
  values: Raster["values"],
): { cells: Int16Array; codes: number[] } {
  const cells = new Int16Array(values.length);
  const places = new Map<number, number>();
  let lastCode = NaN;
  let place = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const code = values[cell];
    if (Number.isNaN(code)) {
      cells[cell] = NO_CLASS;
      continue;
    }
    if (code !== lastCode) {
      if (!Number.isInteger(code)) {
        refuse(
          file,
          `holds values such as ${Number(code.toPrecision(7))}, and classes are whole numbers`,
        );
      }
      place = places.get(code) ?? places.size;
      if (place === MOST_CLASSES) refuseClassCount(file);
      places.set((lastCode = code), place);
    }
    cells[cell] = place;
  }
  return { cells, codes: [...places.keys()] };
}
