// A coverage in two-dimensional run encoding (2DRE), and its file.
import type { Frame } from "./frame.ts";
import { lastKeyOfGrid, rootLevel } from "./tiles.ts";
import { NOTHING } from "../procedures/conventions.ts";
import { keysInLevel, leafLevel, X_BITS, Y_BITS } from "../procedures/morton.ts";
import { viewOf } from "./bytes.ts";
import { joinFile, splitFile, type Field, type FileFormat } from "./fields.ts";
import { frameFields, readFrame } from "./frame-fields.ts";

export const COVERAGE_FORMAT: FileFormat = { kind: "2DRE", version: 1 };

/** Three little-endian words: the high and low halves of a run's last key, then its class. */
export const RECORD_BYTES = 6;

export interface Coverage {
  readonly title: string;
  readonly frame: Frame;
  /** Every class, in rising order, with its name or an empty string. */
  readonly names: ReadonlyMap<number, string>;
  readonly records: Uint8Array;
}

type Visit = (firstKey: number, lastKey: number, value: number) => void;

export function runCount({ records }: Coverage): number {
  return records.length / RECORD_BYTES;
}

/** `at` is where the run's record begins. */
export function lastKeyOfRun(records: DataView, at: number): number {
  return (records.getInt16(at, true) << 16) | records.getUint16(at + 2, true);
}

export function classOfRun(records: DataView, at: number): number {
  return records.getInt16(at + 4, true);
}

/** Visits every run, those without a class too. */
export function forEachRun({ records }: Coverage, visit: Visit): void {
  const view = viewOf(records);
  for (let at = 0, first = 0; at < records.length; at += RECORD_BYTES) {
    const last = lastKeyOfRun(view, at);
    visit(first, last, classOfRun(view, at));
    first = last + 1;
  }
}

/** Visits the maximal quadtree leaves of a run. */
export function forEachLeaf(
  first: number,
  last: number,
  visit: (firstKey: number, lastKey: number) => void,
): void {
  for (let key = first; key <= last;) {
    const next = key + keysInLevel(leafLevel(key, last));
    visit(key, next - 1);
    key = next;
  }
}

export function formatCoverage(coverage: Coverage): Uint8Array {
  const fields: Field[] = [
    ["title", coverage.title],
    ...frameFields(coverage.frame),
    ...[...coverage.names].map(([value, name]): Field => [`class ${value}`, name]),
    ["runs", runCount(coverage)],
  ];
  return joinFile(COVERAGE_FORMAT, fields, coverage.records);
}

export function parseCoverage(bytes: Uint8Array, fileName: string): Coverage {
  const { fields, data: records } = splitFile(COVERAGE_FORMAT, bytes, fileName);
  const runs = fields.whole("runs", 1, 2 ** 28);
  if (records.length !== runs * RECORD_BYTES) {
    throw fields.mistake(
      `its ${runs} runs take ${runs * RECORD_BYTES} bytes, but it holds ${records.length}`,
    );
  }
  const classes = fields.entries().flatMap(([field, name]): [number, string][] => {
    const value = Number(/^class (-?\d+)$/.exec(field)?.[1]);
    return Math.abs(value) < -NOTHING ? [[value, name]] : [];
  });
  const names = new Map(classes.sort(([a], [b]) => a - b));
  const coverage = { title: fields.text("title"), frame: readFrame(fields), names, records };
  const damage = findDamage(coverage);
  if (damage) throw fields.mistake(`it is damaged: ${damage}`);
  return coverage;
}

function findDamage(coverage: Coverage): string | undefined {
  const corner = lastKeyOfGrid(coverage.frame);
  const end = keysInLevel(rootLevel(coverage.frame)) - 1;
  let damage: string | undefined;
  let reached = -1;
  const checkLeaf = (_: number, key: number): void => {
    const isOutside = (key & X_BITS) > (corner & X_BITS) || (key & Y_BITS) > (corner & Y_BITS);
    if (isOutside) damage ??= `key ${key} has a class but lies outside the grid`;
  };
  forEachRun(coverage, (first, last, value) => {
    reached = last;
    if (damage) return;
    if (last < first || last > end) damage = `the run from key ${first} ends at ${last}`;
    else if (coverage.names.has(value)) forEachLeaf(first, last, checkLeaf);
    else if (value !== NOTHING) damage = `class ${value} is not in its header`;
  });
  return damage ?? (reached === end ? undefined : `its runs end at key ${reached}, not ${end}`);
}
