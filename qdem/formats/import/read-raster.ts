// Opens any foreign grid, and settles its place and values from the options, the file and the files
// beside it. The readers are ours, since GDAL would be a native addon, which the page cannot load, or
// WebAssembly many times the size of the page.
import { decodeText, plainText } from "../../../emulator/common/text.ts";
import { parseCrs, type Reference } from "../coordinates/crs.ts";
import type { Frame, GroundUnit } from "../../data/frame.ts";
import { asFloats } from "../../data/grid.ts";
import { changedReader, cutReader, type CellReader } from "../../data/grid-source.ts";
import type { Note, Observer } from "../../../emulator/common/observer.ts";
import type { SourceFile } from "../../data/source-file.ts";
import type { RasterFormat } from "./formats.ts";
import type { Tile } from "./join.ts";
import { CRS_SETTING, type PlaceOptions } from "./place.ts";
import { fileBeside, HUGE, refuse, refuseDamage, sidecar, stemOf } from "./raster.ts";
import type { Auxiliary, Placement, Raster, RasterReader, Scaling } from "./raster.ts";
import { HIGH_MARKS, LOW_MARKS, maskedReader, unmarkedVoidsReader, voidValue } from "./voids.ts";

export interface RasterOptions extends PlaceOptions {
  /** Counted from 1. */
  readonly band?: number;
  readonly groundUnit?: GroundUnit;
  readonly crs?: string;
  /** The title of a file that has none of its own. Without it, the file's name is the title. */
  readonly defaultTitle?: string;
}

export interface RasterTile
  extends
    Tile,
    Pick<Raster, "heightUnit" | "unitName" | "unknownUnitCode" | "names" | "hasColourTable"> {
  /** Nothing gave the ground unit, so the frame's is a guess. */
  readonly isUnitAssumed: boolean;
}

const READERS: Readonly<Record<RasterFormat, () => Promise<RasterReader>>> = {
  ascii: async () => (await import("./text-grids/ascii-grid.ts")).readAsciiGrid,
  bil: async () => (await import("./binary-grids/bil.ts")).readBil,
  dted: async () => (await import("./binary-grids/dted.ts")).readDted,
  geotiff: async () => (await import("./geotiff/read.ts")).readGeoTiff,
  hgt: async () => (await import("./binary-grids/hgt.ts")).readHgt,
  usgs: async () => (await import("./usgs/usgs-dem.ts")).readUsgsDem,
  xyz: async () => (await import("./text-grids/xyz.ts")).readXyz,
};

/** A cell finer than this, at coordinates that fit the globe, is taken to be in degrees. */
const COARSEST_DEGREES = 0.1;
/** In degrees, this is a thousandth of a micron. */
const FINEST_CELL = 1e-14;

export async function openRaster(
  file: SourceFile,
  format: RasterFormat,
  contents: "heights" | "classes",
  options: RasterOptions,
  observer: Observer,
): Promise<RasterTile> {
  const { band = 1 } = options;
  if (band !== 1 && format !== "geotiff" && format !== "bil")
    refuse(file, `has one band, so no band ${band}`);
  const xml = fileBeside(file, `${file.name}.aux.xml`);
  const auxiliary: Auxiliary = xml
    ? await (await import("./aux-xml.ts")).readAuxiliary(xml, band, observer)
    : {};
  const raster = await (await READERS[format]())(file, { band: options.band, auxiliary, observer });
  const { placement, block, names, hasColourTable } = raster;
  checkPlacement(file, placement);

  const stated = await referenceOf(file, raster, options.crs, observer);
  const reference = (stated.crs ?? options.crs) ? stated : (auxiliary.reference ?? stated);
  const statedUnit = options.groundUnit ?? reference.groundUnit;
  if (raster.doubt && !reference.crs)
    observer.note?.({ kind: "assumption", file: file.name, text: `is in doubt: ${raster.doubt}` });

  const stored = northUpReader(await withVoidsBeside(file, raster, auxiliary, band), raster);
  const marksVoids = raster.marksVoids || auxiliary.voidMark !== undefined;
  const named = [options.void ?? []].flat();
  const marks = [...LOW_MARKS, ...(contents === "heights" ? HIGH_MARKS : [])];
  const scaling = raster.scaling ?? auxiliary.scaling;
  const judgeOthers = judgeOfMarks(file, marksVoids, contents === "heights" && !scaling, observer);
  // A void that the user names is dropped later, and needs no word here.
  const judge = (mark: number): boolean =>
    (!!scaling || !named.includes(mark)) && judgeOthers(mark);
  return {
    name: file.name,
    title: plainText(raster.title ?? "") || titleOf(file, options),
    frame: frameOf(file, placement, reference, statedUnit, observer),
    isUnitAssumed: statedUnit === undefined,
    heightUnit: raster.heightUnit ?? reference.heightUnit,
    unitName: auxiliary.unitName ?? raster.unitName,
    unknownUnitCode: raster.unknownUnitCode,
    names,
    hasColourTable,
    block,
    cut: (area) =>
      scaledReader(unmarkedVoidsReader(cutReader(stored, area), area, marks, judge), scaling),
  };
}

