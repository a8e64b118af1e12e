// ESRI's binary grids: bare cells in a .bil, .bip, .bsq or .flt file, and a .hdr that describes them.
import { decodeText, parseDecimal, splitLines } from "../../../emulator/text.ts";
import { partsOf, type Observer, type SourceFile } from "../../data/source-file.ts";
import { bareCellReader, isCellType, type BareLayout, type CellType } from "./bare-cells.ts";
import { refuseWithGdal } from "./other-formats.ts";
import { checkSize, chooseBand, refuse, sidecar } from "./raster.ts";
import type { Placement, Raster, RasterRequest } from "./raster.ts";
import { placementOf, worldFileAffine } from "./affine.ts";

const LARGEST_SIGNED_WORD = 32_767;
/** A line end after the cells does no harm. More shows that the header is wrong. */
const MOST_TRAILING = 2;
/** Any other line is a comment. */
const KEYS =
  /^(n?cols|n?rows|nbands|nbits|pixeltype|byteorder|layout|\w+bytes|ul[xy]map|[xy]dim|[xy]ll\w+|cellsize|nodata(value)?)$/;

export function readBil(file: SourceFile, request: RasterRequest): Raster {
  const { observer } = request;
  const header = new EsriHeader(sidecar(file, ".hdr") ?? refuse(file, "has no .hdr beside it"));
  const [width, height] = [header.needed("ncols", "cols"), header.needed("nrows", "rows")];
  checkSize(header.file, width, height);
  const bands = header.whole("nbands") ?? 1;
  const band = chooseBand(file, request, bands);
  const voidMark = /^[-+]?(nan|inf)/i.test(header.word("nodata", "nodatavalue") ?? "")
    ? NaN
    : header.number("nodata", "nodatavalue");

  const { size } = partsOf(file);
  const skipped = header.whole("skipbytes") ?? 0;
  const isFlt = /\.flt$/i.test(file.name);
  const bits =
    header.whole("nbits") ?? (isFlt ? 32 : (8 * (size - skipped)) / (width * height * bands));
  const type = cellTypeOf(file, header, bits, voidMark, observer);
  const bytes = bits / 8;
  const bandRowBytes = header.whole("bandrowbytes") ?? width * bytes;
  const totalRowBytes = header.whole("totalrowbytes");
  const gap = header.whole("bandgapbytes") ?? 0;
  const bandBytes = height * bandRowBytes + gap;
  const layouts: Partial<Record<string, Pick<BareLayout, "start" | "rowBytes" | "cellBytes">>> = {
    bil: { start: bandRowBytes, rowBytes: totalRowBytes ?? bands * bandRowBytes, cellBytes: bytes },
    bip: {
      start: bytes,
      rowBytes: totalRowBytes ?? bands * width * bytes,
      cellBytes: bands * bytes,
    },
    bsq: { start: bandBytes, rowBytes: bandRowBytes, cellBytes: bytes },
  };
  const order = header.word("layout", "interleaving") ?? /\.(bip|bsq)$/i.exec(file.name)?.[1];
  const { start, rowBytes, cellBytes } =
    layouts[order?.toLowerCase() ?? "bil"] ??
    refuse(header.file, `gives its layout as "${order}", which is not BIL, BIP or BSQ`);
  const needed =
    skipped + (bands - 1) * start + (height - 1) * rowBytes + (width - 1) * cellBytes + bytes;
  const padding = rowBytes - width * bytes * (order?.toLowerCase() === "bsq" ? 1 : bands);
  if (size < needed || padding < 0 || size > needed + padding + gap + MOST_TRAILING) {
    refuse(
      file,
      `${size < needed ? "is cut off or " : ""}does not fit ${header.file.name}: it holds ${size} bytes, and ${width} x ${height} cells of ${bits} bits take ${needed}`,
    );
  }
  const layout = { type, width, start: skipped + band * start, rowBytes, cellBytes, voidMark };
  const isLittleEndian = bytes === 1 || isLittleEndianIn(header, observer);
  return {
    ...bareCellReader(file, { ...layout, isLittleEndian }),
    placement: placementIn(file, header, width, height, observer),
    marksVoids: voidMark !== undefined,
  };
}

class EsriHeader {
  readonly file: SourceFile;
  readonly #words = new Map<string, string>();

