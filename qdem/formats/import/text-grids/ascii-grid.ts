// ESRI and GRASS ASCII grids.
import type { Grid } from "../../../data/grid.ts";
import type { CellReader } from "../../../data/grid-source.ts";
import { NumberMarks } from "../../../data/number-marks.ts";
import { partsOf, type SourceFile } from "../../../data/source-file.ts";
import { readAsciiHeader } from "./ascii-header.ts";
import { HUGE, refuse, refuseDamage, type Raster, type RasterRequest } from "../raster.ts";
import { ValueScanner } from "./value-scanner.ts";

export function readAsciiGrid(file: SourceFile, { observer }: RasterRequest): Raster {
  const header = readAsciiHeader(file);
  const { placement, multiplier, start, voidMark } = header;
  const { width, height } = placement;
  const promised = `${width} x ${height} values that its header promises`;
  const roundedVoid = Math.fround(header.voidValue ?? NaN);
  const marks = new NumberMarks<number>(header.marks);
  const rowStarts: number[] = [];

  // The first reading goes through the whole text, since only the count of its values shows that
  // the rows are as long as the header says. Later ones go straight to their rows.
  const read: CellReader["read"] = (window, progress) => {
    if (partsOf(file).size - start < 2 * width * height - 1) {
      refuseDamage(file, `is cut off: it is too short for the ${promised}`);
    }
    const isFirst = rowStarts.length < height;
    const [top, bottom] = isFirst ? [0, height] : [window.y, window.y + window.height];
    const scanner = new ValueScanner(file, { start, voidMark, marks, fewest: 2 });
    if (!isFirst) scanner.position = rowStarts[top];
    const line = new Float64Array(width);
    const wanted = line.subarray(window.x, window.x + window.width);
    let cells: Grid["heights"] = new Float32Array(window.width * window.height);
    for (let row = top; row < bottom; row++) {
      rowStarts[row] = scanner.position;
      const count = readRow(scanner, line, roundedVoid, multiplier);
      if (count < width) {
        refuseDamage(file, `is cut off: it holds ${row * width + count} of the ${promised}`);
      }
      if (row >= window.y && row < window.y + window.height) {
        if (cells instanceof Float32Array && !fitsFloat32(wanted)) cells = new Float64Array(cells);
        cells.set(wanted, (row - window.y) * window.width);
      }
      progress?.((row + 1 - top) / (bottom - top));
    }
    if (!isFirst) return cells;

    const { lines } = scanner;
    if (scanner.hasValueLeft()) {
      refuse(
        file,
        `holds more than the ${promised}: a row is too long, or a thousands separator is also what parts the values`,
      );
    }
    scanner.refuseAmbiguity();
    const startsLine = (at: number): boolean => {
      scanner.position = at;
      return scanner.findValue() && scanner.beginsLine;
    };
    // The format lets rows wrap anywhere, but a file with a line for each row did not mean to.
    const astray =
      lines === height ? rowStarts.findIndex((at, row) => row > 0 && !startsLine(at)) : -1;
    if (astray > 0) {
      const text = `does not have ${width} values on line ${scanner.lineAt(rowStarts[astray])}: the rows are taken to run on from line to line`;
      observer.note?.({ kind: "suspect-data", file: file.name, text });
    }
    return marks.needsSecondReading ? read(window) : cells;
  };
  const block = { width, height: 1 };
  return { placement, block, read, marksVoids: voidMark !== undefined };
}

/** Gives the count of values found. */
function readRow(
  scanner: ValueScanner,
  line: Float64Array,
  roundedVoid: number,
  multiplier: number,
): number {
  let x = 0;
  for (; x < line.length && scanner.findValue(); x++) {
    const value = scanner.read();
    const isVoid = Math.fround(value) === roundedVoid || !(Math.abs(value) < HUGE);
    line[x] = isVoid ? NaN : value * multiplier;
  }
  return x;
}

function fitsFloat32(values: Float64Array): boolean {
  for (let x = 0; x < values.length; x++) {
    if (Math.abs(Math.fround(values[x]) - values[x]) > 0) return false;
  }
  return true;
}
