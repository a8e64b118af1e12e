// True measure, and the notes where a map cannot have it.
import { join } from "node:path";
import { expect, test } from "vitest";
import type { Frame } from "../../../qdem/data/frame.ts";
import { wordNote } from "../../../emulator/common/observer.ts";
import type { Grid } from "../../../qdem/data/grid.ts";
import { memoryReader } from "../../../qdem/data/grid-source.ts";
import { loadDem } from "../../../qdem/data/load-dem.ts";
import { SparseMortonFile } from "../../../qdem/data/morton-file.ts";
import type { Display } from "../../../qdem/maps/query.ts";
import { statisticsOf } from "../../../qdem/maps/statistics.ts";
import { needsOf } from "../../../qdem/maps/streamed-map.ts";
import { demFingerprint } from "../../../qdem/session/dialogue/fingerprint.ts";
import { storeDem } from "../../../qdem/session/disk/store.ts";
import { writeGrid } from "../../../qdem/ui/cli/data/grid-output.ts";
import { FolderDataDisk } from "../../../qdem/ui/host/folder-data-disk.ts";
import { demFromGrid, openDem, runQuery } from "../../../qdem/ui/index.ts";
import { scratchFolder } from "../../support/commands.ts";
import { classesOf, coverageOf, demOf, frameOf, gridOf, hills } from "../../support/ground.ts";
import { answer, smallDisk, startSession } from "../../support/sessions.ts";

const UTM = frameOf(32, 32, { west: 5e5, north: 5e6, crs: "EPSG:32632" });
const WIDE = frameOf(40, 80, { north: 70, dx: 0.5, dy: 0.5, groundUnit: "degree" });
const POLAR = frameOf(32, 32, { west: -160, north: -1_350_000, crs: "EPSG:3031" });
/** At 60 N, where its 10 m are 5 on the ground. */
const MERCATOR = frameOf(64, 64, { north: 8_400_058, dx: 10, dy: 10, crs: "EPSG:3857" });
const SPIKE = gridOf(UTM, (x, y) => (x === 7 && y === 9 ? 32_767 : hills(x, y)));
const VALLEY = gridOf({ ...UTM, dx: 1, dy: 1 }, (x, y) => (x < 30 ? 100 - 0.011 * y : 1600.3));

/** The notes on a map of the file, which must be those after an import too. */
async function notesOn(grid: Grid, display: Display) {
  const disk = scratchFolder();
  await writeGrid(join(disk, "ground.tif"), grid, {});
  const groundUnit = grid.frame.crs ? undefined : grid.frame.groundUnit;
  const read = await openDem("ground.tif", { disk, groundUnit });
  storeDem(new FolderDataDisk(disk), "kept", read);
  const [direct, imported] = [read, await openDem("kept", { disk })].map(
    (dem) => runQuery({ dem, analysis: { display }, output: "coverage", engine: "host" }).notes,
  );
  expect(imported).toEqual(direct);
  return direct.join("\n");
}

const hilly = (frame: Frame) => gridOf(frame, hills);

test("halves of a tall grid in degrees have their areas on the sphere", () => {
  const { classes } = statisticsOf(coverageOf(WIDE, (_, y) => (y < 40 ? 1 : 2)));
  expect(classes.map(({ areaKm2 }) => Math.round(areaKm2))).toEqual([2_460_334, 3_769_450]);
});

test("a Mercator grid has its true area", () => {
  expect(statisticsOf(coverageOf(MERCATOR, () => 1)).classes[0].areaKm2).toBeCloseTo(0.1024, 5);
});

test("a stored Mercator DEM has its true slope, and the fingerprint that recordings hold", async () => {
  const disk = scratchFolder();
  const stored = demOf(MERCATOR, (x) => 5 * x * Math.tan((20 * Math.PI) / 180));
  storeDem(new FolderDataDisk(disk), "ramp", stored);
  const dem = await openDem("ramp", { disk });
  expect(classesOf({ dem, analysis: { display: "slope", breaks: [19.9, 20.1] } })[0]).toBe(2);
  const unprojected = { ...dem.header, frame: { ...MERCATOR, crs: undefined } };
  expect(demFingerprint(dem)).toBe(demFingerprint({ ...dem, header: unprojected }));
});

