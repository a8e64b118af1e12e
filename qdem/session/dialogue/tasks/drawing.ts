// Drawing maps and overlays.
import type { Observer } from "../../../../emulator/common/observer.ts";
import { parseGroups } from "../../../maps/class-choice.ts";
import { layoutOf, viewNote } from "../../../maps/layout.ts";
import { captionOf } from "../../../maps/legend.ts";
import { HUE_NAMES, mixedHues } from "../../../maps/mixed-hues.ts";
import { drawOverlays, overlayProcedures } from "../../../maps/overlay.ts";
import { Runner } from "../../../maps/procedure.ts";
import type { Query } from "../../../maps/query.ts";
import { answerQuery } from "../../../maps/run-query.ts";
import type { Work } from "../../../maps/work.ts";
import { describeStored, store } from "../../disk/store.ts";
import type { Workspace, ShownMap, Reporter, Task } from "../workspace.ts";
import { describeUsage } from "../status.ts";
import { queryFromAnswers } from "../query-from-answers.ts";
import { answerTo, lastAnswer, numbersIn } from "../answers.ts";
import { keepCoverage } from "./data.ts";

export const DRAWING_TASKS = {
  *mapping(answers, workspace, reporter) {
    const query = queryFromAnswers(answers, workspace);
    if (query.output === "screen") {
      yield* draw(query, workspace, reporter);
      return;
    }
    const { coverage } = yield* answerQuery(query, workspace.terak, notesOf(reporter));
    if (coverage) keepCoverage(answerTo(answers, "coverage-name"), coverage, workspace, reporter);
  },

  *overlaying(answers, workspace, reporter) {
    const base = yield* shadingFor(workspace, reporter);
    const overlays =
      lastAnswer(answers, "mixing") === "mix" ? [...(base.query.overlays ?? [])] : [];
    const classes = lastAnswer(answers, "overlay-classes");
    if (classes !== undefined) {
      const groups = classes === "all" ? undefined : parseGroups(classes, workspace.coverage);
      overlays.push({ coverage: workspace.coverage, groups });
    }
    const procedures = overlayProcedures(overlays, workspace.dem.header.frame, base.layout);
    const runner = new Runner("cpu", workspace.terak);
    workspace.shown = { ...base, query: { ...base.query, overlays } };
    workspace.caption = captionOf(workspace.shown.query, base.layout);
    yield* drawOverlays(procedures, base, runner);
    workspace.lastUsage = runner.usage;
    if (overlays.length > 0) reporter.say(`Overlaid: ${describeUsage(runner.usage)}.`);
    // The legend may have had no room for every meaning.
    for (const { hue, meanings } of mixedHues(overlays, base.layout) ?? []) {
      reporter.say(`  ${HUE_NAMES[hue]}: ${meanings.join(", or ")}`);
    }
  },

  *viewing(answers, workspace, reporter) {
    const pan = numbersIn(answers, "pan");
    workspace.view = pan ? { zoom: Number(answerTo(answers, "zoom")), pan: [pan[0], pan[1]] } : {};
    const { dem, analysis, within, overlays, colours } =
      workspace.shown?.query ?? queryFromAnswers([], workspace);
    const same = dem === workspace.dem ? { analysis, within, overlays, colours } : {};
    yield* draw({ ...queryFromAnswers([], workspace), ...same }, workspace, reporter);
  },

  "setting-reading": (answers, workspace) => {
    workspace.io = answerTo(answers, "reading") === "block" ? "block" : "cell";
    return undefined;
  },

  "saving-picture": async (answers, workspace, reporter) => {
    const file = `${answerTo(answers, "picture-name")}.png`;
    const png = await workspace.encodePng(workspace.terak.screen.frame());
    reporter.say(describeStored(store(workspace.disk, { [file]: png })));
    if (!workspace.caption) reporter.say("Nothing has been drawn yet, so the picture is black.");
    return undefined;
  },
} satisfies Record<string, Task>;

/** The hill shading on the screen, drawn first if it is not there. */
export function* shadingFor(workspace: Workspace, reporter: Reporter): Work<ShownMap> {
  return workspace.shading ?? (yield* draw(queryFromAnswers([], workspace), workspace, reporter));
}

/** Without `progress`: a drawing's comes from the work that it yields. */
function notesOf({ note }: Reporter): Observer {
  return { note };
}

function* draw(query: Query, workspace: Workspace, reporter: Reporter): Work<ShownMap> {
  const { header } = query.dem;
  workspace.shown = { query, layout: layoutOf(header, query), freeLegendLine: 0, isWhole: false };
  workspace.caption = captionOf(query, workspace.shown.layout);
  const { layout, freeLegendLine, usage } = yield* answerQuery(
    query,
    workspace.terak,
    notesOf(reporter),
  );
  workspace.shown = { query, layout, freeLegendLine, isWhole: true };
  workspace.lastUsage = usage;
  reporter.say(`Drawn: ${describeUsage(usage)}.`);
  const note = viewNote(layout, header.frame);
  if (note)
    reporter.note?.({ kind: "remark", text: `${note}; the menu's view entry zooms and pans` });
  return workspace.shown;
}
