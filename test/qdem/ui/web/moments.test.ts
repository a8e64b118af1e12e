// The time line, stepping and the race, on the page's machine.
import { expect, test } from "vitest";
import { heightAt } from "../../../../qdem/data/dem.ts";
import { columnOf, morton, rowOf } from "../../../../qdem/procedures/morton.ts";
import { demOf, hills } from "../../../support/ground.ts";
import { SMALL } from "../../../support/sessions.ts";
import { fileOf, isSame, startMachine } from "./machine.ts";

const CELLS = SMALL.width * SMALL.height;
const SHADE =
  "menu: shade\nwindow: none\noutput: screen\nazimuth: 315\naltitude: 45\nshade-limits: 20 70\n";
const OVERLAY = "menu: overlay\noverlay: stripes\noverlay-classes: all\n";
const recordingOf = (answers: string) => fileOf("test.rec", `QDEM recording 1\n${answers}`);
const inShading = (done: number) => ({ answers: 6, work: { procedure: 1, done } });

async function pausedAt(done: number, answers = SHADE + OVERLAY) {
  const machine = await startMachine();
  await machine.send({ kind: "start", recording: recordingOf(answers), at: inShading(done) });
  return machine;
}

test("every moment met on the way through comes back by the time line, first as a preview", async () => {
  const machine = await pausedAt(0);
  const moments = [];
  for (await machine.request({ kind: "pace", pace: "1985" }); machine.view.activity !== "asking";) {
    await machine.request({ kind: "pause", isPaused: false });
    for (let i = 0; i < 3; i++) await machine.tick(250);
    await machine.request({ kind: "pause", isPaused: true });
    const { timeLine, position, status } = machine.view;
    if (position.work?.procedure && timeLine)
      moments.push({ ...timeLine, position, status, indices: machine.indices });
  }
  expect(new Set(moments.map(({ current }) => current))).toEqual(new Set([0, 1]));
  const last = machine.indices;

  for (const { current, done, position, status, indices } of moments
    .filter((_, i) => i % 2 === 0)
    .reverse()) {
    await machine.request({ kind: "seek", painting: current, done });
    expect(machine.view.activity).toBe("seeking");
    expect(isSame(machine.indices, indices), `the preview at ${done}`).toBe(true);
    await machine.tick();
    expect(machine.view).toMatchObject({ activity: "paused", position, status });
    expect(isSame(machine.indices, indices), `the picture at ${done}`).toBe(true);
  }
  await machine.request({ kind: "pace", pace: "full" });
  await machine.send({ kind: "pause", isPaused: false });
  expect(isSame(machine.indices, last)).toBe(true);
  expect(machine.faults).toEqual([]);
});

test("the preview is right at each cell, across several emptyings of the program's queue", async () => {
  const machine = await pausedAt(0);
  const pictures = [];
  for (let done = 0; done < 40; done++) {
    pictures.push(machine.indices);
    await machine.request({ kind: "step", by: "cell" });
  }
  expect(new Set(pictures).size).toBeGreaterThan(2);
  for (const [done, picture] of pictures.entries()) {
    await machine.request({ kind: "seek", painting: 0, done });
    expect(isSame(machine.indices, picture), `at ${done}`).toBe(true);
  }
});

test("the end of the time line is the finished picture, with the keyboard free", async () => {
  const machine = await startMachine();
  await machine.type("shade", "", "", "", "", "");
  const { indices, view } = machine;
  await machine.send({ kind: "seek", painting: 0, done: 100 });
  expect(isSame(machine.indices, indices)).toBe(false);
  await machine.send({ kind: "seek", painting: 0, done: CELLS });
  expect(isSame(machine.indices, indices)).toBe(true);
  expect(machine.view).toMatchObject({ activity: "asking", recording: view.recording });
});

test("the time line of a stopped painting ends where that was stopped", async () => {
  const machine = await startMachine();
  await machine.send({
    kind: "start",
    recording: recordingOf(`${SHADE}stop: Hill shading at 50%\n`),
  });
  const { indices } = machine;
  for (const [wanted, reached] of [
    [0.9, 0.5],
    [0.25, 0.25],
    [1, 0.5],
  ]) {
    await machine.send({ kind: "seek", painting: 0, done: wanted * CELLS });
    expect(machine.view.timeLine?.done).toBe(reached * CELLS);
    expect(isSame(machine.indices, indices)).toBe(reached === 0.5);
  }
});

test("an answer typed in the past replaces what came after", async () => {
  const machine = await startMachine();
  await machine.send({ kind: "start", recording: recordingOf(SHADE + OVERLAY) });
  await machine.send({ kind: "seek", painting: 0, done: 10 });
  await machine.type("band");
  expect(machine.view.recording).toMatch(/20 70\nstop: Hill shading at \d+%\nmenu: band\n$/);
  expect(machine.view.timeLine?.paintings).toHaveLength(1);
  expect(machine.view.played?.isUntouched).toBe(false);
});

