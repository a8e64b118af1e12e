// `qdem stats`.
import { join } from "node:path";
import { venixWith } from "../../../session/disk/data-disk.ts";
import { findCoverage, findDems, readCoverage, readDem } from "../../../session/disk/open-data.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { withDistortion } from "../../../formats/coordinates/distortion.ts";
import { noteAreas } from "../../../maps/notes.ts";
import { countStatistics } from "../../../maps/statistics.ts";
import { statisticsCsv, statisticsTable } from "../../../maps/statistics-text.ts";
import { finish } from "../../../maps/work.ts";
import { noteUnused, type CoverageOptions, type DemOptions } from "./data-options.ts";
import { observed } from "../progress.ts";

export interface StatsOptions extends DemOptions, CoverageOptions {
  readonly dem?: string;
  readonly csv?: boolean;
  readonly json?: boolean;
}

/** With no DEM, the options that say how to read one apply to the coverage. */
export async function runStats(
  coverageName: string,
  demNames: readonly string[],
  options: StatsOptions,
): Promise<void> {
  const statistics = await observed(async (observer) => {
    const disk = new FolderDataDisk(options.disk);
    const file = findCoverage(disk, coverageName);
    const dem =
      demNames.length === 0
        ? undefined
        : await readDem(findDems(disk, demNames), options, observer);
    const { attribute, coverageCrs } = options;
    if (!dem) noteUnused(observer, options, ["heightUnit"], "there is no DEM");
    if (!dem && coverageCrs !== undefined) {
      noteUnused(observer, options, ["crs"], "--coverage-crs is given");
    }
    const reading = dem
      ? { attribute, crs: coverageCrs }
      : { ...options, crs: coverageCrs ?? options.crs };
    const coverage = await readCoverage(file, dem?.header.frame, reading, observer);
    noteAreas(await withDistortion(coverage.frame), observer);
    return finish(countStatistics(coverage, dem, venixWith(disk), observer));
  });
  if (options.json) console.log(JSON.stringify(statistics));
  else if (options.csv) process.stdout.write(statisticsCsv(statistics));
  else console.log(statisticsTable(statistics).join("\n"));
}
