// What is written beside a grid, and what is left alone there.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { protectingInputs } from "../../../../emulator/ui/host/files.ts";
import { wordNote } from "../../../../emulator/common/observer.ts";
import { writeGrid } from "../../../../qdem/ui/cli/data/grid-output.ts";
import { openGrid } from "../../../../qdem/ui/index.ts";
import { scratchFolder } from "../../../support/commands.ts";
import { frameOf, gridOf, hills } from "../../../support/ground.ts";

const ESRI_WGS84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const FIRST_RELEASE =
  'GEOGCS["WGS84",DATUM["WGS_1984",SPHEROID["unknown",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]';

function folderWith(files: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return {
    folder,
    text: (name: string) => readFileSync(join(folder, name), "utf8"),
    async write(name: string, crs?: string) {
      const notes: string[] = [];
      const groundUnit = crs === "EPSG:4326" ? "degree" : "metre";
      const grid = gridOf(frameOf(2, 2, { crs, groundUnit }), hills);
      await writeGrid(join(folder, name), grid, {
        note: (note) => notes.push(wordNote(note, "command")),
      });
      return notes.join("\n");
    },
  };
}

test.each(["o.prj", "o.PRJ"])(
  "another program's %s stops the grid that it would misplace",
  async (prj) => {
    const { folder, text, write } = folderWith({ [prj]: ESRI_WGS84 });
    await expect(write("o.asc", "EPSG:32610")).rejects.toThrow(/o\.prj belongs to other data/i);
    expect([readdirSync(folder), text(prj)]).toEqual([[prj], ESRI_WGS84]);
  },
);

test("one that gives the same system is kept, and one beside a grid of no system gets a note", async () => {
  const { text, write } = folderWith({ "o.prj": ESRI_WGS84 });
  expect(await write("o.asc", "EPSG:4326")).toBe("");
  expect(await write("o.asc")).toMatch(/o\.prj was there before and is left alone/);
  expect(text("o.prj")).toBe(ESRI_WGS84);
});

test("our own is replaced or removed, with a word", async () => {
  const { folder, text, write } = folderWith({ "o.prj": FIRST_RELEASE });
  for (const crs of ["EPSG:2326", "+proj=lcc +lat_1=45 +datum=NAD27", "EPSG:3857", "EPSG:32610"]) {
    expect(await write("o.asc", crs), crs).toMatch(/^replaced .*o\.prj$/);
  }
  expect(text("o.prj")).toMatch(/UTM zone 10N/);
  expect(await write("o.asc")).toMatch(/^removed .*o\.prj/);
  expect(readdirSync(folder)).toEqual(["o.asc"]);
});

test("our own is left alone once other data reads it", async () => {
  const shared = folderWith({ "o.prj": FIRST_RELEASE, "o.shp": "" });
  await expect(shared.write("o.asc", "EPSG:32610")).rejects.toThrow(/belongs to other data/);

  const { folder, write } = folderWith({
    "o.prj": FIRST_RELEASE,
    "o.txt": "0 0 1\n1 0 2\n0 1 3\n1 1 4\n",
  });
  await protectingInputs(async () => {
    await openGrid(join(folder, "o.txt"));
    await expect(write("o.asc", "EPSG:32610")).rejects.toThrow(/belongs to other data/);
  });
});

test.each(["o.tif.aux.xml", "o.tif.msk", "o.tif.ovr"])(
  "a stale %s is pointed out",
  async (name) => {
    const { text, write } = folderWith({ [name]: "old" });
    expect(await write("o.tif", "EPSG:32610")).toContain(`${name} was there before`);
    expect(text(name)).toBe("old");
  },
);
