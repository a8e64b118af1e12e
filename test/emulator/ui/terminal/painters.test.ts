import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { decode } from "sixel";
import { describe, expect, it } from "vitest";
import { ColourSystem } from "../../../../emulator/hardware/colour/colour-system.ts";
import { PROTOCOLS } from "../../../../emulator/ui/terminal/images.ts";
import { fitPixels } from "../../../../emulator/ui/terminal/show-picture.ts";
import { blankCaption } from "../../../../emulator/pictures/caption.ts";
import { toRgba } from "../../../../emulator/hardware/colour/picture.ts";
import { BlockPainter } from "../../../../emulator/ui/terminal/block-painter.ts";
import { contains } from "../../../../emulator/ui/terminal/layout.ts";
import { TilePainter } from "../../../../emulator/ui/terminal/tile-painter.ts";
import { dotAt, pixelAt, Viewport } from "../../../../emulator/ui/terminal/viewport.ts";

const ESC = "\x1b";
const CAPTION = blankCaption({ width: 640, height: 480 });
const CENTRE = { x: 320, y: 240 };
const CELL = { width: 9, height: 17 };
const PANE = { x: 3, y: 1, width: 72, height: 29 };

function testPattern() {
  const screen = new ColourSystem();
  for (let index = 1; index < 64; index++) {
    screen.setColour(index);
    screen.box(10 * index, 7 * index, 639, 479);
    screen.line(0, 7 * index, 10 * index, 479);
  }
  return screen;
}

/** What follows each cursor move. */
function piecesOf(output: string) {
  const [, ...parts] = output.split(new RegExp(`${ESC}\\[(\\d+);(\\d+)H`));
  return Array.from({ length: parts.length / 3 }, (_, i) => ({
    row: Number(parts[3 * i]) - 1,
    column: Number(parts[3 * i + 1]) - 1,
    text: parts[3 * i + 2],
  }));
}

function readSixel(text: string) {
  expect([text.slice(0, 2), text.slice(-2)]).toEqual([`${ESC}P`, `${ESC}\\`]);
  const { width, height, data8 } = decode(text.slice(text.indexOf("q") + 1, -2));
  return { width, height, data: data8 };
}

function readKitty(text: string) {
  const commands = text
    .split(`${ESC}\\`)
    .slice(0, -1)
    .map((command) => {
      expect(command.slice(0, 3)).toBe(`${ESC}_G`);
      const [keys, payload] = command.slice(3).split(";");
      expect(payload.length).toBeLessThanOrEqual(4096);
      return { keys: Object.fromEntries(keys.split(",").map((pair) => pair.split("="))), payload };
    });
  expect(commands.map(({ keys }) => keys.m).join("")).toMatch(/^1*0$/);
  const { keys } = commands[0];
  expect(keys).toMatchObject({ a: "T", f: "32", o: "z", q: "2", C: "1" });
  const [width, height] = [Number(keys.s), Number(keys.v)];
  expect([keys.c * CELL.width, keys.r * CELL.height]).toEqual([width, height]);
  const data = inflateSync(Buffer.from(commands.map(({ payload }) => payload).join(""), "base64"));
  return { width, height, data };
}

describe.each([
  // Sixel colours are whole percentages, and half of one is 1.3 levels.
  { name: "sixel", protocol: PROTOCOLS.sixel, read: readSixel, tolerance: 1 },
  { name: "kitty", protocol: PROTOCOLS.kitty, read: readKitty, tolerance: 0 },
])("$name", ({ protocol, read, tolerance }) => {
  it("shows every pixel in its place, and then sends only what changes", () => {
    const screen = testPattern();
    const painter = new TilePainter(protocol, CELL);
    const projection = new Viewport().project(PANE, CELL, CENTRE);
    const stride = 4 * PANE.width * CELL.width;
    const glass = new Uint8Array(stride * PANE.height * CELL.height);
    const repaint = () => {
      const pieces = piecesOf(painter.paint(screen.frame(), CAPTION, projection));
      for (const { row, column, text } of pieces) {
        const { width, height, data } = read(text);
        const corner = (row - PANE.y) * CELL.height * stride + 4 * (column - PANE.x) * CELL.width;
        for (let y = 0; y < height; y++) {
          glass.set(data.subarray(4 * y * width, 4 * (y + 1) * width), corner + y * stride);
        }
      }
      const worst = toRgba(screen.frame()).data.reduce((most, level, at) => {
        const shown = glass[Math.floor(at / (4 * 640)) * stride + (at % (4 * 640))];
        return Math.max(most, Math.abs(shown - level));
      }, 0);
      expect(worst).toBeLessThanOrEqual(tolerance);
      return pieces.length;
    };

    const all = repaint();
    expect(repaint()).toBe(0);
    screen.dot(5, 5);
    expect(repaint()).toBe(1);
    screen.setPaletteEntry(60, 1, 2, 3);
    expect(repaint()).toBeLessThan(all);
  });
});

