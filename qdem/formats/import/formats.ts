// Tells a file's format from its first bytes.
import type { SourceFile } from "../../data/source-file.ts";
import { isAsciiGrid } from "./ascii-header.ts";
import { refuse, textAt } from "./raster.ts";
import { isUsgsDem } from "./usgs-header.ts";

export type RasterFormat = "geotiff" | "dted" | "usgs" | "ascii" | "hgt";
export type PolygonFormat = "shapefile" | "geojson";
type Format = RasterFormat | PolygonFormat;

const HEAD_LENGTH = 1024;
const SIGNATURES: readonly [RegExp, Format][] = [
  [/^(II[*+]\0|MM\0[*+])/, "geotiff"],
  [/^((VOL|HDR).{77})*UHL/s, "dted"],
  [/^\0\0'\n\0{20}/, "shapefile"],
];
const JSON_OBJECT = /^([^\0{]*[\r\n])?[^\w{]?\s*\{\s*["'\u0080-\u00ff]/;

const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/^(.PNG|GIF8|\xff\xd8\xff)/, "a picture"],
  [/^(CDF|.HDF)/, "a NetCDF or HDF file"],
  [/^EHFA_/, "an Erdas Imagine file"],
  [/^SQLite/, "a GeoPackage or another SQLite database"],
  [/^LASF/, "a point cloud"],
  [/^DS[ABR][AB]/, "a Surfer grid"],
  [/^\s*<(!doctype html|html)/i, "a web page, perhaps from a failed download"],
  [/^\s*</, "an XML file"],
  [/^version https:..git-lfs/, "a Git LFS pointer in place of the data"],
];

export function formatOf({ name, bytes }: SourceFile): Format | undefined {
  const head = textAt(bytes, 0, HEAD_LENGTH);
  const signed = SIGNATURES.find(([signature]) => signature.test(head));
  if (signed) return signed[1];
  if (isUsgsDem(bytes)) return "usgs";
  if (isAsciiGrid(bytes)) return "ascii";
  // An SRTM tile is bare heights, so only its name or its length can tell it.
  if (/\.hgt$/i.test(name)) return "hgt";
  if (JSON_OBJECT.test(head)) return "geojson";
  return [1201, 3601].some((side) => bytes.length === 2 * side * side) ? "hgt" : undefined;
}

export function isPolygonFormat(format: Format | undefined): format is PolygonFormat {
  return format === "shapefile" || format === "geojson";
}

export function refuseFormat(file: SourceFile): never {
  if (file.bytes.length === 0) refuse(file, "is empty");
  const head = textAt(file.bytes, 0, HEAD_LENGTH);
  const other = OTHER_FORMATS.find(([signature]) => signature.test(head))?.[1];
  refuse(
    file,
    `is ${other ? `${other}, and ` : ""}not in a format that QDEM reads: USGS DEM, ESRI or GRASS ` +
      "ASCII grid, GeoTIFF, SRTM .hgt, DTED, or polygons as GeoJSON or a shapefile",
  );
}
