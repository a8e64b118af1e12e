// Cells that lie in a file as they would in memory, row by row from the north.
import { viewOf } from "../../../data/bytes.ts";
import { reusing, type Cells, type CellsKind } from "../../../data/grid.ts";
import type { CellReader } from "../../../data/grid-source.ts";
import { partsOf, type SourceFile } from "../../../data/source-file.ts";
import { refuseDamage } from "../raster.ts";
import { markVoids } from "../voids.ts";

type Getter = (view: DataView, at: number, isLittleEndian: boolean) => number;

/** Each type's length in bytes, the array that holds it exactly, and how one value is read. */
const TYPES = {
  int8: [1, Int16Array, (view, at) => view.getInt8(at)],
  uint8: [1, Int16Array, (view, at) => view.getUint8(at)],
  int16: [2, Int16Array, (view, at, little) => view.getInt16(at, little)],
  uint16: [2, Float32Array, (view, at, little) => view.getUint16(at, little)],
  int32: [4, Float64Array, (view, at, little) => view.getInt32(at, little)],
  uint32: [4, Float64Array, (view, at, little) => view.getUint32(at, little)],
  float32: [4, Float32Array, (view, at, little) => view.getFloat32(at, little)],
  float64: [8, Float64Array, (view, at, little) => view.getFloat64(at, little)],
} satisfies Record<string, [number, CellsKind, Getter]>;

export type CellType = keyof typeof TYPES;

export interface BareLayout {
  readonly type: CellType;
  readonly isLittleEndian: boolean;
  readonly width: number;
  /** In bytes: where the first cell is, and the steps to the next row and to the next cell. */
  readonly start: number;
  readonly rowBytes: number;
  readonly cellBytes: number;
  readonly voidMark?: number;
}

export function isCellType(name: string): name is CellType {
  return Object.hasOwn(TYPES, name);
}

export function bareCellReader(file: SourceFile, layout: BareLayout): CellReader {
  const { start, rowBytes, cellBytes, isLittleEndian } = layout;
  const [size, Kind, get]: [number, CellsKind, Getter] = TYPES[layout.type];
  const parts = partsOf(file);
  const decodeRow = (view: DataView, row: Cells): void => {
    for (let x = 0; x < row.length; x++) row[x] = get(view, x * cellBytes, isLittleEndian);
  };
  const read: CellReader["read"] = ({ x, y, width, height }, progress, spare) => {
    const cells = reusing(spare, Kind, width * height);
    const length = (width - 1) * cellBytes + size;
    const room = new Uint8Array(length);
    for (let row = 0; row < height; row++) {
      const bytes = parts.read(start + (y + row) * rowBytes + x * cellBytes, length, room);
      if (bytes.length < length) refuseDamage(file, "is cut off");
      decodeRow(viewOf(bytes), cells.subarray(row * width, (row + 1) * width));
      progress?.((row + 1) / height);
    }
    return markVoids(cells, layout.voidMark);
  };
  return { block: { width: layout.width, height: 1, isPlain: true }, read };
}