  constructor(file: SourceFile) {
    this.file = file;
    for (const line of splitLines(decodeText(file.bytes))) {
      const [, spelled = "", word = ""] = /^[\s"]*(\w+)[\s=:;,"]+([^\s;"]+)/.exec(line) ?? [];
      const key = spelled.toLowerCase().replaceAll("_", "");
      if (KEYS.test(key) && (this.#words.get(key) ?? word) !== word) {
        refuse(file, `gives two values for ${key}`);
      }
      this.#words.set(key, word);
    }
  }

  word(...keys: string[]): string | undefined {
    return keys.map((key) => this.#words.get(key)).find((word) => word !== undefined);
  }

  number(...keys: string[]): number | undefined {
    const word = this.word(...keys);
    if (word === undefined) return undefined;
    return (
      parseDecimal(word.replace(/,+$/, "")) ??
      refuse(this.file, `gives ${keys[0]} as "${word.slice(0, 30)}", which is not a number`)
    );
  }

  whole(key: string): number | undefined {
    const value = this.number(key);
    if (value === undefined || (Number.isInteger(value) && value >= 0)) return value;
    return refuse(this.file, `gives ${key} as ${value}, which is not a count`);
  }

  needed(...keys: string[]): number {
    return this.number(...keys) ?? refuse(this.file, `is an ESRI header with no ${keys[0]}`);
  }
}

function cellTypeOf(
  file: SourceFile,
  header: EsriHeader,
  bits: number,
  voidMark: number | undefined,
  observer: Observer,
): CellType {
  const stated = header.word("pixeltype")?.toLowerCase();
  let kind = stated && { s: "int", u: "uint", f: "float" }[stated.charAt(0)];
  if (stated === undefined) {
    // ESRI's default is unsigned, but SRTM and GTOPO30 have such headers over signed heights.
    if (/\.flt$/i.test(file.name)) kind = "float";
    else if (bits === 8) kind = (voidMark ?? 0) < 0 ? "int" : "uint";
    else if (bits === 16 && (voidMark ?? 0) > LARGEST_SIGNED_WORD) kind = "uint";
    else {
      kind = Math.abs(voidMark ?? 0) > 2 ** 32 ? "float" : "int";
      const assumed = kind === "int" ? "SIGNEDINT" : "FLOAT";
      observer.note?.(`${header.file.name} gives no PIXELTYPE: ${assumed} assumed`);
    }
  }
  if (!kind) refuse(header.file, `gives its pixeltype as "${stated}", which QDEM does not know`);
  if (header.word("nbits") === undefined && !isCellType(kind + String(bits))) {
    refuse(file, `is cut off or does not fit ${header.file.name}, which gives no nbits`);
  }
  const type = kind + String(bits);
  return isCellType(type) ? type : refuseWithGdal(file, `has cells of ${bits} bits`, "grid");
}

function isLittleEndianIn(header: EsriHeader, observer: Observer): boolean {
  const order = header.word("byteorder");
  if (order === undefined) {
    observer.note?.(`${header.file.name} gives no BYTEORDER: M, the high byte first, assumed`);
    return false;
  }
  if (/^(i|l|m)/i.test(order)) return !/^m/i.test(order);
  return refuse(header.file, `gives its byteorder as "${order.slice(0, 30)}", which is not I or M`);
}

function placementIn(
  file: SourceFile,
  header: EsriHeader,
  width: number,
  height: number,
  observer: Observer,
): Placement {
  const [dx, dy] = ["x", "y"].map((axis) => header.number(`${axis}dim`, `d${axis}`, "cellsize"));
  const centre = (axis: string, spacing: number): number | undefined => {
    const corner = header.number(`${axis}llcorner`);
    return corner === undefined
      ? header.number(`${axis}llcenter`, `${axis}llcentre`)
      : corner + spacing / 2;
  };
  const [across, down] = [dx ?? 1, dy ?? 1];
  const x = header.number("ulxmap") ?? centre("x", across);
  const lowest = centre("y", down);
  const y =
    header.number("ulymap") ?? (lowest === undefined ? undefined : lowest + (height - 1) * down);
  const isPlaced = x !== undefined && y !== undefined;
  const world = isPlaced ? undefined : worldFileAffine(file, [".blw", ".bpw", ".bqw", ".bilw"]);
  if (world) {
    if (world.xAcross < 0 || world.yDown > 0)
      refuseWithGdal(file, "is not stored from the north-west", "warp");
    return placementOf(file, world, { width, height });
  }
  if (!isPlaced) observer.note?.(`${header.file.name} does not say where it lies: 0, 0 assumed`);
  if (dx === undefined || dy === undefined) {
    observer.note?.(`${header.file.name} gives no cell size: 1 assumed`);
  }
  const [west, north] = [(x ?? 0) - across / 2, (y ?? (height - 1) * down) + down / 2];
  return { width, height, west, north, dx: across, dy: down };
}
