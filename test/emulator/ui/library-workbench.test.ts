import { expect, test } from "vitest";
import {
  ColourSystem,
  comparePictures,
  encodePng,
  fieldOf,
  InputError,
  loadPicture,
  planeOf,
  ROM_PALETTES,
  runScript,
  sheetOf,
} from "../../../emulator/ui/index.ts";
import { samePicture } from "../../support/pictures.ts";

function overlaid(script: string) {
  const screen = new ColourSystem();
  screen.loadPalette(ROM_PALETTES.overlay);
  return runScript(script, { screen });
}

const DRAWING = "color 63\nbox 0 0 9 9\ncolor 13\ndot 639 479";

test("runScript throws every failure, and passes on warnings", () => {
  const notes: string[] = [];
  const run = () =>
    runScript("expect 0 0 010\nexpect guns 0 0 1 1 1", { note: (n) => notes.push(n) });
  expect(run).toThrow(/^script, line 1: .*\nscript, line 2: .*$/);
  expect(notes).toEqual([expect.stringContaining("leading zero")]);
});

test("a picture brings its palette, indices keep the screen's, and a PNG is looked up in it", () => {
  const picture = overlaid(DRAWING).frame();
  expect(samePicture(loadPicture(picture).frame(), picture)).toBe(true);
  const fromIndices = loadPicture(picture.indices);
  expect([fromIndices.readDot(9, 9), fromIndices.palette]).toEqual([63, ROM_PALETTES.default]);
  const fromPng = loadPicture(encodePng(picture), overlaid("box 0 0 99 99"));
  expect([fromPng.readDot(9, 9), fromPng.readDot(10, 9), fromPng.readDot(639, 479)]).toEqual([
    7, 0, 13,
  ]);
});

test("two pictures are compared plane by plane, and a PNG by colour", () => {
  const [actual, expected] = ["color 9\ndot 4 5", "color 3\ndot 4 5"].map((s) =>
    overlaid(s).frame(),
  );
  const { planes, ...rest } = comparePictures(actual, expected);
  expect(rest).toMatchObject({ differingPixels: 1, first: { x: 4, y: 5 } });
  expect(planes?.filter(({ extra, missing }) => extra + missing > 0)).toEqual([
    { plane: 1, extra: 0, missing: 1 },
    { plane: 3, extra: 1, missing: 0 },
  ]);
  expect(comparePictures(actual, actual.indices).differingPixels).toBe(0);
  expect(comparePictures(actual, encodePng(expected))).toMatchObject({
    differingPixels: 1,
    planes: undefined,
  });
});

test("a sheet of a picture with few colours keeps its own paper", () => {
  const sheet = sheetOf(planeOf(new ColourSystem().frame(), 0));
  expect(sheet.colours[sheet.indices[0]]).toEqual([214, 214, 208]);
});

const blank = new ColourSystem().frame();
test.each([
  [() => runScript(undefined as never), /a script must be/],
  [() => loadPicture("a.png" as never), /or the bytes of a file/],
  [() => loadPicture(fieldOf(blank, "odd")), /640 x 240 pixels/],
  [() => loadPicture(runScript("cursor 9 9").frame({ cursor: true })), /has index 64/],
  [() => loadPicture(encodePng({ ...blank, colours: [[1, 2, 3]] })), /at 0, 0 is 1 2 3/],
  [() => comparePictures(new ColourSystem() as never, blank), /such as frame\(\) gives/],
  [() => comparePictures(blank, fieldOf(blank, "odd")), /expected one 640 x 240/],
])("mistake %# is refused", (action, cause) => {
  expect(action).toThrow(
    expect.objectContaining({ name: InputError.name, message: expect.stringMatching(cause) }),
  );
});
