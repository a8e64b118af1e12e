import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { encodePng } from "../../../emulator/ui/host/png.ts";
import { FolderDataDisk } from "../../../qdem/ui/host/folder-data-disk.ts";
import { qdem, scratchFolder } from "../../support/commands.ts";
import { answer, samePicture, smallDisk, startSession } from "../../support/sessions.ts";

const SHADE = "shade|||||";
const lowerPlanes = (indices: Uint8Array) => indices.map((index) => index & 7);

test.each([
  ["band|none|screen|varying|450 500,5|standard", "band --breaks 450,500.5"],
  [
    "slope|stripes|1,3|screen|equal|3|pick|9|20|31",
    "slope --within stripes=1,3 --classes 3 --colours 9,20,31",
  ],
  ["palette|overlay|aspect|||4|", "aspect --classes 4 --palette overlay"],
  [
    "shade|||90|30|20 70|overlay|halves||overlay|stripes|1+2|mix",
    "shade --azimuth 90 --altitude 30 --shade-limits 20,70 --overlay halves --overlay stripes=1+2",
  ],
  [`${SHADE}|view|40|3 2`, "shade --zoom 40 --pan 3,2"],
  ["overlay|halves||view|40|3 2", "shade --overlay halves --zoom 40 --pan 3,2"],
  [
    "band|stripes|1||equal|2|pick|9|20|view|40|3 2",
    "band --within stripes=1 --classes 2 --colours 9,20 --zoom 40 --pan 3,2",
  ],
])("the menu's %s draws what qdem map %s does", async (answers, options) => {
  const cwd = scratchFolder();
  const session = await answer(await startSession(smallDisk(new FolderDataDisk(cwd))), answers);
  expect(qdem(["map", ...options.split(" "), "-o", "map.png"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "map.png")).equals(encodePng(session.screen.frame()))).toBe(true);
});

test.each([
  ["volcano", /not a choice/],
  ["band|nowhere", /no coverage of that name/],
  ["band|halves|9", /9/],
  ["band|||equal|0", /classes/],
  ["slope|||varying|30 10", /ris/],
  ["shade|||north", /not a number/],
  ["shade||file|../up", /cannot name a file/],
  ["shade||file|halves", /exists.*halves!/],
  ["palette|build|3|8 0 0", /0 to 7/],
])("%s is explained and asked again", async (answers, cause) => {
  const session = await startSession();
  const lines = answers.split("|");
  if (lines.length > 1) await answer(session, lines.slice(0, -1).join("|"));
  const before = [session.prompt, session.inputs.length];
  await answer(session, lines.at(-1)!);
  expect(session.refusal).toMatch(cause);
  expect([session.prompt, session.inputs.length]).toEqual(before);
});

test("Enter picks the colour under the graphic cursor, and cancel puts the map back", async () => {
  const session = await answer(await startSession(), SHADE);
  const map = session.screen.frame();
  await answer(session, "band|||equal|2|pick");
  session.screen.moveCursor(200, 100);
  expect(session.screen.readDot(200, 100)).toBe(22);
  await answer(session, "");
  expect(session.inputs.at(-1)).toEqual({ kind: "answer", question: "colour", text: "22" });
  await answer(session, "cancel");
  expect(samePicture(session.screen.frame(), map)).toBe(true);
});

test("a second coverage replaces the first without a seek, and none leaves the shading", async () => {
  const session = await answer(await startSession(), SHADE);
  const shading = session.screen.frame();
  await answer(session, "overlay|halves||overlay|stripes||replace");
  expect(session.lastUsage?.calls.lseek).toBeUndefined();
  expect(Buffer.compare(lowerPlanes(session.screen.frame().indices), shading.indices)).toBe(0);
  const direct = await answer(await startSession(), "overlay|stripes|");
  expect(samePicture(session.screen.frame(), direct.screen.frame())).toBe(true);
  await answer(session, "overlay|none");
  expect(samePicture(session.screen.frame(), shading)).toBe(true);
});

test("reading by block makes far fewer seeks than by cell, for the same picture", async () => {
  const byCell = await answer(await startSession(), SHADE);
  const byBlock = await answer(await startSession(), `reading|block|${SHADE}`);
  expect(byBlock.lastUsage!.calls.lseek).toBeLessThan(byCell.lastUsage!.calls.lseek / 10);
  expect(samePicture(byBlock.screen.frame(), byCell.screen.frame())).toBe(true);
});

test("saving a screen on which nothing is drawn says so", async () => {
  const said = async (answers: string) =>
    (await answer(await startSession(), answers)).lines.join();
  expect(await said("save|")).toContain("the picture is black");
  expect(await said(`${SHADE}|save|`)).not.toContain("the picture is black");
});

test("what is prepared, mapped, built or saved lands on the disk", async () => {
  const disk = smallDisk();
  const before = disk.list();
  const session = await startSession(disk);
  await answer(
    session,
    "prepare|tiny.asc|heights|foot|hill|band||file|low|equal|2|palette|build|9|1 2 3|save|mine|save|",
  );
  expect(disk.list().filter((name) => !before.includes(name))).toEqual([
    "hill.hdr",
    "hill.mor",
    "low.2dre",
    "mine.pal",
    "screen.png",
  ]);
  expect(session.lines.join("\n")).toContain("2 x 2 cells, 1 to 4 ft");
});

test("the cursor reads out the cell, its height and its class", async () => {
  const session = await answer(await startSession(), "band|||varying|550|");
  // Cell 0,0 is 500 + 60 sin 0 + 80 cos 0 metres high, and lies 40 pixels down.
  expect([session.groundAt(19, 59), session.groundAt(0, 39)]).toEqual([
    "cell 0,0  580 m  (550 m or more)",
    "",
  ]);
});

test("typed escapes do not reach the console", async () => {
  const session = await answer(await startSession(), "\x1b[2J\x07");
  expect(session.lines.join("")).not.toMatch(/\p{Cc}/u);
});

test.each([false, true])(
  "a choice's place is where it was last printed (paced: %s)",
  async (isPaced) => {
    const session = await startSession();
    session.isPaced = isPaced;
    const shown = (word: string) => {
      const place = session.prompt!.places.find((each) => each.word === word)!;
      const [line, end] = [session.lines[place.line], place.column + place.width];
      return [line.slice(place.column, end), line.slice(place.labelColumn, end), place.line];
    };
    const [, , first] = shown("view");
    await answer(session, "help|nonsense");
    expect(shown("view")).toEqual([
      " 10  view        zoom and pan",
      "zoom and pan",
      expect.any(Number),
    ]);
    expect(shown("view")[2]).toBeGreaterThan(first as number);
    expect(shown("quit").slice(0, 2)).toEqual([" 14  quit", ""]);
    await answer(session, "dem");
    expect(shown("tiny.asc")).toEqual(["  2  tiny.asc", "", session.lines.length - 1]);
  },
);
