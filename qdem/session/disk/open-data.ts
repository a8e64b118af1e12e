// Where every DEM and coverage is opened: by its name on the disk, or from any files that we read.
// QDEM's own files are opened here, and other people's are handed to formats/import/read-dem.ts
// and read-classes.ts, which are loaded only then.
import { InputError } from "../../../emulator/common/input-error.ts";
import { COVERAGE_FORMAT, parseCoverage, type Coverage } from "../../data/coverage.ts";
import { decodeCoverage, encodeCoverage } from "../../data/coverage-grid.ts";
import { demFromFiles, type Dem } from "../../data/dem.ts";
import { isFormat } from "../../data/fields.ts";
import { frameFields } from "../../data/frame-fields.ts";
import {
  HEADER_FORMAT,
  parseStoredHeader,
  type Header,
  type StoredHeader,
} from "../../data/header.ts";
import type { Frame } from "../../data/frame.ts";
import { asFloats, type Grid } from "../../data/grid.ts";
import { readWhole, type GridSource } from "../../data/grid-source.ts";
import { loadDem, type Loading } from "../../data/load-dem.ts";
import { checkPair } from "../../data/morton-pair.ts";
import { headOf, partsOf } from "../../data/source-file.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import type { ByteSource, SourceFile } from "../../data/source-file.ts";
import { withDistortion } from "../../formats/coordinates/distortion.ts";
import type { DemTile, GridOptions } from "../../formats/import/read-dem.ts";
import type { ClassOptions, ClassTile } from "../../formats/import/read-classes.ts";
import type { RasterOptions } from "../../formats/import/read-raster.ts";
import { refuse } from "../../formats/import/raster.ts";
import { advice } from "../../../emulator/common/remedy.ts";
import { savedFormatOf } from "../../terrain/saved/formats.ts";
import { EXTENSIONS, findEnding, namesEnding, SAMPLE_DEM, type DataDisk } from "./data-disk.ts";
import { tileOfGrid, tileOfMortonFile } from "./stored-tiles.ts";

/** A crop of a longer Morton file does not read the rest of it, only to check it. */
const LONGEST_CHECKED_FOR_CROP = 2 ** 26;

/** Several files are tiles, to be joined. */
type Files = SourceFile | readonly SourceFile[];

function isHeader(file: SourceFile | undefined): boolean {
  return file !== undefined && isFormat(HEADER_FORMAT, headOf(file));
}

export function isStoredCoverage(file: SourceFile): boolean {
  return isFormat(COVERAGE_FORMAT, headOf(file));
}

export function demNames(disk: DataDisk): string[] {
  const names = namesEnding(disk, EXTENSIONS.header);
  return names.filter((name) => isHeader(findEnding(disk, name, EXTENSIONS.header)));
}

export function coverageNames(disk: DataDisk): string[] {
  return namesEnding(disk, EXTENSIONS.coverage);
}

export function findDem(disk: DataDisk, name: string): SourceFile {
  const stem = name.endsWith(EXTENSIONS.morton) ? name.slice(0, -EXTENSIONS.morton.length) : name;
  const header = findEnding(disk, stem, EXTENSIONS.header);
  if (header && isHeader(header)) return header;
  // An ArcInfo grid is a folder, and is found only to be refused with what to do about it.
  const file = disk.find(name) ?? header ?? disk.find(`${name}/hdr.adf`);
  return file ?? refuseName(name, "DEM", demNames(disk));
}

/** Finds the sample if there are no names. */
export function findDems(disk: DataDisk, names: readonly string[]): SourceFile[] {
  return (names.length > 0 ? names : [SAMPLE_DEM]).map((name) => findDem(disk, name));
}

export function findCoverage(disk: DataDisk, name: string): SourceFile {
  // A DEM of that name is found only to be refused for what it is.
  const file =
    findEnding(disk, name, EXTENSIONS.coverage) ??
    disk.find(name) ??
    disk.find(name + EXTENSIONS.header);
  return file ?? refuseName(name, "coverage", coverageNames(disk));
}