test("a step is one cell in Morton order, with its three heights and three seeks", async () => {
  const dem = demOf(SMALL, hills);
  const machine = await pausedAt(20);
  await machine.request({ kind: "look-inside", isOpen: true });
  for (let key = 20; key < 36; key++) {
    await machine.request({ kind: "step", by: "cell" });
    const [x, y] = [columnOf(key), rowOf(key)];
    const reads = [key, morton(x + 1, y), morton(x, y + 1)].map((each) => ({
      key: each,
      height: `${heightAt(dem, each)} m`,
    }));
    expect(machine.view.inside?.cell).toEqual({ key, x, y, reads, isByBlock: false });
    expect(machine.view.status).toContain(` ${3 * (key + 1)} seeks`);
  }
  const { cache, queued, sent } = machine.view.inside!;
  expect(cache[0]).toEqual({ block: 0, isHeights: true });
  expect(queued.length + sent.length).toBeGreaterThan(1);
  await machine.request({ kind: "look-inside", isOpen: false });
  expect(machine.view.inside).toBeUndefined();
});

test("stepping by instruction shows each height only once it has been read", async () => {
  const machine = await pausedAt(5);
  await machine.request({ kind: "look-inside", isOpen: true });
  const seen = new Set<string>();
  for (let count = machine.view.inside!.instructions; machine.view.position.work?.done === 5;) {
    await machine.request({ kind: "step", by: "instruction" });
    const { cell, instructions } = machine.view.inside!;
    expect(instructions).toBe(++count);
    if (cell?.key === 5) seen.add(cell.reads.map(({ height = "-" }) => height).join());
  }
  const [a, b, c] = [
    [3, 0],
    [4, 0],
    [3, 1],
  ].map(([x, y]) => `${heightAt(demOf(SMALL, hills), morton(x, y))} m`);
  expect([...seen]).toEqual(["-,-,-", `${a},-,-`, `${a},${b},-`, `${a},${b},${c}`]);
});

test("the racers keep one clock, and by block wins with the same picture", async () => {
  const machine = await startMachine();
  await machine.request({ kind: "pace", pace: "1985" });
  await machine.send({ kind: "race", isOn: true });
  const [byCell, byBlock] = machine.races.at(-1)!.lanes;
  expect(byBlock.seconds).toBeLessThan(byCell.seconds!);
  // Three for each cell, but one on the east and south edges.
  expect(byCell.seeks).toBe(CELLS + 2 * (SMALL.width - 1) * (SMALL.height - 1));
  expect(byBlock.seeks).toBe(4);
  for (const { seconds, lanes } of machine.races) {
    expect(lanes[0].seconds === undefined || seconds === byCell.seconds).toBe(true);
    if (seconds > byBlock.seconds!) expect(lanes[1].fraction).toBe(1);
  }
  const pictures = [0, 1].map(
    (lane) => machine.races.findLast(({ lanes }) => lanes[lane].picture)!.lanes[lane].picture!,
  );
  expect(isSame(pictures[0].indices, pictures[1].indices)).toBe(true);
});

test("the diagram follows the cursor, with that cell's own height and run, and then goes back", async () => {
  const machine = await startMachine();
  await machine.type("overlay", "halves", "all");
  const example = machine.patch;
  await machine.request({ kind: "point", at: { x: 250, y: 200 } });
  const [x, y] = /cell (\d+),(\d+)/.exec(machine.view.cursor!.ground)!.slice(1).map(Number);
  const { firstKey, pointed, heights, coverage } = machine.patch!;
  expect(pointed).toBe(morton(x, y));
  expect(firstKey).toBe(morton(x & ~7, y & ~7));
  expect(heights[pointed! - firstKey]).toBe(heightAt(demOf(SMALL, hills), pointed!));
  const runs = coverage!.runs.filter(({ first, last }) => first <= pointed! && pointed! <= last);
  expect(runs.map(({ hue }) => hue)).toEqual([x < 12 ? 0 : 1]);
  await machine.request({ kind: "hide-cursor" });
  expect(machine.patch).toEqual(example);
});

test("at the pace of 1985 the console prints at 9600 baud", async () => {
  const machine = await startMachine();
  await machine.request({ kind: "pace", pace: "1985" });
  await machine.request({ kind: "start" });
  let [letters, milliseconds] = [0, 0];
  while (machine.view.activity !== "asking") {
    await machine.tick(33);
    milliseconds += 33;
    for (const line of machine.view.lines) letters += line.text.length + 1;
  }
  expect(letters).toBeGreaterThan(500);
  // Ten bits to a letter. The prompt's own letters, and the last tick, are the slack.
  expect(Math.abs(milliseconds - (1000 * letters) / 960)).toBeLessThan(100);
});

test("at the pace of 1985, playing on from a moment does not first wait for its clock", async () => {
  const machine = await pausedAt(CELLS - 100);
  await machine.request({ kind: "pace", pace: "1985" });
  await machine.request({ kind: "pause", isPaused: false });
  await machine.tick();
  expect(machine.view.timeLine?.done).toBeGreaterThan(CELLS - 100);
});

test("at the pace of 1985, a stop does not wait for the cells that it has run on by", async () => {
  const machine = await pausedAt(0);
  await machine.request({ kind: "pace", pace: "1985" });
  await machine.request({ kind: "escape" });
  const printed = [];
  for (let i = 0; i < 3; i++) {
    await machine.tick();
    printed.push(...machine.view.lines.map(({ text }) => text));
  }
  expect(printed).toContainEqual(expect.stringMatching(/^Stopped at/));
});
