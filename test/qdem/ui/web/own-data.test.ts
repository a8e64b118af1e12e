// What the page's machine makes of a visitor's files.
import { expect, test } from "vitest";
import { asciiGrid, fileOf, startMachine } from "./machine.ts";

const hill = (x: number, y: number) => Math.round(900 - 15 * Math.hypot(x - 10.3, y - 8.1));
const HILL = fileOf("hill.asc", asciiGrid(hill));
const COVER = fileOf(
  "cover.asc",
  asciiGrid((x, y) => [11, 42, 82][Number(x > 8) + Number(y > 9)]),
);

async function bring(...files: ReturnType<typeof fileOf>[]) {
  const machine = await startMachine();
  await machine.send({ kind: "bring", files, purpose: "dem" });
  return machine;
}

test("an assumed unit stays in view through later maps, until it is changed", async () => {
  const machine = await bring(HILL);
  await machine.type("band", "", "", "", "", "");
  expect(machine.doubts).toEqual([]);
  expect(machine.view.notes.join()).toMatch(/hill\.asc gives no height unit: metres assumed/i);
  const [reading] = machine.view.readings;
  expect(reading).toMatchObject({ names: ["hill.asc"], units: { height: "metre" } });

  await machine.send({ kind: "read", readings: [{ ...reading, options: { heightUnit: "foot" } }] });
  expect(machine.view.readings[0].units?.height).toBe("foot");
  expect(machine.view.notes.join()).not.toMatch(/height unit/);
  await machine.type("dem", "jacksboro");
  expect(machine.view).toMatchObject({ readings: [], notes: [] });
});

test.for([
  ["high.asc", (x: number, y: number) => 13_000 + hill(x, y), /above Everest/],
  // A third of the ground rises 40 in each cell of 30.
  ["steep.asc", (x: number, y: number) => 40 * Math.min(x, 6) + y, /32% of .* steeper than 45/],
  ["peak_ft.asc", hill, /name hints at feet/],
] as const)(
  "the heights of %s are asked about, and may be feet",
  async ([name, heights, cause]) => {
    const machine = await bring(fileOf(name, asciiGrid(heights)));
    expect(machine.view.recording).toBeUndefined();
    expect(machine.doubts[0].text).toMatch(cause);
    await machine.send({ kind: "read", readings: machine.doubts[0].choices[0].readings });
    expect(machine.view.recording).toContain(`dem: ${name} height-unit foot\n`);
  },
);

test("a spike is no sign of feet, and its note points to the page's own field", async () => {
  const heights = (x: number, y: number) => (x === 5 && y === 5 ? 30_000 : hill(x, y));
  const machine = await bring(fileOf("loft.asc", asciiGrid(heights)));
  expect(machine.doubts).toEqual([]);
  expect(machine.view.notes.join()).toContain('set "void 30000" under More settings');
  expect(machine.view.notes.join()).not.toMatch(/--[a-z]|after (its|the DEM's) name/);
});

test("a file too large to open waits for a crop, and is then asked about like any other", async () => {
  const row = Array.from({ length: 20_000 }, (_, x) => 1 + ((x >> 3) % 3)).join(" ");
  const header = "ncols 20000\nnrows 3\nxllcorner 500000\nyllcorner 0\ncellsize 10\n";
  const machine = await bring(fileOf("wide.asc", header + `${row}\n`.repeat(3)));
  expect(machine.faults).toEqual([expect.stringMatching(/set "crop .* under More settings/)]);
  const [{ names, isRefused }] = machine.view.readings;
  expect(isRefused).toBe(true);
  expect(machine.view.notes).toEqual(machine.faults);
  await machine.send({ kind: "open", names, options: { crop: [500_000, 0, 500_300, 30] } });
  expect(machine.doubts).toMatchObject([{ title: "Classes, or heights?" }]);
});

test("the page hears how the reading of a file goes", async () => {
  const { progress } = await bring(HILL);
  expect(progress).toContainEqual(expect.stringMatching(/^100% +\w/));
});

test("land cover dropped with a DEM is asked about, and then goes over it", async () => {
  const machine = await bring(COVER, HILL);
  expect(machine.doubts[0].text).toMatch(/^cover\.asc holds only whole numbers, with about 3 /);
  await machine.send({ kind: "read", readings: machine.doubts[0].choices[0].readings });
  expect(machine.view.readings.map(({ names, purpose }) => [names, purpose])).toEqual([
    [["hill.asc"], "dem"],
    [["cover.asc"], "coverage"],
  ]);
});

test("classes that were taken for heights give the earlier DEM back", async () => {
  const machine = await bring(HILL);
  await machine.send({ kind: "bring", files: [COVER], purpose: "dem" });
  const [asClasses, asHeights] = machine.doubts[0].choices;
  await machine.send({ kind: "read", readings: asHeights.readings });
  await machine.send({ kind: "read", readings: asClasses.readings });
  expect(machine.view.readings.flatMap(({ names }) => names)).toEqual(["hill.asc", "cover.asc"]);
  expect(machine.view.needs).toEqual(["cover.asc", "hill.asc"]);
});

test("tiles are joined, and a crop that misses them can be mended", async () => {
  const machine = await bring(HILL, fileOf("east.asc", asciiGrid(hill, 600)));
  const [reading] = machine.view.readings;
  expect(machine.view.timeLine?.paintings[0].total).toBe(40 * 16);
  await machine.send({ kind: "read", readings: [{ ...reading, options: { crop: [0, 0, 1, 1] } }] });
  expect(machine.faults).toHaveLength(1);
  expect(machine.view.readings).toMatchObject([{ names: reading.names, isRefused: true }]);
  const crop = [500_300, 4_000_000, 500_900, 4_000_300];
  await machine.send({ kind: "read", readings: [{ ...reading, options: { crop } }] });
  expect(machine.view.timeLine?.paintings.at(-1)?.total).toBe(20 * 10);
});

test("a file that is no DEM does not stay on the disk", async () => {
  const machine = await bring(fileOf("notes.dem", "These are not heights."));
  expect(machine.faults[0]).toMatch(/notes\.dem/i);
  expect(machine.files.names).toEqual([]);
});

test("what the visitor writes is kept, and no replay or return to the past replaces it", async () => {
  const machine = await startMachine();
  const bands = (count: number) =>
    `menu: band\nwindow: none\noutput: file\ncoverage-name: mine\nintervals: equal\nclasses: ${count}\n`;
  const kept = () => machine.files.disk.find("mine.2dre")?.bytes;
  await machine.type("band", "none", "file", "mine", "equal", "2");
  await machine.type("shade", "", "", "", "", "");
  await machine.type("band", "none", "file", "mine!", "equal", "3");
  const mine = kept();
  expect(mine).toBeDefined();
  await machine.send({ kind: "seek", painting: 0, done: 10 });
  expect(machine.view.activity).toBe("paused");
  expect(kept()).toBe(mine);
  await machine.send({
    kind: "start",
    recording: fileOf("a.rec", `QDEM recording 1\n${bands(5)}`),
  });
  expect(kept()).toBe(mine);

  await machine.send({ kind: "empty-disk" });
  expect(machine.view.files).toEqual([]);
  expect(kept()).toBeUndefined();
});
