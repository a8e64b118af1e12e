// Writes an uncompressed GeoTIFF in strips. The geotiff package's own writer garbles Int16.
import { bytesOf } from "../../data/bytes.ts";
import { FIELD_TYPE, SAMPLE_FORMAT, TAG } from "../coordinates/geotiff-codes.ts";
import { NO_CLASS, type ClassGrid, type Grid } from "../../data/grid.ts";
import { bandsOfRows, rowsIn, type ClassRows } from "../../data/rows.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import { geoKeyFields } from "./geo-keys.ts";
import { encodeDirectory } from "./tiff-directory.ts";

type SampleType = typeof Int16Array | typeof Float32Array | typeof Float64Array;

interface Samples {
  readonly type: SampleType;
  readonly voidMark: number;
  readonly strips: (stripRows: number) => Iterable<ArrayBufferView>;
}

const STRIP_BYTES = 65_536;
const BLACK_IS_ZERO = 1;
const UNCOMPRESSED = 1;
const UNIT_NAMES = { metre: "m", foot: "ft", "us-foot": "US survey foot" } as const;

/** The rows of `ClassRows` are taken as the pieces are, and such a piece is lent as a row is. */
export async function encodeGeoTiff(
  grid: Grid | ClassGrid | ClassRows,
  observer: Observer = {},
): Promise<Iterable<Uint8Array>> {
  const { width, height, west, north, dx, dy } = grid.frame;
  const { type, voidMark, strips } = "heights" in grid ? heightSamples(grid) : classSamples(grid);
  const rowBytes = width * type.BYTES_PER_ELEMENT;
  const stripRows = Math.min(Math.ceil(STRIP_BYTES / rowBytes), height);
  const tops = Array.from({ length: Math.ceil(height / stripRows) }, (_, i) => i * stripRows);
  const { short, long, double, text } = FIELD_TYPE;
  const georeference = await geoKeyFields(grid.frame);
  const directory = (dataStart: number): Uint8Array =>
    encodeDirectory([
      [TAG.width, long, [width]],
      [TAG.height, long, [height]],
      [TAG.bitsPerSample, short, [8 * type.BYTES_PER_ELEMENT]],
      [TAG.compression, short, [UNCOMPRESSED]],
      [TAG.photometric, short, [BLACK_IS_ZERO]],
      [TAG.stripOffsets, long, tops.map((top) => dataStart + top * rowBytes)],
      [TAG.samplesPerPixel, short, [1]],
      [TAG.rowsPerStrip, long, [stripRows]],
      [TAG.stripLengths, long, tops.map((top) => Math.min(stripRows, height - top) * rowBytes)],
      [TAG.sampleFormat, short, [type === Int16Array ? SAMPLE_FORMAT.signed : SAMPLE_FORMAT.float]],
      [TAG.pixelScale, double, [dx, dy, 0]],
      [TAG.tiePoints, double, [0, 0, 0, west, north, 0]],
      ...georeference,
      [TAG.gdalMetadata, text, metadata(grid)],
      [TAG.gdalNoData, text, String(voidMark)],
    ]);

  function* pieces(): Iterable<Uint8Array> {
    yield directory(directory(0).length);
    let written = 0;
    for (const strip of strips(stripRows)) {
      yield bytesOf(strip);
      // Rows that are made as they are taken show their own progress.
      if (!("rows" in grid)) observer.progress?.("Writing", ++written / tops.length);
    }
  }
  return pieces();
}

function classSamples(grid: ClassGrid | ClassRows): Samples {
  const { width } = grid.frame;
  const strips: Samples["strips"] = (stripRows) =>
    "rows" in grid
      ? bandsOfRows(grid.rows, width, stripRows)
      : rowsIn(grid.classes, width * stripRows);
  return { type: Int16Array, voidMark: NO_CLASS, strips };
}

function heightSamples({ frame, heights }: Grid): Samples {
  const type = narrowestType(heights);
  let voidMark: number = NO_CLASS;
  while (type !== Int16Array && heights.includes(voidMark)) voidMark *= 2;
  function* strips(stripRows: number): Iterable<ArrayBufferView> {
    const stripCells = stripRows * frame.width;
    for (let first = 0; first < heights.length; first += stripCells) {
      const source = heights.subarray(first, first + stripCells);
      const strip = new type(source);
      for (let i = 0; i < strip.length; i++) if (Number.isNaN(source[i])) strip[i] = voidMark;
      yield strip;
    }
  }
  return { type, voidMark, strips };
}

/** The smallest type that holds every value exactly. */
function narrowestType(cells: Grid["heights"]): SampleType {
  let type: SampleType = Int16Array;
  for (let cell = 0; cell < cells.length; cell++) {
    const value = cells[cell];
    if (Number.isNaN(value)) continue;
    if (Math.fround(value) !== value) return Float64Array;
    if (!Number.isInteger(value) || Math.abs(value) >= -NO_CLASS) type = Float32Array;
  }
  return type;
}

/** GDAL shows these as the band's unit and metadata. It escapes each text twice. */
function metadata(grid: Grid | ClassGrid | ClassRows): string {
  const escaped = (text: string): string =>
    text.replace(/[&<>"]/g, (sign) => `&amp;#${sign.charCodeAt(0)};`);
  const items =
    "heights" in grid
      ? [`<Item name="UNITTYPE" sample="0" role="unittype">${UNIT_NAMES[grid.heightUnit]}</Item>`]
      : [...grid.names]
          .filter(([, name]) => name !== "")
          .map(([value, name]) => `<Item name="CLASS_${value}" sample="0">${escaped(name)}</Item>`);
  return `<GDALMetadata>${items.join("")}</GDALMetadata>`;
}
