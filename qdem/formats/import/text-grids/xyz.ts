// XYZ grids: a line of x, y and z for the centre of each cell, in any order and with gaps.
import { memoryReader } from "../../../data/grid-source.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { NumberMarks } from "../../../data/number-marks.ts";
import { advice } from "../../../../emulator/common/remedy.ts";
import { headOf, partsOf, type SourceFile } from "../../../data/source-file.ts";
import { griddingCommands, refuseFormat } from "../other-formats.ts";
import { checkSize, HUGE, refuse, type Raster, type RasterRequest } from "../raster.ts";
import { ValueScanner } from "./value-scanner.ts";
import { findXyzColumns, type XyzColumns } from "./xyz-header.ts";

interface Axis {
  readonly least: number;
  /** Undefined if all points share one place. */
  readonly step?: number;
  readonly count: number;
}

/** In cells: how far a point may lie from a cell's centre, as when its coordinates are rounded. */
const TOLERANCE = 0.1;
/** Scattered points lie on the lattice of their last digit, but fill less of it than this. */
const LEAST_FILL = 0.02;
/** Coordinates that differ by less than this share of the widest gap are one, rounded two ways. */
const NOISE = 1e-6;

export function readXyz(file: SourceFile, { observer }: RasterRequest): Raster {
  const columns = findXyzColumns(headOf(file)) ?? refuseFormat(file);
  refuseLongRows(file, columns);
  if (columns.areAssumed) {
    const [x, y, z] = columns.places.map((place) => place + 1);
    observer.note?.({
      kind: "assumption",
      file: file.name,
      text: `does not name x, y and z: columns ${x}, ${y} and ${z} assumed`,
    });
  }
  const marks = new NumberMarks<number>();
  const points = readPoints(file, columns, marks, observer);
  const [xs, ys, zs] = marks.needsSecondReading
    ? readPoints(file, columns, marks, observer)
    : points;
  const refuseScattered = (reason: string): never =>
    refuse(
      file,
      `is not a regular grid, as ${reason}: make one with ${griddingCommands(file, columns)}`,
    );
  const [across, up] = [xs, ys].map(
    (values, i) => axisOf(values) ?? refuseScattered(`its ${"xy"[i]} values are not evenly spaced`),
  );
  const dx =
    across.step ?? up.step ?? refuse(file, "holds only one place, so its cells have no size");
  const dy = up.step ?? dx;
  const [width, height] = [across.count, up.count];
  if (zs.length < LEAST_FILL * width * height) {
    refuseScattered(`its ${zs.length} points would lie among ${width} x ${height} cells`);
  }
  checkSize(file, width, height);

  const Kind = zs.every((z) => Object.is(Math.fround(z), z)) ? Float32Array : Float64Array;
  const cells = new Kind(width * height).fill(NaN);
  for (let i = 0; i < zs.length; i++) {
    if (Number.isNaN(zs[i])) continue;
    const row = height - 1 - Math.round((ys[i] - up.least) / dy);
    const cell = row * width + Math.round((xs[i] - across.least) / dx);
    if (!Number.isNaN(cells[cell]) && cells[cell] !== zs[i]) {
      refuse(file, `gives both ${cells[cell]} and ${zs[i]} at ${xs[i]}, ${ys[i]}`);
    }
    cells[cell] = zs[i];
  }
  const gaps = width * height - zs.length;
  if (gaps > 0)
    observer.note?.({
      kind: "suspect-data",
      file: file.name,
      text: `leaves out ${gaps} of its cells, which are voids`,
    });
  const [west, north] = [across.least - dx / 2, up.least + (height - 0.5) * dy];
  const placement = { width, height, west, north, dx, dy };
  return { placement, ...memoryReader(cells, width), marksVoids: false };
}

function refuseLongRows(file: SourceFile, { count, tooFewNames, seemsSplit }: XyzColumns): void {
  const cure =
    "if a separator also marks thousands or decimals, save it with decimal points and no grouping";
  if (tooFewNames) {
    refuse(
      file,
      `has ${count} values on its first row, but its heading names ${tooFewNames} columns`,
      advice(cure),
    );
  }
  if (seemsSplit) {
    refuse(
      file,
      `has ${count} values on a row, and its heights seem to be cut in two`,
      advice(`${cure}, or else give it a heading`),
    );
  }
}

function readPoints(
  file: SourceFile,
  { places, count, start }: XyzColumns,
  marks: NumberMarks<number>,
  observer: Observer,
): Float64Array[] {
  const { size } = partsOf(file);
  const scanner = new ValueScanner(file, { start, marks, fewest: 3 });
  let lists = places.map(() => new Float64Array(1024));
  let points = 0;
  const line = new Float64Array(count);
  for (let hasMore = scanner.findValue(); hasMore; points++) {
    if (!scanner.isAtNumber() && !scanner.hasNumbersBelow()) break;
    const lineStart = scanner.position;
    let values = 0;
    line.fill(NaN);
    do {
      if (places.includes(values)) line[values] = scanner.read(values === places[2]);
      else scanner.skip();
      values++;
      hasMore = scanner.findValue();
    } while (hasMore && !scanner.beginsLine);
    // A blank in the last place is a void, but on the last line it shows that the file is cut off.
    const lacksOnlyHeight = count === 3 && values === 2 && places[2] === 2 && hasMore;
    if (values !== count && !lacksOnlyHeight) {
      refuse(
        file,
        `has ${values} values on line ${scanner.lineAt(lineStart)}, where ${count} are expected`,
      );
    }
    if (!Number.isFinite(line[places[0]] + line[places[1]])) {
      refuse(file, `gives no x and y on line ${scanner.lineAt(lineStart)}`);
    }
    if (points === lists[0].length) {
      lists = lists.map((list) => {
        const longer = new Float64Array(2 * points);
        longer.set(list);
        return longer;
      });
    }
    const z = line[places[2]];
    lists[0][points] = line[places[0]];
    lists[1][points] = line[places[1]];
    lists[2][points] = Math.abs(z) < HUGE ? z : NaN;
    if (points % 65_536 === 0) observer.progress?.("Reading", scanner.position / size);
  }
  observer.progress?.("Reading", 1);
  scanner.refuseAmbiguity();
  return lists.map((list) => list.subarray(0, points));
}

/** The even spacing that the values lie on, if they do. */
function axisOf(values: Float64Array): Axis | undefined {
  const sorted = Float64Array.from(new Set(values)).sort();
  const [least] = sorted;
  if (sorted.length === 1) return { least, count: 1 };
  const gaps = sorted.subarray(1).map((value, i) => value - sorted[i]);
  const widest = gaps.reduce((a, b) => Math.max(a, b));
  let step = gaps.reduce((a, b) => (b > NOISE * widest ? Math.min(a, b) : a), widest);
  // One gap is as rounded as the coordinates are, so the step is mended along the way.
  let steps = 0;
  for (const [i, gap] of gaps.entries()) {
    steps += Math.round(gap / step);
    if (steps > 0) step = (sorted[i + 1] - least) / steps;
  }
  const isOnLattice = (value: number): boolean => {
    const place = (value - least) / step;
    return Math.abs(place - Math.round(place)) <= TOLERANCE;
  };
  if (!sorted.every(isOnLattice)) return undefined;
  return { least, step: Number(step.toPrecision(12)), count: steps + 1 };
}
