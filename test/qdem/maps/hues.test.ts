import { expect, test } from "vitest";
import { hueGroups } from "../../../qdem/maps/hues.ts";
import { runQuery } from "../../../qdem/ui/index.ts";
import { coverageOf, demOf, frameOf, hills } from "../../support/ground.ts";

const frame = frameOf(9, 2);
const NAMES = [
  "Water",
  "Town",
  "Rock, bare",
  "Forest",
  "Zone: A",
  "Grass",
  "Crops",
  "Marsh",
  "Allotments",
];
const coverage = {
  ...coverageOf(frame, (x) => x + 1),
  names: new Map(NAMES.map((name, i) => [i + 1, name])),
};

// Red is 1, blue 2, magenta 3, green 4, yellow 5, cyan 6 and white 7.
test.each([
  ["Forest:green,Water:blue", "4=4 2=1"],
  [" forest : G , wat:2", "4=4 2=1"],
  ["Forest:green,Grass:green,1+8:blue", "4=4+6 2=1+8"],
  ["2,6", "2=2 6=6"],
  ["8,2", "1=8 2=2"],
  ["1:cyan,2,4", "6=1 2=2 4=4"],
  ["1:blue,2,4", "2=1 1=2 3=4"],
  ["1,2:red", "2=1 1=2"],
  ["Rock, bare:yellow,Water:blue", "5=3 2=1"],
  ["Zone: A", "5=5"],
  ["Zone: A:red", "1=5"],
  ["Zone: A,Water:blue", "5=5 2=1"],
  ["1:red,2:red,3:red,4,5,6,7,8,9", "1=1+2+3 2=4 3=5 4=6 5=7 6=8 7=9"],
  ["all", "1=9"],
  ["all:red", "1=1+2+3+4+5+6+7+8+9"],
])("%j gives the hues %s", (classes, expected) => {
  const groups = hueGroups({ coverage, classes });
  expect(groups.map((group) => `${group.hue}=${group.classes.join("+")}`).join(" ")).toBe(expected);
});

test.each([
  ["Forest:grey", /shading's own/],
  ["Forest:0", /shading's own/],
  ["Forest:8", /"8" is no hue/],
  ["Forest:", /"" is no hue/],
  ["Forest:constructor", /"constructor" is no hue/],
  ["Fen:green", /no class "Fen"/],
  ["Forest:green,", /no class ""/],
  ["4:green,Forest:red", /class 4 is chosen twice/],
  ["Forest:pick", /only the menu/],
  ["1:red,2,3,4,5,6,7,8", /8 classes to show/],
])("%j is refused", (classes, cause) => {
  expect(() => hueGroups({ coverage, classes })).toThrow(cause);
});

test("the library's overlay puts the chosen hues in the upper planes", () => {
  const query = { dem: demOf(frame, hills), analysis: { display: "shade" }, zoom: 1 } as const;
  const overlays = [{ coverage, classes: "Forest:green,Water:blue,Marsh:blue" }];
  const { picture, origin } = runQuery({ ...query, overlays });
  const first = origin[1] * 640 + origin[0];
  const hues = Array.from(picture.indices.subarray(first, first + 9), (index) => index >> 3);
  expect(hues).toEqual([2, 0, 0, 4, 0, 0, 0, 2, 0]);
  const both = [{ ...overlays[0], groups: [[1]] }];
  expect(() => runQuery({ ...query, overlays: both })).toThrow(/not both/);
});
