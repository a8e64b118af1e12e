import { describe, expect, test } from "vitest";
import { ROM_PALETTES } from "../../../emulator/hardware/colour/rom-palettes.ts";
import { runScript } from "../../../emulator/systems/draw/script.ts";
import { blankCaption } from "../../../emulator/pictures/caption.ts";
import { paintRun, speller } from "../../../emulator/pictures/escapes.ts";
import { fitCells, halfBlocks, packed } from "../../../emulator/pictures/half-blocks.ts";
import { Lettering } from "../../../emulator/pictures/lettering.ts";
import { rgbOf } from "../../../emulator/hardware/colour/picture.ts";
import { Terak } from "../../../emulator/hardware/terak.ts";

const OVERLAY = ROM_PALETTES.overlay.map(rgbOf);
const ONE_CELL = { width: 1, height: 1 };

/** The two dots of one cell, over a picture of two rows. */
function dots(content, upper: number[], lower: number[], colours = OVERLAY) {
  const indices = Uint8Array.from([...upper, ...lower]);
  const picture = { width: upper.length, height: 2, indices, colours };
  const cells = halfBlocks(picture, ONE_CELL, { ...blankCaption(picture), content });
  return [cells.upper[0], cells.lower[0]];
}
const entries = (...indices: number[]) => indices.map((index) => packed(OVERLAY[index]));

test("a dot takes the commonest class under it, or the background", () => {
  expect(dots("classes", [15, 23, 23, 39], [15, 0, 23, 0])).toEqual(entries(23, 0));
});

test("shading blends its greys, and a tint takes the commonest hue at its mean lightness", () => {
  // Greys 1 and 2 are levels 36 and 73. Red is 8 to 15, and blue 16 to 23.
  expect(dots("shading", [1, 1, 1, 2, 15], [9, 11, 13, 23, 23])).toEqual([
    0x2d2d2d,
    ...entries(11),
  ]);
});

test("shading under a palette of other colours keeps to its entries", () => {
  const colours = OVERLAY.with(1, [255, 0, 0]).with(2, [0, 0, 255]);
  expect(dots("shading", [1, 1, 2], [1, 2, 2], colours)).toEqual([0xff0000, 0x0000ff]);
});

test("thin lines show: a mesh's where they are denser than on average, and a drawing's on black", () => {
  expect(dots("edges", [4, 12, 12, 4, 4], [4, 4, 12, 4, 4])).toEqual(entries(12, 4));
  expect(dots("drawing", [0, 0, 15, 0], [23, 23, 15, 23])).toEqual(entries(15, 23));
});

test("a swatch is all of the colour under its label, whatever else is drawn on it", () => {
  const indices = Uint8Array.of(0, 9, 7, 7, 20, 0, ...new Array(6).fill(0));
  const picture = { width: 6, height: 2, indices, colours: OVERLAY };
  const labels = [1, 4].map((x) => ({ text: "", x, y: 0, colour: 7 }));
  const caption = { ...blankCaption(picture), content: "swatches", labels } as const;
  const { upper, lower } = halfBlocks(picture, { width: 2, height: 1 }, caption);
  expect([...upper, ...lower]).toEqual(entries(9, 20, 9, 20));
});

test("a cell is painted in 24 bits, or from xterm's cube: 16 + 36 r + 6 g + b", () => {
  const colours = [[255, 0, 0] as const, [0, 0, 95] as const];
  const picture = { width: 1, height: 2, indices: Uint8Array.of(0, 1), colours };
  const paint = (depth) =>
    paintRun(halfBlocks(picture, ONE_CELL), 0, 1, speller(depth, picture, blankCaption(picture)));
  expect(paint(24)).toBe("\x1b[38;2;255;0;0m\x1b[48;2;0;0;95m▀\x1b[0m");
  expect(paint(8)).toBe("\x1b[38;5;196m\x1b[48;5;17m▀\x1b[0m");
});

test("of 256 colours, no two classes share one, and none turns grey", () => {
  // Guns 2 and 3 are both nearest to the cube's 95.
  const colours = [rgbOf([7, 2, 0]), rgbOf([7, 3, 0]), rgbOf([2, 3, 2])];
  const picture = { width: 1, height: 1, indices: Uint8Array.of(0), colours };
  const legend = colours.map((_, index) => ({ text: "", swatches: [index] }));
  const spell = speller(8, picture, { ...blankCaption(picture), legend });
  const numbers = colours.map((colour) => Number(spell(packed(colour)).slice(2)));
  expect(new Set(numbers).size).toBe(3);
  expect(numbers.filter((number) => number > 231 || (number - 16) % 43 === 0)).toEqual([]);
});

test("the screen keeps its 4:3, two dots to a cell", () => {
  expect(fitCells({ width: 640, height: 480 }, { width: 80, height: 24 })).toEqual({
    width: 64,
    height: 24,
  });
});

describe("a script's texts", () => {
  function lift(script: string) {
    const [terak, lettering] = [new Terak(), new Lettering()];
    terak.colourPort.watch(lettering);
    runScript(script.replaceAll("; ", "\n"), "script", { terak });
    return lettering.lift(terak.screen.frame(), { width: 80, height: 30 });
  }

  test("stand in their places as letters, once, and without their pixels", () => {
    const [bare, caption] = lift("text 80 160 Hill; text 81 160 Hill");
    const { letters } = halfBlocks(bare, { width: 80, height: 30 }, caption);
    expect([...letters]).toEqual([..."Hill"].map((letter, i) => [10 * 80 + 10 + i, letter]));
    expect(bare.indices.some(Boolean)).toBe(false);
  });

  test("are left out once they have been cleared or painted over", () => {
    const [, { labels }] = lift("text 0 0 a; clear; text 0 40 b; box 0 30 99 60; text 0 90 c");
    expect(labels.map(({ text }) => text)).toEqual(["c"]);
  });

  test("are listed with their swatches where they would collide", () => {
    const key = "color 9; box 20 10 38 22; color 12; box 20 25 38 37; color 7";
    const [, { legend }] = lift(`${key}; text 44 10 low; text 44 25 high; text 62 10 !`);
    expect(legend).toEqual([
      { text: "low", swatches: [9] },
      { text: "!" },
      { text: "high", swatches: [12] },
    ]);
  });
});
