// Small files in each foreign format, made from the formats' descriptions.
import { encodeDirectory, type Field } from "../../../../qdem/formats/export/tiff-directory.ts";
import { wordNote } from "../../../../emulator/common/observer.ts";
import { fileFromParts, type SourceFile } from "../../../../qdem/data/source-file.ts";
import { readGrid, type GridOptions } from "../../../../qdem/formats/import/read-dem.ts";

type Content = string | Uint8Array;
type Ring = readonly (readonly number[])[];

export const bytesOf = (content: Content) =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

export function fileOf(
  name: string,
  content: Content,
  others: Record<string, Content> = {},
): SourceFile {
  const beside = (other: string) =>
    other in others ? fileOf(other, others[other], others) : undefined;
  return { name, bytes: bytesOf(content), beside };
}

/** The grid, with its heights as a plain list, and the notes made in reading it. */
export async function read(file: SourceFile | Content, options: GridOptions = {}) {
  const notes: string[] = [];
  const source =
    typeof file === "string" || file instanceof Uint8Array ? fileOf("hill", file) : file;
  const grid = await readGrid(source, options, {
    note: (note) => notes.push(wordNote(note, "command")),
  });
  return { ...grid, grid, heights: [...grid.heights], notes: notes.join("\n") };
}

export function asciiGrid(
  rows: readonly (readonly (number | string)[])[],
  keys: Record<string, number | string> = {},
) {
  const header = {
    ncols: rows[0].length,
    nrows: rows.length,
    xllcorner: 1000,
    yllcorner: 2000,
    cellsize: 10,
    ...keys,
  };
  return [...Object.entries(header), ...rows].map((line) => `${line.join(" ")}\n`).join("");
}

export interface UsgsProfile {
  x: number;
  y: number;
  values: number[];
  base?: number;
  count?: number;
}

export const i6 = (value: number) => String(value).padStart(6);
export const d24 = (value: number) =>
  value
    .toExponential(15)
    .replace(/e(.)(\d+)/, (_, sign, n) => `D${sign}${n.padStart(2, "0")}`)
    .padStart(24);
export const e12 = (value: number) =>
  value.toExponential(6).replace("e+", "E+0").replace("e-", "E-0");

/** The blocks of a DEM in UTM zone 10, 30 m apart, unpadded. `fields` overwrite record A by offset. */
export function usgsBlocks(
  profiles: UsgsProfile[],
  fields: Record<number, string> = {},
  real = d24,
) {
  const [west, east] = [profiles[0].x, profiles.at(-1)!.x];
  const south = Math.min(...profiles.map(({ y }) => y));
  const north = Math.max(
    ...profiles.map(({ y, values, count = values.length }) => y + 30 * (count - 1)),
  );
  const usual = {
    0: "TEST QUAD",
    144: [1, 1, 1, 10].map(i6).join("") + real(0).repeat(15),
    528: [2, 2, 4].map(i6).join(""),
    546: [west, south, west, north, east, north, east, south, 0, 100, 0].map(real).join(""),
    810: i6(0) + [30, 30, 1].map(e12).join("") + i6(1) + i6(profiles.length),
  };
  const header = [...Object.entries(usual), ...Object.entries(fields)].reduce(
    (text, [at, field]) => text.padEnd(+at).slice(0, +at) + field + text.slice(+at + field.length),
    "",
  );
  const records = profiles.map(({ x, y, values, base = 0, count = values.length }, column) =>
    [
      ...[1, column + 1, count, 1].map(i6),
      ...[x, y, base, 0, 100].map(real),
      ...values.map(i6),
    ].join(""),
  );
  return [header, ...records.flatMap((record) => record.match(/.{1,1020}/g)!)];
}

export const padded = (blocks: string[], end = "") =>
  blocks.map((block) => block.padEnd(1024) + end).join("");

/** Two by two cells of 30 m in one strip; a field given again replaces the usual one. */
export function tiff(cells: Int16Array | Float32Array | Uint8Array, ...changes: Field[]) {
  const isFloat = cells instanceof Float32Array;
  const directory = (start: number) => {
    const usual: Field[] = [
      [256, 4, [2]],
      [257, 4, [2]],
      [258, 3, [isFloat ? 32 : 16]],
      [273, 4, [start]],
      [279, 4, [cells.byteLength]],
      [339, 3, [isFloat ? 3 : 2]],
      [33550, 12, [30, 30, 0]],
      [33922, 12, [0, 0, 0, 1000, 2000, 0]],
    ];
    const fields = new Map([...usual, ...changes].map((field) => [field[0], field]));
    return encodeDirectory([...fields.values()].sort(([a], [b]) => a - b));
  };
  const data = new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength);
  return Buffer.concat([directory(directory(0).length), data]);
}

