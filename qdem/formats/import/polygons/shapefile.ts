// ESRI shapefiles: the polygons of the .shp, with the attributes of the .dbf beside it.
// shpjs stops without a word where a file is cut off, and can drop a ring that is wound the wrong way.
import { viewOf } from "../../../data/bytes.ts";
import type { Position } from "../../coordinates/transform.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import { readDbf } from "../classes/dbf.ts";
import { refuse, refuseDamage, sidecar } from "../raster.ts";
import type { Ring, Shapes } from "./shapes.ts";

const HEADER_LENGTH = 100;
const FILE_LENGTH_AT = 24;
const RECORD_HEADER_LENGTH = 8;
/** Plain, with heights and with measures. */
const POLYGON_TYPES = [5, 15, 25];
const OTHER_TYPES = [0, 1, 3, 8, 11, 13, 18, 21, 23, 28, 31];
const COUNTS_AT = 36;
const PARTS_AT = 44;
const POINT_LENGTH = 16;

export function readShapefile(file: SourceFile, observer: Observer): Shapes {
  if (/\.shx$/i.test(file.name)) refuse(file, "is a shapefile's index: name the .shp file");
  const { bytes } = file;
  const view = viewOf(bytes);
  const end = bytes.length < HEADER_LENGTH ? Infinity : 2 * view.getUint32(FILE_LENGTH_AT);
  if (end > bytes.length) refuseDamage(file, "is cut off: it is shorter than its header says");
  const shapes: Ring[][] = [];
  const damaged = (): never => refuseDamage(file, `is damaged in shape ${shapes.length + 1}`);
  for (let at = HEADER_LENGTH; at + RECORD_HEADER_LENGTH <= end;) {
    const length = 2 * view.getUint32(at + 4);
    at += RECORD_HEADER_LENGTH;
    if (length < 4 || at + length > end) damaged();
    shapes.push(ringsOf(viewOf(bytes.subarray(at, (at += length)))) ?? damaged());
  }
  if (end + RECORD_HEADER_LENGTH < bytes.length && view.getUint32(end) === shapes.length + 1) {
    refuseDamage(file, "is damaged: it has more shapes than its header leaves room for");
  }

  const table = sidecar(file, ".dbf");
  const rows = table ? readDbf(table, sidecar(file, ".cpg"), observer) : shapes.map(() => ({}));
  if (rows.length !== shapes.length) {
    refuse(file, `has ${shapes.length} shapes, but its .dbf has ${rows.length} rows`);
  }
  return {
    features: rows.flatMap((attributes, i) =>
      attributes ? [{ polygons: shapes[i].length > 0 ? [shapes[i]] : [], attributes }] : [],
    ),
  };
}

/** None for a shape that is not a polygon; undefined for a damaged one. */
function ringsOf(record: DataView): Ring[] | undefined {
  const whole = (at: number): number => record.getUint32(at, true);
  if (!POLYGON_TYPES.includes(whole(0))) return OTHER_TYPES.includes(whole(0)) ? [] : undefined;
  if (record.byteLength < PARTS_AT) return undefined;
  const parts = whole(COUNTS_AT);
  const count = whole(COUNTS_AT + 4);
  const pointsAt = PARTS_AT + 4 * parts;
  if (pointsAt + count * POINT_LENGTH > record.byteLength) return undefined;
  const points = Array.from({ length: count }, (_, i): Position => {
    const at = pointsAt + i * POINT_LENGTH;
    return [record.getFloat64(at, true), record.getFloat64(at + 8, true)];
  });
  const starts = [...Array.from({ length: parts }, (_, i) => whole(PARTS_AT + 4 * i)), count];
  const isSound =
    points.every(([x, y]) => Number.isFinite(x + y)) &&
    starts.every((start, i) => (i === 0 ? start === 0 : start >= starts[i - 1]));
  return isSound ? starts.slice(1).map((stop, i) => points.slice(starts[i], stop)) : undefined;
}
