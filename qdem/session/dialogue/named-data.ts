// Opens the data that an answer names, and tries it out before a question offers it as the default.
import { attempt, attemptAsync, InputError } from "../../../emulator/common/input-error.ts";
import type { Coverage } from "../../data/coverage.ts";
import { demFromGrid, type Dem } from "../../data/dem.ts";
import type { Frame, LengthUnit } from "../../data/frame.ts";
import type { Grid } from "../../data/grid.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import type { SourceFile } from "../../data/source-file.ts";
import type { GridOptions } from "../../formats/import/read-dem.ts";
import { coverageKind, findCoverage, findDems, openGridSource } from "../disk/open-data.ts";
import { readCoverage, readDem, readHeights } from "../disk/open-data.ts";
import { nameFromFile } from "../disk/data-disk.ts";
import { bareName } from "../recording/data-finder.ts";
import { formatDemAnswer, parseDemAnswer, type DemAnswer } from "./dem-answer.ts";
import { coverageFingerprint, demFingerprint } from "./fingerprint.ts";
import type { TaskContext } from "./task-context.ts";

export const RASTER_FILE =
  /\.(dem|asc|grd|tiff?|hgt|dt[012]|xyz|bil|bip|bsq|flt|pyr|qdt)(\.gz|\.zip)?$/i;
export const POLYGON_FILE = /\.(geojson|shp)(\.gz|\.zip)?$/i;
/** A coverage is tried on about so many cells each way, if the DEM has more. */
const TRIAL_SIDE = 512;

/** The last DEM line that was found readable, so that a large file is not tried at every question. */
const readableDems = new WeakMap<TaskContext, string>();

export function forgetTrials(context: TaskContext): void {
  readableDems.delete(context);
}

export function demAnswer(text: string, { finder }: TaskContext): DemAnswer {
  // findCoverage finds any kind of file, DEMs included.
  const find = (name: string): unknown => finder.findAll(text, (disk) => findCoverage(disk, name));
  return parseDemAnswer(text, (name) => !(attempt(() => find(name)) instanceof InputError));
}

/** Spells out numbers from the list and patterns with *, and fills in the DEM in use for no name. */
export function standardDemAnswer(
  text: string,
  listed: readonly string[],
  context: TaskContext,
): string {
  let { names, options } = demAnswer(text, context);
  if (names.length === 0) {
    const inUse = demAnswer(context.demName, context);
    const place = (options.crop ?? options.around) && { crop: undefined, around: undefined };
    [names, options] = [inUse.names, { ...inUse.options, ...place, ...options }];
  }
  const spelled = names.flatMap((name) => {
    const matches = name.includes("*") ? filesMatching(name, listed, context) : [];
    const numbered = listed.filter((_, i) => String(i + 1) === name);
    return [matches, numbered].find(({ length }) => length > 0) ?? name;
  });
  context.finder.findAll(text, (disk) => findDems(disk, spelled));
  return formatDemAnswer({ names: spelled, options });
}

/** The listed files that fit a pattern or, if it names a folder, the rasters there that do. */
function filesMatching(
  pattern: string,
  listed: readonly string[],
  { disk }: TaskContext,
): string[] {
  const ending = bareName(pattern);
  const folder = pattern.slice(0, pattern.length - ending.length);
  const inFolder = (): string[] => disk.listFolder?.(folder) ?? [];
  const files = folder === "" ? listed : inFolder().filter((name) => RASTER_FILE.test(name));
  const matcher = new RegExp(`^${ending.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`, "i");
  return files.filter((name) => matcher.test(name)).map((name) => folder + name);
}

export function openDem(text: string, context: TaskContext, observer: Observer): Promise<Dem> {
  const { names, options } = demAnswer(text, context);
  return context.finder.open(text, {
    find: (disk) => findDems(disk, names),
    read: (files) => readDem(files, options, observer),
    fingerprint: demFingerprint,
  });
}

export function openHeights(
  text: string,
  context: TaskContext,
  observer: Observer,
  { heightUnit, defaultTitle }: Pick<GridOptions, "heightUnit" | "defaultTitle">,
): Promise<Grid> {
  const { names, options } = demAnswer(text, context);
  return context.finder.open(text, {
    find: (disk) => findDems(disk, names),
    read: (files) =>
      readHeights(
        files,
        { ...options, defaultTitle, heightUnit: heightUnit ?? options.heightUnit },
        observer,
      ),
    fingerprint: gridFingerprint,
  });
}

