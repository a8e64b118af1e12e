// Opens a saved quadtree or pyramid.
import { InputError } from "../../../emulator/common/input-error.ts";
import type { Grid } from "../../data/grid.ts";
import type { GridOptions } from "../../formats/import/read-dem.ts";
import { Pyramid } from "../pyramid/pyramid.ts";
import { parseLeaves } from "../quadtree/file.ts";
import { Quadtree } from "../quadtree/quadtree.ts";
import { partsOf, type ByteSource, type SourceFile } from "../../data/source-file.ts";
import { PYRAMID_FORMAT, savedFormatOf } from "./formats.ts";

const SIGNATURE_BYTES = 20;

/** A quadtree is read whole, and a pyramid only as it is asked. */
export function openStructure(file: ByteSource | SourceFile): Quadtree | Pyramid {
  const source = "bytes" in file ? partsOf(file) : file;
  const format = savedFormatOf({ name: source.name, bytes: source.read(0, SIGNATURE_BYTES) });
  if (!format) throw new InputError(`${source.name} is neither a saved quadtree nor a pyramid`);
  return format === PYRAMID_FORMAT ? new Pyramid(source) : new Quadtree(parseLeaves(source));
}

export function readSavedGrid(file: SourceFile, options: GridOptions): Grid {
  if (options.band ?? options.heightUnit ?? options.groundUnit ?? options.crs) {
    throw new InputError(
      `${file.name} has its own units and coordinate system: to change them, build it again`,
    );
  }
  return openStructure(file).rebuild();
}
