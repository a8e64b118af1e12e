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
import type { Workspace, Reporter, Task } from "../workspace.ts";
import { coverageFingerprint, demFingerprint } from "../fingerprint.ts";
import { openCoverage, openDem, openHeights } from "../named-data.ts";
import { answerTo, lastAnswer } from "../answers.ts";

export const DATA_TASKS = {
  starting: (_, workspace, reporter) => useDem(SAMPLE_DEM, workspace, reporter),
  "opening-dem": (answers, workspace, reporter) =>
    useDem(answerTo(answers, "dem"), workspace, reporter),
  "opening-window": (answers, workspace, reporter) =>
    useCoverage(answerTo(answers, "window"), workspace, reporter),
  "opening-overlay": (answers, workspace, reporter) =>
    useCoverage(answerTo(answers, "overlay"), workspace, reporter),

  counting: async (answers, workspace, reporter) => {
    await useCoverage(answerTo(answers, "statistics"), workspace, reporter);
    return count(workspace, reporter);
  },

  preparing: async (answers, workspace, reporter) => {
    const [path, name] = [answerTo(answers, "file"), answerTo(answers, "data-name")];
    if (answerTo(answers, "contents") === "heights") {
      const heightUnit = LENGTH_UNITS.find((unit) => unit === lastAnswer(answers, "height-unit"));
      const grid = await openHeights(path, heightUnit, workspace, reporter);
      return prepare(grid, path, name, workspace, reporter);
    }
    const attribute = answerTo(answers, "attribute");
    await useCoverage(path, workspace, reporter, attribute === "automatic" ? undefined : attribute);
    keepCoverage(name, workspace.coverage, workspace, reporter);
    return undefined;
  },
} satisfies Record<string, Task>;

export function keepCoverage(
  name: string,
  coverage: Coverage,
  workspace: Workspace,
  reporter: Reporter,
): void {
  const stored = storeCoverage(workspace.disk, name, coverage);
  workspace.newestCoverage = name;
  reporter.say(`${describeStored(stored)} ${describeCoverage(coverage)}.`);
}

async function useDem(name: string, workspace: Workspace, reporter: Reporter): Promise<undefined> {
  const dem = await openDem(name, workspace, reporter);
  reporter.uses(name, demFingerprint(dem));
  workspace.useDem(name, dem);
}

async function useCoverage(
  name: string,
  workspace: Workspace,
  reporter: Reporter,
  attribute?: string,
): Promise<undefined> {
  workspace.coverage = await openCoverage(name, workspace, reporter, { attribute });
  reporter.uses(name, coverageFingerprint(workspace.coverage));
}

function* count({ coverage, dem, terak }: Workspace, reporter: Reporter): Work<void> {
  noteAreas(dem.header.frame, reporter);
  reporter.say("", ...statisticsTable(yield* countStatistics(coverage, dem, terak)));
}

function* prepare(
  grid: Grid,
  path: string,
  name: string,
  workspace: Workspace,
  reporter: Reporter,
): Work<void> {
  const dem = yield* prepareDem(grid, workspace.terak);
  reporter.uses(path, demFingerprint(dem));
  reporter.say(describeStored(storeDem(workspace.disk, name, dem)));
  workspace.useDem(name, dem);
}
