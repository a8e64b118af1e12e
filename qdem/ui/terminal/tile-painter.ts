// The picture as true pixels. It goes out in tiles of whole cells, and only those that change.
import { withCursor } from "../../../emulator/colour/cursor.ts";
import { BLACK, type Picture } from "../../../emulator/pictures/picture.ts";
import type { Rectangle } from "../../maps/layout.ts";
import type { Point } from "../../session/pointing.ts";
import type { Size } from "./layout.ts";
import { moveTo, type Painter } from "./painter.ts";
import { dotAt, type Projection } from "./viewport.ts";

export interface ImageProtocol {
  /** Shows a tile over so many cells from the terminal's cursor, in place of the last of its number. */
  show(tile: Picture, number: number, cells: Size): string;
  remove(number: number): string;
}

/** In cells. Six rows make a whole number of sixel bands, whatever the font. */
const TILE: Size = { width: 16, height: 6 };

export class TilePainter implements Painter {
  readonly #protocol: ImageProtocol;
  readonly #sent: Picture[] = [];

  constructor(
    protocol: ImageProtocol,
    readonly cell: Size,
  ) {
    this.#protocol = protocol;
  }

  paint(picture: Picture, projection: Projection, cursor?: Point): string {
    const { cells, cell } = projection;
    const plain = rescale(picture, projection);
    const dots = cursor
      ? withCursor(plain, { ...dotAt(projection, cursor), visible: true })
      : plain;
    const paintTile = (area: Rectangle, number: number): string => {
      const tile = crop(dots, area, cell);
      if (looksTheSame(tile, this.#sent.at(number))) return "";
      this.#sent[number] = tile;
      return moveTo(cells.x + area.x, cells.y + area.y) + this.#protocol.show(tile, number, area);
    };
    return tilesOf(cells).map(paintTile).join("");
  }

  erase(): string {
    return this.#sent.map((_, number) => this.#protocol.remove(number)).join("");
  }
}

function tilesOf({ width, height }: Size): Rectangle[] {
  const tiles = [];
  for (let y = 0; y < height; y += TILE.height) {
    for (let x = 0; x < width; x += TILE.width) {
      tiles.push({
        x,
        y,
        width: Math.min(TILE.width, width - x),
        height: Math.min(TILE.height, height - y),
      });
    }
  }
  return tiles;
}

/** Each dot takes the pixel under its middle. Dots beyond the picture are black. */
function rescale(picture: Picture, { source, cells, cell, scale }: Projection): Picture {
  const [width, height] = [cells.width * cell.width, cells.height * cell.height];
  const pixelsUnder = (start: number, length: number, end: number): Int32Array =>
    Int32Array.from({ length }, (_, dot) => start + (dot + 0.5) / scale).filter(
      (pixel) => pixel < end,
    );
  const columns = pixelsUnder(source.x, width, picture.width);
  const indices = new Uint8Array(width * height).fill(picture.colours.length);
  pixelsUnder(source.y, height, picture.height).forEach((line, y) => {
    for (let x = 0; x < columns.length; x++) {
      indices[y * width + x] = picture.indices[line * picture.width + columns[x]];
    }
  });
  return { width, height, indices, colours: [...picture.colours, BLACK] };
}

function crop(dots: Picture, area: Rectangle, cell: Size): Picture {
  const [width, height] = [area.width * cell.width, area.height * cell.height];
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = (area.y * cell.height + y) * dots.width + area.x * cell.width;
    indices.set(dots.indices.subarray(start, start + width), y * width);
  }
  return { width, height, indices, colours: dots.colours };
}

function looksTheSame(tile: Picture, sent: Picture | undefined): boolean {
  if (!sent || Buffer.compare(tile.indices, sent.indices) !== 0) return false;
  return tile.colours.every(
    (colour, index) =>
      colour.every((level, gun) => level === sent.colours.at(index)?.[gun]) ||
      !tile.indices.includes(index),
  );
}