/** A raster does not say whether it holds heights or classes, so it gives undefined. */
export async function coverageKind(file: SourceFile): Promise<"2DRE" | "polygons" | undefined> {
  if (isStoredCoverage(file)) return "2DRE";
  const { holdsPolygons } = await import("../../formats/import/read-classes.ts");
  return (await holdsPolygons(file)) ? "polygons" : undefined;
}

/** Reads only headers. Its cells can then be read a window at a time. */
export async function openGridSource(
  files: Files,
  options: GridOptions = {},
  observer: Observer = {},
): Promise<GridSource> {
  const { gridSourceOf } = await import("../../formats/import/read-dem.ts");
  const tiles: DemTile[] = [];
  const ofTiles = sparingRepeats(observer);
  for (const file of [files].flat()) tiles.push(...(await openTiles(file, options, ofTiles)));
  const source = await gridSourceOf(tiles, options, observer);
  return { ...source, frame: await withDistortion(source.frame) };
}

/** With `loading.needs`, it may give a sparse DEM, which is good for one map only. */
export async function readDem(
  files: Files,
  options: GridOptions = {},
  observer: Observer = {},
  loading: Loading = {},
): Promise<Dem> {
  const all = [files].flat();
  const headers = all.filter(isHeader).map((file) => storedHeader(file, options).header);
  const isPrepared = headers.length === all.length;
  if (isPrepared && all.length === 1 && !isCut(options)) {
    const { header, morton } = openPair(all[0], options, observer);
    const dem = demFromFiles(header, morton);
    return { ...dem, header: { ...header, frame: await withDistortion(header.frame) } };
  }
  const source = await openGridSource(all, options, observer);
  const steps = isPrepared ? sharedSteps(headers) : undefined;
  return loadDem(source, { ...loading, steps }, observer);
}

/** The heights row by row, as exact as the files have them. */
export async function readHeights(
  files: Files,
  options: GridOptions = {},
  observer: Observer = {},
): Promise<Grid> {
  const grid = readWhole(await openGridSource(files, options, observer), observer);
  return { ...grid, heights: asFloats(grid.heights) };
}

/** A coverage on the grid `onto`, resampled if need be; or on its own grid, which may be cropped. */
export async function readCoverage(
  files: Files,
  onto: Frame | undefined,
  options: ClassOptions & RasterOptions = {},
  observer: Observer = {},
): Promise<Coverage> {
  const all = [files].flat();
  const dem = all.find(isHeader);
  if (dem) {
    throw new InputError("is a DEM, not a coverage", {
      kind: "unusable-file",
      file: dem.name,
      command:
        "prepare its source as classes (qdem import --coverage), or map its bands to a 2DRE file",
      menu: "prepare its source as classes, or map its bands to a 2DRE file",
    });
  }
  const [file] = all;
  const stored = all.find(isCoverage);
  if (stored && (options.band ?? options.groundUnit ?? options.crs ?? options.attribute)) {
    observer.note?.({
      kind: "idle-option",
      file: stored.name,
      text: "is prepared already, so it keeps its own classes, units and coordinate system",
    });
  }
  if (all.length > 1 || (isCoverage(file) && !onto && isCut(options))) {
    return joinCoverages(all, onto, options, observer);
  }
  if (!isCoverage(file)) {
    const { readClasses } = await import("../../formats/import/read-classes.ts");
    return encodeCoverage(await readClasses(file, onto, options, observer));
  }
  const coverage = parseCoverage(file.bytes, file.name);
  if (!onto || isIdentical(coverage.frame, onto)) return coverage;
  const { resampleClasses, sameFrame } = await import("../../formats/import/classes/resample.ts");
  if (sameFrame(coverage.frame, onto)) return coverage;
  return encodeCoverage(await resampleClasses(decodeCoverage(coverage), onto, observer));
}

