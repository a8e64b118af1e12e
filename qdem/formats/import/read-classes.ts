// Reads a foreign coverage: rasters of classes, or polygons.
import type { Frame } from "../../data/frame.ts";
import { asFloats, NO_CLASS, type ClassGrid } from "../../data/grid.ts";
import { bandsOf, wholeOf, type CellReader } from "../../data/grid-source.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import type { SourceFile } from "../../data/source-file.ts";
import type { Size } from "../../data/tiles.ts";
import { classNamesBeside } from "./classes/class-names.ts";
import { MOST_CLASSES, numberClasses, refuseClassCount } from "./classes/class-numbers.ts";
import { formatOf, isPolygonFormat } from "./formats.ts";
import { joinTiles, refuseMisfit, type Tile } from "./join.ts";
import { refuseFormat } from "./other-formats.ts";
import { openPlace } from "./place.ts";
import type { PolygonOptions } from "./polygons/read.ts";
import { refuse } from "./raster.ts";
import { openRaster, type RasterOptions } from "./read-raster.ts";
import { sameFrame, sampleClasses } from "./classes/resample.ts";
import { unpack, unpackStart } from "./archives/unpack.ts";

export interface ClassOptions extends PolygonOptions {
  readonly band?: number;
}

export interface ClassTile extends Tile {
  readonly names: ReadonlyMap<number, string>;
  /** Nothing gave the ground unit, so the frame's is a guess. */
  readonly isUnitAssumed?: boolean;
}

export async function holdsPolygons(file: SourceFile): Promise<boolean> {
  return isPolygonFormat(formatOf(await unpackStart(file)));
}

/** On the grid `onto`; without one, a raster stays on its own, and may be cropped. */
export async function readClasses(
  packed: SourceFile,
  onto: Frame | undefined,
  options: ClassOptions & RasterOptions = {},
  observer: Observer = {},
): Promise<ClassGrid> {
  const file = await unpack(packed, observer);
  const format = formatOf(file);
  if (!isPolygonFormat(format)) {
    return classesOfTiles([await openClassTile(file, options, observer)], onto, options, observer);
  }
  if (!onto) refuse(file, "holds polygons, which need a DEM to give them a grid");
  if (options.band !== undefined)
    observer.note?.({
      kind: "idle-option",
      file: file.name,
      text: "holds polygons, so it has no bands",
    });
  const { readPolygons } = await import("./polygons/read.ts");
  return readPolygons(file, format, onto, options, observer);
}

export async function openClassTile(
  packed: SourceFile,
  options: ClassOptions & RasterOptions,
  observer: Observer,
): Promise<ClassTile> {
  const file = await unpack(packed, observer);
  const format = formatOf(file) ?? refuseFormat(file);
  if (isPolygonFormat(format)) refuse(file, "holds polygons, and only grids are joined");
  if (options.attribute !== undefined) {
    observer.note?.({
      kind: "idle-option",
      file: file.name,
      text: "is a raster, so its classes are its values and not an attribute",
    });
  }
  const raster = await openRaster(file, format, "classes", options, observer);
  const names = new Map([
    ...(raster.names ?? []),
    ...(await classNamesBeside(file, options.band ?? 1)),
  ]);
  return { ...raster, names };
}

export async function classesOfTiles(
  tiles: readonly ClassTile[],
  onto: Frame | undefined,
  options: RasterOptions,
  observer: Observer,
): Promise<ClassGrid> {
  const names = sharedNames(tiles);
  const codes = new CodeList(tiles[0]);
  let placed: Pick<ClassGrid, "title" | "frame" | "classes">;
  if (onto) {
    const tile = await joinTiles(tiles, observer);
    const isUnitAssumed = tiles.every((each) => each.isUnitAssumed);
    const frame = isUnitAssumed ? { ...tile.frame, groundUnit: onto.groundUnit } : tile.frame;
    const classes = sameFrame(frame, onto)
      ? readCodes(tile.cut(wholeOf(onto)), onto, codes, observer)
      : await sampleClasses(tile, onto, codes.placeOf, observer);
    placed = { title: tile.title, frame: onto, classes };
  } else {
    const { title, frame, ...reader } = await openPlace(tiles, options, observer);
    placed = { title, frame, classes: readCodes(reader, frame, codes, observer) };
  }
  const list = codes.list();
  if (list.some((code) => Math.abs(code) > MOST_CLASSES)) {
    observer.note?.({
      kind: "remark",
      file: tiles[0].name,
      text: `has codes beyond ${MOST_CLASSES}, which are numbered afresh from 1`,
    });
  }
  return { ...placed, ...numberClasses(placed.classes, list, (code) => names.get(Number(code))) };
}

function sharedNames(tiles: readonly ClassTile[]): Map<number, string> {
  const namers = new Map<number, ClassTile>();
  const names = new Map<number, string>();
  for (const tile of tiles) {
    for (const [code, name] of [...tile.names].filter(([, name]) => name !== "")) {
      const known = names.get(code) ?? name;
      if (known !== name) {
        refuseMisfit(namers.get(code) ?? tile, tile, `class ${code} is "${known}" and "${name}"`);
      }
      names.set(code, name);
      namers.set(code, tile);
    }
  }
  return names;
}

/** Each cell becomes the place of its code in the list. */
function readCodes(
  reader: CellReader,
  size: Size,
  codes: CodeList,
  observer: Observer,
): Int16Array {
  const cells = new Int16Array(size.width * size.height);
  for (const band of bandsOf(size, reader.block)) {
    const values = asFloats(reader.read(band));
    const places = cells.subarray(band.y * size.width);
    for (let cell = 0; cell < values.length; cell++) {
      places[cell] = Number.isNaN(values[cell]) ? NO_CLASS : codes.placeOf(values[cell]);
    }
    observer.progress?.("Reading", (band.y + band.height) / size.height);
  }
  return cells;
}

/** The codes of a raster, in the order in which they are met. */
class CodeList {
  readonly #file: Pick<SourceFile, "name">;
  readonly #places = new Map<number, number>();
  #lastCode = NaN;
  #lastPlace = 0;

  constructor(file: Pick<SourceFile, "name">) {
    this.#file = file;
  }

  readonly placeOf = (code: number): number => {
    if (code === this.#lastCode) return this.#lastPlace;
    if (!Number.isInteger(code)) {
      const example = Number(code.toPrecision(7));
      refuse(this.#file, `holds values such as ${example}, and classes are whole numbers`);
    }
    const place = this.#places.get(code) ?? this.#places.size;
    if (place === MOST_CLASSES) refuseClassCount(this.#file);
    this.#places.set((this.#lastCode = code), place);
    return (this.#lastPlace = place);
  };

  list(): number[] {
    return [...this.#places.keys()];
  }
}
