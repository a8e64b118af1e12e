// What each hue means where overlays overlap, and their hues are ORed into others.
import { viewOf } from "../data/bytes.ts";
import { classOfRun, lastKeyOfRun, RECORD_BYTES, runCount } from "../data/coverage.ts";
import { morton } from "../procedures/morton.ts";
import { className } from "./class-choice.ts";
import { hueGroups, WHITE_HUE } from "./hues.ts";
import type { Layout } from "./layout.ts";
import type { Overlay } from "./query.ts";

export interface HueMeanings {
  readonly hue: number;
  /**
   * A meaning is the classes that meet there, one from each overlay that tints it. The largest is
   * first.
   */
  readonly meanings: readonly string[];
}

interface Tint {
  readonly hue: number;
  readonly name: string;
}

/** The hues on the screen, in rising order. Undefined if no cell in view is tinted twice. */
export function mixedHues(overlays: readonly Overlay[], layout: Layout): HueMeanings[] | undefined {
  if (overlays.length < 2) return undefined;
  const { cells, reduction } = layout;
  const finders = overlays.map((overlay) => tintFinder(overlay, overlays));
  const root: Meeting = { tints: [], cells: 0, further: new Map() };
  for (let y = cells.y; y < cells.y + cells.height; y += reduction) {
    for (let x = cells.x; x < cells.x + cells.width; x += reduction) {
      const key = morton(x, y);
      finders.reduce((meeting, tintAt) => joined(meeting, tintAt(key)), root).cells++;
    }
  }
  const meetings = allBelow(root).filter((meeting) => meeting.cells > 0);
  if (meetings.every(({ tints }) => tints.length === 1)) return undefined;

  const meanings = new Map<number, Set<string>>();
  for (const { tints } of meetings.sort((a, b) => b.cells - a.cells)) {
    const hue = tints.reduce((mixed, tint) => mixed | tint.hue, 0);
    const meaning = [...new Set(tints.map(({ name }) => name))].join(" & ");
    meanings.set(hue, (meanings.get(hue) ?? new Set<string>()).add(meaning));
  }
  if (root.cells > 0) meanings.get(WHITE_HUE)?.add("no overlay");
  return [...meanings]
    .map(([hue, set]) => ({ hue, meanings: [...set] }))
    .sort((a, b) => a.hue - b.hue);
}

/** The cells that have just these tints, as a node of a tree that branches at each overlay. */
interface Meeting {
  readonly tints: readonly Tint[];
  cells: number;
  readonly further: Map<Tint, Meeting>;
}

function joined(meeting: Meeting, tint: Tint | undefined): Meeting {
  if (!tint) return meeting;
  let next = meeting.further.get(tint);
  if (!next) {
    next = { tints: [...meeting.tints, tint], cells: 0, further: new Map() };
    meeting.further.set(tint, next);
  }
  return next;
}

function allBelow({ further }: Meeting): Meeting[] {
  return [...further.values()].flatMap((meeting) => [meeting, ...allBelow(meeting)]);
}

/**
 * Gives the overlay's tint at a Morton key. A name that two coverages use gets its coverage's
 * title.
 */
function tintFinder(overlay: Overlay, all: readonly Overlay[]): (key: number) => Tint | undefined {
  const { coverage } = overlay;
  const others = all.filter((other) => other.coverage.title !== coverage.title);
  const elsewhere = new Set(others.flatMap((other) => [...other.coverage.names.values()]));
  const tints = new Map<number, Tint>();
  for (const { hue, classes } of hueGroups(overlay)) {
    const given = classes.map((value) => coverage.names.get(value));
    const isClear = given.every((name) => name && !elsewhere.has(name));
    const names = classes.map((value) => className(value, coverage)).join(" + ");
    const tint = { hue, name: isClear ? names : `${coverage.title} ${names}` };
    for (const value of classes) tints.set(value, tint);
  }
  const records = viewOf(coverage.records);
  return (key) => {
    let [first, last] = [0, runCount(coverage) - 1];
    while (first < last) {
      const middle = (first + last) >> 1;
      if (lastKeyOfRun(records, middle * RECORD_BYTES) < key) first = middle + 1;
      else last = middle;
    }
    return tints.get(classOfRun(records, first * RECORD_BYTES));
  };
}
