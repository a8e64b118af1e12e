// Answers a query: the four displays and the two overlay procedures. `answerQuery` is the way in. Its
// two short cuts, `streamQuery` and `replaceOverlays`, check and plan a query as it does.
import { InputError } from "../../emulator/common/input-error.ts";
import type { Venix } from "../../emulator/systems/venix/venix.ts";
import type { Usage } from "../../emulator/systems/usage.ts";
import { MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import type { Coverage } from "../data/coverage.ts";
import { encodeCoverage } from "../data/coverage-grid.ts";
import type { ClassRows } from "../data/rows.ts";
import type { Observer } from "../../emulator/common/observer.ts";
import { COVERAGE_FILE, MORTON_FILE, RESULT_FILE, TALLY_FILE } from "../procedures/conventions.ts";
import { cellsByClass, checkClasses } from "./class-choice.ts";
import { classificationOf, DISPLAY_NAMES, type Classification } from "./classification.ts";
import { colouringOf, type Colouring } from "./colouring.ts";
import { JobFile, longsIn } from "./job-file.ts";
import { isPeriodSize, layoutOf, wholeGrid, type Layout } from "./layout.ts";
import { drawLegend, windowLine } from "./legend.ts";
import { noteFlaws } from "./notes.ts";
import { checkOnGrid, drawOverlays, overlayProcedures } from "./overlay.ts";
import type { BaseMap, OverlayProcedure } from "./overlay.ts";
import { producedFile, Runner, type Procedure, type RunObserver } from "./procedure.ts";
import type { Engine, Query, ReadingMode } from "./query.ts";
import { isStreamed, streamMap } from "./streamed-map.ts";
import type { Work } from "./work.ts";

export interface Answer extends BaseMap {
  readonly engine: Engine;
  readonly io: ReadingMode;
  readonly usage: Usage;
  /** How many of the visited cells fell in each class. */
  readonly classes: readonly { class: number; name: string; cells: number }[];
  /** The map's runs, when the output is a coverage. */
  readonly coverage?: Coverage;
}

/** A query that has been found sound, with its defaults filled in. */
interface Plan extends Pick<Answer, "engine" | "io" | "layout"> {
  readonly classification: Classification;
  /** The palette and the colours, when the output is the screen. */
  readonly colouring?: Colouring;
  readonly map: Procedure;
  readonly tints: readonly OverlayProcedure[];
}

/** A streamed map reads no Morton file, and takes none of the Terak's time. */
const STREAMED_USAGE: Usage = {
  instructions: 0,
  calls: { lseek: 0, read: 0 },
  blockReads: 0,
  blockWrites: 0,
  seconds1985: 0,
};

/** The screen is not touched until the whole query has been found sound. */
export function* answerQuery(query: Query, venix: Venix, observer: RunObserver = {}): Work<Answer> {
  if (isStreamed(query, query.dem.header.frame)) {
    const { map, answer } = streamQuery(query, observer);
    const coverage = encodeCoverage(map);
    return { ...answer(), coverage };
  }
  const { engine, io, layout, classification, colouring, map, tints } = planOf(query);
  noteFlaws(query.dem, query.analysis, observer);
  const runner = new Runner(engine, venix, observer);
  const { pen } = venix.terak;
  let freeLegendLine = 0;
  if (colouring) {
    pen.clear();
    pen.loadPalette(colouring.palette);
    freeLegendLine = drawLegend(pen, query, classification, colouring.colours, layout);
  }
  const disk = yield* runner.run(map);
  if (tints.length > 0) yield* drawOverlays(tints, { layout, freeLegendLine }, runner);

  const classes = namedCounts(classification, longsIn(producedFile(disk, TALLY_FILE)));
  const answer = { engine, io, layout, freeLegendLine, usage: runner.usage, classes };
  if (colouring) return answer;
  const records = producedFile(disk, RESULT_FILE).bytes();
  return { ...answer, coverage: { ...describeMap(query, classification), records } };
}

/** For a query that `isStreamed`. Ask for the answer once all the map's rows have been taken. */
export function streamQuery(
  query: Query,
  observer: Observer = {},
): { map: ClassRows; answer: () => Answer } {
  const { engine, io, layout, classification, map } = planOf(query);
  noteFlaws(query.dem, query.analysis, observer);
  const { rows, tally } = streamMap(query, map, observer);
  const answer = (): Answer => {
    const classes = namedCounts(classification, tally);
    return { engine, io, layout, freeLegendLine: 0, usage: STREAMED_USAGE, classes };
  };
  return { map: { ...describeMap(query, classification), rows }, answer };
}

/** For a query whose hill shading is on the screen already. Gives what the overlays alone cost. */
export function* replaceOverlays(
  query: Query,
  shading: BaseMap,
  venix: Venix,
  observer: RunObserver = {},
): Work<Usage> {
  const { engine, tints } = planOf(query);
  const runner = new Runner(engine, venix, observer);
  yield* drawOverlays(tints, shading, runner);
  return runner.usage;
}

function planOf(query: Query): Plan {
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
  return { engine, io, layout, classification, colouring, map, tints };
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

function describeMap(query: Query, { names }: Classification): Omit<Coverage, "records"> {
  return { title: mapTitle(query), frame: query.dem.header.frame, names };
}

export function mapTitle({ dem, analysis, within }: Query): string {
  const title = `${DISPLAY_NAMES[analysis.display]} of ${dem.header.title}`;
  return within ? `${title} ${windowLine(within)}` : title;
}

function namedCounts({ names }: Classification, counts: ArrayLike<number>): Answer["classes"] {
  return [...names].map(([value, name]) => ({ class: value, name, cells: counts[value] }));
}
