// A place, not a file: tiles joined, and cut to a crop or to a screenful around a point.
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../../emulator/hardware/colour/colour-system.ts";
import { InputError } from "../../../emulator/common/input-error.ts";
import { MAX_SIDE, type Frame } from "../../data/frame.ts";
import { changedReader, frameOfWindow, intersection, isSameSize } from "../../data/grid-source.ts";
import { wholeOf, type GridSource, type Rectangle } from "../../data/grid-source.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import type { Setting } from "../../../emulator/common/remedy.ts";
import { joinTiles, type Tile } from "./join.ts";
import { refuse } from "./raster.ts";
import { namedVoidsReader } from "./voids.ts";

export interface PlaceOptions {
  /** West, south, east and north, in the grid's own coordinates. */
  readonly crop?: readonly number[];
  /** A latitude and a longitude in WGS 84, to be the centre of a screenful of cells. */
  readonly around?: readonly number[];
  /** Values that are to be voids, beside those that the file marks. */
  readonly void?: number | readonly number[];
}

const CROP_SETTING: Setting = { name: "crop", value: "W,S,E,N" };
export const CRS_SETTING: Setting = { name: "crs", example: "EPSG:N" };
const AROUND_SETTING: Setting = { name: "around", value: "LAT,LON" };

/** A crop that reaches less than this share into a cell was meant to end at its edge. */
const SLIVER = 0.01;

export async function openPlace(
  tiles: readonly Tile[],
  options: PlaceOptions,
  observer: Observer,
): Promise<Omit<GridSource, "heightUnit">> {
  checkPlace(options);
  const named = [options.void ?? []].flat();
  if (!named.every(Number.isFinite)) {
    throw new InputError(`a void is named by a number, and not by ${named.join()}`);
  }
  const found = new Set<number>();
  const withVoids = (tile: Tile): Tile => ({
    ...tile,
    cut: (area) => namedVoidsReader(tile.cut(area), named, tile.slack ?? 0, found),
  });
  const joined = await joinTiles(named.length > 0 ? tiles.map(withVoids) : tiles, observer);
  const area = await chooseArea(joined, options, observer);
  let unread = area.width * area.height;
  const reader = changedReader(joined.cut(area), (cells) => {
    unread -= cells.length;
    for (const value of unread === 0 ? named.filter((each) => !found.has(each)) : []) {
      observer.note?.({
        kind: "idle-option",
        file: joined.name,
        text: `has no value of ${value} to make a void`,
      });
    }
    return cells;
  });
  return { ...reader, title: joined.title, frame: frameOfWindow(joined.frame, area) };
}

function checkPlace({ crop, around }: PlaceOptions): void {
  const areNumbers = (list: readonly number[], count: number): boolean =>
    list.length === count && list.every(Number.isFinite);
  if (crop && around) {
    throw new InputError("a crop and a place to go around cannot both be given", {
      command: "choose --crop or --around",
    });
  }
  if (crop && !areNumbers(crop, 4)) {
    throw new InputError(`a crop is four numbers, west,south,east,north, and not ${String(crop)}`);
  }
  if (
    around &&
    !(areNumbers(around, 2) && Math.abs(around[0]) <= 90 && Math.abs(around[1]) <= 360)
  ) {
    throw new InputError(
      `a place to go around is a latitude and then a longitude, in degrees, and not ${String(around)}`,
    );
  }
}

/** The limit on a grid's size applies to this area, and not to the file. */
async function chooseArea(
  tile: Tile,
  { crop, around }: PlaceOptions,
  observer: Observer,
): Promise<Rectangle> {
  if (around) return areaAround(tile, around);
  const area = crop ? croppedArea(tile, crop, observer) : wholeOf(tile.frame);
  if (area.width > MAX_SIDE || area.height > MAX_SIDE) {
    const size = `${area.width} x ${area.height} cells${crop ? " in that crop" : ""}`;
    refuse(tile, `has ${size}, and the limit is ${MAX_SIDE} a side`, {
      settings: [CROP_SETTING, AROUND_SETTING],
      purpose: `cut a part of ${spanOf(tile.frame)}`,
    });
  }
  return area;
}

