// Writes heights or classes in the format that the file's name asks for.
import { existsSync, realpathSync } from "node:fs";
import { extname, resolve } from "node:path";
import { writePieces } from "../../../../emulator/ui/host/files.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import type { ClassGrid, Grid } from "../../../data/grid.ts";
import type { ClassRows } from "../../../data/rows.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { withCompanions } from "./companions.ts";

export const GRID_EXTENSIONS = [".asc", ".tif"] as const;

/** Checked before the work begins, so that none of it is wasted. */
export function outputKind<Kind extends string>(path: string, kinds: readonly Kind[]): Kind {
  const extension = extname(path).toLowerCase().replace(".tiff", ".tif");
  const kind = kinds.find((known) => known === extension);
  if (!kind) throw new InputError(`cannot write ${path}: its name must end in ${kinds.join(", ")}`);
  return kind;
}

/** A file is looked for on the disk first. */
export function hostPath(name: string, { disk = "." }: { readonly disk?: string }): string {
  const onDisk = resolve(disk, name);
  return existsSync(onDisk) ? onDisk : name;
}

export function checkNotInput(output: string, input: string): void {
  if (existsSync(output) && existsSync(input) && realpathSync(output) === realpathSync(input)) {
    throw new InputError(`${output} is the input, so it cannot also be written`);
  }
}

export async function writeGrid(
  path: string,
  grid: Grid | ClassGrid | ClassRows,
  observer: Observer,
): Promise<void> {
  const pieces =
    outputKind(path, GRID_EXTENSIONS) === ".tif"
      ? await (await import("../../../formats/export/geotiff.ts")).encodeGeoTiff(grid, observer)
      : (await import("../../../formats/export/ascii-grid.ts")).formatAsciiGrid(grid, observer);
  await withCompanions(path, grid.frame, observer, () => writePieces(path, pieces));
}
