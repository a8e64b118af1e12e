// Drawing maps and overlays.
import { parseGroups } from "../../../maps/class-choice.ts";
import { layoutOf, viewNote } from "../../../maps/layout.ts";
import { drawOverlays, overlayProcedures } from "../../../maps/overlay.ts";
import { Runner } from "../../../maps/procedure.ts";
import type { Query } from "../../../maps/query.ts";
import { answerQuery } from "../../../maps/run-query.ts";
import type { Work } from "../../../maps/work.ts";
import type { Desk, ShownMap } from "../desk.ts";
import { describeUsage } from "../status.ts";
import type { Reporter, Task } from "../task.ts";
import { queryFromTrail } from "../trail-query.ts";
import { answerTo, lastAnswer, numbersIn } from "../trail.ts";
import { keepCoverage } from "./data.ts";

export const DRAWING_TASKS = {
  *mapping(trail, desk, reporter) {
    const query = queryFromTrail(trail, desk);
    if (query.output === "screen") {
      yield* draw(query, desk, reporter);
      return;
    }
    const { coverage } = yield* answerQuery(query, desk.screen);
    if (coverage) keepCoverage(answerTo(trail, "coverage-name"), coverage, desk, reporter);
  },

  *overlaying(trail, desk, reporter) {
    const base = yield* shadingFor(desk, reporter);
    const overlays = lastAnswer(trail, "mixing") === "mix" ? [...(base.query.overlays ?? [])] : [];
    const classes = lastAnswer(trail, "overlay-classes");
    if (classes !== undefined) {
      const groups = classes === "all" ? undefined : parseGroups(classes, desk.coverage);
      overlays.push({ coverage: desk.coverage, groups });
    }
    const procedures = overlayProcedures(overlays, desk.dem.header.frame, base.layout);
    const runner = new Runner("cpu", desk.screen, {});
    desk.shown = { ...base, query: { ...base.query, overlays } };
    yield* drawOverlays(procedures, base, desk.screen, runner);
    desk.lastUsage = runner.usage;
    if (overlays.length > 0) reporter.say(`Overlaid: ${describeUsage(runner.usage)}.`);
  },

  *viewing(trail, desk, reporter) {
    const pan = numbersIn(trail, "pan");
    desk.view = pan ? { zoom: Number(answerTo(trail, "zoom")), pan: [pan[0], pan[1]] } : {};
    const { dem, analysis, within, overlays, colours } =
      desk.shown?.query ?? queryFromTrail([], desk);
    const same = dem === desk.dem ? { analysis, within, overlays, colours } : {};
    yield* draw({ ...queryFromTrail([], desk), ...same }, desk, reporter);
  },

  "setting-reading": (trail, desk) => {
    desk.io = answerTo(trail, "reading") === "block" ? "block" : "cell";
    return undefined;
  },

  "saving-picture": async (trail, desk, reporter) => {
    const file = `${answerTo(trail, "picture-name")}.png`;
    desk.disk.write({ [file]: await desk.encodePng(desk.screen.frame()) });
    reporter.say(`Wrote ${file}.`);
    return undefined;
  },
} satisfies Record<string, Task>;

/** The hill shading on the screen, drawn first if it is not there. */
export function* shadingFor(desk: Desk, reporter: Reporter): Work<ShownMap> {
  return desk.shading ?? (yield* draw(queryFromTrail([], desk), desk, reporter));
}

function* draw(query: Query, desk: Desk, reporter: Reporter): Work<ShownMap> {
  const { header } = query.dem;
  desk.shown = { query, layout: layoutOf(header, query), freeCardLine: 0, isWhole: false };
  const { layout, freeCardLine, usage } = yield* answerQuery(query, desk.screen);
  desk.shown = { query, layout, freeCardLine, isWhole: true };
  desk.lastUsage = usage;
  reporter.say(`Drawn: ${describeUsage(usage)}.`);
  const note = viewNote(layout, header.frame);
  if (note) reporter.note?.(`${note}; the menu's view entry zooms and pans`);
  return desk.shown;
}