export function gridFingerprint(grid: Grid): string {
  return demFingerprint(demFromGrid(grid));
}

/** What a prepared file is called unless the user says. */
export function usualName(text: string, context: TaskContext): string {
  return nameFromFile(bareName(demAnswer(text, context).names[0]));
}

interface CoverageReading {
  readonly attribute?: string;
  readonly defaultTitle?: string;
  readonly onto?: Frame;
}

/** Opens a coverage on the grid of the DEM in use, unless `onto` gives another. */
export function openCoverage(
  text: string,
  context: TaskContext,
  observer: Observer,
  { onto = context.dem.header.frame, ...reading }: CoverageReading = {},
): Promise<Coverage> {
  const { names, options } = demAnswer(text, context);
  if (options.heightUnit) throw new InputError("classes have no height unit");
  return context.finder.open(text, {
    find: (disk) => names.map((name) => findCoverage(disk, name)),
    read: async (files) => {
      const coverage = await readCoverage(files, onto, { ...options, ...reading }, observer);
      const title = context.formerTitles.get(coverage.title);
      if (title === undefined) return coverage;
      const former = { ...coverage, title };
      return coverageFingerprint(former) === context.finder.fingerprintOf(text) ? former : coverage;
    },
    fingerprint: coverageFingerprint,
  });
}

/** Why the file cannot be opened as a coverage, if it cannot. */
export async function obstacleToCoverage(
  text: string,
  context: TaskContext,
  attribute?: string,
): Promise<InputError | undefined> {
  const obstacleOn = async (onto: Frame): Promise<InputError | undefined> => {
    const outcome = await attemptAsync(() => openCoverage(text, context, {}, { onto, attribute }));
    return outcome instanceof InputError ? outcome : undefined;
  };
  const { frame } = context.dem.header;
  const trial = thinned(frame);
  const obstacle = await obstacleOn(trial);
  // A small region can lie between the cells of the quick trial.
  const isThinned = trial.width < frame.width || trial.height < frame.height;
  return obstacle && isThinned ? obstacleOn(frame) : obstacle;
}

/** Why the file cannot be opened as a DEM, as far as its header and its last row can tell. */
export async function obstacleToHeights(
  text: string,
  context: TaskContext,
  heightUnit?: LengthUnit,
): Promise<InputError | undefined> {
  if (!heightUnit && text === readableDems.get(context)) return undefined;
  const outcome = await attemptAsync(async () => {
    const options = { ...demAnswer(text, context).options, ...(heightUnit && { heightUnit }) };
    const { frame, read } = await openGridSource(filesOf(text, context), options);
    read({ x: 0, y: frame.height - 1, width: frame.width, height: 1 });
  });
  if (outcome instanceof InputError) return outcome;
  if (!heightUnit) readableDems.set(context, text);
  return undefined;
}

export async function holdsClasses(text: string, context: TaskContext): Promise<boolean> {
  const kind = await attemptAsync(() => coverageKind(filesOf(text, context)[0]));
  return typeof kind === "string";
}

/** Whether the file is a raster that has names for its values, as land cover has and no DEM does. */
export async function namesClasses(text: string, context: TaskContext): Promise<boolean> {
  const { openClassTile } = await import("../../formats/import/read-classes.ts");
  const tile = await attemptAsync(() => openClassTile(filesOf(text, context)[0], {}, {}));
  return !(tile instanceof InputError) && tile.names.size > 0;
}

export async function firstOf(
  names: readonly string[],
  isFit: (name: string) => Promise<boolean>,
): Promise<string | undefined> {
  for (const name of names) if (await isFit(name)) return name;
  return undefined;
}

function filesOf(text: string, context: TaskContext): SourceFile[] {
  const { names } = demAnswer(text, context);
  return context.finder.findAll(text, (disk) => findDems(disk, names))[0];
}

/** A frame of every nth cell. n is odd, so that their centres are centres of the frame's own. */
export function thinned(frame: Frame): Frame {
  const strideFor = (cells: number): number => 2 * Math.floor(cells / (2 * TRIAL_SIDE)) + 1;
  const [across, down] = [strideFor(frame.width), strideFor(frame.height)];
  const [width, height] = [Math.floor(frame.width / across), Math.floor(frame.height / down)];
  return { ...frame, width, height, dx: frame.dx * across, dy: frame.dy * down };
}
