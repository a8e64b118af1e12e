// `qdem stats`.
import { venixWith } from "../../../session/disk/data-disk.ts";
import {
  findCoverage,
  findDems,
  isStoredCoverage,
  readCoverage,
  readDem,
} from "../../../session/disk/open-data.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import { withDistortion } from "../../../formats/coordinates/distortion.ts";
import { countCrossTable } from "../../../maps/cross-table.ts";
import type { Engine } from "../../../maps/query.ts";
import { noteAreas } from "../../../maps/notes.ts";
import { countStatistics } from "../../../maps/statistics.ts";
import { crossTableCsv, statisticsCsv, tableLines } from "../../../maps/statistics-text.ts";
import { tabulate, tabulateCross, type Table } from "../../../maps/statistics-text.ts";
import { finish } from "../../../maps/work.ts";
import { noteUnused, type CoverageOptions, type DemOptions } from "./data-options.ts";
import { observed } from "../progress.ts";

export interface StatsOptions extends DemOptions, CoverageOptions {
  readonly dem?: string;
  readonly by?: string;
  readonly engine?: Engine;
  readonly csv?: boolean;
  readonly json?: boolean;
}

/** With no DEM, the options that say how to read one apply to the coverage, and --by is laid on its grid. */
export async function runStats(
  coverageName: string,
  demNames: readonly string[],
  options: StatsOptions,
): Promise<void> {
  const report = await observed(async (observer) => {
    const disk = new FolderDataDisk(options.disk);
    const file = findCoverage(disk, coverageName);
    const byFile = options.by === undefined ? undefined : findCoverage(disk, options.by);
    const dem =
      demNames.length === 0
        ? undefined
        : await readDem(findDems(disk, demNames), options, observer);
    const { attribute, coverageCrs } = options;
    if (!dem) noteUnused(observer, options, ["heightUnit"], "there is no DEM");
    if (!dem && coverageCrs !== undefined) {
      noteUnused(observer, options, ["crs"], "--coverage-crs is given");
    }
    // Of two coverages, --attribute and --coverage-crs are for the one that is not prepared.
    const isIdleFor = (one: SourceFile, other?: SourceFile): boolean =>
      other !== undefined && isStoredCoverage(one) && !isStoredCoverage(other);
    const classOptions = isIdleFor(file, byFile) ? {} : { attribute, crs: coverageCrs };
    const reading = dem
      ? classOptions
      : { ...options, attribute: classOptions.attribute, crs: classOptions.crs ?? options.crs };
    const coverage = await readCoverage(file, dem?.header.frame, reading, observer);
    noteAreas(await withDistortion(coverage.frame), observer);
    const counting = [dem, venixWith(disk), observer, options.engine] as const;
    if (!byFile) {
      const statistics = finish(countStatistics(coverage, ...counting));
      return textOf(statistics, tabulate, statisticsCsv, options);
    }
    const byOptions = isIdleFor(byFile, file) ? {} : { attribute, crs: coverageCrs };
    const by = await readCoverage(byFile, coverage.frame, byOptions, observer);
    const table = finish(countCrossTable([coverage, by], ...counting));
    return textOf(table, tabulateCross, crossTableCsv, options);
  });
  process.stdout.write(report);
}

function textOf<Counts>(
  counts: Counts,
  table: (counts: Counts) => Table,
  csv: (counts: Counts) => string,
  options: StatsOptions,
): string {
  if (options.csv) return csv(counts);
  return `${options.json ? JSON.stringify(counts) : tableLines(table(counts)).join("\n")}\n`;
}
