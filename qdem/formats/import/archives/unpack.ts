// Takes off whatever wraps a file's content: gzip, zip, UTF-16 or a byte-order mark.
import { decodeText, utf16Encoding } from "../../../../emulator/common/text.ts";
import { viewOf } from "../../../data/bytes.ts";
import { fileFromParts, HEAD_LENGTH, headOf, partsOf } from "../../../data/source-file.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import { cellsFor, formatOf, isPolygonFormat, type Format, type RasterFormat } from "../formats.ts";
import { NAME_ONE } from "../join.ts";
import { gunzip, gunzipStart } from "./gzip.ts";
import { refuseFormat } from "../other-formats.ts";
import { refuse, textAt } from "../raster.ts";
import type { ZipEntry } from "./zip.ts";

/** A file inside a wrapper. Its start tells its format, before the rest is unpacked. */
interface Content {
  readonly start: () => SourceFile | Promise<SourceFile>;
  readonly whole: (observer: Observer) => SourceFile | Promise<SourceFile>;
}

interface PackedGrid {
  readonly file: SourceFile;
  readonly format: RasterFormat;
}

/** Where a zip's names say nothing, this many of its entries are told by their first block. */
const MOST_SNIFFED = 100;
const MOST_UNPACKED = 2 ** 31 - 1;
const LONGEST_SRTM_TILE = 2 * 3601 ** 2;
const GRID_NAME = /\.(tiff?|dem|asc|hgt|dt[012]|xyz|bil|bip|bsq|flt)$/i;
/** Grids that come beside the heights of ASTER, and of ALOS World 3D, and tell how good they are. */
const QUALITY_NAME = /_(num|msk|stk)\.tiff?$/i;
const HEIGHTS_NAME = /_(dem|dsm)\.tiff?$/i;
const POLYGON_NAME = /\.(shp|geojson)$/i;
/** In a zip with no grid or polygons, a file with such a name is the one to convert. */
const OTHER_DATA_NAME =
  /(hdr\.adf|catd\.ddf|\.(img|nc|gpkg|kml|gml|grd|sdat|jp2|la[sz]|tab|gz|zip))$/i;

/** The one file that a wrapper holds. */
export async function unpack(packed: SourceFile, observer: Observer = {}): Promise<SourceFile> {
  const [content] = await contentsOf(packed, false);
  await checkedFormat(content);
  return cellsFor(asUtf8(await content.whole(observer)));
}

/** A zip may hold several tiles, and the outlines that come with them are passed over. */
export async function unpackGrids(packed: SourceFile, observer: Observer): Promise<PackedGrid[]> {
  const grids: PackedGrid[] = [];
  for (const content of await contentsOf(packed, true)) {
    const format = await checkedFormat(content);
    if (isPolygonFormat(format)) {
      refuse(await content.start(), "holds polygons or other shapes, not a grid of heights");
    }
    const file = cellsFor(asUtf8(await content.whole(observer)));
    if (QUALITY_NAME.test(file.name)) {
      const text =
        "is named like a layer that tells the quality of heights, and is read as heights";
      observer.note?.({ kind: "suspect-data", file: file.name, text });
    }
    grids.push({ format, file });
  }
  return grids;
}

/** Unpacks only enough to tell the format. */
export async function unpackStart(packed: SourceFile): Promise<SourceFile> {
  return asUtf8(await (await contentsOf(packed, true))[0].start());
}

/** Refuses what cannot be read before the rest of it is unpacked. */
async function checkedFormat({ start }: Content): Promise<Format> {
  const file = cellsFor(asUtf8(await start()));
  const format = formatOf(file) ?? refuseFormat(file);
  if (format === "hgt" && partsOf(file).size > LONGEST_SRTM_TILE) {
    refuse(file, "is longer than any SRTM tile");
  }
  return format;
}

async function contentsOf(file: SourceFile, takesTiles: boolean): Promise<Content[]> {
  const head = textAt(headOf(file), 0, 4);
  if (head.length === 4 && head.startsWith("\x1f\x8b\x08")) return [gzipContent(file)];
  if (head === "PK\x03\x04" || head === "PK\x05\x06") return zipContents(file, takesTiles);
  return [{ start: () => file, whole: () => file }];
}

function asUtf8(file: SourceFile): SourceFile {
  const { name, path, beside } = file;
  const head = headOf(file);
  const hasMark = textAt(head, 0, 3) === "\xef\xbb\xbf";
  if (!hasMark && !utf16Encoding(head)) return file;
  // Heights in a binary file may look like a mark, and low ones like UTF-16.
  const format = formatOf(file);
  if (format === "hgt" || format === "bil") return file;
  if (hasMark) {
    const parts = partsOf(file);
    const read = (offset: number, length: number): Uint8Array => parts.read(offset + 3, length);
    return fileFromParts({ name, size: parts.size - 3, read }, file);
  }
  const narrowed = (wide: Uint8Array): SourceFile => ({
    name,
    path,
    beside,
    bytes: new TextEncoder().encode(decodeText(wide)),
  });
  return formatOf(narrowed(head)) === undefined ? file : narrowed(file.bytes);
}

