// Answers a query: the one way in to the four displays and the two overlay procedures.
import { InputError } from "../../emulator/input-error.ts";
import type { Terak, Usage } from "../../emulator/terak.ts";
import { MemoryFile, type MemoryDisk } from "../../emulator/venix/memory-disk.ts";
import type { Coverage } from "../data/coverage.ts";
import { producedFile } from "../data/produced-file.ts";
import { COVERAGE_FILE, MORTON_FILE, RESULT_FILE, TALLY_FILE } from "../procedures/conventions.ts";
import { checkClasses } from "./class-choice.ts";
import { classificationOf, DISPLAY_NAMES, type Classification } from "./classification.ts";
import { colouringOf } from "./colouring.ts";
import { JobFile, longsIn } from "./job-file.ts";
import { isPeriodSize, layoutOf, wholeGrid, type Layout } from "./layout.ts";
import { drawLegend } from "./legend.ts";
import { checkOnGrid, drawOverlays, overlayProcedures, type BaseMap } from "./overlay.ts";
import { Runner, type Procedure, type RunObserver } from "./procedure.ts";
import type { Engine, Query, ReadingMode } from "./query.ts";
import { cellsByClass } from "./statistics.ts";
import type { Work } from "./work.ts";

export interface Answer extends BaseMap {
  readonly engine: Engine;
  readonly io: ReadingMode;
  readonly usage: Usage;
  /** How many of the visited cells fell in each class. */
  readonly classes: readonly { class: number; name: string; cells: number }[];
  /** Present when the output is a coverage. */
  readonly coverage?: Coverage;
}

/** The screen is not touched until the whole query has been found sound. */
export function* answerQuery(query: Query, terak: Terak, observer: RunObserver = {}): Work<Answer> {
  const { header } = query.dem;
  const { frame } = header;
  const isDrawn = query.output !== "coverage";
  const { engine = isDrawn || isPeriodSize(frame) ? "cpu" : "host" } = query;
  const { io = isDrawn ? "cell" : "block", overlays = [] } = query;
  const classification = classificationOf(query.analysis, header);
  if (overlays.length > 0 && !(isDrawn && classification.display === "shade")) {
    throw new InputError("an overlay goes over hill shading on the screen, and over nothing else");
  }
  const layout = isDrawn ? layoutOf(header, query) : wholeGrid(frame);
  const colouring = isDrawn ? colouringOf(classification, query) : undefined;
  const map = mapProcedure({ ...query, io }, classification, layout, colouring?.colours);
  const tints = overlayProcedures(overlays, frame, layout);

  const runner = new Runner(engine, terak, observer);
  const { pen } = terak;
  let freeLegendLine = 0;
  if (colouring) {
    pen.clear();
    pen.loadPalette(colouring.palette);
    freeLegendLine = drawLegend(pen, query, classification, colouring.colours, layout);
  }
  const disk = yield* runner.run(map);
  if (tints.length > 0) yield* drawOverlays(tints, { layout, freeLegendLine }, runner);

  const { names, display } = classification;
  const answer = {
    engine,
    io,
    layout,
    freeLegendLine,
    usage: runner.usage,
    classes: tally(disk, names),
  };
  if (isDrawn) return answer;
  const title = `${DISPLAY_NAMES[display]} of ${header.title}`;
  const records = producedFile(disk, RESULT_FILE).bytes();
  return { ...answer, coverage: { title, frame, names, records } };
}

function mapProcedure(
  { dem, within, io }: Query,
  classification: Classification,
  layout: Layout,
  colours: readonly number[] | undefined,
): Procedure {
  const { frame } = dem.header;
  const files: Procedure["files"] = { [MORTON_FILE]: dem.morton };
  let cells = layout.cells.width * layout.cells.height;
  if (within) {
    checkOnGrid(within.coverage, frame);
    checkClasses(within.classes, within.coverage);
    files[COVERAGE_FILE] = MemoryFile.from(within.coverage.records);
    const counts = cellsByClass(within.coverage);
    cells = Math.min(
      cells,
      within.classes.reduce((sum, value) => sum + (counts.get(value) ?? 0), 0),
    );
  }
  const job = new JobFile()
    .grid(frame)
    .reading(io)
    .window(within?.classes)
    .view(layout)
    .classifier(classification, dem.header)
    .colours(classification, colours)
    .progress(cells / layout.reduction ** 2);
  return { program: "map", task: DISPLAY_NAMES[classification.display], job, files };
}

function tally(disk: MemoryDisk, names: Classification["names"]): Answer["classes"] {
  const counts = longsIn(producedFile(disk, TALLY_FILE));
  return [...names].map(([value, name]) => ({ class: value, name, cells: counts[value] }));
}
