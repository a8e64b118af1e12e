// The menu's lists of coverages, its hues, its cross-table, and the titles of what it writes.
import { expect, test } from "vitest";
import { parseCoverage } from "../../../../qdem/data/coverage.ts";
import { NO_CLASS } from "../../../../qdem/data/grid.ts";
import { coverageFingerprint } from "../../../../qdem/session/dialogue/fingerprint.ts";
import { MemoryDataDisk } from "../../../../qdem/session/disk/data-disk.ts";
import { storeCoverage, storeDem } from "../../../../qdem/session/disk/store.ts";
import { Player } from "../../../../qdem/session/recording/player.ts";
import { formatRecording, parseRecording } from "../../../../qdem/session/recording/recording.ts";
import { FolderDataDisk, SAMPLE_FOLDER } from "../../../../qdem/ui/host/folder-data-disk.ts";
import { coverageOf, demOf, frameOf } from "../../../support/ground.ts";
import { logged } from "../../../support/pictures.ts";
import { answer, samePicture, SMALL, smallDisk, startSession } from "../../../support/sessions.ts";

const after = async (answers: string, disk = smallDisk()) =>
  answer(await startSession(disk), answers);
const stored = (disk, name: string) => parseCoverage(disk.find(`${name}.2dre`).bytes, name);

async function replayed(text: string, disk = smallDisk()) {
  const session = await startSession(disk);
  await new Player(session, parseRecording(Buffer.from(text), "a.rec")).playToEnd();
  return session;
}

