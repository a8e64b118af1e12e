// GeoTIFF: one band, turned so that row 0 is north. Where its .aux.xml differs, GDAL is followed.
import type { NoteKind } from "../../../../emulator/common/observer.ts";
import { parseDecimal } from "../../../../emulator/common/text.ts";
import { GEO_KEY, RASTER_TYPE, TAG } from "../../coordinates/geotiff-codes.ts";
import { isSameSize, type CellReader } from "../../../data/grid-source.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import type { Size } from "../../../data/tiles.ts";
import {
  affineOfGdal,
  movedToCorner,
  placementOf,
  worldFileAffine,
  type Affine,
} from "../affine.ts";
import { formatOf } from "../formats.ts";
import { refuseColourPicture, refuseWithGdal } from "../other-formats.ts";
import {
  chooseBand,
  isVoidWord,
  refuse,
  refuseDamage,
  scalingOf,
  sidecar,
  voidOfAllBands,
} from "../raster.ts";
import type { Auxiliary, Raster, RasterRequest, Scaling } from "../raster.ts";
import { maskedReader } from "../voids.ts";
import { openBand } from "./band.ts";
import { Directory } from "./directory.ts";
import { GeoKeys } from "./geo-keys.ts";
import { bandMetadata } from "./metadata.ts";

/** Notes something about the file. */
type Noter = (kind: NoteKind, text: string) => void;

/** Photometric codes: grey either way up, a palette, and a mask. Their samples are the values. */
const ONE_VALUE = [1, 0, 3, 4];
const RGB = 2;
const PALETTE = 3;
/** CMYK, YCbCr and three kinds of Lab. Their samples are not their bands as GDAL counts them. */
const OTHER_COLOURS = [5, 6, 8, 9, 10];
const ALPHA = [1, 2];
/** The vertical system, its citation, its datum and its unit. */
const VERTICAL_KEYS = [4096, 4097, 4098, 4099];
/** By EPSG code: the vertical units that are neither metres nor feet. */
const OTHER_UNITS = new Map([
  [1025, "mm"],
  [1033, "cm"],
  [9014, "fathom"],
  [9036, "km"],
  [9096, "yard"],
]);

export async function readGeoTiff(file: SourceFile, request: RasterRequest): Promise<Raster> {
  const { auxiliary, observer } = request;
  const note: Noter = (kind, text) => observer.note?.({ kind, file: file.name, text });
  const { images, mask } = Directory.of(file);
  const [image] = images;
  if (images.length > 1) note("left-out", `holds ${images.length} images: the first is read`);
  const bands = image.number(TAG.samplesPerPixel, 1);
  const extras = image.numbers(TAG.extraSamples);
  if (extras.length >= bands || extras.some((code) => code !== 0 && !ALPHA.includes(code))) {
    image.refuseField(TAG.extraSamples, "names bands that it cannot have");
  }
  const hasAlpha = ALPHA.includes(extras.at(-1) ?? 0);
  checkColours(image, bands - extras.length, request);
  const sample = chooseBand(file, request, bands, hasAlpha ? bands - 1 : bands);
  const keys = new GeoKeys(image);
  const size = sizeOf(image);
  const affine = affineOf(image, keys, auxiliary, note);

  const metadata = await bandMetadata(image, sample);
  if (request.band === undefined && bands >= 3 && metadata.get("COLORINTERP") === "Red") {
    refuseColourPicture(file, true);
  }
  const number = (name: string, text = ""): number | undefined => {
    if (text.trim() === "") return undefined;
    if (name === "NODATA" && isVoidWord(text.trim())) return NaN;
    return (
      parseDecimal(text) ??
      refuseDamage(file, `is damaged: its ${name} is "${text.slice(0, 30)}", which is not a number`)
    );
  };
  const voidMark =
    auxiliary.voidMark ??
    voidOfAllBands(file, metadata.get("NODATA_VALUES"), observer) ??
    number("NODATA", image.text(TAG.gdalNoData));
  let reader = await openBand(image, sample, voidMark, file.unpackAhead);
  if (mask && isSameSize(sizeOf(mask), size)) {
    reader = maskedReader(reader, await openMask(mask, sample));
  }
  if (hasAlpha && sample < bands - 1)
    reader = maskedReader(reader, await openBand(image, bands - 1));

  const [scale, offset] = ["SCALE", "OFFSET"].map((key) => number(key, metadata.get(key)));
  const own = await keys.reference();
  const unitCode = keys.definedCode(GEO_KEY.verticalUnit);
  const unitName = metadata.get("UNITTYPE") ?? OTHER_UNITS.get(unitCode ?? 0);
  return {
    ...own,
    ...(auxiliary.reference?.crs === undefined
      ? {}
      : { ...auxiliary.reference, heightUnit: auxiliary.reference.heightUnit ?? own.heightUnit }),
    ...reader,
    turned: { across: affine.xAcross < 0, down: affine.yDown > 0 },
    placement: placementOf(file, affine, size),
    marksVoids: voidMark !== undefined,
    scaling:
      (scale ?? offset) === undefined
        ? tiePointScaling(image, keys, note)
        : scalingOf(scale, offset),
    unitName,
    unknownUnitCode: (unitName ?? keys.heightUnit()) ? undefined : unitCode,
    names: classNames(metadata),
    hasColourTable: image.number(TAG.photometric, 0) === PALETTE,
  };
}