/** Columns of raw words from the south, 30 by 60 seconds apart from 10 W 20 S. */
export function dted(columns: Record<number, number[]>, width: number) {
  const four = (n: number) => String(n).padStart(4, "0");
  const rows = Object.values(columns)[0].length;
  const label = `UHL10100000W0200000S03000600${" ".repeat(19)}${four(width)}${four(rows)}`;
  const records = Object.entries(columns).map(([column, words]) => {
    const record = Buffer.alloc(12 + 2 * rows);
    record.set([0xaa, 0, 0, +column, 0, +column]);
    words.forEach((word, i) => record.writeUInt16BE(word, 8 + 2 * i));
    record.writeUInt32BE(
      record.reduce((sum, byte) => sum + byte),
      record.length - 4,
    );
    return record;
  });
  return Buffer.concat([
    bytesOf(`${label.padEnd(80)}${"DSI".padEnd(648)}${"ACC".padEnd(2700)}`),
    ...records,
  ]);
}

export const box = (west: number, south: number, east: number, north: number): Ring => [
  [west, south],
  [west, north],
  [east, north],
  [east, south],
  [west, south],
];

export function geoJson(features: [properties: object, ...rings: Ring[]][], rest: object = {}) {
  const list = features.map(([properties, ...coordinates]) => ({
    type: "Feature",
    properties,
    geometry: { type: "Polygon", coordinates },
  }));
  return JSON.stringify({ type: "FeatureCollection", ...rest, features: list }, null, 1);
}

export function shp(shapes: Ring[][]) {
  const records = shapes.map((rings, index) => {
    const starts = rings.map((_, i) => rings.slice(0, i).flat().length);
    const body = Buffer.concat([
      new Uint8Array(
        Int32Array.of(5, ...Array(8).fill(0), rings.length, rings.flat().length, ...starts).buffer,
      ),
      new Uint8Array(Float64Array.from(rings.flat(2)).buffer),
    ]);
    const head = Buffer.alloc(8);
    head.writeInt32BE(index + 1);
    head.writeInt32BE(body.length / 2, 4);
    return Buffer.concat([head, body]);
  });
  const file = Buffer.concat([Buffer.alloc(100), ...records]);
  file.writeInt32BE(9994);
  file.writeInt32BE(file.length / 2, 24);
  return file;
}

/** Text fields ten wide, one byte a character. */
export function dbf(names: string[], rows: string[][]) {
  const head = Buffer.alloc(33 + 32 * names.length);
  head.writeUInt32LE(rows.length, 4);
  head.writeUInt16LE(head.length, 8);
  head.writeUInt16LE(1 + 10 * names.length, 10);
  names.forEach((name, i) => head.write(`${name.padEnd(11, "\0")}C\0\0\0\0\x0a`, 32 + 32 * i));
  head[head.length - 1] = 0x0d;
  const text = rows.map((row) => ` ${row.map((cell) => cell.padEnd(10)).join("")}`).join("");
  return Buffer.concat([head, Buffer.from(text, "latin1")]);
}

/** A GeoTIFF whose blocks are given one by one. Blocks that are the same object are stored once. */
export function blockTiff(blocks: Uint8Array[], ...changes: Field[]) {
  const stored = [...new Set(blocks)];
  const data = Buffer.concat(stored);
  const place = (block: Uint8Array) =>
    stored.slice(0, stored.indexOf(block)).reduce((sum, { length }) => sum + length, 0);
  const [offsets, lengths] = changes.some(([tag]) => tag === 322) ? [324, 325] : [273, 279];
  const made = (start: number) =>
    tiff(
      data,
      [offsets, 4, blocks.map((block) => start + place(block))],
      [lengths, 4, blocks.map(({ length }) => length)],
      ...changes,
    );
  return made(made(0).length - data.length);
}

/** GeoTIFF 1.1's keys, each a number. */
export const geoKeys = (...pairs: number[][]): Field => [
  34735,
  3,
  [1, 1, 1, pairs.length, ...pairs.flatMap(([key, value]) => [key, 0, 1, value])],
];

/** A file that adds up the bytes that are read from it. */
export function metered(name: string, bytes: Uint8Array) {
  const meter = { bytes: 0 };
  const read = (at: number, length: number) => {
    const part = bytes.subarray(at, at + length);
    meter.bytes += part.length;
    return part;
  };
  return { file: fileFromParts({ name, size: bytes.length, read }), meter };
}
