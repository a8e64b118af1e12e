// The visitor's disk holds what it lists, and a session replays whatever becomes of that disk.
import { expect, test } from "vitest";
import {
  asciiGrid,
  browserStorage,
  COVER,
  fileOf,
  hill,
  HILL,
  isSame,
  startMachine,
} from "./machine.ts";

type Machine = Awaited<ReturnType<typeof startMachine>>;
const listed = ({ view }: Machine) => view.files.map(({ name, fate }) => `${name} ${fate}`);
const BANDS = fileOf(
  "bands.rec",
  "QDEM recording 1\nmenu: band\nwindow: none\noutput: file\ncoverage-name: mine\nintervals: equal\nclasses: 5\n",
);
const KEPT = { name: "mine.2dre", fate: "kept" } as const;

/** Goes back to the first painting, and plays on to the same end. */
async function expectToRewind(machine: Machine) {
  const { indices, view } = machine;
  await machine.send({ kind: "seek", painting: 0, done: 1 });
  await machine.send({ kind: "pause", isPaused: false });
  expect(machine.faults).toEqual([]);
  expect(machine.view.recording).toBe(view.recording);
  expect(isSame(machine.indices, indices)).toBe(true);
}

test("a second file of one name is numbered, and the visitor is told", async () => {
  const machine = await startMachine();
  await machine.bring([HILL]);
  await machine.bring([
    fileOf(
      "hill.asc",
      asciiGrid((x, y) => hill(y, x)),
    ),
  ]);
  expect(listed(machine)).toEqual(["hill-2.asc kept", "hill.asc kept"]);
  expect(await machine.fetch({ name: "hill.asc", fate: "kept" })).toBe(HILL.bytes);
  expect(machine.view.readings[0].names).toEqual(["hill-2.asc"]);
  expect(machine.reports).toContainEqual({
    kind: "news",
    message: expect.stringContaining("hill-2.asc"),
  });
  await expectToRewind(machine);
});

test("what a recording writes is listed apart, and never stands in for the visitor's file", async () => {
  const machine = await startMachine();
  await machine.type("band", "none", "file", "mine", "equal", "2");
  const mine = await machine.fetch(KEPT);
  await machine.bring([BANDS]);
  expect(listed(machine)).toEqual(["mine.2dre kept", "mine.2dre replayed"]);
  expect(await machine.fetch(KEPT)).toBe(mine);
  expect(await machine.fetch({ ...KEPT, fate: "replayed" })).not.toEqual(mine);

  await machine.send({ kind: "open", name: "mine.2dre" });
  expect(await machine.fetch({ ...KEPT, name: machine.view.readings[0].names[0] })).toBe(mine);
  await expectToRewind(machine);
  expect(await machine.fetch(KEPT)).toBe(mine);
});

test("going back past a file's earlier writing leaves the later one on the disk", async () => {
  const machine = await startMachine();
  await machine.type("band", "none", "file", "mine", "equal", "2", "shade", "", "", "", "", "");
  await machine.type("band", "none", "file", "mine!", "equal", "3");
  const mine = await machine.fetch(KEPT);
  await machine.send({ kind: "seek", painting: 0, done: 10 });
  await machine.request({ kind: "pause", isPaused: false });
  while (machine.view.timeLine?.current === 0) await machine.tick();
  expect(await machine.fetch(KEPT)).toBe(mine);
  await machine.send({ kind: "pause", isPaused: false });
  expect(listed(machine)).toEqual(["mine.2dre kept"]);
});

test("a file is kept even if its writing was rewound before it had finished", async () => {
  const machine = await startMachine();
  await machine.type("band", "none", "file", "mine", "equal");
  await machine.request({ kind: "type", line: "2" });
  for (let i = 0; i < 9; i++) await machine.request({ kind: "step", by: "cell" });
  await machine.send({ kind: "seek", painting: 0, done: 2 });
  expect(listed(machine)).toEqual([]);
  await machine.send({ kind: "pause", isPaused: false });
  expect(listed(machine)).toEqual(["mine.2dre kept"]);
});

test("a late companion names the classes, and the recording replays", async () => {
  const machine = await startMachine();
  await machine.bring([HILL]);
  await machine.bring([COVER], "coverage");
  const categories = Array.from({ length: 83 }, (_, i) => `<Category>Kind ${i}</Category>`);
  const names = `<PAMDataset><PAMRasterBand band="1"><CategoryNames>${categories.join("")}</CategoryNames></PAMRasterBand></PAMDataset>`;
  await machine.bring([fileOf("cover.asc.aux.xml", names)]);
  expect(machine.patch?.coverage?.runs[0].name).toMatch(/^Kind /);
  await expectToRewind(machine);

  const { indices } = machine;
  await machine.bring([fileOf("saved.rec", machine.view.recording!)]);
  expect(machine.faults).toEqual([]);
  expect(isSame(machine.indices, indices)).toBe(true);
});

test("tabs share their files, and one that loses a file can still be rewound", async () => {
  const openTab = browserStorage();
  const [first, second] = [await startMachine(openTab()), await startMachine(openTab())];
  await first.bring([HILL, fileOf("hill.txt", "Notes on the hill")]);
  await first.bring([COVER], "coverage");
  await second.tick();
  expect(listed(second)).toEqual(["cover.asc kept", "hill.asc kept", "hill.txt kept"]);
  await second.send({ kind: "remove", name: "hill.asc" });
  await first.tick();
  expect(listed(first)).toEqual(["cover.asc kept"]);
  await second.send({ kind: "empty-disk" });
  await first.tick();
  expect(listed(first)).toEqual([]);
  await expectToRewind(first);
});

test("a file that another tab stores during a question is not replaced by the answer", async () => {
  const openTab = browserStorage();
  const [first, second] = [await startMachine(openTab()), await startMachine(openTab())];
  await first.bring([COVER]);
  await second.bring([{ ...HILL, name: COVER.name }]);
  await first.tick();
  await first.send({ kind: "choose", choice: 1 });
  expect(first.faults).toEqual([expect.stringMatching(/another tab/i)]);
  expect(await first.fetch({ name: COVER.name, fate: "kept" })).toBe(HILL.bytes);
});

test("a file that the browser will not store is used, and is not listed as kept", async () => {
  const machine = await startMachine(browserStorage(() => true)());
  await machine.bring([HILL]);
  expect(machine.faults).toEqual([expect.stringMatching(/^hill\.asc will be lost/)]);
  expect(listed(machine)).toEqual(["hill.asc not-stored"]);
  expect(machine.view.readings).toHaveLength(1);
});
