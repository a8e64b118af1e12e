// Tiles, crops and voids on the command line and in the library.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeGrid } from "../../../../qdem/ui/cli/data/grid-output.ts";
import { openGrid } from "../../../../qdem/ui/index.ts";
import { expectMistake, qdem, scratchFolder } from "../../../support/commands.ts";
import { asciiGrid, padded, usgsBlocks } from "../../formats/import/made-files.ts";
import { frameOf, gridOf, hills } from "../../../support/ground.ts";

const TILES = "tile3.tif tile1.tif tile2.tif";

/** Three tiles of 32 x 96 cells side by side, and the whole that they make. */
async function withTiles() {
  const cwd = scratchFolder();
  const write = (name: string, left: number, width: number) => {
    const frame = frameOf(width, 96, { west: 30 * left, crs: "EPSG:32632" });
    const grid = gridOf(frame, (x, y) => hills(left + x, y));
    return writeGrid(join(cwd, name), grid, {});
  };
  for (const n of [1, 2, 3]) await write(`tile${n}.tif`, 32 * (n - 1), 32);
  await write("whole.tif", 0, 96);
  const run = (line: string) => qdem(line.split(" "), { cwd });
  return { cwd, run, read: (name: string) => readFileSync(join(cwd, name)) };
}

test("a map of three tiles is the map of the whole", async () => {
  const { cwd, run, read } = await withTiles();
  run(`map shade ${TILES} -o joined.tif`);
  run("map shade whole.tif --engine host -o one.tif");
  expect(read("joined.tif").equals(read("one.tif"))).toBe(true);
  expect((await openGrid(join(cwd, "joined.tif"))).frame).toMatchObject({ width: 96, height: 96 });
});

test("convert writes nothing for a list of tiles, and joins them when -o names the output", async () => {
  const { cwd, run, read } = await withTiles();
  const contents = () => readdirSync(cwd).map(read);
  const before = contents();
  expectMistake(run(`convert ${TILES} merged.tif`), /to join tiles, put -o before/);
  expect(contents()).toEqual(before);
  run(`convert ${TILES} -o merged.tif`);
  expect(read("merged.tif").equals(read("whole.tif"))).toBe(true);
});

test("import joins, crops and voids as the library does, and never crops a DEM over itself", async () => {
  const { cwd, run } = await withTiles();
  const spike = hills(31, 2);
  const { stderr } = run(
    `import ${TILES} --crop 900,-90,1020,-30 --void ${spike} --name a --coverage-crs 4326`,
  );
  expect(stderr).toContain("--coverage-crs is not used");
  const options = { disk: cwd, crop: [900, -90, 1020, -30], void: spike };
  const expected = gridOf(frameOf(4, 2), (x, y) => hills(30 + x, 1 + y)).heights.map((height) =>
    height === spike ? NaN : height,
  );
  for (const grid of [
    await openGrid("a", { disk: cwd }),
    await openGrid(TILES.split(" "), options),
  ]) {
    expect([...grid.heights]).toEqual([...expected]);
  }
  expectMistake(run("import a --crop 900,-60,960,-30"), /a.hdr is an input.*--name/);
});

test("stats and terrain read a place too", async () => {
  const { cwd, run } = await withTiles();
  writeFileSync(
    join(cwd, "one.asc"),
    "ncols 1\nnrows 1\nxllcorner 0\nyllcorner -3000\ncellsize 3000\n7",
  );
  const place = `${TILES} --crop 900,-150,1050,0 --json`;
  expect(JSON.parse(run(`stats one.asc ${place}`).stdout).classes).toMatchObject([{ cells: 25 }]);
  run(`terrain pyramid ${place} -o part.tif`);
  expect((await openGrid(join(cwd, "part.tif"))).frame).toMatchObject({ west: 900, width: 5 });
});

test.each(["a.tif", "a.asc"])("writing %s shows progress", async (name) => {
  const fractions: number[] = [];
  const progress = (task: string, fraction: number) =>
    task === "Writing" && fractions.push(fraction);
  await writeGrid(
    join(scratchFolder(), name),
    gridOf(frameOf(400, 300), () => 1),
    { progress },
  );
  expect([fractions[0] < 0.5, fractions.at(-1)]).toEqual([true, 1]);
});

test.each([
  ["srtm.asc", [], "srtm"],
  ["srtm.asc", ["--name", "zion"], "zion"],
  ["srtm.asc", ["--name", "zion", "--title", "Zion Canyon"], "Zion Canyon"],
  ["srtm.asc", ["--name", "zion", "--coverage"], "zion"],
  ["srtm.asc", ["east.asc", "--name", "zion"], "zion"],
  ["quad.dem", ["--name", "zion"], "TEST QUAD"],
])("import of %s %j has the title %s", (file, rest, title) => {
  const disk = scratchFolder();
  writeFileSync(join(disk, "srtm.asc"), asciiGrid([[200, 300]]));
  writeFileSync(join(disk, "east.asc"), asciiGrid([[400, 500]], { xllcorner: 1020 }));
  const profiles = [0, 30].map((x) => ({ x, y: 0, values: [10, 200] }));
  writeFileSync(join(disk, "quad.dem"), padded(usgsBlocks(profiles)));
  expect(qdem(["import", file, ...rest], { cwd: disk }).status).toBe(0);
  const stored = readdirSync(disk).find((name) => /\.(hdr|2dre)$/.test(name));
  expect(readFileSync(join(disk, stored), "latin1")).toContain(`\ntitle: ${title}\n`);
});
