// qdem.out's `prepare` on real files, read back as `qdem` reads a DEM from its disk.
import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { gridFromDem } from "../../../qdem/data/dem.ts";
import { readGrid } from "../../../qdem/formats/import/read-dem.ts";
import { MemoryDataDisk } from "../../../qdem/session/disk/data-disk.ts";
import { findDems, readDem } from "../../../qdem/session/disk/open-data.ts";
import { QdemOut } from "../../qdem/procedures/qdem-out.ts";
import { sharedPath } from "../../support/shared.ts";

/** They are cut short, too large, or in degrees. */
const REFUSED = /mayavi|fema06|022gdeme|114p01|4619old/;

const FILES = ["usgs", "gdal/usgsdem"].flatMap((folder) =>
  readdirSync(sharedPath(`data/${folder}`)).map((name) => `${folder}/${name}`),
);

test.each(FILES)("%s is prepared as qdem import has it, or refused", async (name) => {
  const stored = readFileSync(sharedPath(`data/${name}`));
  const bytes = name.endsWith(".gz") ? gunzipSync(stored) : stored;
  const qdem = new QdemOut({ quad: bytes }).answer("prepare|quad");
  if (qdem.prompt.startsWith("Name")) qdem.answer("made");
  if (REFUSED.test(name)) {
    expect(qdem.reply).toMatch(/^quad .*\.$/m);
    expect(qdem.own.list()).toEqual([]);
    return;
  }
  const made = gridFromDem(
    await readDem(findDems(new MemoryDataDisk(qdem.own.contents()), ["made"])),
  );
  const imported = await readGrid({ name: "made", bytes });
  expect(imported).toMatchObject({ frame: made.frame, heightUnit: made.heightUnit });
  const differs = (height: number, cell: number) =>
    Number.isNaN(height)
      ? !Number.isNaN(made.heights[cell])
      : !(Math.abs(height - made.heights[cell]) < 1e-9);
  expect(imported.heights.findIndex(differs)).toBe(-1);
});
