// The picture as true pixels. It goes out in tiles of whole cells, and only changed tiles are sent.
import { withCursor } from "../../hardware/colour/cursor.ts";
import { rescale, type ImageProtocol } from "./images.ts";
import type { Picture } from "../../hardware/colour/picture.ts";
import type { Area, Caption, Size } from "../../pictures/caption.ts";
import { moveTo } from "../../pictures/escapes.ts";
import type { Painter } from "./picture-pane.ts";
import { dotAt, type Point, type Projection } from "./viewport.ts";

/** A tile's size in cells. Six rows make a whole number of sixel bands, whatever the font. */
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

  paint(picture: Picture, _: Caption, projection: Projection, cursor?: Point): string {
    const { source, bounds, cells, cell, scale } = projection;
    const area = {
      ...source,
      width: bounds.x + bounds.width - source.x,
      height: bounds.y + bounds.height - source.y,
    };
    const size = { width: cells.width * cell.width, height: cells.height * cell.height };
    const plain = rescale(picture, area, scale, size);
    const dots = cursor
      ? withCursor(plain, { ...dotAt(projection, cursor), visible: true })
      : plain;
    const paintTile = (area: Area, number: number): string => {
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

function tilesOf({ width, height }: Size): Area[] {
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

function crop(dots: Picture, area: Area, cell: Size): Picture {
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
