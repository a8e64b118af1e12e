// Nothing changes until a file is accepted, and what the visitor has done is not dropped.
import { expect, test } from "vitest";
import { parsePalette } from "../../../../emulator/hardware/colour/palette.ts";
import { decodePng } from "../../../../emulator/ui/host/png.ts";
import { asciiGrid, COVER, fileOf, HILL, isSame, startMachine } from "./machine.ts";

const PDF = fileOf("report.pdf", "%PDF-1.4\n1 0 obj\n");
const SHADE = ["shade", "", "", "", "", ""];

test("a file that is refused, or only asked about, leaves a painting and the disk alone", async () => {
  const machine = await startMachine();
  await machine.type(...SHADE);
  await machine.send({ kind: "seek", painting: 0, done: 100 });
  const { activity, position, recording, readings, files } = machine.view;
  const offers = [
    [PDF, "dem"],
    [PDF, "coverage"],
    [COVER, "coverage"], // It lies far from the sample.
    [fileOf("bad.pal", "no palette"), "dem"],
    [fileOf("bad.geojson", "{"), "dem"],
    [fileOf("bad.rec", "QDEM recording 1\nnonsense"), "dem"],
    [fileOf("far.rec", "QDEM recording 1\nmenu: dem\ndem: a.tif\nuses: a.tif 01234567"), "dem"],
  ] as const;
  for (const [file, purpose] of offers) await machine.bring([file], purpose);
  await machine.bring([COVER]);
  await machine.send({ kind: "choose", choice: 0 });
  expect(machine.doubts).toHaveLength(1);
  expect(machine.faults).toHaveLength(offers.length + 1);
  expect(machine.view).toMatchObject({ activity, position, recording, readings, files });
  expect(machine.reports.filter(({ kind }) => kind === "begun")).toEqual([]);
});

test("a line that is typed while a file is being shaded waits its turn", async () => {
  const machine = await startMachine();
  await machine.request({ kind: "bring", files: [HILL], purpose: "dem" });
  await machine.request({ kind: "type", line: "slope" });
  await machine.type("none");
  expect(machine.view.recording).toMatch(/shade-limits: 0 90\nmenu: slope\nwindow: none\n$/);
});

test.for([
  [
    "a mix of overlays in a moved light",
    "shade|||90|||overlay|cover.asc|11|overlay|cover.asc|42|mix",
  ],
  ["a map in a window", "aspect|cover.asc|42||back||4|pick|9|10|11|12|13|band|cancel"],
  ["a shading whose overlay was taken off", "overlay|none"],
])("a change of unit draws %s again", async ([, answers]) => {
  const [changed, direct] = [await startMachine(), await startMachine()];
  for (const machine of [changed, direct]) {
    await machine.bring([HILL]);
    await machine.bring([COVER], "coverage");
  }
  await direct.type("dem", "hill.asc height-unit foot", ...answers.split("|"));
  await changed.type(...answers.split("|"));
  const [reading] = changed.view.readings;
  // The second change comes while the first is still being typed.
  await changed.request({
    kind: "read",
    reading: { ...reading, options: { heightUnit: "us-foot" } },
  });
  for (let i = 0; i < 3; i++) await changed.tick();
  await changed.send({ kind: "read", reading: { ...reading, options: { heightUnit: "foot" } } });
  expect(changed.faults).toEqual([]);
  expect(changed.view).toMatchObject({ readings: direct.view.readings, prompt: { name: "menu" } });
  expect(isSame(changed.indices, direct.indices)).toBe(true);
});

test("an overlay that a crop leaves no room for goes with a word", async () => {
  const machine = await startMachine();
  await machine.bring([HILL]);
  await machine.bring(
    [
      fileOf(
        "east.asc",
        asciiGrid(() => 1, 450),
      ),
    ],
    "coverage",
  );
  const options = { crop: [500_000, 4_000_000, 500_300, 4_000_300] } as const;
  await machine.send({ kind: "read", reading: { ...machine.view.readings[0], options } });
  expect(machine.faults).toEqual([expect.stringContaining("east.asc")]);
  expect(machine.view).toMatchObject({ readings: [{ options }], prompt: { name: "menu" } });
});

test("the menu saves the picture, and builds a palette, with the sliders' colours", async () => {
  const machine = await startMachine();
  await machine.type(...SHADE);
  const edits = new Map([[String(machine.view.palette), new Map([[0, [7, 0, 7] as const]])]]);
  await machine.request({ kind: "look", look: { planeMask: 63, edits } });
  await machine.type("save", "seen", "palette", "build", "1", "1 2 3", "save", "mine");
  const png = decodePng(await machine.fetch({ name: "seen.png", fate: "kept" }), "seen.png");
  expect([...png.data.subarray(0, 3)]).toEqual([255, 0, 255]);
  const palette = parsePalette(await machine.fetch({ name: "mine.pal", fate: "kept" }));
  expect(palette.slice(0, 2)).toEqual([
    [7, 0, 7],
    [1, 2, 3],
  ]);
});
