// `qdem import` and `qdem convert`.
import { join } from "node:path";
import { isInput } from "../../../../emulator/ui/host/files.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { plainText } from "../../../../emulator/common/text.ts";
import {
  checkName,
  EXTENSIONS,
  nameFromFile,
  SAMPLE_DEM,
  venixWith,
} from "../../../session/disk/data-disk.ts";
import {
  findDem,
  coverageKind,
  isCut,
  isStoredCoverage,
  openGridSource,
  readCoverage,
  readHeights,
} from "../../../session/disk/open-data.ts";
import { storeCoverage, storeDem, type Stored } from "../../../session/disk/store.ts";
import { decodeCoverage } from "../../../data/coverage-grid.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { prepareDem } from "../../../maps/prepare.ts";
import { describeCoverage, describeDem } from "../../../maps/summary.ts";
import { finish } from "../../../maps/work.ts";
import { noteUnused, type CoverageOptions, type DemOptions } from "./data-options.ts";
import { checkNotInput, GRID_EXTENSIONS, hostPath, outputKind, writeGrid } from "./grid-output.ts";
import { observed } from "../progress.ts";

export interface ImportOptions extends DemOptions, CoverageOptions {
  readonly name?: string;
  readonly title?: string;
  readonly coverage?: boolean;
  readonly dem?: string;
}

const HIGHEST_USUAL_CLASS = 100;

export function runImport(paths: readonly string[], options: ImportOptions): Promise<void> {
  return observed(async (observer) => {
    const disk = new FolderDataDisk(options.disk);
    const files = paths.map((path) => disk.find(path) ?? findDem(disk, path));
    const [file] = files;
    const name = options.name ?? nameFromFile(file.name);
    checkName(name);
    const defaultTitle = options.name;
    const keepInput = (extension: string): void => {
      const path = join(options.disk ?? ".", name + extension);
      const isChanged = files.length > 1 || isCut(options);
      if (options.name !== undefined || !isChanged || !isInput(path)) return;
      throw new InputError(`${path} is an input, so the result needs another --name or --disk`);
    };
    const titled = <Data extends { title: string }>(data: Data): Data => ({
      ...data,
      title: options.title ?? data.title,
    });
    const announce = (summary: string, { verb, names }: Stored): void => {
      const paths = names.map((stored) => join(options.disk ?? ".", stored));
      console.log(plainText(`${summary}; ${verb.toLowerCase()} ${paths.join(" and ")}`));
    };

    const kind = await coverageKind(file);
    if (!kind && !options.coverage && !options.dem && !options.attribute) {
      noteUnused(observer, options, ["coverageCrs"], `${file.name} is taken for heights`);
      const grid = titled(await readHeights(files, { ...options, defaultTitle }, observer));
      keepInput(EXTENSIONS.header);
      const dem = finish(prepareDem(grid, venixWith(disk), observer));
      const { step, minimum, maximum } = dem.header;
      if (step === 1 && minimum >= 0 && maximum <= HIGHEST_USUAL_CLASS) {
        observer.note?.({
          kind: "assumption",
          file: file.name,
          text: "is taken for heights; if it holds classes, add --coverage",
        });
      }
      announce(describeDem(dem.header), storeDem(disk, name, dem));
      return;
    }

    const { attribute, band, crop, around, groundUnit } = options;
    const demName = options.dem ?? (kind === "polygons" ? SAMPLE_DEM : undefined);
    const onto =
      demName === undefined
        ? undefined
        : (await openGridSource(findDem(disk, demName), { crop, around }, observer)).frame;
    if (demName !== options.dem)
      observer.note?.({
        kind: "assumption",
        text: "the polygons are on the sample's grid; --dem names another",
      });
    noteUnused(observer, options, ["heightUnit"], "a coverage has no heights");
    if (onto) noteUnused(observer, options, ["void", "groundUnit"], "the DEM gives the grid");
    if (options.coverageCrs !== undefined) {
      noteUnused(observer, options, ["crs"], "--coverage-crs is given");
    }
    const crs = options.coverageCrs ?? options.crs;
    const own = onto ? {} : { crop, around, groundUnit, void: options.void };
    const reading = { attribute, band, crs, defaultTitle, ...own };
    const coverage = titled(await readCoverage(files, onto, reading, observer));
    keepInput(EXTENSIONS.coverage);
    announce(describeCoverage(coverage), storeCoverage(disk, name, coverage));
  });
}

export function runConvert(
  inputs: readonly string[],
  output: string,
  options: DemOptions,
): Promise<void> {
  outputKind(output, GRID_EXTENSIONS);
  for (const input of inputs) checkNotInput(output, hostPath(input, options));
  return observed(async (observer) => {
    const disk = new FolderDataDisk(options.disk);
    const files = inputs.map((input) => {
      const coverage = disk.find(input + EXTENSIONS.coverage);
      return coverage && !disk.find(input + EXTENSIONS.header) ? coverage : findDem(disk, input);
    });
    const holdsClasses = files.some(isStoredCoverage);
    if (holdsClasses) noteUnused(observer, options, ["heightUnit"], "a coverage has no heights");
    const grid = holdsClasses
      ? decodeCoverage(await readCoverage(files, undefined, options, observer))
      : await readHeights(files, options, observer);
    await writeGrid(output, grid, observer);
  });
}
