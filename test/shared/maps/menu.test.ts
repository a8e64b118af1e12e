// The menu over every real and every faulty file.
import { readdirSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import type { Session } from "../../../qdem/session/session.ts";
import { FolderDataDisk } from "../../../qdem/ui/host/folder-data-disk.ts";
import { scratchFolder } from "../../support/commands.ts";
import { answer, startSession } from "../../support/sessions.ts";
import { sharedPath } from "../../support/shared.ts";

const FILES = readdirSync(sharedPath("data"), { recursive: true })
  .map((name) => sharedPath(`data/${name}`))
  .filter((path) => statSync(path).isFile() && !/\.(md|tsv|prj|dbf|shx|cpg|xml|msk)$/i.test(path))
  // Read whole, this one is 256 million cells.
  .filter((path) => !path.endsWith("worldcover.tif"));

const start = () => startSession(new FolderDataDisk(scratchFolder()));

async function enterUntilMenu(session: Session) {
  for (let presses = 0; session.prompt?.name !== "menu"; presses++) {
    await answer(session, "");
    expect([session.refusal, presses < 20], session.lines.slice(-20).join("\n")).toEqual([
      undefined,
      true,
    ]);
  }
}

const optionsNamed = ({ lines }: Session) => lines.filter((line) => /(^|[\s(])--[a-z]/.test(line));

test("no refusal or note names an option, whatever a file is opened as", async () => {
  const session = await start();
  for (const path of FILES) {
    for (const entry of ["dem", "overlay"]) await answer(session, `${entry}|${path}|cancel`);
  }
  expect(session.lines.join(" ")).toMatch(/assumed \(add "height-unit/);
  expect(optionsNamed(session)).toEqual([]);
});

test.each([
  ["usgs/SainteHelens.dem", undefined],
  ["thematic/zion/srtm.tif", "thematic/zion/nlcd.tif"],
  ["thematic/kagwene/elevation.asc", "thematic/kagwene/vegetation.asc"],
  ["geotiff/luxembourg_elev.tif", undefined],
  ["faults/spike.tif", undefined],
  ["faults/polar.tif", undefined],
  ["faults/hk.tif", "faults/hk.shp"],
])("on %s with %s, Enter takes every entry of the menu to its end", async (dem, coverage) => {
  const session = await answer(await start(), `reading|block|dem|${sharedPath(`data/${dem}`)}`);
  if (coverage) await answer(session, `prepare|${sharedPath(`data/${coverage}`)}|classes||cover`);
  expect(session.refusal).toBeUndefined();
  for (const entry of session.prompt!.choices.filter((word) => word !== "quit")) {
    await answer(session, entry);
    if (entry === "overlay") expect(session.prompt?.text).toContain(coverage ? "cover]" : "none]");
    await enterUntilMenu(session);
  }
  expect(optionsNamed(session)).toEqual([]);
});
