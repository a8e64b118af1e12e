// Opening, preparing and counting data.
import { SAMPLE_DEM } from "../../disk/data-disk.ts";
import { describeStored, storeCoverage, storeDem } from "../../disk/store.ts";
import type { Coverage } from "../../../data/coverage.ts";
import { LENGTH_UNITS } from "../../../data/frame.ts";
import type { Grid } from "../../../data/grid.ts";
import { noteAreas } from "../../../maps/notes.ts";
import { prepareDem } from "../../../maps/prepare.ts";
import { countStatistics } from "../../../maps/statistics.ts";
import { statisticsTable } from "../../../maps/statistics-text.ts";
import { describeCoverage } from "../../../maps/summary.ts";
import type { Work } from "../../../maps/work.ts";
import type { TaskContext, Reporter, Task } from "../task-context.ts";
import { coverageFingerprint, demFingerprint } from "../fingerprint.ts";
import { openCoverage, openDem, openHeights } from "../named-data.ts";
import { answerTo, lastAnswer } from "../answers.ts";

export const DATA_TASKS = {
  starting: (_, context, reporter) => useDem(SAMPLE_DEM, context, reporter),
  "opening-dem": (answers, context, reporter) =>
    useDem(answerTo(answers, "dem"), context, reporter),
  "opening-window": (answers, context, reporter) =>
    useCoverage(answerTo(answers, "window"), context, reporter),
  "opening-overlay": (answers, context, reporter) =>
    useCoverage(answerTo(answers, "overlay"), context, reporter),

  counting: async (answers, context, reporter) => {
    await useCoverage(answerTo(answers, "statistics"), context, reporter);
    return count(context, reporter);
  },

  preparing: async (answers, context, reporter) => {
    const [path, name] = [answerTo(answers, "file"), answerTo(answers, "data-name")];
    if (answerTo(answers, "contents") === "heights") {
      const heightUnit = LENGTH_UNITS.find((unit) => unit === lastAnswer(answers, "height-unit"));
      const grid = await openHeights(path, heightUnit, context, reporter);
      return prepare(grid, path, name, context, reporter);
    }
    const attribute = answerTo(answers, "attribute");
    await useCoverage(path, context, reporter, attribute === "automatic" ? undefined : attribute);
    keepCoverage(name, context.coverage, context, reporter);
    return undefined;
  },
} satisfies Record<string, Task>;

export function keepCoverage(
  name: string,
  coverage: Coverage,
  context: TaskContext,
  reporter: Reporter,
): void {
  const stored = storeCoverage(context.disk, name, coverage);
  context.newestCoverage = name;
  reporter.say(`${describeStored(stored)} ${describeCoverage(coverage)}.`);
}

async function useDem(name: string, context: TaskContext, reporter: Reporter): Promise<undefined> {
  const dem = await openDem(name, context, reporter);
  reporter.uses(name, demFingerprint(dem));
  context.useDem(name, dem);
}

async function useCoverage(
  name: string,
  context: TaskContext,
  reporter: Reporter,
  attribute?: string,
): Promise<undefined> {
  context.coverage = await openCoverage(name, context, reporter, { attribute });
  reporter.uses(name, coverageFingerprint(context.coverage));
}

function* count({ coverage, dem, venix }: TaskContext, reporter: Reporter): Work<void> {
  noteAreas(dem.header.frame, reporter);
  reporter.say("", ...statisticsTable(yield* countStatistics(coverage, dem, venix)));
}

function* prepare(
  grid: Grid,
  path: string,
  name: string,
  context: TaskContext,
  reporter: Reporter,
): Work<void> {
  const dem = yield* prepareDem(grid, context.venix);
  reporter.uses(path, demFingerprint(dem));
  reporter.say(describeStored(storeDem(context.disk, name, dem)));
  context.useDem(name, dem);
}
