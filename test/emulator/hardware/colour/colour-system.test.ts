import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ColourSystem } from "../../../../emulator/hardware/colour/colour-system.ts";
import { FrameBuffer } from "../../../../emulator/hardware/colour/frame-buffer.ts";
import { ROM_PALETTES } from "../../../../emulator/hardware/colour/rom-palettes.ts";

function inked(draw: (screen: ColourSystem) => void) {
  const screen = new ColourSystem();
  draw(screen);
  const points: number[][] = [];
  screen
    .frame()
    .indices.forEach((index, at) => index && points.push([at % 640, Math.floor(at / 640)]));
  return points;
}

test("every old pixel under every drawing index: 0 to 63 replaces, and below 0 ORs in", () => {
  const screen = new ColourSystem();
  const expected: number[] = [];
  const found: number[] = [];
  for (let old = 0; old < 64; old++) {
    for (let index = -63; index < 64; index++) {
      const [x, y] = [index + 63, old];
      screen.setColour(old);
      screen.box(x, y, x, y + 64);
      screen.setColour(index);
      screen.dot(x, y);
      screen.box(x, y + 64, x, y + 64);
      found.push(screen.readDot(x, y), screen.readDot(x, y + 64));
      expected.push(...Array(2).fill(index < 0 ? old | -index : index));
    }
  }
  expect(found).toHaveLength(2 * 64 * 127);
  expect(found).toEqual(expected);
});

test("there is no negative zero: -8 x 0 erases", () => {
  const screen = new ColourSystem();
  screen.dot(0, 0);
  screen.setColour(-8 * 0);
  screen.dot(0, 0);
  expect(screen.readDot(0, 0)).toBe(0);
});

test("the overlay palette is all 64 entries of the paper's Figure 1", () => {
  const columns = ["111", "100", "001", "101", "010", "110", "011", "111"];
  const figure = columns.flatMap((guns) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((lightness) => [...guns].map((on) => Number(on) * lightness)),
  );
  expect(ROM_PALETTES.overlay).toEqual(figure);
});

test("a palette entry recolours at once, in steps of 255/7, and touches no plane", () => {
  const screen = new ColourSystem();
  screen.box(0, 0, 9, 9);
  const before = screen.frame();
  screen.setPaletteEntry(7, 1, 4, 6);
  expect(screen.frame().colours[7]).toEqual([36, 146, 219]);
  expect(Buffer.compare(screen.frame().indices, before.indices)).toBe(0);
  expect(before.colours[7]).toEqual([255, 255, 255]);
  expect(new ColourSystem().palette[7]).toEqual([7, 7, 7]);
});

test("each field and group of three planes has a 64 KB bank of its own", () => {
  const banksOf = (y: number, index: number) => {
    const buffer = new FrameBuffer();
    buffer.paintSpan(0, 639, y, index);
    return [0, 1, 2, 3].filter((bank) =>
      buffer.bytes.subarray(bank << 16, (bank + 1) << 16).some(Boolean),
    );
  };
  expect([banksOf(478, 0o07), banksOf(0, 0o70), banksOf(1, 0o07), banksOf(479, 0o70)]).toEqual([
    [0],
    [1],
    [2],
    [3],
  ]);
});

test("clearing takes only the planes in the mask, in both fields", () => {
  const screen = new ColourSystem();
  for (let mask = 0; mask < 64; mask++) {
    screen.setColour(63);
    screen.box(639, 478, 639, 479);
    screen.clear(mask);
    expect([screen.readDot(639, 478), screen.readDot(639, 479)]).toEqual([63 - mask, 63 - mask]);
  }
});

describe("drawing", () => {
  test("a box has both corners, in any order, and is clipped", () => {
    const edge = (limit: number) => fc.integer({ min: -20, max: limit });
    fc.assert(
      fc.property(edge(40), edge(40), edge(40), edge(40), (x0, y0, x1, y1) => {
        const length = (a: number, b: number) =>
          Math.max(Math.max(a, b) - Math.max(Math.min(a, b), 0) + 1, 0);
        expect(inked((screen) => screen.box(x0, y0, x1, y1))).toHaveLength(
          length(x0, x1) * length(y0, y1),
        );
      }),
      { seed: 1985, numRuns: 40 },
    );
    expect(inked((screen) => screen.box(639, 479, 9000, 9000))).toEqual([[639, 479]]);
  });

  test("a line takes the nearest pixels, the same from either end", () => {
    const expected = [
      [0, 0],
      [1, 0],
      [2, 1],
      [3, 1],
      [4, 2],
      [5, 2],
    ];
    expect(inked((screen) => screen.line(0, 0, 5, 2))).toEqual(expected);
    expect(inked((screen) => screen.line(5, 2, 0, 0))).toEqual(expected);
    expect(inked((screen) => screen.line(0, 0, 2, 5))).toEqual(expected.map(([x, y]) => [y, x]));
  });

  test("clipping does not bend a line, however far off its ends are", () => {
    const diagonal = Array.from({ length: 480 }, (_, i) => [i, i]);
    expect(inked((screen) => screen.line(-1e9, -1e9, 1e9, 1e9))).toEqual(diagonal);
  });

  test("text puts ink in cells of 6 x 13, and leaves the paper alone", () => {
    const bar = inked((screen) => screen.text(10, 20, "|"));
    expect(new Set(bar.map(([x]) => x)).size).toBe(1);
    expect(bar.every(([x, y]) => x >= 10 && x < 16 && y >= 20 && y < 33)).toBe(true);
    expect(inked((screen) => screen.text(10, 20, " |"))).toEqual(bar.map(([x, y]) => [x + 6, y]));
  });

  test("the graphic cursor shows on the monitor and not in the planes", () => {
    const screen = new ColourSystem();
    screen.moveCursor(700, -5);
    screen.showCursor();
    expect(screen.cursor).toEqual({ x: 639, y: 0, visible: true });
    expect(screen.frame({ cursor: true }).indices.some(Boolean)).toBe(true);
    expect(screen.frame().indices.some(Boolean)).toBe(false);
  });

  test.each<[(screen: ColourSystem) => unknown, RegExp]>([
    [(screen) => screen.setColour(64), /colour index.*64/],
    [(screen) => screen.setPaletteEntry(0, 8, 0, 0), /red.*8/],
    [(screen) => screen.dot(0.5, 0), /0\.5/],
    [(screen) => screen.readDot(640, 0), /x.*640/],
  ])("a bad argument is named (%#)", (call, cause) => {
    expect(() => call(new ColourSystem())).toThrow(cause);
  });
});