/** Every cell that the crop touches. */
function croppedArea(tile: Tile, crop: readonly number[], observer: Observer): Rectangle {
  const { frame } = tile;
  const [west, south, givenEast, north] = crop;
  const crossesDateLine = frame.groundUnit === "degree" && west > 0 && givenEast < 0;
  const east = crossesDateLine ? givenEast + 360 : givenEast;
  if (!(west < east && south < north)) {
    throw new InputError(
      `a crop is west,south,east,north, but in ${crop.join()} ${west < east ? "south is not below north" : "west is not below east"}`,
    );
  }
  const span = (from: number, to: number): number[] => {
    const first = Math.floor(from + SLIVER);
    return [first, Math.max(Math.ceil(to - SLIVER) - first, 1)];
  };
  const shift = turnTowards(frame, (west + east) / 2) - frame.west;
  const [x, width] = span((west + shift) / frame.dx, (east + shift) / frame.dx);
  const [y, height] = span((frame.north - north) / frame.dy, (frame.north - south) / frame.dy);
  const area = intersection({ x, y, width, height }, wholeOf(frame));
  if (!area) {
    const cause = `spans ${spanOf(frame)}, so the crop ${crop.join()} misses it`;
    const seemsDegrees = frame.groundUnit !== "degree" && crop.every((n) => Math.abs(n) <= 360);
    const preamble = "as a crop is in the grid's own coordinates";
    const remedy = { preamble, settings: [AROUND_SETTING], purpose: "take degrees" };
    refuse(tile, cause, seemsDegrees ? remedy : undefined);
  }
  if (!isSameSize(area, { width, height })) {
    observer.note?.({
      kind: "remark",
      file: tile.name,
      text: `spans only ${spanOf(frame)}, so the crop is cut to fit`,
    });
  }
  return area;
}

/** Near an edge, the screenful moves inward to stay full. */
async function areaAround(
  tile: Tile,
  [latitude, longitude]: readonly number[],
): Promise<Rectangle> {
  const { frame } = tile;
  const [x, y] = await ownCoordinates(tile, longitude, latitude);
  const column = (x + turnTowards(frame, x) - frame.west) / frame.dx;
  const row = (frame.north - y) / frame.dy;
  if (!(column >= 0 && column <= frame.width && row >= 0 && row <= frame.height)) {
    const own = frame.groundUnit === "degree" ? "" : ` (x ${x.toFixed(0)}, y ${y.toFixed(0)})`;
    refuse(
      tile,
      `spans ${spanOf(frame)}, so latitude ${latitude}, longitude ${longitude}${Number.isNaN(x) ? "" : own} is not on it`,
    );
  }
  const centred = (centre: number, most: number, all: number): number[] => {
    const length = Math.min(most, all);
    return [Math.min(Math.max(Math.floor(centre) - (length >> 1), 0), all - length), length];
  };
  const [left, width] = centred(column, SCREEN_WIDTH, frame.width);
  const [top, height] = centred(row, SCREEN_HEIGHT, frame.height);
  return { x: left, y: top, width, height };
}

async function ownCoordinates(
  tile: Tile,
  longitude: number,
  latitude: number,
): Promise<readonly number[]> {
  const { crs, groundUnit } = tile.frame;
  if (groundUnit === "degree" && (crs ?? "EPSG:4326") === "EPSG:4326") return [longitude, latitude];
  if (crs === undefined) {
    refuse(tile, "names no coordinate system, so a latitude and longitude cannot be found on it", {
      settings: [CRS_SETTING, CROP_SETTING],
      purpose: "find the place",
    });
  }
  const { transformBetween } = await import("../coordinates/transform.ts");
  return (await transformBetween("EPSG:4326", crs, [longitude, latitude])).forward(
    longitude,
    latitude,
  );
}

/** The whole turns that bring a longitude nearest to the middle of a grid in degrees. */
function turnTowards({ groundUnit, west, width, dx }: Frame, x: number): number {
  const away = west + (width * dx) / 2 - x;
  return groundUnit === "degree" && Math.abs(away) > 180 ? 360 * Math.round(away / 360) : 0;
}

/** A frame's edges, in the order and the form of a crop. */
function spanOf({ west, north, width, height, dx, dy }: Frame): string {
  const edges = [west, north - height * dy, west + width * dx, north];
  return edges.map((edge) => Number(edge.toFixed(Math.abs(edge) < 1000 ? 6 : 2))).join();
}
