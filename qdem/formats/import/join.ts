// Joins tiles that lie on one lattice into one grid. Their order does not matter.
import { InputError } from "../../../emulator/common/input-error.ts";
import { advice } from "../../../emulator/common/remedy.ts";
import { plainText } from "../../../emulator/common/text.ts";
import type { Frame } from "../../data/frame.ts";
import { asFloats, NO_HEIGHT, reusing, type Cells, type Grid } from "../../data/grid.ts";
import { intersection, shifted, type CellReader, type Rectangle } from "../../data/grid-source.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import { refuse } from "./raster.ts";
import type { Size } from "../../data/tiles.ts";

/** One file's grid, or several joined. */
export interface Tile {
  /** What messages call it. */
  readonly name: string;
  readonly title: string;
  readonly frame: Frame;
  readonly block: Size;
  /** The name of the file that it came in, if that holds other grids too. */
  readonly archive?: string;
  /** How far its values may have been rounded. */
  readonly slack?: number;
  /** Reads an area as if it were the whole grid. Nothing outside it is looked at. */
  readonly cut: (area: Rectangle) => CellReader;
}

interface Placed {
  readonly tile: Tile;
  /** In cells of the joined grid. */
  readonly place: Rectangle;
}

export const NAME_ONE = advice("unzip it and name one of its files");

/** In cells: how far a tile may stray from the lattice, as when its header is rounded. */
const TOLERANCE = 0.02;
/** Neighbours overlap by one cell in SRTM, and by 12 in the USGS's GeoTIFFs. */
const WIDEST_EDGE = 12;
/** The same height as a 32-bit and as a 64-bit number differs by less than this share. */
const ROUNDING = 1e-6;

export async function joinTiles(given: readonly Tile[], observer: Observer): Promise<Tile> {
  if (given.length === 1) return given[0];
  const tiles = acrossDateLine(given).sort(
    (a, b) =>
      b.frame.north - a.frame.north || a.frame.west - b.frame.west || (a.name < b.name ? -1 : 1),
  );
  const [first] = tiles;
  const crs = await sharedSystem(tiles, observer);
  const west = Math.min(...tiles.map(({ frame }) => frame.west));
  const corner = Math.round((first.frame.west - west) / first.frame.dx);
  const placed = tiles.map((tile) => ({ tile, place: shifted(placeOn(first, tile), corner, 0) }));
  const width = Math.max(...placed.map(({ place }) => place.x + place.width));
  const height = Math.max(...placed.map(({ place }) => place.y + place.height));
  const frame = { ...first.frame, width, height, west, ...(crs === undefined ? {} : { crs }) };
  const covered = placed.reduce((sum, { place }) => sum + place.width * place.height, 0);
  if (covered < width * height)
    observer.note?.({ kind: "suspect-data", text: "the tiles leave gaps, which are voids" });
  const seams = new Seams(placed, frame, observer);
  return {
    name: `the mosaic of ${tiles.length} tiles`,
    title: tiles.every(({ title }) => title === first.title)
      ? first.title
      : `${first.title} and ${tiles.length - 1} more`,
    frame,
    block: first.block,
    cut: (area) => mosaicReader(placed, area, seams),
  };
}

export function refuseMisfit(a: Tile, b: Tile, reason: string): never {
  const pair = `${a.name} and ${b.name}`;
  if (a.archive !== undefined && a.archive === b.archive) {
    refuse({ name: a.archive }, `holds ${pair}, which do not fit together: ${reason}`, NAME_ONE);
  }
  throw new InputError(plainText(`${pair} do not fit together: ${reason}`), {
    kind: "unusable-file",
  });
}

/** Tiles in degrees move by whole turns, so that the widest gap between them is left outside. */
function acrossDateLine(tiles: readonly Tile[]): Tile[] {
  if (tiles.some(({ frame }) => frame.groundUnit !== "degree")) return [...tiles];
  const from = (start: number): Tile[] =>
    tiles.map((tile) => {
      const turns = Math.floor((tile.frame.west - start + tile.frame.dx / 2) / 360);
      return { ...tile, frame: { ...tile.frame, west: tile.frame.west - 360 * turns } };
    });
  const span = (start: number): number =>
    Math.max(...from(start).map(({ frame }) => frame.west + frame.width * frame.dx)) - start;
  const starts = [...new Set(tiles.map(({ frame }) => frame.west))].sort((a, b) => a - b);
  const { dx } = tiles[0].frame;
  return from(starts.reduce((best, start) => (span(start) < span(best) - dx ? start : best)));
}

async function sharedSystem(tiles: Tile[], observer: Observer): Promise<string | undefined> {
  const first = tiles.find(({ frame }) => frame.crs !== undefined);
  const crs = first?.frame.crs;
  if (!first || crs === undefined) return undefined;
  for (const tile of tiles) {
    const other = tile.frame.crs;
    if (other === undefined) {
      observer.note?.({
        kind: "assumption",
        file: tile.name,
        text: `names no coordinate system: that of ${first.name} assumed`,
      });
    } else if (
      other !== crs &&
      !(await (await import("../coordinates/same-system.ts")).sameSystem(crs, other))
    ) {
      const [one, another] = [crs, other].map((system) => system.slice(0, 40));
      refuseMisfit(
        first,
        tile,
        `their coordinate systems are ${one} and ${another}; gdalwarp can merge them`,
      );
    }
  }
  return crs;
}