function checkPlacement(file: SourceFile, { width, height, west, north, dx, dy }: Placement): void {
  if (!(dx > 0 && dy > 0))
    refuse(file, `gives its cell size as ${dx} by ${dy}: it must be above 0`);
  if (!Number.isFinite(west + width * dx) || !Number.isFinite(north - height * dy)) {
    refuseDamage(file, "is damaged: its position is not a number");
  }
  if (Math.max(dx, dy) >= HUGE || Math.min(dx, dy) < FINEST_CELL) {
    refuseDamage(file, `is damaged: no ground has cells of ${dx} by ${dy}`);
  }
}

function frameOf(
  file: SourceFile,
  placement: Placement,
  { crs, groundUnit: systemUnit, oddUnit }: Reference,
  statedUnit: GroundUnit | undefined,
  observer: Observer,
): Frame {
  if (oddUnit !== undefined && statedUnit === undefined) {
    refuse(
      file,
      `has its coordinates in ${oddUnit}: gdalwarp -t_srs moves it to a system in metres or degrees`,
    );
  }
  const groundUnit = statedUnit ?? likelyGroundUnit(placement);
  if (groundUnit === "degree" && !fitsGlobe(placement)) {
    refuse(
      file,
      `is said to be in degrees, but its corner ${placement.west}, ${placement.north} or its size does not fit the globe`,
      {
        settings: [CRS_SETTING, { name: "ground-unit", example: "metre" }],
        purpose: "correct that",
      },
    );
  }
  const keepsCrs = crs !== undefined && !oddUnit && groundUnit === (systemUnit ?? groundUnit);
  if (crs !== undefined && !keepsCrs) {
    observer.note?.({
      kind: "left-out",
      file: file.name,
      text: "has a coordinate system in another ground unit, which is dropped",
    });
  }
  return { ...placement, groundUnit, ...(keepsCrs ? { crs } : {}) };
}

/** A .aux.xml file may give the mark for voids, and a .msk file a mask of them. */
async function withVoidsBeside(
  file: SourceFile,
  raster: Raster,
  { voidMark }: Auxiliary,
  band: number,
): Promise<CellReader> {
  const marked =
    voidMark === undefined || raster.marksVoids
      ? raster
      : changedReader(raster, (cells) => voidValue(cells, voidMark));
  const mask = fileBeside(file, `${file.name}.msk`);
  if (!mask) return marked;
  const { readMaskFile } = await import("./geotiff/read.ts");
  return maskedReader(marked, await readMaskFile(mask, raster.placement, band));
}

