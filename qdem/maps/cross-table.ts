// The statistics of one coverage within each class of another: the paper's "statistical reports" on
// heights, slopes and aspects "within a definite zone".
import { InputError } from "../../emulator/common/input-error.ts";
import type { Observer } from "../../emulator/common/observer.ts";
import { MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import type { Venix } from "../../emulator/systems/venix/venix.ts";
import { viewOf } from "../data/bytes.ts";
import { RECORD_BYTES, runCount, type Coverage } from "../data/coverage.ts";
import type { Dem } from "../data/dem.ts";
import { COVERAGE_FILE, NOTHING, RESULT_FILE } from "../procedures/conventions.ts";
import { BY_FILE } from "../procedures/cross-program.ts";
import { JobFile } from "./job-file.ts";
import { isPeriodSize } from "./layout.ts";
import { producedFile, Runner } from "./procedure.ts";
import type { Engine } from "./query.ts";
import { countStatistics, leafCount, type ClassStatistics, type Statistics } from "./statistics.ts";
import type { Work } from "./work.ts";

/** `share` is of all the cells that have a class in both coverages. */
export interface PairStatistics extends ClassStatistics {
  readonly byClass: number;
  readonly byName: string;
}

/** `runs` and `leaves` are the first coverage's. There is a row for each pair of classes that meet. */
export interface CrossTable extends Statistics {
  readonly classes: readonly PairStatistics[];
}

/** A merged run is a 2DRE record followed by the second class. */
const MERGED_BYTES = RECORD_BYTES + 2;
const KEY_BYTES = 4;
/** Pairs are numbered as classes are, in a word. */
const MOST_PAIRS = 0x7fff;

export function* countCrossTable(
  [coverage, by]: readonly [Coverage, Coverage],
  dem: Dem | undefined,
  venix: Venix,
  observer: Observer = {},
  engine?: Engine,
): Work<CrossTable> {
  const [size, bySize] = [coverage, by].map(({ frame }) => `${frame.width} x ${frame.height}`);
  if (size !== bySize) {
    throw new InputError(
      `${coverage.title} has ${size} cells and ${by.title} ${bySize}: open both onto one DEM`,
    );
  }
  const runner = new Runner(
    engine ?? (isPeriodSize(coverage.frame) ? "cpu" : "host"),
    venix,
    observer,
  );
  const disk = yield* runner.run({
    program: "cross",
    task: "Crossing",
    // Every merged run ends where a run of one of the two does, so there are at most so many.
    job: new JobFile().progress(runCount(coverage) + runCount(by) - 1),
    files: {
      [COVERAGE_FILE]: MemoryFile.from(coverage.records),
      [BY_FILE]: MemoryFile.from(by.records),
    },
  });

  const title = `${coverage.title} by ${by.title}`;
  const { records, pairs } = numberPairs(producedFile(disk, RESULT_FILE).bytes(), title);
  const names = new Map(pairs.map((_, number) => [number, ""]));
  const crossed = { title, frame: coverage.frame, names, records };
  const statistics = yield* countStatistics(crossed, dem, venix, observer, engine);
  const classes = statistics.classes.map(({ class: number, cells, areaKm2, share, heights }) => {
    const [value, byClass] = pairs[number];
    const [name = "", byName = ""] = [coverage.names.get(value), by.names.get(byClass)];
    return { class: value, name, byClass, byName, cells, areaKm2, share, heights };
  });
  classes.sort((a, b) => a.class - b.class || a.byClass - b.byClass);
  return { ...statistics, runs: runCount(coverage), leaves: leafCount(coverage), classes };
}

/** Turns merged runs into 2DRE records, whose classes are places in `pairs`. */
function numberPairs(
  merged: Uint8Array,
  title: string,
): { records: Uint8Array; pairs: [value: number, byClass: number][] } {
  const records = new Uint8Array((merged.length / MERGED_BYTES) * RECORD_BYTES);
  const [from, to] = [viewOf(merged), viewOf(records)];
  const pairs: [number, number][] = [];
  const numbers = new Map<number, number>();
  const numberOf = (value: number, byClass: number): number => {
    if (value === NOTHING || byClass === NOTHING) return NOTHING;
    const pair = (value << 16) | (byClass & 0xffff);
    const number = numbers.get(pair) ?? pairs.push([value, byClass]) - 1;
    if (number === MOST_PAIRS) {
      throw new InputError(`${title} has over ${MOST_PAIRS} pairs of classes: use fewer classes`);
    }
    numbers.set(pair, number);
    return number;
  };
  for (let at = 0, into = 0; at < merged.length; at += MERGED_BYTES, into += RECORD_BYTES) {
    const number = numberOf(
      from.getInt16(at + KEY_BYTES, true),
      from.getInt16(at + RECORD_BYTES, true),
    );
    to.setUint32(into, from.getUint32(at));
    to.setInt16(into + KEY_BYTES, number, true);
  }
  return { records, pairs };
}
