// The formats that QDEM knows but does not read, and the command that turns each into one it does.
/* eslint-disable no-control-regex -- signatures are bytes */
import { advice, type Remedy } from "../../../emulator/common/remedy.ts";
import { plainText } from "../../../emulator/common/text.ts";
import { headOf, partsOf, type SourceFile } from "../../data/source-file.ts";
import { refuse, sidecar, stemOf, textAt } from "./raster.ts";
import type { XyzColumns } from "./text-grids/xyz-header.ts";

/** Each command is given the input and the output, ready for a shell. */
const COMMANDS = {
  grid: (from, to) => `gdal_translate ${from} ${to}`,
  blocks: (from, to) => `gdal_translate -co TILED=YES -co COMPRESS=DEFLATE ${from} ${to}`,
  // Without a mark for voids, the corners that a turn leaves empty would be ground at height 0.
  warp: (from, to) => `gdalwarp -ot Float32 -dstnodata nan ${from} ${to}`,
  polygons: (from, to) => `ogr2ogr ${to} ${from}`,
  // Each folder of a KML file is a layer, and GeoJSON holds only one.
  layers: (from, to) => `ogr2ogr ${to} ${from} -append -nln all`,
} satisfies Record<string, (from: string, to: string) => string>;

type Conversion = keyof typeof COMMANDS;

interface OtherFormat {
  /** Matched with the start of the file. */
  readonly head?: RegExp;
  readonly name?: RegExp;
  readonly what: string;
  readonly remedy: Conversion | ((file: SourceFile) => string | Remedy);
}

const gridOrPolygons = (file: SourceFile): string =>
  `${gdalCommand(file, "grid")} converts a grid, and ${gdalCommand(file, "polygons")} polygons`;

/** The tenth byte of a PNG's header says that it has colour. */
const COLOUR_PICTURE = /^.PNG.{21}[\x02\x06]|^RIFF.{4}WEBP/s;