function northUpReader(reader: CellReader, { placement, turned }: Raster): CellReader {
  if (!turned?.across && !turned?.down) return reader;
  const { across, down } = turned;
  const read: CellReader["read"] = ({ x, y, width, height }, ...rest) => {
    const left = across ? placement.width - x - width : x;
    const top = down ? placement.height - y - height : y;
    const cells = reader.read({ x: left, y: top, width, height }, ...rest);
    if (down) cells.reverse();
    if (down !== across) {
      for (let at = 0; at < cells.length; at += width) cells.subarray(at, at + width).reverse();
    }
    return cells;
  };
  return { block: reader.block, read };
}

/** A file that has its own mark for voids is believed, with a warning. */
function judgeOfMarks(
  file: SourceFile,
  marksVoids: boolean,
  canBeNamed: boolean,
  observer: Observer,
): (mark: number) => boolean {
  const told = new Set<number>();
  const tell = (mark: number): void => {
    const settings = [{ name: "void", value: String(mark) }];
    const note: Note = marksVoids
      ? {
          kind: "suspect-data",
          text: `has values of ${mark}, which are kept: its mark for voids is another`,
          remedy: canBeNamed ? { settings, purpose: "drop them" } : undefined,
        }
      : { kind: "assumption", text: `names no mark for voids: ${mark} assumed` };
    observer.note?.({ ...note, file: file.name });
  };
  return (mark) => {
    if (!told.has(mark)) tell(mark);
    told.add(mark);
    return !marksVoids;
  };
}

export function scaledReader(reader: CellReader, scaling: Scaling | undefined): CellReader {
  if (!scaling) return reader;
  const { scale, offset } = scaling;
  return changedReader(reader, (cells) => {
    const values = cells instanceof Float64Array ? cells : new Float64Array(asFloats(cells));
    // Dividing by 10 gives 0.3 where multiplying by 0.1 gives 0.30000000000000004.
    for (let cell = 0; cell < values.length; cell++)
      values[cell] = values[cell] / (1 / scale) + offset;
    return values;
  });
}

export function titleOf(file: SourceFile, { defaultTitle }: RasterOptions): string {
  return plainText(defaultTitle ?? stemOf(file.name));
}

/** The user's word comes first, then the file's own, then its .prj. */
export async function referenceOf(
  file: SourceFile,
  own: Reference,
  given: string | undefined,
  observer: Observer,
): Promise<Reference> {
  if (given !== undefined) {
    const unknown = "is no coordinate system that QDEM knows: give EPSG:n, a PROJ string or WKT";
    const reference =
      (await parseCrs(given)) ?? refuse({ name: `"${given.slice(0, 60)}"` }, unknown);
    if (reference.doubt) observer.note?.({ kind: "assumption", text: reference.doubt });
    return reference;
  }
  if (own.crs !== undefined) {
    const { crs, groundUnit, oddUnit } = own;
    return groundUnit ? { crs, groundUnit } : { crs, oddUnit, ...(await parseCrs(crs)) };
  }
  const prj = sidecar(file, ".prj");
  const beside = prj && (await parseCrs(decodeText(prj.bytes)));
  if (prj && !beside)
    observer.note?.({
      kind: "left-out",
      file: prj.name,
      text: "is no coordinate system that QDEM knows",
    });
  if (beside?.doubt)
    observer.note?.({ kind: "assumption", file: prj?.name, text: `is in doubt: ${beside.doubt}` });
  return beside ?? { groundUnit: own.groundUnit, oddUnit: own.oddUnit };
}

function likelyGroundUnit(placement: Placement): GroundUnit {
  const { width, west, dx } = placement;
  const girdsGlobe = Math.abs(width * dx - 360) <= dx && Math.abs(west + 180) <= dx;
  return fitsGlobe(placement) && (dx < COARSEST_DEGREES || girdsGlobe) ? "degree" : "metre";
}

function fitsGlobe({ width, height, west, north, dx, dy }: Placement): boolean {
  const isWithin = (from: number, to: number, limit: number): boolean =>
    Math.max(Math.abs(from), Math.abs(to)) <= limit;
  return (
    isWithin(north - dy / 2, north - (height - 0.5) * dy, 90.001) &&
    isWithin(west + dx / 2, west + (width - 0.5) * dx, 360.001)
  );
}