function checkColours(image: Directory, bands: number, { band }: RasterRequest): void {
  // libtiff takes three bands without the field for red, green and blue.
  const unstated = bands === 3 ? RGB : ONE_VALUE[0];
  const code = image.code(TAG.photometric, [unstated, RGB, ...ONE_VALUE, ...OTHER_COLOURS]);
  if (code === RGB ? band === undefined : OTHER_COLOURS.includes(code)) {
    refuseColourPicture(image.file, code === RGB);
  }
}

/** A .msk file is a TIFF with one mask for all bands, or one for each. `band` is counted from 1. */
export function readMaskFile(file: SourceFile, size: Size, band: number): Promise<CellReader> {
  if (formatOf(file) !== "geotiff") refuse(file, "is no mask, as it is not a TIFF file");
  const [mask] = Directory.of(file).images;
  const { width, height } = sizeOf(mask);
  if (!isSameSize({ width, height }, size)) {
    refuse(
      file,
      `masks ${width} x ${height} cells, but its grid has ${size.width} x ${size.height}`,
    );
  }
  return openMask(mask, band - 1);
}

function openMask(mask: Directory, sample: number): Promise<CellReader> {
  return openBand(mask, sample < mask.number(TAG.samplesPerPixel, 1) ? sample : 0);
}

function sizeOf(image: Directory): Size {
  return { width: image.number(TAG.width, 0), height: image.number(TAG.height, 0) };
}

function classNames(metadata: ReadonlyMap<string, string>): Map<number, string> {
  const named = [...metadata].filter(([key]) => /^CLASS_-?\d+$/.test(key));
  return new Map(named.map(([key, name]) => [Number(key.slice("CLASS_".length)), name]));
}

/** The Z of the pixel scale and the tie point count only in GeoTIFF 1.1 with a vertical system. */
function tiePointScaling(image: Directory, keys: GeoKeys, note: Noter): Scaling | undefined {
  const scale = image.numbers(TAG.pixelScale).at(2) ?? 0;
  const ties = image.numbers(TAG.tiePoints);
  if (scale === 0 || ties.length < 6 || image.number(TAG.samplesPerPixel, 1) > 1) return undefined;
  const scaling = scalingOf(scale, ties[5] - ties[2] * scale);
  if (!scaling) return undefined;
  if (!Number.isFinite(scaling.scale + scaling.offset)) {
    refuseDamage(image.file, "is damaged: its scale of heights is not a number");
  }
  const minorRevision = image.numbers(TAG.geoKeys).at(2) ?? 0;
  if (minorRevision > 0 && VERTICAL_KEYS.some((key) => keys.get(key) !== undefined)) return scaling;
  note(
    "left-out",
    `gives a Z scale of ${scaling.scale} and offset of ${scaling.offset}, but no vertical system of GeoTIFF 1.1: they are not applied, as in GDAL`,
  );
  return undefined;
}

function affineOf(image: Directory, keys: GeoKeys, auxiliary: Auxiliary, note: Noter): Affine {
  const { file } = image;
  if (auxiliary.geoTransform) return affineOfGdal(auxiliary.geoTransform);
  const scale = image.numbers(TAG.pixelScale);
  const ties = image.numbers(TAG.tiePoints);
  const matrix = image.numbers(TAG.transformation);
  const inset = keys.code("rasterType", RASTER_TYPE) === RASTER_TYPE.point ? 0.5 : 0;
  for (const [tag, isSound] of [
    [TAG.pixelScale, scale.length === 2 || scale.length === 3],
    [TAG.tiePoints, ties.length % 6 === 0],
    [TAG.transformation, matrix.length === 16],
  ] as const) {
    if (image.numbers(tag).length > 0 && !isSound)
      image.refuseField(tag, `has ${image.numbers(tag).length} values`);
  }
  if (scale.length >= 2 && ties.length >= 6) {
    if (scale[1] < 0) {
      note(
        "suspect-data",
        "has a negative pixel height: its first row is taken as south, though GDAL takes it as north",
      );
    }
    const [column, row, , x, y] = ties;
    const affine = { x, y, xAcross: scale[0], xDown: 0, yAcross: 0, yDown: -scale[1] };
    return movedToCorner(affine, column + inset, row + inset);
  }
  if (matrix.length === 16) {
    const [xAcross, xDown, , x, yAcross, yDown, , y] = matrix;
    return movedToCorner({ x, y, xAcross, xDown, yAcross, yDown }, inset, inset);
  }
  const world = worldFileAffine(file, [".tfw", ".tifw", ".tiffw"]);
  if (world) return world;
  if (ties.length > 6 || auxiliary.hasControlPoints || image.has(TAG.rpcCoefficients)) {
    refuseWithGdal(file, "is placed by control points and is not a regular grid", "warp");
  }
  const placer = sidecar(file, ".tab") ?? sidecar(file, ".aux");
  if (placer) refuseWithGdal(file, `is placed by ${placer.name}, which QDEM does not read`, "grid");
  if (ties.length > 0) refuseDamage(file, "is damaged: it has a tie point, but no pixel scale");
  const [dx = 1, dy = 1] = scale;
  note(
    "assumption",
    `does not say where it lies: ${scale.length > 0 ? "0, 0" : "cells of size 1"} assumed`,
  );
  return { x: 0, y: dy * sizeOf(image).height, xAcross: dx, xDown: 0, yAcross: 0, yDown: -dy };
}