test("a hue is picked from Figure 1 with the cursor, which goes through the port", async () => {
  const session = await after("overlay|stripes");
  const log = logged(session.terak);
  await answer(session, "1:pick,2,3:pick");
  expect(session.prompt?.text).toBe("Hue 1 of 2, for class 1 [15]: ");
  session.screen.moveCursor(10, 100);
  expect((await answer(session, "")).refusal).toMatch(/shading's own/);
  session.screen.moveCursor(4 * 80 + 10, 300);
  await answer(session, "|cyan");
  const typed = await after("overlay|stripes|1:green,2,3:cyan");
  expect(samePicture(session.screen.frame(), typed.screen.frame())).toBe(true);
  expect(log.script().match(/^cursor .*/gm)).toEqual([
    "cursor 120 30",
    "cursor 280 30",
    "cursor off",
  ]);
  const again = await replayed(formatRecording(session.inputs));
  expect(samePicture(again.screen.frame(), typed.screen.frame())).toBe(true);
});

test("Enter reads the cursor through the port", async () => {
  const session = await after("overlay|halves|1:pick");
  const commands: number[] = [];
  session.terak.colourPort.watch({ command: ([code]) => commands.push(code) });
  await answer(session, "");
  expect(commands.slice(0, 3)).toEqual([11, 12, 10]);
});

test("two coverages are crossed by name or number, and both are held to their fingerprints", async () => {
  const session = await after("statistics|str BY 1");
  // Of the 20 rows, 7 are in each of the first two stripes. Each half is 12 columns wide.
  const cells = session.table!.rows.map((row) => row.at(2) ?? row[0]);
  expect(cells).toEqual(["in 1", "84", "84", "72", "in 2", "84", "84", "72", "0"]);
  const recording = formatRecording(session.inputs);
  expect(recording).toContain("statistics: stripes by halves\n");
  expect((await replayed(recording)).table).toEqual(session.table);
  for (const name of ["stripes", "halves"]) {
    const disk = smallDisk();
    storeCoverage(
      disk,
      name,
      coverageOf(SMALL, () => 1),
    );
    await expect(replayed(recording, disk)).rejects.toThrow(`${name} has changed`);
  }
});

test("a file's name may hold the word by", async () => {
  const disk = smallDisk();
  storeCoverage(
    disk,
    "side by side",
    coverageOf(SMALL, () => 1, "Sides"),
  );
  const titleAfter = async (text: string) => (await after(`statistics|${text}`, disk)).table?.title;
  expect(await titleAfter("side by side")).toBe("Sides");
  expect(await titleAfter("side by side by halves")).toBe("Sides by Cover");
  expect(await titleAfter("halves by side by side")).toBe("Cover by Sides");
  expect((await after("statistics|halves by nothing", disk)).refusal).toMatch(/nothing: no such/);
});

test("the basins take no number from older coverages, and leave their name free", async () => {
  const disk = smallDisk(new MemoryDataDisk({}, new FolderDataDisk(SAMPLE_FOLDER)));
  const session = await after("slope", disk);
  expect(session.prompt?.choices.join()).toBe("none,counties,zones,halves,stripes,basins");
  expect(session.lines.at(-1)).toMatch(/basins +\(cannot be laid on this DEM\)/);
  expect(session.lines.at(-2)).toBe("  5  stripes");
  expect((await answer(session, "|file|basins||")).refusal).toBeUndefined();
  await answer(session, "slope");
  expect(session.prompt?.choices.join()).toBe("none,counties,zones,basins,halves,stripes");
  expect((await answer(session, "|file|basins")).refusal).toMatch(/exists/);
});

test("the start of a word keeps its meaning beside the basins and an unprepared file", async () => {
  const disk = smallDisk(new MemoryDataDisk({}, new FolderDataDisk(SAMPLE_FOLDER)));
  storeCoverage(
    disk,
    "bands",
    coverageOf(SMALL, () => 1),
  );
  disk.write({ "north.geojson": Buffer.from("{}") });
  const session = await after("slope", disk);
  expect(session.prompt?.choices.slice(-2)).toEqual(["basins", "north.geojson"]);
  await answer(session, "n|back|ba");
  expect(session.inputs.flatMap((input) => input.text ?? [])).toEqual([
    "slope",
    "none",
    "back",
    "bands",
  ]);
});

test.each(["slope", "overlay"])("%s marks the coverages that miss the DEM", async (entry) => {
  const disk = smallDisk();
  // The DEM runs from 0 to 720 m east.
  for (const [name, west] of Object.entries({ beside: -120, partly: -60 })) {
    storeCoverage(
      disk,
      name,
      coverageOf(frameOf(4, 4, { west }), () => 1),
    );
  }
  disk.write({ "cut.2dre": Buffer.from("QDEM 2DRE 1\ntitle: cut short") });
  const marked = (await after(entry, disk)).lines.filter((line) => line.includes("cannot be laid"));
  expect(marked.map((line) => line.trim().split(/ +/)[1])).toEqual(["beside", "cut"]);
});

test("a file that has been overlaid is listed last, and statistics offers it", async () => {
  const disk = smallDisk();
  const far = coverageOf(frameOf(2, 2, { west: 1e6 }), () => 1);
  for (const name of ["halves", "stripes"]) storeCoverage(disk, name, far);
  const session = await after("statistics", disk);
  expect(session.lines.join(" ")).toContain("None of these lies on this DEM");
  await answer(session, "cancel|overlay|tiny.asc||statistics");
  expect(session.prompt?.choices).toEqual(["halves", "stripes", "tiny.asc"]);
  expect((await answer(session, "")).table?.title).toBe("tiny");
});

test("a map written within a window says so, but not in a recording that knew it otherwise", async () => {
  const disk = smallDisk();
  const { inputs } = await after("slope|stripes|1,3|file|steep|||statistics|steep", disk);
  const steep = stored(disk, "steep");
  expect(steep.title).toBe("Slope steepness of Test in Cover: class 1, class 3");
  const recording = formatRecording(inputs);
  expect((await replayed(recording)).table?.title).toBe(steep.title);
  const former = { ...steep, title: "Slope steepness of Test" };
  const old = recording.replace(coverageFingerprint(steep), coverageFingerprint(former));
  expect((await replayed(old)).table?.title).toBe(former.title);
});

test.each([
  ["heights", (session) => session.dem.header.title, ""],
  ["classes", (session) => session.table.title, "|statistics|"],
])(
  "prepared %s take their name for a title, but not in an older recording",
  async (contents, titleOf, rest) => {
    const prepared = (name: string) => after(`prepare|tiny.asc|${contents}||${name}${rest}`);
    const session = await prepared("zion");
    expect(titleOf(session)).toBe("zion");
    expect(titleOf(await replayed(formatRecording(session.inputs)))).toBe("zion");
    // Under its usual name the file keeps the title, and so the fingerprint, that it always had.
    const old = formatRecording((await prepared("tiny")).inputs).replace(/: tiny(?!\.)/g, ": zion");
    expect(titleOf(await replayed(old))).toBe("tiny");
  },
);

test("a coverage of one cell is found on a wide DEM, wherever that cell lies", async () => {
  const frame = frameOf(1300, 2);
  for (const column of [0, 1, 2, 1299]) {
    const disk = new MemoryDataDisk();
    storeDem(
      disk,
      "jacksboro",
      demOf(frame, (x) => x),
    );
    storeCoverage(
      disk,
      "spot",
      coverageOf(frame, (x, y) => (x === column && y === 0 ? 1 : NO_CLASS)),
    );
    expect((await after("overlay", disk)).prompt?.text).toContain("[spot]");
  }
});
