// Drawing maps and overlays.
import type { Observer } from "../../../../emulator/common/observer.ts";
import { advice } from "../../../../emulator/common/remedy.ts";
import { formatHues } from "../../../maps/hues.ts";
import { layoutOf, viewNote } from "../../../maps/layout.ts";
import { captionOf } from "../../../maps/legend.ts";
import { mixedHues } from "../../../maps/mixed-hues.ts";
import type { Query } from "../../../maps/query.ts";
import { answerQuery, mapTitle, replaceOverlays } from "../../../maps/run-query.ts";
import type { Work } from "../../../maps/work.ts";
import { HUE_NAMES } from "../../../procedures/rules/colours.ts";
import { describeStored, store } from "../../disk/store.ts";
import type { TaskContext, ShownMap, Reporter, Task } from "../task-context.ts";
import { describeUsage } from "../status.ts";
import { huesFromAnswers, queryFromAnswers } from "../query-from-answers.ts";
import { answerTo, lastAnswer, numbersIn } from "../answers.ts";
import { keepCoverage } from "./data.ts";

export const DRAWING_TASKS = {
  *mapping(answers, context, reporter) {
    const query = queryFromAnswers(answers, context);
    if (query.output === "screen") {
      yield* draw(query, context, reporter);
      return;
    }
    const { coverage } = yield* answerQuery(query, context.venix, notesOf(reporter));
    context.formerTitles.set(mapTitle(query), mapTitle({ ...query, within: undefined }));
    if (coverage) keepCoverage(answerTo(answers, "coverage-name"), coverage, context, reporter);
  },

  *overlaying(answers, context, reporter) {
    const base = yield* shadingFor(context, reporter);
    const overlays =
      lastAnswer(answers, "mixing") === "mix" ? [...(base.query.overlays ?? [])] : [];
    if (answerTo(answers, "overlay") !== "none") {
      const hues = huesFromAnswers(answers, context.coverage);
      overlays.push({ coverage: context.coverage, classes: hues && formatHues(hues) });
    }
    const query = { ...base.query, overlays };
    context.shown = { ...base, query };
    context.caption = captionOf(query, base.layout);
    const usage = yield* replaceOverlays(query, base, context.venix, notesOf(reporter));
    context.lastUsage = usage;
    if (overlays.length > 0) reporter.say(`Overlaid: ${describeUsage(usage)}.`);
    // The legend may have had no room for every meaning.
    for (const { hue, meanings } of mixedHues(overlays, base.layout) ?? []) {
      reporter.say(`  ${HUE_NAMES[hue]}: ${meanings.join(", or ")}`);
    }
  },

  *viewing(answers, context, reporter) {
    const pan = numbersIn(answers, "pan");
    context.view = pan ? { zoom: Number(answerTo(answers, "zoom")), pan: [pan[0], pan[1]] } : {};
    const { dem, analysis, within, overlays, colours } =
      context.shown?.query ?? queryFromAnswers([], context);
    const same = dem === context.dem ? { analysis, within, overlays, colours } : {};
    yield* draw({ ...queryFromAnswers([], context), ...same }, context, reporter);
  },

  "setting-reading": (answers, context) => {
    context.io = answerTo(answers, "reading") === "block" ? "block" : "cell";
    return undefined;
  },

  "saving-picture": async (answers, context, reporter) => {
    const file = `${answerTo(answers, "picture-name")}.png`;
    const png = await context.encodePng(context.venix.terak.screen.frame());
    reporter.say(describeStored(store(context.disk, { [file]: png })));
    if (!context.caption) reporter.say("Nothing has been drawn yet, so the picture is black.");
    return undefined;
  },
} satisfies Record<string, Task>;

/** The hill shading on the screen, drawn first if it is not there. */
export function* shadingFor(context: TaskContext, reporter: Reporter): Work<ShownMap> {
  return context.shading ?? (yield* draw(queryFromAnswers([], context), context, reporter));
}

/** Passes on only notes, since a drawing's progress comes from the work that it yields. */
function notesOf({ note }: Reporter): Observer {
  return { note };
}

function* draw(query: Query, context: TaskContext, reporter: Reporter): Work<ShownMap> {
  const { header } = query.dem;
  context.shown = { query, layout: layoutOf(header, query), freeLegendLine: 0, isWhole: false };
  context.caption = captionOf(query, context.shown.layout);
  const { layout, freeLegendLine, usage } = yield* answerQuery(
    query,
    context.venix,
    notesOf(reporter),
  );
  context.shown = { query, layout, freeLegendLine, isWhole: true };
  context.lastUsage = usage;
  reporter.say(`Drawn: ${describeUsage(usage)}.`);
  const text = viewNote(layout, header.frame);
  const remedy = advice("the menu's view entry zooms and pans");
  if (text) reporter.note?.({ kind: "remark", text, remedy });
  return context.shown;
}
