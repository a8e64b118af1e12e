// What the page's machine makes of a visitor's files.
import { expect, test } from "vitest";
import { asciiGrid, COVER, fileOf, hill, HILL, startMachine } from "./machine.ts";

async function bring(...files: ReturnType<typeof fileOf>[]) {
  const machine = await startMachine();
  await machine.bring(files);
  return machine;
}

test("an assumed unit stays in view through later maps, until it is changed", async () => {
  const machine = await bring(HILL);
  await machine.type("band", "", "", "", "", "");
  expect(machine.doubts).toEqual([]);
  expect(machine.view.notes.join()).toMatch(/hill\.asc gives no height unit: metres assumed/i);
  const [reading] = machine.view.readings;
  expect(reading).toMatchObject({ names: ["hill.asc"], units: { height: "metre" } });

  await machine.send({ kind: "read", reading: { ...reading, options: { heightUnit: "foot" } } });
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
    await machine.send({ kind: "choose", choice: 0 });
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
  const options = { crop: [500_000, 0, 500_300, 30] } as const;
  await machine.send({ kind: "read", reading: { names, purpose: "dem", options } });
  expect(machine.doubts).toMatchObject([{ title: "Classes, or heights?" }]);
  expect(machine.files.names).toEqual([]);
  await machine.send({ kind: "choose", choice: 1 });
  expect(machine.files.names).toEqual(["wide.asc"]);
});

test("the page hears how the reading of a file goes", async () => {
  const { progress } = await bring(HILL);
  expect(progress).toContainEqual(expect.stringMatching(/^100% +\w/));
});

test("land cover dropped with a DEM is asked about, and then goes over it", async () => {
  const machine = await bring(COVER, HILL);
  expect(machine.doubts[0].text).toMatch(/^cover\.asc holds only whole numbers, with about 3 /);
  await machine.send({ kind: "choose", choice: 0 });
  expect(machine.view.readings.map(({ names, purpose }) => [names, purpose])).toEqual([
    [["hill.asc"], "dem"],
    [["cover.asc"], "coverage"],
  ]);
});

test("classes that were taken for heights give the earlier DEM back", async () => {
  const machine = await bring(HILL);
  await machine.bring([COVER]);
  await machine.send({ kind: "choose", choice: 1 });
  await machine.send({
    kind: "read",
    reading: { names: ["cover.asc"], purpose: "coverage", options: {} },
  });
  expect(machine.view.readings.flatMap(({ names }) => names)).toEqual(["hill.asc", "cover.asc"]);
  expect(machine.view.needs).toEqual(["cover.asc", "hill.asc"]);
});

test("tiles are joined, and a crop that misses them can be mended", async () => {
  const machine = await bring(HILL, fileOf("east.asc", asciiGrid(hill, 600)));
  const [reading] = machine.view.readings;
  expect(machine.view.timeLine?.paintings[0].total).toBe(40 * 16);
  await machine.send({ kind: "read", reading: { ...reading, options: { crop: [0, 0, 1, 1] } } });
  expect(machine.faults).toHaveLength(1);
  expect(machine.view.readings).toMatchObject([{ names: reading.names, isRefused: true }]);
  const crop = [500_300, 4_000_000, 500_900, 4_000_300];
  await machine.send({ kind: "read", reading: { ...reading, options: { crop } } });
  expect(machine.view.timeLine?.paintings.at(-1)?.total).toBe(20 * 10);
});

test("more classes than hues are laid over the shading with no complaint", async () => {
  const machine = await bring(HILL);
  await machine.bring(
    [
      fileOf(
        "eight.asc",
        asciiGrid((x) => 1 + (x % 8)),
      ),
    ],
    "coverage",
  );
  expect(machine.faults).toEqual([]);
  expect(machine.view.readings).toHaveLength(2);
  expect(machine.view.notes.join()).toMatch(/left out/);
  await machine.bring([COVER], "coverage");
  expect(machine.view.notes.join()).toMatch(/metres assumed/);
  expect(machine.view.notes.join()).not.toMatch(/left out/);
});