/** Where a tile lies, in cells from the corner of the first. */
function placeOn(first: Tile, tile: Tile): Rectangle {
  const { dx, dy, west, north, groundUnit } = first.frame;
  const { frame } = tile;
  const misfit = (reason: string): never =>
    refuseMisfit(first, tile, `${reason}; gdalwarp can merge them`);
  if (frame.groundUnit !== groundUnit) {
    refuseMisfit(first, tile, `their ground units are ${groundUnit} and ${frame.groundUnit}`);
  }
  const drift = Math.max(
    Math.abs(frame.dx / dx - 1) * Math.max(frame.width, first.frame.width),
    Math.abs(frame.dy / dy - 1) * Math.max(frame.height, first.frame.height),
  );
  if (drift > TOLERANCE) {
    misfit(
      `their cell sizes are ${short(dx)} x ${short(dy)} and ${short(frame.dx)} x ${short(frame.dy)}`,
    );
  }
  const [x, y] = [(frame.west - west) / dx, (north - frame.north) / dy];
  const stray = Math.max(...[x, y].map((cells) => Math.abs(cells - Math.round(cells))));
  if (stray > TOLERANCE) misfit(`their cells are out of line by ${stray.toFixed(2)} of a cell`);
  return { x: Math.round(x), y: Math.round(y), width: frame.width, height: frame.height };
}

function short(value: number): number {
  return Number(value.toPrecision(9));
}

/** Where tiles overlap, the first that has a value gives it. */
function mosaicReader(placed: readonly Placed[], area: Rectangle, seams: Seams): CellReader {
  const pieces = placed.flatMap((owner) => {
    const part = intersection(owner.place, area);
    if (!part) return [];
    return { owner, part, reader: owner.tile.cut(shifted(part, -owner.place.x, -owner.place.y)) };
  });
  let piece: Cells | undefined;
  const read: CellReader["read"] = (asked, progress, spare) => {
    const window = shifted(asked, area.x, area.y);
    let cells = asFloats(reusing(spare, Float32Array, window.width * window.height)).fill(NaN);
    for (const [index, { owner, part, reader }] of pieces.entries()) {
      const wanted = intersection(part, window);
      if (!wanted) continue;
      const report = (fraction: number): void => progress?.((index + fraction) / pieces.length);
      piece = reader.read(shifted(wanted, -part.x, -part.y), report, piece);
      if (piece instanceof Float64Array && cells instanceof Float32Array) {
        cells = new Float64Array(cells);
      }
      for (let row = 0; row < wanted.height; row++) {
        const start = (wanted.y + row - window.y) * window.width + wanted.x - window.x;
        mergeRow(
          cells.subarray(start, start + wanted.width),
          piece.subarray(row * wanted.width),
          (column, kept, other) =>
            seams.differ(owner, wanted.x + column, wanted.y + row, kept, other),
        );
      }
    }
    progress?.(1);
    return cells;
  };
  return { block: pieces.at(0)?.reader.block ?? placed[0].tile.block, read };
}

function mergeRow(
  row: Grid["heights"],
  values: Cells,
  differ: (column: number, kept: number, other: number) => void,
): void {
  const voidWord = values instanceof Int16Array ? NO_HEIGHT : NaN;
  for (let x = 0; x < row.length; x++) {
    if (values[x] === voidWord) continue;
    if (Number.isNaN(row[x])) row[x] = values[x];
    else if (Math.abs(row[x] - values[x]) > ROUNDING * Math.abs(row[x]))
      differ(x, row[x], values[x]);
  }
}

/** Judges tiles that give one cell two values: a note along a shared edge, and else a refusal. */
class Seams {
  readonly #placed: readonly Placed[];
  readonly #frame: Frame;
  readonly #observer: Observer;
  readonly #noted = new Set<string>();

  constructor(placed: readonly Placed[], frame: Frame, observer: Observer) {
    this.#placed = placed;
    this.#frame = frame;
    this.#observer = observer;
  }

  differ(later: Placed, x: number, y: number, kept: number, other: number): void {
    const cell = { x, y, width: 1, height: 1 };
    const earlier = this.#placed.find(({ place }) => intersection(place, cell)) ?? later;
    const [a, b] = [earlier.tile, later.tile];
    const pair = `${a.name} and ${b.name}`;
    if (this.#noted.has(pair) || Math.abs(kept - other) <= (a.slack ?? 0) + (b.slack ?? 0)) return;
    const { west, north, dx, dy } = this.#frame;
    const spot = [west + (x + 0.5) * dx, north - (y + 0.5) * dy].map(short).join(", ");
    const example = `${Number(kept.toPrecision(7))} and ${Number(other.toPrecision(7))} at ${spot}`;
    const overlap = intersection(earlier.place, later.place) ?? cell;
    const isEdge = (["width", "height"] as const).some(
      (side) =>
        overlap[side] <= WIDEST_EDGE &&
        2 * overlap[side] <= Math.min(earlier.place[side], later.place[side]),
    );
    if (!isEdge) refuseMisfit(a, b, `they overlap and differ, as in ${example}`);
    this.#noted.add(pair);
    this.#observer.note?.({
      kind: "suspect-data",
      text: `${pair} differ along their shared edge, as in ${example}: ${a.name} is believed`,
    });
  }
}
