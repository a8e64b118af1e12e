// Building a terrain structure, drawing it, and mapping its surface.
import { demFromGrid, gridFromDem } from "../../../data/dem.ts";
import type { Work } from "../../../maps/work.ts";
import { drawEdges } from "../../../terrain/draw-edges.ts";
import { drawProgressively } from "../../../terrain/pyramid/progressive.ts";
import { Pyramid } from "../../../terrain/pyramid/pyramid.ts";
import { reportLines, reportOn } from "../../../terrain/report.ts";
import type { Structure } from "../../../terrain/structure.ts";
import type { Desk } from "../desk.ts";
import { chosenKind } from "../questions/terrain.ts";
import type { Reporter, Task } from "../task.ts";
import { answerTo, lastAnswer } from "../trail.ts";
import { shadingFor } from "./drawing.ts";

export const TERRAIN_TASKS = {
  building: async (trail, desk, reporter) => {
    const build = await chosenKind(trail).load();
    const ground = gridFromDem(desk.dem);
    const error = Number(lastAnswer(trail, "error") ?? 0);
    const structure = build(ground, answerTo(trail, "method"), error);
    desk.rebuilt = structure.rebuild();
    return show(structure, reportLines(reportOn(structure, ground, desk.rebuilt)), desk, reporter);
  },

  adopting: (_, desk, reporter) => {
    const { rebuilt } = desk;
    if (!rebuilt) throw new Error("the dialogue offered a surface before building one");
    desk.useDem(desk.demName, demFromGrid({ ...rebuilt, title: `${rebuilt.title}, rebuilt` }));
    reporter.say("The maps now show the rebuilt surface.");
    return undefined;
  },
} satisfies Record<string, Task>;

/** A pyramid is drawn level by level; the others as their edges over the shading. */
function* show(structure: Structure, report: string[], desk: Desk, reporter: Reporter): Work<void> {
  if (structure instanceof Pyramid) {
    desk.shown = undefined;
    yield* drawProgressively(
      structure,
      { analysis: { display: "band" }, ...desk.view },
      desk.screen,
    );
  } else {
    const base = yield* shadingFor(desk, reporter);
    desk.shown = { ...base, query: { ...base.query, overlays: [] } };
    drawEdges(structure, desk.screen, base);
  }
  reporter.say("", ...report);
}
