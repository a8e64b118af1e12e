// The coverages that the dialogue offers, and the names by which an answer chooses them.
import { attempt, attemptAsync, InputError } from "../../../emulator/common/input-error.ts";
import { COVERAGE_FORMAT, formatCoverage } from "../../data/coverage.ts";
import { encodeCoverage } from "../../data/coverage-grid.ts";
import { splitFile } from "../../data/fields.ts";
import { frameFields, readFrame } from "../../data/frame-fields.ts";
import { headOf } from "../../data/source-file.ts";
import { EXTENSIONS } from "../disk/data-disk.ts";
import { coverageNames, findCoverage, readCoverage } from "../disk/open-data.ts";
import { droppedName } from "./dem-answer.ts";
import { namesClasses, POLYGON_FILE, RASTER_FILE, thinned } from "./named-data.ts";
import { withBasinsInPlace } from "./sample-basins.ts";
import type { TaskContext } from "./task-context.ts";

/** In bytes. A header has a line for each class. */
const LONGEST_HEADER = 2 ** 21;

export interface CoverageList {
  /** The 2DRE files on the disk. */
  readonly stored: readonly string[];
  /** Other people's files that are known to hold classes. */
  readonly unprepared: readonly string[];
}

/** Scripts choose by number, so the unprepared files are listed after the stored ones. */
export async function coverageList(context: TaskContext): Promise<CoverageList> {
  const stored = withBasinsInPlace(coverageNames(context.disk), context.disk);
  const files = context.disk.list();
  const unprepared = new Set(files.filter((name) => POLYGON_FILE.test(name)));
  for (const name of files.filter((file) => RASTER_FILE.test(file))) {
    // Class names come in a companion file, so a folder of DEM tiles need not be opened.
    const hasCompanion = files.some((other) => other.startsWith(`${name}.`));
    if (hasCompanion && (await namesClasses(name, context))) unprepared.add(name);
  }
  for (const name of context.usedCoverages) {
    const isStored = stored.some((stem) => [stem, stem + EXTENSIONS.coverage].includes(name));
    if (!isStored && exists(name, context)) unprepared.add(name);
  }
  return { stored, unprepared: [...unprepared] };
}

/**
 * Whether a 2DRE file's rectangle meets the DEM. Only its header is read, since every map asks.
 * A coverage of one cell, as large as the whole, is tried in its place.
 */
export async function meetsDem(name: string, { disk, dem }: TaskContext): Promise<boolean> {
  const outcome = await attemptAsync(() => {
    const head = headOf(findCoverage(disk, name), LONGEST_HEADER);
    const own = readFrame(splitFile(COVERAGE_FORMAT, head, name).fields);
    if (String(frameFields(own)) === String(frameFields(dem.header.frame))) return undefined;
    const frame = { ...own, width: 1, height: 1, dx: own.dx * own.width, dy: own.dy * own.height };
    const cell = encodeCoverage({
      title: name,
      frame,
      names: new Map([[1, ""]]),
      classes: Int16Array.of(1),
    });
    return readCoverage({ name, bytes: formatCoverage(cell) }, thinned(dem.header.frame));
  });
  return !(outcome instanceof InputError);
}

/** The standard spelling of a name or a path. Throws if there is no such file. */
export function knownCoverage(text: string, context: TaskContext): string {
  const name = context.disk.find(text) ? text : droppedName(text);
  context.finder.findAll(name, (disk) => findCoverage(disk, name));
  return name;
}

/** The one name in an answer, or the two in "A by B". A file's own name may hold that word. */
export function countedNames(text: string, context: TaskContext): string[] {
  if (exists(text, context)) return [text];
  const splits = Array.from(text.matchAll(/\s+by\s+/gi), ({ 0: by, index }) => [
    text.slice(0, index),
    text.slice(index + by.length),
  ]);
  return splits.findLast(([first]) => exists(first, context)) ?? splits.at(0) ?? [text];
}

function exists(text: string, context: TaskContext): boolean {
  return !(attempt(() => knownCoverage(text, context)) instanceof InputError);
}
