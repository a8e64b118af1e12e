// Building a terrain structure, drawing it, and mapping its surface.
import { demFromGrid, gridFromDem } from "../../../data/dem.ts";
import { layoutOf } from "../../../maps/layout.ts";
import { captionOf } from "../../../maps/legend.ts";
import type { Work } from "../../../maps/work.ts";
import { drawEdges } from "../../../terrain/draw-edges.ts";
import { drawProgressively, unreadDem } from "../../../terrain/pyramid/progressive.ts";
import { Pyramid } from "../../../terrain/pyramid/pyramid.ts";
import { reportLines, reportOn } from "../../../terrain/report.ts";
import type { Structure } from "../../../terrain/structure.ts";
import type { TaskContext, Reporter, Task } from "../task-context.ts";
import { chosenKind } from "../questions/terrain.ts";
import { answerTo, lastAnswer } from "../answers.ts";
import { shadingFor } from "./drawing.ts";

export const TERRAIN_TASKS = {
  building: async (answers, context, reporter) => {
    const build = await chosenKind(answers).load();
    const ground = gridFromDem(context.dem);
    const error = Number(lastAnswer(answers, "error") ?? 0);
    const structure = build(ground, answerTo(answers, "method"), error);
    context.rebuilt = structure.rebuild();
    return show(
      structure,
      reportLines(reportOn(structure, ground, context.rebuilt)),
      context,
      reporter,
    );
  },

  adopting: (_, context, reporter) => {
    const { rebuilt } = context;
    if (!rebuilt) throw new Error("the dialogue offered a surface before building one");
    context.useDem(
      context.demName,
      demFromGrid({ ...rebuilt, title: `${rebuilt.title}, rebuilt` }),
    );
    reporter.say("The maps now show the rebuilt surface.");
    return undefined;
  },
} satisfies Record<string, Task>;

/** A pyramid is drawn level by level; the others as their edges over the shading. */
function* show(
  structure: Structure,
  report: string[],
  context: TaskContext,
  reporter: Reporter,
): Work<void> {
  if (structure instanceof Pyramid) {
    context.shown = undefined;
    const dem = unreadDem(structure);
    const query = { dem, analysis: { display: "band" }, ...context.view } as const;
    context.caption = captionOf(query, layoutOf(dem.header, query));
    yield* drawProgressively(structure, query, context.venix);
  } else {
    const base = yield* shadingFor(context, reporter);
    context.shown = { ...base, query: { ...base.query, overlays: [] } };
    context.caption = captionOf(context.shown.query, base.layout, structure.name);
    drawEdges(structure, context.venix.terak.pen, base);
  }
  reporter.say("", ...report);
}
