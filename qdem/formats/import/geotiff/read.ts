// GeoTIFF: one band, turned so that row 0 is north.
import { decodeText, parseDecimal } from "../../../../emulator/text.ts";
import { GEO_KEY, RASTER_TYPE, TAG } from "../../coordinates/geotiff-codes.ts";
import { lengthUnitNamed } from "../../coordinates/proj-string.ts";
import { asFloats } from "../../../data/grid.ts";
import { advise, type Observer, type SourceFile } from "../../../data/source-file.ts";
import { refuse, refuseRotated, sidecar, type Raster } from "../raster.ts";
import { readBand } from "./band.ts";
import { Directory } from "./directory.ts";
import { GeoKeys } from "./geo-keys.ts";
import { bandMetadata } from "./metadata.ts";

/** Where the outer corner of the first cell is, and how x and y change across and down. */
type Affine = Record<"x" | "y" | "xAcross" | "xDown" | "yAcross" | "yDown", number>;

/** A lean of less than this many cells over the whole grid is rounding. */
const GREATEST_LEAN = 0.01;
const RGB = 2;
const ALPHA = [1, 2];

export async function readGeoTiff(
  file: SourceFile,
  observer: Observer,
  band?: number,
): Promise<Raster> {
  const { image, mask } = Directory.of(file);
  const note = (message: string): void => observer.note?.(`${file.name} ${message}`);
  const bands = image.number(TAG.samplesPerPixel, 1);
  const sample = (band ?? 1) - 1;
  if (!(sample >= 0 && sample < bands))
    refuse(file, `has no band ${sample + 1}: its last is ${bands}`);
  const hasAlpha = ALPHA.includes(image.numbers(TAG.extraSamples).at(-1) ?? 0);
  if (band === undefined && bands > (hasAlpha ? 2 : 1)) {
    const kind = image.number(TAG.photometric, 0) === RGB ? "is a colour picture of" : "has";
    advise(observer, `${file.name} ${kind} ${bands} bands: the first is read`, {
      command: "--band changes it",
      menu: "gdal_translate -b N makes a file of another",
    });
  }
  const keys = new GeoKeys(image);
  const width = image.number(TAG.width, 0);
  const height = image.number(TAG.height, 0);
  if (image.numbers(TAG.pixelScale)[1] < 0) {
    note(
      "has a negative pixel height: its first row is taken as south, though GDAL takes it as north",
    );
  }
  const stated = ownAffine(image, keys) ?? worldFileAffine(file);
  if (!stated) note("does not say where it lies: cells of size 1 assumed");
  const { x, y, xAcross, xDown, yAcross, yDown } = stated ?? {
    x: 0,
    y: height,
    xAcross: 1,
    xDown: 0,
    yAcross: 0,
    yDown: -1,
  };
  const lean = Math.max(Math.abs((xDown * height) / xAcross), Math.abs((yAcross * width) / yDown));
  if (lean > GREATEST_LEAN) refuseRotated(file);

  const metadata = bandMetadata(image, sample);
  const voidText = image.text(TAG.gdalNoData);
  const reading = {
    sample,
    voidMark: voidText === undefined ? undefined : (parseDecimal(voidText) ?? NaN),
    scale: parseDecimal(metadata.get("SCALE") ?? "") || 1,
    offset: parseDecimal(metadata.get("OFFSET") ?? "") ?? 0,
  };
  let values = await readBand(image, reading, observer);
  const fits = mask?.number(TAG.width, 0) === width && mask.number(TAG.height, 0) === height;
  if (fits) values = await hideMasked(values, mask, 0);
  if (hasAlpha && sample < bands - 1) values = await hideMasked(values, image, bands - 1);
  if (yDown > 0) values.reverse();
  if (yDown > 0 !== xAcross < 0) {
    for (let cell = 0; cell < values.length; cell += width)
      values.subarray(cell, cell + width).reverse();
  }

  const reference = await keys.reference();
  return {
    ...reference,
    heightUnit: lengthUnitNamed(metadata.get("UNITTYPE") ?? "") ?? reference.heightUnit,
    placement: {
      width,
      height,
      west: Math.min(x, x + width * xAcross),
      north: Math.max(y, y + height * yDown),
      dx: Math.abs(xAcross),
      dy: Math.abs(yDown),
    },
    values,
    marksVoids: voidText !== undefined,
    names: classNames(metadata),
  };
}

async function hideMasked(
  values: Raster["values"],
  mask: Directory,
  sample: number,
): Promise<Raster["values"]> {
  const floats = asFloats(values);
  const shown = await readBand(mask, { sample, scale: 1, offset: 0 }, {});
  for (let cell = 0; cell < values.length; cell++) if (shown[cell] === 0) floats[cell] = NaN;
  return floats;
}

function classNames(metadata: ReadonlyMap<string, string>): Map<number, string> {
  const named = [...metadata].filter(([key]) => /^CLASS_-?\d+$/.test(key));
  return new Map(named.map(([key, name]) => [Number(key.slice("CLASS_".length)), name]));
}

function ownAffine(image: Directory, keys: GeoKeys): Affine | undefined {
  const scale = image.numbers(TAG.pixelScale);
  const ties = image.numbers(TAG.tiePoints);
  const matrix = image.numbers(TAG.transformation);
  const inset = keys.get(GEO_KEY.rasterType) === RASTER_TYPE.point ? 0.5 : 0;
  if (scale.length >= 2 && ties.length >= 6) {
    const [column, row, , x, y] = ties;
    const affine = { x, y, xAcross: scale[0], xDown: 0, yAcross: 0, yDown: -scale[1] };
    return movedToCorner(affine, column + inset, row + inset);
  }
  if (matrix.length === 16) {
    const [xAcross, xDown, , x, yAcross, yDown, , y] = matrix;
    return movedToCorner({ x, y, xAcross, xDown, yAcross, yDown }, inset, inset);
  }
  if (ties.length > 6) {
    refuse(image.file, "is placed by control points and is not a regular grid: use gdalwarp on it");
  }
  return undefined;
}

/** Six numbers, of which the last two are the centre of the first cell. */
function worldFileAffine(file: SourceFile): Affine | undefined {
  const world = sidecar(file, ".tfw") ?? sidecar(file, ".tifw") ?? sidecar(file, ".wld");
  if (!world) return undefined;
  const numbers = decodeText(world.bytes)
    .split(/\s+/)
    .flatMap((word) => parseDecimal(word) ?? []);
  if (numbers.length !== 6) refuse(world, "is not the six numbers of a world file");
  const [xAcross, yAcross, xDown, yDown, x, y] = numbers;
  return movedToCorner({ x, y, xAcross, xDown, yAcross, yDown }, 0.5, 0.5);
}

function movedToCorner(affine: Affine, column: number, row: number): Affine {
  return { ...affine, x: affine.x - column * affine.xAcross, y: affine.y - row * affine.yDown };
}
