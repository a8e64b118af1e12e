// Opening, preparing and counting data.
import { SAMPLE_DEM } from "../../disk/data-disk.ts";
import { findCoverage, findDem, readCoverage, readDem, readHeights } from "../../disk/open.ts";
import { storeCoverage, storeDem } from "../../disk/store.ts";
import type { Coverage } from "../../../data/coverage.ts";
import { LENGTH_UNITS } from "../../../data/frame.ts";
import type { Grid } from "../../../data/grid.ts";
import { prepareDem } from "../../../maps/prepare.ts";
import { statisticsOf } from "../../../maps/statistics.ts";
import { statisticsTable } from "../../../maps/statistics-text.ts";
import { describeCoverage } from "../../../maps/summary.ts";
import type { Work } from "../../../maps/work.ts";
import type { Desk } from "../desk.ts";
import { coverageFingerprint, demFingerprint } from "../fingerprint.ts";
import type { Reporter, Task } from "../task.ts";
import { answerTo, lastAnswer } from "../trail.ts";

export const DATA_TASKS = {
  starting: (_, desk, reporter) => openDem(SAMPLE_DEM, desk, reporter),
  "opening-dem": (trail, desk, reporter) => openDem(answerTo(trail, "dem"), desk, reporter),
  "opening-window": (trail, desk, reporter) =>
    openCoverage(answerTo(trail, "window"), desk, reporter),
  "opening-overlay": (trail, desk, reporter) =>
    openCoverage(answerTo(trail, "overlay"), desk, reporter),

  counting: async (trail, desk, reporter) => {
    await openCoverage(answerTo(trail, "statistics"), desk, reporter);
    reporter.say("", ...statisticsTable(statisticsOf(desk.coverage, desk.dem)));
    return undefined;
  },

  preparing: async (trail, desk, reporter) => {
    const [path, name] = [answerTo(trail, "file"), answerTo(trail, "data-name")];
    if (answerTo(trail, "contents") === "heights") {
      const heightUnit = LENGTH_UNITS.find((unit) => unit === lastAnswer(trail, "height-unit"));
      const grid = await readHeights(findDem(desk.disk, path), { heightUnit }, reporter);
      return prepare(grid, path, name, desk, reporter);
    }
    const attribute = answerTo(trail, "attribute");
    await openCoverage(path, desk, reporter, attribute === "automatic" ? undefined : attribute);
    keepCoverage(name, desk.coverage, desk, reporter);
    return undefined;
  },
} satisfies Record<string, Task>;

export function keepCoverage(
  name: string,
  coverage: Coverage,
  desk: Desk,
  reporter: Reporter,
): void {
  const [file] = storeCoverage(desk.disk, name, coverage);
  desk.newestCoverage = name;
  reporter.say(`Wrote ${file}. ${describeCoverage(coverage)}.`);
}

async function openDem(name: string, desk: Desk, reporter: Reporter): Promise<undefined> {
  const dem = await readDem(findDem(desk.disk, name), {}, reporter);
  reporter.uses(name, demFingerprint(dem));
  desk.useDem(name, dem);
}

async function openCoverage(
  name: string,
  desk: Desk,
  reporter: Reporter,
  attribute?: string,
): Promise<undefined> {
  const file = findCoverage(desk.disk, name);
  desk.coverage = await readCoverage(file, desk.dem.header.frame, { attribute }, reporter);
  reporter.uses(name, coverageFingerprint(desk.coverage));
}

function* prepare(
  grid: Grid,
  path: string,
  name: string,
  desk: Desk,
  reporter: Reporter,
): Work<void> {
  const dem = yield* prepareDem(grid);
  reporter.uses(path, demFingerprint(dem));
  reporter.say(`Wrote ${storeDem(desk.disk, name, dem).join(" and ")}.`);
  desk.useDem(name, dem);
}
