import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { encodePng } from "../../../../emulator/ui/host/png.ts";
import { Player } from "../../../../qdem/session/recording/player.ts";
import { formatRecording, parseRecording } from "../../../../qdem/session/recording/recording.ts";
import { Session } from "../../../../qdem/session/session.ts";
import { FolderDataDisk } from "../../../../qdem/ui/host/folder-data-disk.ts";
import { scratchFolder } from "../../../support/commands.ts";
import { answer, samePicture, smallDisk, startSession } from "../../../support/sessions.ts";

const grid = (values: string) =>
  `ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 9\n${values}\n`;
const [HILL, OTHER, USE] = ["1 5 9 4 4 2", "9 5 1 4 4 2", "1 2 2 1 1 2"].map(grid);
const EAST = OTHER.replace("xllcorner 0", "xllcorner 27");
const FILES = { "hill.asc": HILL, "hill-east.asc": EAST, "use.asc": USE };

function put(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Made with full paths, which the text then gives as `from`. */
async function record(answers = "dem|@hill.asc void 4|overlay|@use.asc|", from = "/home/ann/") {
  const home = `${put(scratchFolder(), FILES)}/`;
  const session = await startSession(smallDisk(new FolderDataDisk(scratchFolder())));
  await answer(session, answers.replaceAll("@", home));
  const text = formatRecording(session.inputs).replaceAll(home, from);
  return { text, picture: session.screen.frame() };
}

async function replay(text: string, disk, recordingFolder?: string) {
  const session = await Session.start({ disk, encodePng, recordingFolder });
  await new Player(session, parseRecording(Buffer.from(text), "a.rec")).playToEnd();
  return session;
}

const folderDisk = (files = {}) => smallDisk(new FolderDataDisk(put(scratchFolder(), files)));

test.each([
  ["beside the recording", FILES, {}],
  ["on the disk", {}, FILES],
  [
    "on the disk, past a namesake beside the recording",
    { "hill.asc": OTHER, "use.asc": "x" },
    FILES,
  ],
  ["beside the recording, past a namesake on the disk", FILES, { "hill.asc": OTHER }],
])("a recording finds its data %s", async (_, beside, onDisk) => {
  const { text, picture } = await record();
  const session = await replay(text, folderDisk(onDisk), put(scratchFolder(), beside));
  expect(samePicture(session.screen.frame(), picture)).toBe(true);
  // Whoever carries on from there is offered a DEM that can be opened.
  await answer(session, "dem");
  expect(session.prompt?.text).toContain("[/home/ann/hill.asc void 4]");
});

test.each([undefined, "prepare|@hill.asc||||prepare|@use.asc|classes|||overlay||"])(
  "one from Windows finds it on a disk without paths, as the page's is: %s",
  async (answers) => {
    const { text, picture } = await record(answers, "C:\\My maps\\");
    const disk = smallDisk();
    disk.write({ "hill.asc": Buffer.from(HILL), "use.asc": Buffer.from(USE) });
    expect(samePicture((await replay(text, disk)).screen.frame(), picture)).toBe(true);
  },
);

test.each(["@hill.asc + @hill-east.asc", "@hill*"])("it finds each tile of %s", async (tiles) => {
  const { text, picture } = await record(`dem|${tiles}|band|||||`);
  expect(text).toMatch(/\ndem: \/home\/ann\/hill\S+ \+ \/home\/ann\/hill\S+\n/);
  const session = await replay(text, folderDisk(), put(scratchFolder(), FILES));
  expect(samePicture(session.screen.frame(), picture)).toBe(true);
});

test("it finds a DEM that has since been prepared", async () => {
  const { text, picture } = await record("dem|@hill.asc|band|||||");
  const disk = folderDisk();
  await answer(await startSession(disk), `prepare|${put(scratchFolder(), FILES)}/hill.asc|||`);
  expect(samePicture((await replay(text, disk)).screen.frame(), picture)).toBe(true);
});

test("a namesake with other heights is refused, and so is no file at all", async () => {
  const { text } = await record();
  await expect(replay(text, folderDisk({ "hill.asc": OTHER }))).rejects.toThrow(
    /line 5: .*has changed/,
  );
  await expect(replay(text, folderDisk())).rejects.toThrow(/line 4: .*beside the recording/);
});

test("a path that is typed means that path", async () => {
  const session = await answer(await startSession(folderDisk(FILES)), "dem|/home/ann/hill.asc");
  expect(session.refusal).toMatch(/no such file/);
});

test("a path may start with ~, and have its spaces escaped or a plus in a folder's name", async () => {
  vi.stubEnv("HOME", put(scratchFolder(), { "a + b/my hill.asc": HILL, "my hill.asc": HILL }));
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const path of ["~/a + b/my hill.asc", "~/my\\ hill.asc"]) {
    const session = await answer(await startSession(folderDisk()), `dem|${path}`);
    expect(session.dem.header.title).toBe("my hill");
  }
});

test("a recording may call its files help and exit, as the first release let it", async () => {
  const disk = smallDisk();
  const lines = ["menu: save", "picture-name: exit", "menu: save", "picture-name: help"];
  await replay(["QDEM recording 1", ...lines].join("\n"), disk);
  expect(disk.list()).toEqual(expect.arrayContaining(["exit.png", "help.png"]));
});