/** A file of which only the start is known. */
function startOf(file: Omit<SourceFile, "bytes">, size: number, head: Uint8Array): SourceFile {
  const read = (at: number, length: number): Uint8Array => head.subarray(at, at + length);
  return fileFromParts({ name: file.name, size, read }, file);
}

function gzipContent(packed: SourceFile): Content {
  const parts = partsOf(packed);
  // The last four bytes give the length, if there is one member of less than 4 GB.
  const stated = viewOf(parts.read(parts.size - 4, 4)).getUint32(0, true);
  const path = `/vsigzip/${packed.path ?? packed.name}`;
  const file = { name: packed.name.replace(/\.gz$/i, ""), path, beside: packed.beside };
  return {
    start: async () => {
      const head = await gunzipStart(packed);
      const isPlausible = head.length >= HEAD_LENGTH && stated <= LONGEST_SRTM_TILE;
      return startOf(file, isPlausible ? Math.max(stated, head.length) : head.length, head);
    },
    whole: async (observer) => {
      const most = /\.hgt$/i.test(file.name) ? LONGEST_SRTM_TILE : MOST_UNPACKED;
      const bytes = await gunzip(packed, most + 1, (length) =>
        observer.progress?.("Unpacking", Math.min(length / stated, 1)),
      );
      if (bytes.length <= most) return { ...file, bytes };
      return refuse(
        packed,
        `unpacks to more than ${most < MOST_UNPACKED ? "any SRTM tile" : "2 GB"}`,
      );
    },
  };
}

async function zipContents(zip: SourceFile, takesTiles: boolean): Promise<Content[]> {
  const { zipEntries } = await import("./zip.ts");
  const entries = zipEntries(zip).filter(({ path }) => !/\/$|(^|\/)\._/.test(path));
  const placeOf = ({ path }: ZipEntry): Omit<SourceFile, "bytes"> => {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const beside = (name: string): SourceFile | undefined => {
      const wanted = (folder + name).toLowerCase();
      const other = entries.find((entry) => entry.path.toLowerCase() === wanted);
      return other ? whole(other, {}) : zip.beside?.(name);
    };
    return {
      name: path.slice(folder.length),
      path: `/vsizip/${zip.path ?? zip.name}/${path}`,
      beside,
    };
  };
  const whole = (entry: ZipEntry, observer: Observer): SourceFile => {
    const place = placeOf(entry);
    let bytes: Uint8Array | undefined;
    const read = (at: number, length: number): Uint8Array => {
      if (entry.size > MOST_UNPACKED) refuse(zip, "unpacks to more than 2 GB: unzip it first");
      bytes ??= entry.unpack(entry.size, (fraction) => observer.progress?.("Unpacking", fraction));
      return bytes.subarray(at, at + length);
    };
    return fileFromParts({ name: place.name, size: entry.size, read }, place);
  };
  const start = (entry: ZipEntry): SourceFile =>
    startOf(placeOf(entry), entry.size, entry.unpack(HEAD_LENGTH));
  return chooseEntries(zip, entries, takesTiles, (entry) => formatOf(asUtf8(start(entry)))).map(
    (entry) => ({ start: () => start(entry), whole: (observer) => whole(entry, observer) }),
  );
}

/** The entries that hold the data: by their names, or failing that by their content. */
function chooseEntries(
  zip: SourceFile,
  entries: ZipEntry[],
  takesTiles: boolean,
  formatIn: (entry: ZipEntry) => Format | undefined,
): ZipEntry[] {
  if (entries.length === 1) return entries;
  const named = (pattern: RegExp): ZipEntry[] => entries.filter(({ path }) => pattern.test(path));
  let [grids, polygons] = [named(GRID_NAME), named(POLYGON_NAME)];
  if (grids.length + polygons.length === 0) {
    const others = named(OTHER_DATA_NAME);
    if (others.length > 0) return others.slice(0, 1);
    const formats = entries.slice(0, MOST_SNIFFED).map(formatIn);
    grids = entries.filter((_, i) => formats[i] && !isPolygonFormat(formats[i]));
    // Beside a grid, JSON is far more often its metadata than polygons.
    polygons = grids.length > 0 ? [] : entries.filter((_, i) => isPolygonFormat(formats[i]));
  }
  if (takesTiles && grids.length > 0) {
    const hasLayers = named(HEIGHTS_NAME).length > 0;
    return grids.filter(({ path }) => !(hasLayers && QUALITY_NAME.test(path)));
  }
  const data = [...grids, ...polygons];
  if (data.length === 0) refuse(zip, "is a zip file with no DEM or polygons that QDEM reads");
  if (data.length > 1) {
    const paths = data.slice(0, 4).map(({ path }) => path);
    refuse(zip, `holds ${paths.join(", ")}`, NAME_ONE);
  }
  return data;
}