async function joinCoverages(
  files: readonly SourceFile[],
  onto: Frame | undefined,
  options: ClassOptions & RasterOptions,
  observer: Observer,
): Promise<Coverage> {
  const { classesOfTiles, openClassTile } = await import("../../formats/import/read-classes.ts");
  const { tileOfClasses } = await import("../../formats/import/classes/resample.ts");
  const tiles: ClassTile[] = [];
  const ofTiles = sparingRepeats(observer);
  for (const file of files) {
    if (isCoverage(file)) {
      const grid = decodeCoverage(parseCoverage(file.bytes, file.name));
      tiles.push({ ...tileOfClasses(grid, file.name), names: grid.names });
    } else tiles.push(await openClassTile(file, options, ofTiles));
  }
  return encodeCoverage(await classesOfTiles(tiles, onto, options, observer));
}

/** A coverage is also told by its name, so that damage to its first line is reported as such. */
function isCoverage(file: SourceFile): boolean {
  return isStoredCoverage(file) || file.name.endsWith(EXTENSIONS.coverage);
}

/** Whether the options leave out any of a file's cells. */
export function isCut(options: RasterOptions): boolean {
  return (options.crop ?? options.around ?? options.void) !== undefined;
}

/** The usual case, which is told without loading any coordinate system. */
function isIdentical(a: Frame, b: Frame): boolean {
  return JSON.stringify(frameFields(a)) === JSON.stringify(frameFields(b));
}

/** What is assumed of several tiles alike is told of the first. */
function sparingRepeats({ note, progress }: Observer): Observer {
  const assumed = new Set<string>();
  return {
    progress,
    note: (next) => {
      if (assumed.has(next.text)) return;
      if (next.kind === "assumption" || next.kind === "assumed-height-unit") assumed.add(next.text);
      note?.(next);
    },
  };
}

async function openTiles(
  file: SourceFile,
  options: GridOptions,
  observer: Observer,
): Promise<DemTile[]> {
  if (isStoredCoverage(file)) {
    refuse(file, "is a coverage, not a DEM: it holds classes and no heights");
  }
  if (savedFormatOf(file)) {
    const { readSavedGrid } = await import("../../terrain/saved/open.ts");
    return [tileOfGrid(file.name, readSavedGrid(file, options))];
  }
  if (isHeader(file)) {
    const { header, morton } = openPair(file, options, observer);
    return [tileOfMortonFile(file.name, header, morton)];
  }
  const { openForeignTiles } = await import("../../formats/import/read-dem.ts");
  return openForeignTiles(file, options, observer);
}

function storedHeader(file: SourceFile, options: GridOptions): StoredHeader {
  if (options.band ?? options.heightUnit ?? options.groundUnit ?? options.crs) {
    refuse(
      file,
      "is prepared already",
      advice("to change its units or coordinate system, edit it or import the DEM again"),
    );
  }
  return parseStoredHeader(file.bytes, file.name);
}

function openPair(
  file: SourceFile,
  options: GridOptions,
  observer: Observer,
): { header: Header; morton: ByteSource } {
  const stored = storedHeader(file, options);
  const name = file.name.replace(/(\.[^.]*)?$/, EXTENSIONS.morton);
  const morton = partsOf(
    file.beside?.(name) ?? refuse(file, `has no Morton file ${name} beside it`),
  );
  if (!(options.crop ?? options.around) || morton.size <= LONGEST_CHECKED_FOR_CROP) {
    checkPair(stored, morton, observer);
  }
  return { header: stored.header, morton };
}

function sharedSteps(headers: readonly Header[]): Loading["steps"] {
  const [{ step, offset }] = headers;
  const isShared = headers.every((header) => header.step === step && header.offset === offset);
  return isShared && (step !== 1 || offset !== 0) ? { step, offset } : undefined;
}

function refuseName(name: string, kind: string, known: readonly string[]): never {
  const hint = known.length > 0 ? ` (it has ${known.slice(0, 8).join(", ")})` : "";
  throw new InputError(`${name}: no such file, and no ${kind} of that name on the disk${hint}`);
}
