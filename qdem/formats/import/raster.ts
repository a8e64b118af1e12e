// What every reader of a foreign grid gives back, and the checks that they share.
import { asInputError, InputError, type ErrorKind } from "../../../emulator/common/input-error.ts";
import type { Remedy } from "../../../emulator/common/remedy.ts";
import { parseDecimal, plainText } from "../../../emulator/common/text.ts";
import type { Reference } from "../coordinates/crs.ts";
import { MAX_SIDE, type Frame } from "../../data/frame.ts";
import type { CellReader } from "../../data/grid-source.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import { partsOf, type SourceFile } from "../../data/source-file.ts";

export type Placement = Omit<Frame, "groundUnit" | "crs">;

/** A value is the stored one times `scale`, plus `offset`. */
export interface Scaling {
  readonly scale: number;
  readonly offset: number;
}

/** `read` gives the stored values, with the voids that the file marks. */
export interface Raster extends Reference, CellReader {
  readonly title?: string;
  readonly placement: Placement;
  /** Whether `read` counts columns from the east, and rows from the south. */
  readonly turned?: Readonly<Record<"across" | "down", boolean>>;
  /** Whether the file or its format has a way to mark voids. */
  readonly marksVoids: boolean;
  readonly scaling?: Scaling;
  /** The unit of the values in the file's own words. It overrules `heightUnit`. */
  readonly unitName?: string;
  /** The EPSG code of the values' unit, if QDEM does not know it. */
  readonly unknownUnitCode?: number;
  readonly names?: ReadonlyMap<number, string>;
  /** Whether its values stand for colours, as those of a picture or of land cover do. */
  readonly hasColourTable?: boolean;
}

/** What GDAL keeps about one band of a raster, in a .aux.xml file beside it. */
export interface Auxiliary extends Pick<Raster, "scaling" | "unitName"> {
  readonly reference?: Reference;
  /** GDAL's six numbers: x, its change across and down, then the same for y. */
  readonly geoTransform?: readonly number[];
  readonly hasControlPoints?: boolean;
  readonly voidMark?: number;
}

export interface RasterRequest {
  /** Counted from 1. */
  readonly band?: number;
  readonly auxiliary: Auxiliary;
  readonly observer: Observer;
}

export type RasterReader = (file: SourceFile, request: RasterRequest) => Raster | Promise<Raster>;

/** Nothing this large is a height or a class: it is some program's mark for a void. */
export const HUGE = 1e9;
const LONGEST_SIDE = 2 ** 31 - 1;
/** The last is the largest 64-bit number, which programs round up beyond what can be read back. */
const VOID_WORD =
  /^[-+]?(nan(\(ind\))?|n\/?a|null|none|inf(inity)?|1\.#(inf|ind|qnan)0*|1\.[78]\d*e\+?308)$/i;

/** `cause` follows the file's name. */
export function refuse(
  { name }: Pick<SourceFile, "name">,
  cause: string,
  remedy?: Remedy,
  kind: ErrorKind = "unusable-file",
): never {
  throw new InputError(plainText(cause), { kind, file: plainText(name), remedy });
}

export function refuseDamage(file: Pick<SourceFile, "name">, cause: string): never {
  refuse(file, cause, undefined, "damaged-file");
}

/** Runs a library on a file's bytes, and turns whatever it throws into a refusal. */
export function refusingFailure<Result>(
  file: SourceFile,
  cause: string,
  read: () => Result,
): Result {
  try {
    return read();
  } catch (error) {
    throw asInputError(error) ?? refuseDamage(file, cause);
  }
}

export function checkSize(file: SourceFile, width: number, height: number): void {
  if (![width, height].every((n) => Number.isInteger(n) && n >= 1 && n <= LONGEST_SIDE)) {
    refuse(file, `gives its size as ${width} x ${height} cells, which no grid can have`);
  }
}

/** Checks the size of a format that is decoded whole. No real file of those comes near the limit. */
export function checkWholeSize(file: SourceFile, width: number, height: number): void {
  checkSize(file, width, height);
  if (width > MAX_SIDE || height > MAX_SIDE) {
    refuse(file, `has ${width} x ${height} cells, and the limit is ${MAX_SIDE} a side`);
  }
}

/** The band to read, counted from 0. `shown` leaves out a band that only hides cells. */
export function chooseBand(
  file: SourceFile,
  { band, observer }: RasterRequest,
  bands: number,
  shown = bands,
): number {
  if (band === undefined && shown > 1) {
    observer.note?.({
      kind: "left-out",
      file: file.name,
      text: `has ${bands} bands: the first is read`,
      remedy: { settings: [{ name: "band", example: "2" }], purpose: "change it" },
    });
  }
  if (band === undefined) return 0;
  if (!(Number.isInteger(band) && band >= 1 && band <= bands)) {
    refuse(file, `has no band ${band}: its last is ${bands}`);
  }
  return band - 1;
}

/** One character a byte, so that places in the text are places in the file. */
export function textAt(bytes: Uint8Array, start: number, length: number): string {
  return Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + length)) as string;
}

/**
 * The start of a text file, with UTF-8's no-break space and minus sign as ASCII of the same length.
 * A no-break space that may group thousands is kept.
 */
export function headerText(bytes: Uint8Array, length: number): string {
  return textAt(bytes, 0, length)
    .replace(/(?<!\d)\xc2\xa0|\xc2\xa0(?!\d{3}(?!\d))/g, "  ")
    .replaceAll("\xe2\x88\x92", "  -");
}

export function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, "");
}

/** A file beside this one, with `extension` in place of its own or added to it. */
export function sidecar(file: SourceFile, extension: string): SourceFile | undefined {
  return fileBeside(file, stemOf(file.name) + extension) ?? fileBeside(file, file.name + extension);
}

/** An empty file counts as none. */
export function fileBeside(file: SourceFile, name: string): SourceFile | undefined {
  const found = file.beside?.(name);
  return found && partsOf(found).size > 0 ? found : undefined;
}

/** Whether a word is one of the ways to write "no number". */
export function isVoidWord(word: string): boolean {
  return VOID_WORD.test(word);
}

/** GDAL's NODATA_VALUES has a mark for each band, and voids a pixel only where all bands agree. */
export function voidOfAllBands(
  file: SourceFile,
  marks: string | undefined,
  observer: Observer,
): number | undefined {
  if (marks === undefined) return undefined;
  if (!/\S\s+\S/.test(marks)) return parseDecimal(marks) ?? NaN;
  observer.note?.({
    kind: "suspect-data",
    file: file.name,
    text: `marks voids by all bands together (${marks.slice(0, 40)}), and they are kept as values`,
  });
  return undefined;
}

/** Undefined if the scaling would change nothing. */
export function scalingOf(scale = 1, offset = 0): Scaling | undefined {
  return (scale || 1) === 1 && offset === 0 ? undefined : { scale: scale || 1, offset };
}