test.each<[string, Grid, Display, RegExp]>([
  // cos 50 over cos 69.75 and cos 30.25.
  [
    "a tall grid in degrees",
    hilly(WIDE),
    "slope",
    /east-west .* 1\.86 times .* 0\.74 times .*--crop/,
  ],
  [
    "a tall Mercator grid",
    hilly({ ...MERCATOR, dx: 3e4, dy: 3e4 }),
    "shade",
    /centre latitude.*--crop/,
  ],
  [
    "lidar with high relief",
    VALLEY,
    "aspect",
    /step of 0\.025 m is too coarse.*1\.4 degrees.*--crop/,
  ],
  ["lidar in whole metres", hilly({ ...UTM, dx: 1, dy: 1 }), "slope", /step of 1 m.*whole numbers/],
  ["a spike", SPIKE, "band", /spike of 32767 m.*--void 32767/],
  ["a pit", gridOf(UTM, (x, y) => (x + y ? hills(x, y) : -5000.5)), "band", /--void -5000\.5/],
  ["a polar grid", hilly(POLAR), "aspect", /grid north.* 180 degrees from true north/],
  [
    "westings and southings",
    hilly({ ...UTM, west: 0, north: 37e5, crs: "EPSG:2048" }),
    "shade",
    /180 degrees/,
  ],
  ["Krovak's axes", hilly({ ...UTM, west: 1e6, north: 7e5, crs: "EPSG:5513" }), "aspect", /mirror/],
  // The secant of 45 degrees.
  [
    "a plate carree in metres",
    hilly({ ...UTM, crs: "EPSG:4087" }),
    "slope",
    /1\.41 times their true size/,
  ],
])("%s gets a note", async (_, grid, display, note) => {
  expect(await notesOn(grid, display)).toMatch(note);
});

test.each<[string, Grid, Display]>([
  ["a UTM grid", hilly(UTM), "shade"],
  ["a national grid", hilly({ ...UTM, north: 2e5, crs: "EPSG:27700" }), "shade"],
  ["a one-degree tile", hilly({ ...WIDE, north: 61, dx: 1 / 80, dy: 1 / 80 }), "shade"],
  ["a small Mercator grid", hilly({ ...MERCATOR, dx: 30, dy: 30 }), "shade"],
  ["an island", gridOf(UTM, (x, y) => Math.max(0, 3000 - 500 * Math.hypot(x - 9, y - 9))), "band"],
  ["a tall grid", hilly(WIDE), "band"],
  ["a polar grid", hilly(POLAR), "slope"],
])("%s gets no needless note", async (_, grid, display) => {
  expect(await notesOn(grid, display)).toBe("");
});

test("the remedies work: a crop turns the valley floor south, and a void drops the spike", async () => {
  const disk = scratchFolder();
  await writeGrid(join(disk, "valley.tif"), VALLEY, {});
  await writeGrid(join(disk, "spike.tif"), SPIKE, {});
  const floor = await openDem("valley.tif", { disk, crop: [5e5, 5e6 - 32, 5e5 + 30, 5e6] });
  const { classes, notes } = runQuery({ dem: floor, analysis: { display: "aspect" } });
  expect(classes.filter(({ cells }) => cells > 0)).toMatchObject([{ name: "S", cells: 29 * 31 }]);
  const dem = await openDem("spike.tif", { disk, void: 32_767 });
  expect([...notes, ...runQuery({ dem, analysis: { display: "band" } }).notes]).toEqual([]);
});

test.each(["screen", "coverage"])(
  "a large grid that is not held whole has its spike noted (%s)",
  (output) => {
    const frame = { ...UTM, width: 700, height: 700 };
    const grid = gridOf(frame, (x, y) => (x === 7 && y === 9 ? 32_767 : hills(x % 32, y % 32)));
    const source = { ...grid, ...memoryReader(grid.heights, frame.width) };
    const dem = loadDem(source, { needs: () => needsOf({ output }, frame) });
    expect(dem.morton).toBeInstanceOf(SparseMortonFile);
    const { notes } = runQuery({ dem, analysis: { display: "band" }, output });
    expect(notes.join("\n")).toMatch(/spike of 32767 m/);
  },
);

test("the menu gives the notes, with its own remedies", async () => {
  const disk = smallDisk();
  storeDem(disk, "spike", demFromGrid(SPIKE));
  const session = await answer(await startSession(disk), "dem|spike|shade||screen|||");
  expect(session.notes.map(({ note }) => wordNote(note, "menu")).join()).toMatch(
    /spike of 32767 m.*add "void 32767"/,
  );
});
