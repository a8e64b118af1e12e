// A sitting has one machine: one clock, one console, one port, and processes that come and go.
import { expect, test } from "vitest";
import { TEXT } from "../../../emulator/hardware/colour/commands.ts";
import { COLOUR_DATA } from "../../../emulator/hardware/colour/port.ts";
import { storeCoverage, storeDem } from "../../../qdem/session/disk/store.ts";
import { MenuSystem } from "../../../qdem/session/menu-system.ts";
import { Player } from "../../../qdem/session/recording/player.ts";
import { formatRecording, parseRecording } from "../../../qdem/session/recording/recording.ts";
import type { Session } from "../../../qdem/session/session.ts";
import { coverageOf, demOf, frameOf, hills } from "../../support/ground.ts";
import { logged, samePicture } from "../../support/pictures.ts";
import { answer, SMALL, smallDisk, startSession } from "../../support/sessions.ts";

const SHADE = "shade|||||";

function diskOfThree() {
  const disk = smallDisk();
  storeDem(
    disk,
    "other",
    demOf(SMALL, (x, y) => hills(y, x)),
  );
  storeDem(disk, "wide", demOf(frameOf(64, 32), hills));
  storeCoverage(
    disk,
    "corner",
    coverageOf(SMALL, (x, y) => (x + y < 9 ? 1 : 2)),
  );
  return disk;
}
const after = async (answers: string) => answer(await startSession(diskOfThree()), answers);
const looksLike = async (session: Session, answers: string) =>
  samePicture(session.screen.frame(), (await after(answers)).screen.frame());

test.each([
  ["an overlay", "overlay|halves|"],
  ["a structure's edges", "terrain|quadtree|||"],
  ["a zoom", "view|30|1 1"],
])("%s goes with the DEM in use, not with the last one's picture", async (_, answers) => {
  const session = await after(`${SHADE}|dem|other|${answers}`);
  expect(await looksLike(session, `dem|other|${answers}`)).toBe(true);
  expect(await looksLike(session, answers)).toBe(false);
});

test("zoom and pan do not carry over to a new DEM", async () => {
  const session = await after(`view|40|3 2|dem|other|${SHADE}`);
  expect(await looksLike(session, `dem|other|${SHADE}`)).toBe(true);
});

test.each([
  ["the palette menu", `${SHADE}|band|||equal|2|pick`],
  ["the map under the palette menu", `${SHADE}|band|||equal|2|pick|cancel`],
  ["a palette that was built", `${SHADE}|palette|build|3|1 2 3|save|mine`],
  ...["quadtree|||", "pyramid||", "restricted|||", "bisect|||"].map((answers) => [
    answers,
    `terrain|${answers}`,
  ]),
])("%s reaches the planes through the port alone", async (_, answers) => {
  const session = await startSession();
  const log = logged(session.terak);
  await answer(session, answers);
  expect(session.refusal).toBeUndefined();
  expect(samePicture(log.redrawn(), session.screen.frame())).toBe(true);
});

test("the machine's counters run on, and a map reports its own share", async () => {
  const session = await after(SHADE);
  const first = session.lastUsage!;
  await answer(session, SHADE);
  const { instructions, calls, seconds1985 } = session.venix.usage;
  expect(session.lastUsage).toMatchObject({ instructions: first.instructions, calls: first.calls });
  expect([instructions, calls.lseek]).toEqual([2 * first.instructions, 2 * first.calls.lseek!]);
  expect(seconds1985).toBeGreaterThan(first.seconds1985 + session.lastUsage!.seconds1985);
});

test("each character of the dialogue, typed or printed, takes a millisecond", async () => {
  const session = await startSession();
  const printed = () => Buffer.byteLength([...session.lines, session.prompt!.text].join("\n"));
  expect(session.terak.seconds).toBeCloseTo(printed() / 1000, 6);
  await answer(session, "band");
  expect(session.terak.seconds).toBeCloseTo((printed() + "band\n".length) / 1000, 6);
});

test("at 1985's pace a question comes out at the console's speed, and then reads the same", async () => {
  let now = 0;
  const system = new MenuSystem(await startSession(), () => now);
  const { session } = system;
  const before = session.lines.join("\n").length;
  const openLines = new Set<string>();
  system.pace = "1985";
  for (const line of ["band", "cancel"]) system.enter(line);
  for (; !system.isIdle; now += 10) {
    await system.tick();
    openLines.add(session.openLine);
    if (session.isPrinting) expect(session.prompt).toBeUndefined();
  }
  expect(now / (session.lines.join("\n").length - before)).toBeCloseTo(1, 0.5);
  expect(openLines.size).toBeGreaterThan(10);
  expect(session.lines).toEqual((await answer(await startSession(), "band|cancel")).lines);
});

async function replayed(text: string, slice: number) {
  const session = await startSession(diskOfThree());
  const player = new Player(session, parseRecording(Buffer.from(text), "a.rec"));
  while (await player.step()) while (session.isWorking) await session.advance(slice);
  return session;
}

test("a stop falls on a count of cells, whatever the slices and the way of reading", async () => {
  const paintedAt40 = async (reading: string, slice: number) => {
    const { inputs } = await after(`dem|wide|reading|${reading}|band|||equal|2|`);
    const session = await replayed(`${formatRecording(inputs)}stop: Contour bands at 40%\n`, slice);
    const { map, zoom } = session.shown!.layout;
    const rows = Array.from({ length: map.height }, (_, y) => (map.y + y) * 640 + map.x);
    const { indices } = session.screen.frame();
    const lit = rows.flatMap((at) => [...indices.subarray(at, at + map.width)]).filter(Boolean);
    return lit.length / zoom ** 2;
  };
  // Progress is told after each 256 cells, and 40% of 2,048 lies in the fourth such.
  const counts = [paintedAt40("cell", 1e6), paintedAt40("cell", 777), paintedAt40("block", 5000)];
  expect(await Promise.all(counts)).toEqual([1024, 1024, 1024]);
});

test("a stop in the second of two overlays replays in the second", async () => {
  const session = await after("overlay|stripes||overlay|corner|");
  await session.enter("mix");
  for (let begun = 0; begun < 2; begun += Number(session.progress?.isStarting)) {
    await session.advance();
  }
  session.stop();
  await session.settle();
  const text = formatRecording(session.inputs);
  expect(text).toMatch(/stop: Overlay \(2\) at \d+%/);
  expect(samePicture((await replayed(text, 1e6)).screen.frame(), session.screen.frame())).toBe(
    true,
  );
});

test("a stopped procedure is ended, and leaves the port ready for the next", async () => {
  const session = await after("shade||||");
  await session.enter("");
  for (let slices = 0; slices < 3; slices++) await session.advance();
  const { process } = session.venix;
  const { colourPort, pen, screen } = session.terak;
  session.stop({ task: "Hill shading", percent: 0 });
  for (const word of [TEXT, 0, 0, 9999]) colourPort.write(COLOUR_DATA, word);
  await session.settle();
  expect(process?.outcome).toMatchObject({ signal: "SIGKILL" });
  pen.setColour(33);
  pen.dot(0, 0);
  expect(screen.readDot(0, 0)).toBe(33);
});
