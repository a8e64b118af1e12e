// Reads any foreign grid, and settles where it lies from the options, the file and its .prj.
import { decodeText, plainText } from "../../../emulator/text.ts";
import { parseCrs, type Reference } from "../coordinates/crs.ts";
import type { Frame, GroundUnit } from "../../data/frame.ts";
import type { Observer, SourceFile } from "../../data/source-file.ts";
import type { RasterFormat } from "./formats.ts";
import { refuse, sidecar, stemOf } from "./raster.ts";
import type { Placement, Raster, RasterReader } from "./raster.ts";
import { settleUnmarkedVoids } from "./unmarked-voids.ts";

export interface RasterOptions {
  /** Counted from 1. */
  readonly band?: number;
  readonly groundUnit?: GroundUnit;
  readonly crs?: string;
}

export interface PlacedRaster extends Pick<Raster, "values" | "heightUnit" | "names"> {
  readonly title: string;
  readonly frame: Frame;
  /** Nothing gave the ground unit, so the frame's is a guess. */
  readonly isUnitAssumed: boolean;
}

const READERS: Readonly<Record<RasterFormat, () => Promise<RasterReader>>> = {
  ascii: async () => (await import("./ascii-grid.ts")).readAsciiGrid,
  dted: async () => (await import("./dted.ts")).readDted,
  geotiff: async () => (await import("./geotiff/read.ts")).readGeoTiff,
  hgt: async () => (await import("./hgt.ts")).readHgt,
  usgs: async () => (await import("./usgs-dem.ts")).readUsgsDem,
};

/** A cell finer than this, at coordinates that fit the globe, is taken to be in degrees. */
const COARSEST_DEGREES = 0.1;

export async function readRaster(
  file: SourceFile,
  format: RasterFormat,
  options: RasterOptions,
  observer: Observer,
): Promise<PlacedRaster> {
  const { band } = options;
  if (band !== undefined && band !== 1 && format !== "geotiff")
    refuse(file, `has one band, so no band ${band}`);
  const raster = await (await READERS[format]())(file, observer, band);
  const { placement, values, names } = raster;
  const { width, height, west, north, dx, dy } = placement;
  if (!(dx > 0 && dy > 0))
    refuse(file, `gives its cell size as ${dx} by ${dy}: it must be above 0`);
  if (!Number.isFinite(west + width * dx) || !Number.isFinite(north - height * dy)) {
    refuse(file, "is damaged: its position is not a number");
  }
  settleUnmarkedVoids(raster, (message) => observer.note?.(`${file.name} ${message}`));

  const { crs, ...units } = await referenceOf(file, raster, options.crs, observer);
  const statedUnit = options.groundUnit ?? units.groundUnit;
  const groundUnit = statedUnit ?? likelyGroundUnit(placement);
  if (groundUnit === "degree" && !fitsGlobe(placement)) {
    refuse(
      file,
      `is said to be in degrees, but its corner ${west}, ${north} or its size does not fit the globe`,
      { command: "give --crs or --ground-unit", menu: "correct its coordinate system" },
    );
  }
  const keepsCrs = crs !== undefined && groundUnit === (units.groundUnit ?? groundUnit);
  if (crs !== undefined && !keepsCrs) {
    observer.note?.(`${file.name}: its coordinate system has another ground unit, and is dropped`);
  }
  return {
    title: plainText(raster.title ?? "") || titleOf(file),
    frame: { ...placement, groundUnit, ...(keepsCrs ? { crs } : {}) },
    isUnitAssumed: statedUnit === undefined,
    heightUnit: raster.heightUnit ?? units.heightUnit,
    values,
    names,
  };
}

export function titleOf(file: SourceFile): string {
  return plainText(stemOf(file.name));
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
    return (await parseCrs(given)) ?? refuse({ name: `"${given.slice(0, 60)}"` }, unknown);
  }
  if (own.crs !== undefined) {
    const { crs, groundUnit } = own;
    return groundUnit ? { crs, groundUnit } : { crs, ...(await parseCrs(crs)) };
  }
  const prj = sidecar(file, ".prj");
  const beside = prj && (await parseCrs(decodeText(prj.bytes)));
  if (prj && !beside) observer.note?.(`${prj.name} is no coordinate system that QDEM knows`);
  return beside ?? { groundUnit: own.groundUnit };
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
