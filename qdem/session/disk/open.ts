// Opens a DEM or a coverage by its name on the disk, or from any file that we can read.
import { InputError } from "../../../emulator/input-error.ts";
import { COVERAGE_FORMAT, parseCoverage, type Coverage } from "../../data/coverage.ts";
import { decodeCoverage, encodeCoverage } from "../../data/coverage-grid.ts";
import { demFromFiles, demFromGrid, gridFromDem, type Dem } from "../../data/dem.ts";
import { isFormat } from "../../data/fields.ts";
import { frameFields } from "../../data/frame-fields.ts";
import { HEADER_FORMAT, parseHeader } from "../../data/header.ts";
import type { Frame } from "../../data/frame.ts";
import type { Grid } from "../../data/grid.ts";
import {
  memorySource,
  type ByteSource,
  type Observer,
  type SourceFile,
} from "../../data/source-file.ts";
import type { GridOptions } from "../../formats/import/read-grid.ts";
import type { ClassOptions } from "../../formats/import/read-classes.ts";
import { savedFormatOf } from "../../terrain/saved/formats.ts";
import { EXTENSIONS, namesEnding, type DataDisk } from "./data-disk.ts";

function isHeader(file: SourceFile | undefined): file is SourceFile {
  return file !== undefined && isFormat(HEADER_FORMAT, file.bytes);
}

export function demNames(disk: DataDisk): string[] {
  const names = namesEnding(disk, EXTENSIONS.header);
  return names.filter((name) => isHeader(disk.find(name + EXTENSIONS.header)));
}

export function coverageNames(disk: DataDisk): string[] {
  return namesEnding(disk, EXTENSIONS.coverage);
}

export function findDem(disk: DataDisk, name: string): SourceFile {
  const stem = name.endsWith(EXTENSIONS.morton) ? name.slice(0, -EXTENSIONS.morton.length) : name;
  const header = disk.find(stem + EXTENSIONS.header);
  if (isHeader(header)) return header;
  return disk.find(name) ?? header ?? refuseName(name, "DEM", demNames(disk));
}

export function findCoverage(disk: DataDisk, name: string): SourceFile {
  // A DEM of that name is found only to be refused for what it is.
  const file =
    disk.find(name + EXTENSIONS.coverage) ?? disk.find(name) ?? disk.find(name + EXTENSIONS.header);
  return file ?? refuseName(name, "coverage", coverageNames(disk));
}

/** A raster does not say whether it holds heights or classes, so it gives undefined. */
export async function coverageKind(file: SourceFile): Promise<"2DRE" | "polygons" | undefined> {
  if (isFormat(COVERAGE_FORMAT, file.bytes)) return "2DRE";
  const { holdsPolygons } = await import("../../formats/import/read-classes.ts");
  return (await holdsPolygons(file)) ? "polygons" : undefined;
}

export async function readDem(
  file: SourceFile,
  options: GridOptions = {},
  observer: Observer = {},
): Promise<Dem> {
  const dem = storedDem(file, options);
  if (dem) return dem;
  const saved = await savedGrid(file, options);
  return demFromGrid(
    saved ?? (await (await readersFor(file)).readCompactGrid(file, options, observer)),
  );
}

/** The heights row by row, as exact as the file has them. */
export async function readHeights(
  file: SourceFile,
  options: GridOptions = {},
  observer: Observer = {},
): Promise<Grid> {
  const dem = storedDem(file, options);
  if (dem) return gridFromDem(dem);
  return (
    (await savedGrid(file, options)) ?? (await readersFor(file)).readGrid(file, options, observer)
  );
}

/** A coverage on the grid `onto`, resampled if need be; or on its own grid. */
export async function readCoverage(
  file: SourceFile,
  onto: Frame | undefined,
  options: ClassOptions = {},
  observer: Observer = {},
): Promise<Coverage> {
  if (isFormat(HEADER_FORMAT, file.bytes)) {
    throw new InputError(`${file.name} is a DEM, not a coverage`, {
      command:
        "prepare its source as classes (qdem import --coverage), or map its bands to a 2DRE file",
      menu: "prepare its source as classes, or map its bands to a 2DRE file",
    });
  }
  if (!isFormat(COVERAGE_FORMAT, file.bytes) && !file.name.endsWith(EXTENSIONS.coverage)) {
    const { readClasses } = await import("../../formats/import/read-classes.ts");
    return encodeCoverage(await readClasses(file, onto, options, observer));
  }
  const coverage = parseCoverage(file.bytes, file.name);
  if (!onto || isIdentical(coverage.frame, onto)) return coverage;
  const { resampleClasses, sameFrame } = await import("../../formats/import/resample.ts");
  if (sameFrame(coverage.frame, onto)) return coverage;
  return encodeCoverage(await resampleClasses(decodeCoverage(coverage), onto, observer));
}

/** The usual case, which is told without loading any coordinate system. */
function isIdentical(a: Frame, b: Frame): boolean {
  return JSON.stringify(frameFields(a)) === JSON.stringify(frameFields(b));
}

function storedDem(file: SourceFile, options: GridOptions): Dem | undefined {
  if (!isFormat(HEADER_FORMAT, file.bytes)) return undefined;
  if (options.band ?? options.heightUnit ?? options.groundUnit ?? options.crs) {
    throw new InputError(
      `${file.name} is prepared already: to change its units or coordinate system, edit it or import the DEM again`,
    );
  }
  const header = parseHeader(file.bytes, file.name);
  const mortonName = file.name.replace(/(\.[^.]*)?$/, EXTENSIONS.morton);
  const load = (source: ByteSource): Dem => demFromFiles(header, source);
  const lent = file.lendBeside?.(mortonName, load);
  if (lent) return lent;
  const bytes = file.beside?.(mortonName);
  if (!bytes) throw new InputError(`${file.name} has no Morton file ${mortonName} beside it`);
  return load(memorySource({ name: mortonName, bytes }));
}

/** The readers are loaded only for a file that needs them. */
async function readersFor(
  file: SourceFile,
): Promise<typeof import("../../formats/import/read-grid.ts")> {
  if (isFormat(COVERAGE_FORMAT, file.bytes)) {
    throw new InputError(`${file.name} is a coverage, not a DEM: it holds classes and no heights`);
  }
  return import("../../formats/import/read-grid.ts");
}

async function savedGrid(file: SourceFile, options: GridOptions): Promise<Grid | undefined> {
  if (!savedFormatOf(file)) return undefined;
  return (await import("../../terrain/saved/open.ts")).readSavedGrid(file, options);
}

function refuseName(name: string, kind: string, known: readonly string[]): never {
  const hint = known.length > 0 ? ` (it has ${known.slice(0, 8).join(", ")})` : "";
  throw new InputError(`${name}: no such file, and no ${kind} of that name on the disk${hint}`);
}
