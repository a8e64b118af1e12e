import fc from "fast-check";
import { expect, test } from "vitest";
import { ColourSystem } from "../../../../emulator/hardware/colour/colour-system.ts";
import { BOX, COLOUR, TEXT } from "../../../../emulator/hardware/colour/commands.ts";
import { COLOUR_DATA } from "../../../../emulator/hardware/colour/port.ts";
import { Terak } from "../../../../emulator/hardware/terak.ts";
import { logged, samePicture } from "../../../support/pictures.ts";

const place = fc.oneof(
  { weight: 5, arbitrary: fc.integer({ min: -30, max: 60 }) },
  fc.constantFrom(630, 32767, -32768, 65546, -100000),
);
const words = fc.string({ unit: fc.constantFrom(..."a #\t\u00a0é森\0😀"), maxLength: 9 });
const call = fc.oneof(
  fc.tuple(fc.constant("setColour"), fc.integer({ min: -63, max: 63 })),
  fc.tuple(fc.constant("dot"), place, place),
  fc.tuple(fc.constantFrom("line", "box"), place, place, place, place),
  { weight: 3, arbitrary: fc.tuple(fc.constant("text"), place, place, words) },
  fc.tuple(fc.constant("clear"), fc.nat(63)),
  fc.tuple(fc.constant("setPaletteEntry"), fc.nat(63), fc.nat(7), fc.nat(7), fc.nat(7)),
);

test("the pen draws what the 8600's own calls do, and its log draws that again", () => {
  const property = fc.property(fc.array(call, { minLength: 12, maxLength: 12 }), (calls) => {
    const [terak, direct] = [new Terak(), new ColourSystem()];
    const log = logged(terak);
    for (const [name, ...args] of calls) for (const to of [terak.pen, direct]) to[name](...args);
    expect(samePicture(terak.screen.frame(), direct.frame())).toBe(true);
    expect(samePicture(log.redrawn(), direct.frame())).toBe(true);
  });
  fc.assert(property, { seed: 8600, numRuns: 30 });
});

test("a refused command is a comment, and half a text is logged as far as it came", () => {
  const terak = new Terak();
  const log = logged(terak);
  const sent = [COLOUR, -8, BOX, 0, 1, 2, 3, 99, COLOUR, 64, TEXT, 6, 7, 5, 32, 72, 105];
  for (const word of sent) terak.colourPort.write(COLOUR_DATA, word & 0xffff);
  expect(log.script().split("\n").slice(1)).toEqual([
    "color -8",
    "box 0 1 2 3",
    "# refused: 99",
    "# refused: 1 64",
    "text 12 7 Hi",
    "",
  ]);
});

test("the cursor's commands are logged, and a loop that polls it is logged once", () => {
  const terak = new Terak();
  const log = logged(terak);
  for (const word of [9, 5, 6, 11, 12, 11, 12, 10, 11]) terak.colourPort.write(COLOUR_DATA, word);
  expect(log.script().split("\n").slice(1, -1)).toEqual([
    "cursor 5 6",
    "# read the cursor's x",
    "# read the cursor's y",
    "cursor off",
    "# read the cursor's x",
  ]);
  expect(samePicture(log.redrawn(), terak.screen.frame())).toBe(true);
});

test("the pen takes the same time over each word", () => {
  const terak = new Terak();
  terak.pen.dot(1, 1);
  const threeWords = terak.seconds;
  terak.pen.box(0, 0, 639, 479);
  expect(threeWords).toBeGreaterThan(0);
  expect(terak.seconds / threeWords).toBeCloseTo(8 / 3);
});
