// What every reader of a foreign grid gives back, and the checks that they share.
import { InputError, type Remedy } from "../../../emulator/input-error.ts";
import { plainText } from "../../../emulator/text.ts";
import type { Reference } from "../coordinates/crs.ts";
import { MAX_SIDE, type Frame } from "../../data/frame.ts";
import type { CompactGrid } from "../../data/grid.ts";
import type { Observer, SourceFile } from "../../data/source-file.ts";

export type Placement = Omit<Frame, "groundUnit" | "crs">;

export interface Raster extends Reference {
  readonly title?: string;
  readonly placement: Placement;
  /** Row by row from the north. NaN is a void. Words are for values that no void mark could be. */
  readonly values: CompactGrid["heights"];
  /** Whether the file or its format has a way to mark voids. */
  readonly marksVoids: boolean;
  readonly names?: ReadonlyMap<number, string>;
}

export type RasterReader = (
  file: SourceFile,
  observer: Observer,
  band?: number,
) => Raster | Promise<Raster>;

/** Nothing this large is a height or a class: it is some program's mark for a void. */
export const HUGE = 1e9;

export function refuse(file: Pick<SourceFile, "name">, cause: string, remedy?: Remedy): never {
  throw new InputError(plainText(`${file.name} ${cause}`), remedy);
}

/** Runs a library on a file's bytes, and turns whatever it throws into a refusal. */
export async function refusingFailure<Result>(
  file: SourceFile,
  cause: string,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(file, cause);
  }
}

export function checkSize(file: SourceFile, width: number, height: number): void {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 1)) {
    refuse(file, `gives its size as ${width} x ${height} cells, which no grid can have`);
  }
  if (width > MAX_SIDE || height > MAX_SIDE) {
    refuse(file, `has ${width} x ${height} cells, and the limit is ${MAX_SIDE} a side`);
  }
}

export function refuseRotated(file: SourceFile): never {
  refuse(file, "is a rotated grid, and rows must run west to east: turn it north-up with gdalwarp");
}

/** One character a byte, so that places in the text are places in the file. */
export function textAt(bytes: Uint8Array, start: number, length: number): string {
  return Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + length)) as string;
}

export function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, "");
}

/** A file beside this one, with `extension` in place of its own or added to it. */
export function sidecar(file: SourceFile, extension: string): SourceFile | undefined {
  for (const name of [stemOf(file.name) + extension, file.name + extension]) {
    const bytes = file.beside?.(name);
    if (bytes?.length) return { name, bytes };
  }
  return undefined;
}
