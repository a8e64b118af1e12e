// ESRI's binary grids: bare cells in a .bil, .bip, .bsq or .flt file, and a .hdr that describes them.
import { asFloats } from "../../../data/grid.ts";
import type { CellReader } from "../../../data/grid-source.ts";
import { partsOf, type SourceFile } from "../../../data/source-file.ts";
import type { Size } from "../../../data/tiles.ts";
import { bareCellReader, isCellType, type BareLayout, type CellType } from "./bare-cells.ts";
import { EsriHeader, placementIn } from "./esri-header.ts";
import { refuseColourPicture, refuseWithGdal } from "../other-formats.ts";
import { checkSize, chooseBand, isVoidWord, refuse, refuseDamage, sidecar } from "../raster.ts";
import type { Raster, RasterRequest } from "../raster.ts";

/** In bytes: the steps to the next band, to the next row and to the next cell. */
type Steps = Record<"bandBytes" | "rowBytes" | "cellBytes", number>;

const PIXEL_TYPES: readonly [RegExp, string][] = [
  [/^s(igned|int|\d|$)/, "int"],
  [/^u(nsigned|int|\d|$)/, "uint"],
  [/^f(loat|\d|$)/, "float"],
];
const LARGEST_SIGNED_WORD = 32_767;
/** A line end after the cells does no harm. More shows that the header is wrong. */
const MOST_TRAILING = 2;
/** Misread floats are often this small. */
const TINY = 1e-20;
/** What a step to a value that is no height adds to roughness: more than any step of ground. */
const ABSURD_STEP = 50;

export function readBil(file: SourceFile, request: RasterRequest): Raster {
  const header = new EsriHeader(sidecar(file, ".hdr") ?? refuse(file, "has no .hdr beside it"));
  const size = { width: header.needed("ncols", "cols"), height: header.needed("nrows", "rows") };
  checkSize(header.file, size.width, size.height);
  const bands = header.whole("nbands") ?? 1;
  const voidMark = isVoidWord(header.word("nodata", "nodatavalue") ?? "")
    ? NaN
    : header.number("nodata", "nodatavalue");

  const skipped = header.whole("skipbytes") ?? 0;
  const bitsThatFit = (8 * (partsOf(file).size - skipped)) / (size.width * size.height * bands);
  const bits = header.whole("nbits") ?? (isFlt(file) ? 32 : bitsThatFit);
  if (bands === 3 && bits === 8 && request.band === undefined) refuseColourPicture(file, true);
  const band = chooseBand(file, request, bands);
  const types = possibleTypes(file, header, bits, voidMark);
  const orders = bits === 8 ? [true] : possibleOrders(header);
  const { bandBytes, ...steps } = stepsOf(file, header, size, bands, bits / 8);
  const place = { ...steps, width: size.width, start: skipped + band * bandBytes };
  const layouts = types.flatMap((type) =>
    orders.map((isLittleEndian) => ({ ...place, type, isLittleEndian })),
  );
  const layout = smoothest(file, layouts, size);
  const assume = (key: string, value: string): void =>
    request.observer.note?.({
      kind: "assumption",
      file: header.file.name,
      text: `gives no ${key}: ${value} assumed`,
    });
  if (header.word("pixeltype") === undefined && bits > 8 && !isFlt(file)) {
    assume("PIXELTYPE", { i: "SIGNEDINT", u: "UNSIGNEDINT" }[layout.type[0]] ?? "FLOAT");
  }
  if (orders.length > 1) {
    assume(
      "BYTEORDER",
      layout.isLittleEndian ? "I, the low byte first," : "M, the high byte first,",
    );
  }
  return {
    ...bareCellReader(file, { ...layout, voidMark }),
    placement: placementIn(file, header, size, request),
    marksVoids: voidMark !== undefined,
  };
}

function isFlt(file: SourceFile): boolean {
  return /\.flt$/i.test(file.name);
}

