// Opening, preparing and counting data.
import type { Observer } from "../../../../emulator/common/observer.ts";
import { SAMPLE_DEM } from "../../disk/data-disk.ts";
import { describeStored, storeCoverage, storeDem } from "../../disk/store.ts";
import type { Coverage } from "../../../data/coverage.ts";
import { LENGTH_UNITS } from "../../../data/frame.ts";
import type { Grid } from "../../../data/grid.ts";
import { countCrossTable } from "../../../maps/cross-table.ts";
import { noteAreas } from "../../../maps/notes.ts";
import { prepareDem } from "../../../maps/prepare.ts";
import { countStatistics } from "../../../maps/statistics.ts";
import { tableLines, tabulate, tabulateCross } from "../../../maps/statistics-text.ts";
import { describeCoverage } from "../../../maps/summary.ts";
import type { Work } from "../../../maps/work.ts";
import type { TaskContext, Reporter, Task } from "../task-context.ts";
import { countedNames } from "../coverage-list.ts";
import { coverageFingerprint, demFingerprint } from "../fingerprint.ts";
import { gridFingerprint, openCoverage, openDem, openHeights, usualName } from "../named-data.ts";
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
    const coverages: Coverage[] = [];
    for (const name of countedNames(answerTo(answers, "statistics"), context)) {
      await useCoverage(name, context, reporter);
      coverages.push(context.coverage);
    }
    return count(coverages[0], coverages.at(1), context, reporter);
  },

  preparing: async (answers, context, reporter) => {
    const [path, name] = [answerTo(answers, "file"), answerTo(answers, "data-name")];
    /** A file without a title takes its new name, unless a recording knew it by its old one. */
    const openTitled = async <Data>(
      open: (observer: Observer, defaultTitle?: string) => Promise<Data>,
      fingerprint: (data: Data) => string,
    ): Promise<Data> => {
      const recorded = context.finder.fingerprintOf(path);
      const keepsTitle =
        name === usualName(path, context) ||
        (recorded !== undefined && recorded === fingerprint(await open({})));
      return open(reporter, keepsTitle ? undefined : name);
    };

    if (answerTo(answers, "contents") === "heights") {
      const heightUnit = LENGTH_UNITS.find((unit) => unit === lastAnswer(answers, "height-unit"));
      const grid = await openTitled(
        (observer, defaultTitle) =>
          openHeights(path, context, observer, { heightUnit, defaultTitle }),
        gridFingerprint,
      );
      return prepare(grid, path, name, context, reporter);
    }
    const typed = answerTo(answers, "attribute");
    const attribute = typed === "automatic" ? undefined : typed;
    const coverage = await openTitled(
      (observer, defaultTitle) =>
        openCoverage(path, context, observer, { attribute, defaultTitle }),
      coverageFingerprint,
    );
    reporter.uses(path, coverageFingerprint(coverage));
    keepCoverage(name, coverage, context, reporter);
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
): Promise<undefined> {
  context.coverage = await openCoverage(name, context, reporter);
  context.usedCoverages.add(name);
  reporter.uses(name, coverageFingerprint(context.coverage));
}

function* count(
  coverage: Coverage,
  by: Coverage | undefined,
  context: TaskContext,
  reporter: Reporter,
): Work<void> {
  const { dem, venix } = context;
  noteAreas(dem.header.frame, reporter);
  context.table = by
    ? tabulateCross(yield* countCrossTable([coverage, by], dem, venix))
    : tabulate(yield* countStatistics(coverage, dem, venix));
  reporter.say("", ...tableLines(context.table));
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
