// Tells a file's format from its first bytes.
import { decodeText } from "../../../emulator/common/text.ts";
import { headOf, partsOf, type SourceFile } from "../../data/source-file.ts";
import { isAsciiGrid } from "./text-grids/ascii-header.ts";
import { fileBeside, refuse, sidecar, stemOf, textAt } from "./raster.ts";
import { isUsgsDem } from "./usgs/usgs-header.ts";
import { findXyzColumns } from "./text-grids/xyz-header.ts";

export type RasterFormat = "geotiff" | "dted" | "usgs" | "ascii" | "hgt" | "bil" | "xyz";
export type PolygonFormat = "shapefile" | "geojson";
export type Format = RasterFormat | PolygonFormat;

const SIGNATURE_REACH = 1024;
const SIGNATURES: readonly [RegExp, Format][] = [
  [/^(II[*+]\0|MM\0[*+])/, "geotiff"],
  [/^((VOL|HDR).{77})*UHL/s, "dted"],
  [/^\0\0'\n\0{20}/, "shapefile"],
];
const JSON_OBJECT = /^([^\0{]*[\r\n])?[^\w{]?\s*\{\s*["'\u0080-\u00ff]/;
/** Files of bare cells, which an ESRI header describes. GTOPO30 calls its own .dem. */
const BIL_EXTENSIONS = [".bil", ".flt", ".bip", ".bsq", ".dem", ".raw", ".bin", ".dat"];

export function formatOf(file: SourceFile): Format | undefined {
  const bytes = headOf(file);
  const head = textAt(bytes, 0, SIGNATURE_REACH);
  const endsIn = (...extensions: string[]): boolean =>
    extensions.some((extension) => file.name.toLowerCase().endsWith(extension));
  const signed = SIGNATURES.find(([signature]) => signature.test(head));
  if (signed) return signed[1];
  if (isUsgsDem(bytes)) return "usgs";
  if (isAsciiGrid(bytes)) return "ascii";
  // SRTM and ESRI files are bare heights, so only a name or a length can tell them.
  if (endsIn(".hgt")) return "hgt";
  const header = endsIn(...BIL_EXTENSIONS) ? sidecar(file, ".hdr") : undefined;
  if (header && isEsriHeader(header)) return "bil";
  if (JSON_OBJECT.test(head)) return "geojson";
  if (findXyzColumns(bytes)) return "xyz";
  return [1201, 3601].some((side) => partsOf(file).size === 2 * side * side) ? "hgt" : undefined;
}

export function isPolygonFormat(format: Format | undefined): format is PolygonFormat {
  return format === "shapefile" || format === "geojson";
}

function isEsriHeader(file: SourceFile): boolean {
  return isAsciiGrid(new TextEncoder().encode(decodeText(headOf(file))));
}

/** An ESRI header stands for the cells beside it. Any other file stands for itself. */
export function cellsFor(file: SourceFile): SourceFile {
  if (!/\.hdr$/i.test(file.name) || !isEsriHeader(file)) return file;
  const names = BIL_EXTENSIONS.map((extension) => stemOf(file.name) + extension);
  return (
    names.map((name) => fileBeside(file, name)).find(Boolean) ??
    refuse(file, `is an ESRI header, and has no ${names[0]} or ${names[1]} beside it`)
  );
}