const OTHER_FORMATS: readonly OtherFormat[] = [
  { head: /^(.PNG|GIF8|\xff\xd8\xff|BM.{4}\0{4}|P[25]\s)/s, what: "a picture", remedy: "grid" },
  { head: /^(\0\0\0\x0cjP {2}|\xff\x4f\xff\x51)/, what: "a JPEG 2000 picture", remedy: "grid" },
  {
    head: /^(CDF|.HDF|\x0e\x03\x13\x01)/s,
    what: "a NetCDF or HDF file",
    remedy: (file) =>
      `if it holds one grid (-sds takes several), convert it with ${gdalCommand(file, "grid")}`,
  },
  { head: /^GRIB/, what: "a GRIB file", remedy: "grid" },
  { head: /^EHFA_/, what: "an Erdas Imagine file", remedy: "grid" },
  { head: /^DS[ABR][AB]/, what: "a Surfer grid", remedy: "grid" },
  { head: /(^|\n)@.*GRID/, what: "a ZMap grid", remedy: "grid" },
  { head: /^\[general\]/, what: "a grid of R's raster package", remedy: "grid" },
  { head: /^binterr/, what: "a Binary Terrain file", remedy: "grid" },
  { head: /^TERRAGEN/, what: "a Terragen file", remedy: "grid" },
  { head: /^(PDS_VERSION_ID|Object = IsisCube)/, what: "a planetary data file", remedy: "grid" },
  {
    head: /^(GRID1\.2|\0\0'\n\xff\xff)/,
    name: /\.adf$/i,
    what: "an ArcInfo binary grid",
    remedy: "grid",
  },
  { name: /\.(sdat|rst|ers|ecw|sid|gtx)$/i, what: "a grid of another program", remedy: "grid" },
  { name: /catd\.ddf$/i, what: "an SDTS transfer", remedy: "grid" },
  { head: /^\s*(<\?[^>]*>\s*)?<VRTDataset/, what: "a GDAL virtual raster", remedy: "grid" },
  { head: /<kml\b/, name: /\.km[lz]$/i, what: "a KML file", remedy: "layers" },
  { head: /opengis\.net\/gml/, name: /\.gml$/i, what: "a GML file", remedy: "polygons" },
  { head: /^fgb/, what: "a FlatGeobuf file", remedy: "polygons" },
  { name: /\.(mif|tab|dxf|gdbtable)$/i, what: "a map of another program", remedy: "polygons" },
  { head: /^SQLite/, what: "a GeoPackage or another SQLite database", remedy: gridOrPolygons },
  { head: /^EXP {2}[01]/, what: "an ArcInfo export file", remedy: gridOrPolygons },
  {
    head: /^LASF/,
    what: "a point cloud",
    remedy: (file) => ({
      command: `make a grid of it with pdal translate ${commandFiles(file, ".tif").join(" ")} --writers.gdal.resolution=1`,
      menu: "pdal translate can make a GeoTIFF of it",
    }),
  },
  {
    head: /^ENVI\s/,
    what: "an ENVI header",
    remedy: (file) => {
      const names = ["", ".dat", ".img", ".bil", ".bsq", ".bip", ".bin", ".raw"];
      const cells = names.map((ending) => file.beside?.(stemOf(file.name) + ending)).find(Boolean);
      return cells
        ? `convert it with ${gdalCommand(cells, "grid")}`
        : "name the file of cells that it goes with";
    },
  },
  {
    head: /^(.{257}ustar|7z\xbc\xaf|Rar!|BZh\d|\xfd7zXZ|\x28\xb5\x2f\xfd|PK\x03\x04|\x1f\x8b)/s,
    what: "an archive",
    remedy: () => "unpack it, and name the files in it",
  },
  {
    head: /^\s*<(!doctype html|html)/i,
    what: "a web page, perhaps from a failed download",
    remedy: () => "download the data again",
  },
  {
    head: /^version https:..git-lfs/,
    what: "a Git LFS pointer in place of the data",
    remedy: () => "git lfs pull fetches the data",
  },
  {
    name: /\.(prj|dbf|shx|cpg|tfw|blw|stx|sgrd|gri|aux\.xml)$/i,
    what: "a companion of another file",
    remedy: () => "name the grid or the .shp file that it goes with",
  },
  { head: /^\s*</, what: "an XML file", remedy: gridOrPolygons },
];

export function refuseFormat(file: SourceFile): never {
  if (partsOf(file).size === 0) refuse(file, "is empty");
  const head = textAt(headOf(file), 0, 1024);
  if (COLOUR_PICTURE.test(head)) refuseColourPicture(file, false);
  const other = OTHER_FORMATS.find((each) => each.head?.test(head) || each.name?.test(file.name));
  const header = other ? undefined : sidecar(file, ".hdr");
  if (header && textAt(headOf(header), 0, 4) === "ENVI") {
    refuseWithGdal(file, "is an ENVI grid, which QDEM does not read", "grid");
  }
  if (/\.(bil|bip|bsq|flt)$/i.test(file.name)) {
    refuse(file, `needs its ESRI header, ${stemOf(file.name)}.hdr, beside it`);
  }
  if (/\.mor$/i.test(file.name)) {
    refuse(file, `needs its QDEM header, ${stemOf(file.name)}.hdr, beside it`);
  }
  if (!other && /\.(xyz|csv)$/i.test(file.name)) {
    refuse(file, "is no XYZ grid: it does not begin with two or more lines of x, y and z");
  }
  if (!other) {
    refuse(
      file,
      "is not in a format that QDEM reads: USGS DEM, ESRI or GRASS ASCII grid, GeoTIFF, SRTM .hgt, " +
        "DTED, XYZ, .bil, .flt, or polygons as GeoJSON or a shapefile",
      advice(`if GDAL reads it as a grid, convert it with ${gdalCommand(file, "grid")}`),
      "other-format",
    );
  }
  const cause = `is ${other.what}, which QDEM does not read`;
  if (typeof other.remedy === "string") refuseWithGdal(file, cause, other.remedy);
  const remedy = other.remedy(file);
  refuse(file, cause, typeof remedy === "string" ? advice(remedy) : remedy, "other-format");
}

/** `hasBands` says that QDEM could read one of its bands as it is. */
export function refuseColourPicture(file: SourceFile, hasBands: boolean): never {
  const [from, to] = commandFiles(file, ".tif");
  const remedy = {
    command:
      (hasBands ? "--band N reads one of its bands; " : "") +
      "for a Mapbox Terrain-RGB tile, put --calc='(A*65536.0+B*256.0+C)/10-10000' in what follows; " +
      `if it is a Terrarium tile of heights, convert it with gdal_calc.py -A ${from} -B ${from} -C ${from} --B_band=2 --C_band=3 --type=Float32 --calc='A*256.0+B+C/256.0-32768' --outfile=${to}`,
    menu:
      (hasBands ? 'the setting "band N" reads one of its bands; ' : "") +
      "if it is a tile of heights, gdal_calc.py can make a GeoTIFF of red x 256 + green + blue / 256 - 32768 (Terrarium), or of (red x 65536 + green x 256 + blue) / 10 - 10000 (Terrain-RGB)",
  };
  refuse(file, "is a colour picture, which QDEM does not read", remedy, "colour-picture");
}

export function refuseWithGdal(file: SourceFile, cause: string, conversion: Conversion): never {
  refuse(file, cause, advice(`convert it with ${gdalCommand(file, conversion)}`), "other-format");
}

export function refuseRotated(file: SourceFile): never {
  refuseWithGdal(file, "is a rotated grid, and rows must run west to east", "warp");
}

/** A command that can be pasted into a shell. */
function gdalCommand(file: SourceFile, conversion: Conversion): string {
  const isVector = conversion === "polygons" || conversion === "layers";
  return COMMANDS[conversion](...commandFiles(file, isVector ? ".geojson" : ".tif"));
}

/** The commands that grid scattered points. */
export function griddingCommands(file: SourceFile, { places, isIndented }: XyzColumns): string {
  // A GeoPackage would claim that the points are in degrees.
  const [from, points] = commandFiles(file, ".fgb");
  const columns = places.map((place, i) => `-oo ${"XYZ"[i]}_POSSIBLE_NAMES=field_${place + 1}`);
  const toPoints = `ogr2ogr -oo HEADERS=NO -oo MERGE_SEPARATOR=YES ${columns.join(" ")} ${points}`;
  // GDAL would take an indent for an empty field, and lose the last.
  const first = isIndented
    ? `sed 's/^ *//' ${from} | ${toPoints} CSV:/vsistdin/`
    : `${toPoints} CSV:${from}`;
  return `${first} && gdal_grid -a linear:radius=0:nodata=-9999 ${points} ${commandFiles(file, ".tif")[1]}`;
}

/** The input, and an output that would replace no file beside it. */
function commandFiles(file: SourceFile, extension: string): [from: string, to: string] {
  let output = stemOf(file.name) + extension;
  for (let copy = 2; output === file.name || file.beside?.(output); copy++) {
    output = `${stemOf(file.name)}-${copy}${extension}`;
  }
  return [quoted(file.path ?? file.name), quoted(output)];
}

function quoted(path: string): string {
  const word = plainText(path).replace(/^-/, "./-");
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