it("prints the whole picture where the window holds it, and else the map and a legend of text", () => {
  const picture = testPattern().frame();
  const legend = [{ text: "Hill" }, { text: "low", swatches: [1] }];
  const caption = { ...CAPTION, area: { x: 0, y: 0, width: 480, height: 480 }, legend };
  expect(fitPixels(picture, caption, { width: 80, height: 29 }, CELL)[0]).toBe(picture);
  const [{ width, height }, rows] = fitPixels(picture, caption, { width: 80, height: 23 }, CELL);
  expect([width, height]).toEqual([21 * CELL.height, 21 * CELL.height]);
  expect(rows.join("\n")).toMatch(/Hill.*\n.*██.* low/);
});

it("splits a large kitty image into chunks, and deletes it afterwards", () => {
  const painter = new TilePainter(PROTOCOLS.kitty, CELL);
  const indices = Uint8Array.from(
    { length: 640 * 480 },
    (_, i) => Math.imul(i * i, 2654435761) >>> 26,
  );
  const pane = { ...PANE, width: 16, height: 6 };
  const projection = new Viewport().project(pane, CELL, CENTRE);
  const [{ text }] = piecesOf(
    painter.paint({ ...testPattern().frame(), indices }, CAPTION, projection),
  );
  const { width, height, data } = readKitty(text);
  expect(text).toContain("m=1");
  expect(data).toHaveLength(4 * width * height);
  expect(painter.erase()).toContain(`a=d,d=I,${/i=\d+/.exec(text)?.[0]},`);
});

it("sends only the half blocks that change, and mends the cell that the cursor leaves", () => {
  const screen = new ColourSystem();
  const painter = new BlockPainter(24);
  const projection = new Viewport().project(
    { x: 10, y: 1, width: 80, height: 30 },
    painter.cell,
    CENTRE,
  );
  const repaint = (cursor?: typeof CENTRE) =>
    piecesOf(painter.paint(screen.frame(), CAPTION, projection, cursor)).map(
      ({ column, row, text }) => `${column},${row} ${text.replace(/[^▀┼]/g, "")}`,
    );
  expect(repaint()).toHaveLength(30);
  expect(repaint()).toEqual([]);
  screen.box(16, 32, 39, 39);
  expect(repaint({ x: 639, y: 479 })).toEqual(["12,3 ▀▀▀", "89,30 ┼"]);
  expect(repaint({ x: 0, y: 0 })).toEqual(["89,30 ▀", "10,1 ┼"]);
});

it("keeps the cursor in view, in the cell where a click would put it, at any size and zoom", () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  const points = fc.array(fc.record({ x: between(0, 639), y: between(0, 479) }), { minLength: 1 });
  const cells = fc.constantFrom({ width: 1, height: 2 }, CELL);
  fc.assert(
    fc.property(
      between(1, 250),
      between(1, 70),
      between(0, 4),
      cells,
      points,
      (width, height, zooms, cell, path) => {
        const viewport = new Viewport();
        for (let i = 0; i < zooms; i++) viewport.zoomIn();
        for (const cursor of path) {
          const projection = viewport.project({ x: 0, y: 0, width, height }, cell, cursor);
          const { source, cells, scale } = projection;
          expect(contains(source, cursor.x, cursor.y)).toBe(true);
          expect(cells.x + cells.width <= width && cells.height <= height).toBe(true);
          if (zooms === 0) expect(source).toEqual({ x: 0, y: 0, width: 640, height: 480 });
          const dot = dotAt(projection, cursor);
          const clicked = pixelAt(
            projection,
            cells.x + Math.floor(dot.x / cell.width),
            Math.floor(dot.y / cell.height),
          );
          expect(Math.abs(clicked.x - cursor.x)).toBeLessThanOrEqual(cell.width / scale + 1);
          expect(Math.abs(clicked.y - cursor.y)).toBeLessThanOrEqual(cell.height / scale + 1);
        }
      },
    ),
    { seed: 8600 },
  );
});