/** Refuses a file whose length is not what the steps add up to. */
function stepsOf(
  file: SourceFile,
  header: EsriHeader,
  { width, height }: Size,
  bands: number,
  bytes: number,
): Steps {
  const bandRow = header.whole("bandrowbytes") ?? width * bytes;
  const wholeRow = header.whole("totalrowbytes");
  const gap = header.whole("bandgapbytes") ?? 0;
  const layouts = {
    bil: { bandBytes: bandRow, rowBytes: wholeRow ?? bands * bandRow, cellBytes: bytes },
    bip: {
      bandBytes: bytes,
      rowBytes: wholeRow ?? bands * width * bytes,
      cellBytes: bands * bytes,
    },
    bsq: { bandBytes: height * bandRow + gap, rowBytes: bandRow, cellBytes: bytes },
  };
  const name = header.word("layout", "interleaving") ?? /\.(bip|bsq)$/i.exec(file.name)?.[1];
  const steps =
    new Map(Object.entries(layouts)).get(name?.toLowerCase() ?? "bil") ??
    refuse(header.file, `gives its layout as "${name}", which is not BIL, BIP or BSQ`);
  const { bandBytes, rowBytes, cellBytes } = steps;
  const lastCell = (bands - 1) * bandBytes + (height - 1) * rowBytes + (width - 1) * cellBytes;
  const needed = (header.whole("skipbytes") ?? 0) + lastCell + bytes;
  const padding = rowBytes - width * bytes * (steps === layouts.bsq ? 1 : bands);
  const { size } = partsOf(file);
  if (size < needed || padding < 0 || size > needed + padding + gap + MOST_TRAILING) {
    refuse(
      file,
      `${size < needed ? "is cut off or " : ""}does not fit ${header.file.name}: it holds ${size} bytes, and ${width} x ${height} cells of ${8 * bytes} bits take ${needed}`,
    );
  }
  return steps;
}

/** The likeliest first. */
function possibleTypes(
  file: SourceFile,
  header: EsriHeader,
  bits: number,
  voidMark = 0,
): CellType[] {
  const stated = header.word("pixeltype")?.toLowerCase();
  let kinds: string[];
  if (stated !== undefined) {
    const unknown = `gives its pixeltype as "${stated}", which QDEM does not know`;
    kinds = [
      PIXEL_TYPES.find(([spelling]) => spelling.test(stated))?.[1] ?? refuse(header.file, unknown),
    ];
  } else if (isFlt(file)) kinds = ["float"];
  else if (bits === 8) kinds = [voidMark < 0 ? "int" : "uint"];
  // ESRI's default is unsigned, but SRTM and GTOPO30 have such headers over signed heights.
  else if (bits === 16) kinds = [voidMark > LARGEST_SIGNED_WORD ? "uint" : "int"];
  else kinds = ["int", "float"];
  const types = kinds.map((kind) => `${kind}${bits}`).filter(isCellType);
  if (types.length > 0) return types;
  if (header.word("nbits") === undefined) {
    refuseDamage(file, `is cut off or does not fit ${header.file.name}, which gives no nbits`);
  }
  return refuseWithGdal(file, `has cells of ${bits} bits`, "grid");
}

/** Whether the low byte comes first; both answers, with GDAL's first, if the header is silent. */
function possibleOrders(header: EsriHeader): boolean[] {
  const order = header.word("byteorder");
  if (order === undefined) return [false, true];
  if (/^([ilm]{1,2}|intel|motorola|[lm]sb_?(first)?|little\S*),*$/i.test(order))
    return [!/^m/i.test(order)];
  return refuse(header.file, `gives its byteorder as "${order.slice(0, 30)}", which is not I or M`);
}

/** Ground that is read with the wrong type or byte order is noise. */
function smoothest(file: SourceFile, layouts: BareLayout[], size: Size): BareLayout {
  if (layouts.length === 1) return layouts[0];
  const scores = layouts.map((layout) => roughness(bareCellReader(file, layout), size));
  return layouts[scores.indexOf(Math.min(...scores))];
}

/** Along a few rows. */
function roughness(reader: CellReader, { width, height }: Size): number {
  let sum = 0;
  let before = 0;
  for (const share of [0.1, 0.3, 0.5, 0.7, 0.9]) {
    const row = { x: 0, y: Math.floor(share * height), width, height: 1 };
    for (const value of asFloats(reader.read(row))) {
      if (Object.is(value, before)) continue;
      const isHeight = value === 0 || Math.abs(value) > TINY;
      sum += isHeight ? Math.log1p(Math.abs(value - (before || 0))) : ABSURD_STEP;
      before = value;
    }
  }
  return sum;
}
