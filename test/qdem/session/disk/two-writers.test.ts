// Two commands store one DEM at once. The first is held between its two renames.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findDem, readHeights } from "../../../../qdem/session/disk/open-data.ts";
import { storeDem } from "../../../../qdem/session/disk/store.ts";
import { FolderDataDisk } from "../../../../qdem/ui/host/folder-data-disk.ts";
import { nodeArguments, scratchFolder } from "../../../support/commands.ts";
import { demOf, frameOf } from "../../../support/ground.ts";
import { asciiGrid } from "../../formats/import/made-files.ts";

/** After its first rename, the command says so, and waits for its input to end. */
const PAUSING = `
  import fs from "node:fs";
  import { syncBuiltinESMExports } from "node:module";
  const rename = fs.renameSync;
  fs.renameSync = (...paths) => {
    rename(...paths);
    fs.writeSync(1, "held");
    fs.readFileSync(0);
  };
  syncBuiltinESMExports();`;
/** The command says when it waits for its turn. One that does not wait says that it has finished. */
const TELLING = `
  import { writeSync } from "node:fs";
  const wait = Atomics.wait;
  Atomics.wait = (...rest) => (writeSync(1, "."), wait(...rest));`;

async function startImport(disk: string, heights: number[], preload: string) {
  const input = join(scratchFolder(), "dem.asc");
  writeFileSync(input, asciiGrid([heights]));
  const hook = ["--import", `data:text/javascript,${encodeURIComponent(preload)}`];
  const child = spawn(process.execPath, [...hook, ...nodeArguments("qdem"), "import", input], {
    cwd: disk,
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const exit = once(child, "exit");
  await once(child.stdout, "data");
  return { child, exit };
}

const heightsOn = async (disk: string) => [
  ...(await readHeights(findDem(new FolderDataDisk(disk), "dem"))).heights,
];
const store = (disk: string) =>
  storeDem(
    new FolderDataDisk(disk),
    "dem",
    demOf(frameOf(2, 1), () => 7),
  );

test("the second of two writers waits, and its DEM is whole", async () => {
  const disk = scratchFolder();
  store(disk);
  const first = await startImport(disk, [100.5, 200.5], PAUSING);
  const second = await startImport(disk, [3000, 4000], TELLING);
  first.child.stdin.end();
  expect((await Promise.all([first.exit, second.exit])).map(([status]) => status)).toEqual([0, 0]);
  expect(await heightsOn(disk)).toEqual([3000, 4000]);
  expect(readdirSync(disk)).toEqual(["dem.hdr", "dem.mor"]);
});

test("a writer that is killed in its turn leaves a DEM that is refused, and no lock", async () => {
  const disk = scratchFolder();
  const { child, exit } = await startImport(disk, [100, 200], PAUSING);
  child.kill("SIGKILL");
  await exit;
  await expect(heightsOn(disk)).rejects.toThrow("has no Morton file");
  store(disk);
  expect(await heightsOn(disk)).toEqual([7, 7]);
  expect(readdirSync(disk).filter((name) => name.endsWith(".turn"))).toEqual([]);
});

test("an old claim is dead, though its owner's number is in use again", () => {
  const disk = scratchFolder();
  const claim = join(disk, `.${process.pid}-0.turn`);
  writeFileSync(claim, "");
  utimesSync(claim, 0, 0);
  store(disk);
  expect(readdirSync(disk)).toEqual(["dem.hdr", "dem.mor"]);
});
