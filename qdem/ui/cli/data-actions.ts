import { join } from "node:path";
import { Terak } from "../../../emulator/terak.ts";
import { plainText } from "../../../emulator/text.ts";
import { checkName, EXTENSIONS, nameFromFile, SAMPLE_DEM } from "../../session/disk/data-disk.ts";
import {
  findCoverage,
  findDem,
  coverageKind,
  isStoredCoverage,
  readCoverage,
  readDem,
  readHeights,
} from "../../session/disk/open.ts";
import { storeCoverage, storeDem } from "../../session/disk/store.ts";
import { decodeCoverage } from "../../data/coverage-grid.ts";
import { FolderDataDisk } from "../host/folder-data-disk.ts";
import { prepareDem } from "../../maps/prepare.ts";
import { countStatistics } from "../../maps/statistics.ts";
import { statisticsCsv, statisticsTable } from "../../maps/statistics-text.ts";
import { describeCoverage, describeDem } from "../../maps/summary.ts";
import { finish } from "../../maps/work.ts";
import type { CoverageOptions, DemOptions } from "./data-options.ts";
import { checkNotInput, GRID_EXTENSIONS, hostPath, outputKind, writeGrid } from "./grid-output.ts";
import { observed } from "./observer.ts";

export interface ImportOptions extends DemOptions, CoverageOptions {
  readonly name?: string;
  readonly title?: string;
  readonly coverage?: boolean;
  readonly dem?: string;
}

export interface StatsOptions extends DemOptions, CoverageOptions {
  readonly dem?: string;
  readonly csv?: boolean;
  readonly json?: boolean;
}

const HIGHEST_USUAL_CLASS = 100;

export function runImport(path: string, options: ImportOptions): Promise<void> {
  return observed(async (observer) => {
    const disk = new FolderDataDisk(options.disk);
    const file = disk.find(path) ?? findDem(disk, path);
    const name = options.name ?? nameFromFile(file.name);
    checkName(name);
    const titled = <Data extends { title: string }>(data: Data): Data => ({
      ...data,
      title: options.title ?? data.title,
    });
    const announce = (summary: string, written: string[]): void => {
      const paths = written.map((stored) => join(options.disk ?? ".", stored));
      console.log(plainText(`${summary}; wrote ${paths.join(" and ")}`));
    };

    const kind = await coverageKind(file);
    if (!kind && !options.coverage && !options.dem && !options.attribute) {
      const grid = titled(await readHeights(file, options, observer));
      const dem = finish(prepareDem(grid, new Terak(), observer));
      const { step, minimum, maximum } = dem.header;
      if (step === 1 && minimum >= 0 && maximum <= HIGHEST_USUAL_CLASS) {
        observer.note?.(`${file.name} is taken for heights; if it holds classes, add --coverage`);
      }
      announce(describeDem(dem.header), storeDem(disk, name, dem));
      return;
    }
    const demName = options.dem ?? (kind === "polygons" ? SAMPLE_DEM : undefined);
    const dem =
      demName === undefined ? undefined : await readDem(findDem(disk, demName), {}, observer);
    if (demName !== options.dem)
      observer.note?.("the polygons are on the sample's grid; --dem names another");
    const reading = { ...options, crs: options.coverageCrs ?? options.crs };
    const coverage = titled(await readCoverage(file, dem?.header.frame, reading, observer));
    announce(describeCoverage(coverage), storeCoverage(disk, name, coverage));
  });
}

export function runConvert(input: string, output: string, options: DemOptions): Promise<void> {
  outputKind(output, GRID_EXTENSIONS);
  checkNotInput(output, hostPath(input, options));
  return observed(async (observer) => {
    const disk = new FolderDataDisk(options.disk);
    const coverage = disk.find(input + EXTENSIONS.coverage);
    const file =
      coverage && !disk.find(input + EXTENSIONS.header) ? coverage : findDem(disk, input);
    const grid = isStoredCoverage(file)
      ? decodeCoverage(await readCoverage(file, undefined))
      : await readHeights(file, options, observer);
    await writeGrid(output, grid, observer);
  });
}

export async function runStats(coverageName: string, options: StatsOptions): Promise<void> {
  const statistics = await observed(async (observer) => {
    const disk = new FolderDataDisk(options.disk);
    const file = findCoverage(disk, coverageName);
    const dem =
      options.dem === undefined
        ? undefined
        : await readDem(findDem(disk, options.dem), options, observer);
    const reading = { attribute: options.attribute, crs: options.coverageCrs };
    const coverage = await readCoverage(file, dem?.header.frame, reading, observer);
    return finish(countStatistics(coverage, dem, new Terak(), observer));
  });
  if (options.json) console.log(JSON.stringify(statistics));
  else if (options.csv) process.stdout.write(statisticsCsv(statistics));
  else console.log(statisticsTable(statistics).join("\n"));
}
