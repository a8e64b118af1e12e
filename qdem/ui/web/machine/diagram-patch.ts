// Cuts the 8 x 8 cells for the page's diagram out of the DEM and the coverage that are on the screen.
import { viewOf } from "../../../data/bytes.ts";
import {
  classOfRun,
  forEachRun,
  lastKeyOfRun,
  RECORD_BYTES,
  runCount,
  type Coverage,
} from "../../../data/coverage.ts";
import { heightAt, type Dem } from "../../../data/dem.ts";
import { unitSymbol, type Frame } from "../../../data/frame.ts";
import { rootLevel } from "../../../data/tiles.ts";
import { cellAt } from "../../../maps/layout.ts";
import { NOTHING } from "../../../procedures/conventions.ts";
import { columnOf, morton, rowOf } from "../../../procedures/morton.ts";
import { shownCursor } from "../../../session/pointing.ts";
import type { Session } from "../../../session/session.ts";
import type { Patch, Run } from "../messages.ts";

const PATCH_LEVEL = 3;
const PATCH_CELLS = 4 ** PATCH_LEVEL;
/** Enough runs to be worth looking at, and few enough to follow. */
const BEST_RUN_COUNT = 9;

export class PatchCutter {
  readonly #sample: Coverage;
  /** A key in the best example, and the coverage that it was found in. */
  #example?: { readonly coverage?: Coverage; readonly key?: number };
  #last?: { readonly dem: Dem; readonly coverage?: Coverage; readonly pointed?: number };

  /** `sample` stands in where the screen shows no coverage, if it fits the DEM. */
  constructor(sample: Coverage) {
    this.#sample = sample;
  }

  /** The patch under the cursor, or else a good example. Undefined while the last patch holds. */
  next(session: Session): Patch | undefined {
    const query = session.shown?.query;
    const dem = query?.dem ?? session.dem;
    const { frame } = dem.header;
    const standIn = isSameGrid(this.#sample.frame, frame) ? this.#sample : undefined;
    const coverage = query?.overlays?.at(-1)?.coverage ?? query?.within?.coverage ?? standIn;
    const pointed = pointedKey(session);
    const last = this.#last;
    this.#last = { dem, coverage, pointed };
    const isSameData = dem === last?.dem && coverage === last.coverage;
    if (isSameData && pointed === last.pointed) return undefined;

    if (this.#example?.coverage !== coverage)
      this.#example = { coverage, key: coverage && busyKey(coverage) };
    const key = pointed ?? this.#example?.key ?? morton(frame.width >> 1, frame.height >> 1);
    const firstKey = key - (key % PATCH_CELLS);
    const heights = Array.from({ length: PATCH_CELLS }, (_, i) =>
      columnOf(firstKey + i) < frame.width && rowOf(firstKey + i) < frame.height
        ? heightAt(dem, firstKey + i)
        : undefined,
    );
    return {
      firstKey,
      levels: Math.max(rootLevel(frame), PATCH_LEVEL),
      heights,
      unit: unitSymbol(dem.header.heightUnit) === "m" ? "metres" : "feet",
      coverage: coverage && {
        title: coverage.title,
        runCount: runCount(coverage),
        runs: runsFrom(coverage, firstKey),
      },
      pointed,
    };
  }
}

function isSameGrid(a: Frame, b: Frame): boolean {
  return (["width", "height", "west", "north"] as const).every((field) => a[field] === b[field]);
}

function pointedKey(session: Session): number | undefined {
  const cursor = shownCursor(session);
  if (!cursor || !session.shown || session.groundAt(cursor.x, cursor.y) === "") return undefined;
  const cell = cellAt(session.shown.layout, cursor.x, cursor.y);
  return cell && morton(...cell);
}

/** A key in the patch where the most classes meet, in about the best number of runs. */
function busyKey(coverage: Coverage): number | undefined {
  let best: { key?: number; score: number } = { score: 0 };
  let [patch, values]: [number, number[]] = [0, []];
  forEachRun(coverage, (first, last, value) => {
    values.push(value);
    if (last < (patch + 1) * PATCH_CELLS - 1) return;
    const score = new Set(values).size * PATCH_CELLS - Math.abs(values.length - BEST_RUN_COUNT);
    if (score > best.score && !values.includes(NOTHING)) best = { key: first, score };
    patch = Math.floor((last + 1) / PATCH_CELLS);
    values = (last + 1) % PATCH_CELLS === 0 ? [] : [value];
  });
  return best.key;
}

function runsFrom(coverage: Coverage, firstKey: number): Run[] {
  const records = viewOf(coverage.records);
  const lastKeyOf = (index: number): number =>
    index < 0 ? -1 : lastKeyOfRun(records, index * RECORD_BYTES);
  let [low, high] = [0, runCount(coverage)];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lastKeyOf(middle) < firstKey) low = middle + 1;
    else high = middle;
  }
  const classes = [...coverage.names.keys()];
  const runs: Run[] = [];
  for (let i = low; i < runCount(coverage) && lastKeyOf(i - 1) + 1 < firstKey + PATCH_CELLS; i++) {
    const value = classOfRun(records, i * RECORD_BYTES);
    const name = value === NOTHING ? "none" : coverage.names.get(value) || `class ${value}`;
    runs.push({
      number: i + 1,
      first: lastKeyOf(i - 1) + 1,
      last: lastKeyOf(i),
      hue: classes.indexOf(value),
      name,
    });
  }
  return runs;
}
