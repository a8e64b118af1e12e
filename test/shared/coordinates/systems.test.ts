// A seeded sweep over EPSG's systems, against GDAL. SYSTEMS=6000 takes them all, and SEED others.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { NO_CLASS, type ClassGrid } from "../../../qdem/data/grid.ts";
import { wordNote } from "../../../emulator/common/observer.ts";
import { parseCrs } from "../../../qdem/formats/coordinates/crs.ts";
import { sameSystem } from "../../../qdem/formats/coordinates/same-system.ts";
import { transformBetween } from "../../../qdem/formats/coordinates/transform.ts";
import { writeGrid } from "../../../qdem/ui/cli/data/grid-output.ts";
import { frameOf, gridOf } from "../../support/ground.ts";
import { gdal as gdalTool } from "../import/gdal.ts";
import { decodeCoverage, openCoverage, openDem, openGrid } from "../../../qdem/ui/index.ts";

type Place = [longitude: number, latitude: number];
interface Case {
  code: number;
  centre: [number, number];
  /** Null where GDAL cannot project the system, or spell it so. */
  place: Place | null;
  esri: string | null;
  proj: string | null;
  wkt: (string | null)[];
}

const { SYSTEMS = "300", SEED = "1985" } = process.env;
const PATIENCE = 1000 * Number(SYSTEMS);
const METRES_IN_DEGREE = 111_195;
const folder = mkdtempSync(join(tmpdir(), "terak-"));
let cases: Case[];

function gdal(args: string[], input?: string) {
  const script = join(import.meta.dirname, "gdal-systems.py");
  // Debian's own Python is the one with GDAL.
  const options = { input, encoding: "utf8", maxBuffer: 1 << 28 } as const;
  return JSON.parse(execFileSync("/usr/bin/python3", [script, ...args], options));
}

beforeAll(() => void (cases = gdal(["make", folder, SYSTEMS, SEED])), PATIENCE);
afterAll(() => rmSync(folder, { recursive: true }));

const pathOf = (code: number, ending: string) => join(folder, `${code}/${code}${ending}`);
/** Such a grid is refused, and polygons are not. */
const isInGrads = ({ wkt }: Case) => /^GEOGCRS.*"grad"/s.test(wkt[1] ?? "");

function metresApart([x0, y0]: readonly number[], [x1, y1]: readonly number[]) {
  const east = ((x1 - x0 + 540) % 360) - 180;
  return METRES_IN_DEGREE * Math.hypot(east * Math.cos((y0 * Math.PI) / 180), y1 - y0);
}

/** The count of the cells that have a class, and their mean column and row. */
function covered({ classes, frame: { width } }: ClassGrid) {
  const cells = [...classes.keys()].filter((cell) => classes[cell] !== NO_CLASS);
  const mean = (of: (cell: number) => number) =>
    cells.reduce((sum, cell) => sum + of(cell) + 0.5, 0) / cells.length;
  return [cells.length, mean((cell) => cell % width), mean((cell) => Math.floor(cell / width))];
}

/** Each check gives what is wrong with one system, if anything. */
async function expectNoFaults(chosen: Case[], check: (one: Case) => Promise<unknown>) {
  expect(chosen.length).toBeGreaterThanOrEqual(300);
  const faults: string[] = [];
  for (const one of chosen) {
    const fault = await check(one).catch((error: Error) => error.message);
    if (fault) faults.push(`${one.code}: ${JSON.stringify(fault)}`);
  }
  expect(faults.join("\n")).toBe("");
}

test("a shapefile does not move on a DEM of its own system", { timeout: PATIENCE }, () =>
  expectNoFaults(
    cases.filter((one) => one.esri && !isInGrads(one)),
    async ({ code }) => {
      for (const ending of ["-coded.tif", "-keys.tif", "-esri.asc"]) {
        if (!existsSync(pathOf(code, ending))) continue;
        const notes: string[] = [];
        const dem = await openDem(pathOf(code, ending));
        const options = { note: (note) => notes.push(wordNote(note, "command")) };
        const found = covered(
          decodeCoverage(await openCoverage(pathOf(code, ".shp"), dem, options)),
        );
        if (found.join() !== "400,20,20" || /datum/.test(notes.join()))
          return [ending, found, notes];
      }
      return undefined;
    },
  ),
);

test("every spelling of a system is that system", { timeout: PATIENCE }, () =>
  expectNoFaults(cases, async ({ code, esri, proj, wkt }) => {
    const uncoded = wkt.map((text) => text?.replace(/,\s*(AUTHORITY|ID)\[.*?\]/g, ""));
    for (const text of [esri, proj, ...wkt, ...uncoded]) {
      if (text && !(await sameSystem((await parseCrs(text))?.crs ?? "", `EPSG:${code}`)))
        return text;
    }
    return undefined;
  }),
);

test(
  "on a DEM in WGS 84 it lands within 10 m of GDAL, or a note says why not",
  { timeout: PATIENCE },
  async () => {
    const chosen = cases.filter(({ esri, place }) => esri && place);
    let unshifted = 0;
    await expectNoFaults(chosen, async ({ code, centre, place }) => {
      const notes: string[] = [];
      const dem = await openDem(pathOf(code, "-wgs84.tif"));
      const options = { note: (note) => notes.push(wordNote(note, "command")) };
      const [, x, y] = covered(
        decodeCoverage(await openCoverage(pathOf(code, ".shp"), dem, options)),
      );
      const { forward } = await transformBetween(`EPSG:${code}`, "EPSG:4326", centre);
      const exactly = metresApart(forward(...centre), place ?? []);
      // A cell is 10 m, and the cells' own centre may be half of one from the square's, each way.
      const inCells = Math.hypot(x - 100, y - 100);
      if (exactly <= 10 && inCells <= 1.7) return undefined;
      unshifted++;
      return /datum is not shifted/.test(notes.join()) ? undefined : [exactly, inCells];
    });
    // The note is no way out: nearly all must land.
    expect(unshifted / chosen.length).toBeLessThan(0.02);
  },
);

test("GDAL reads our .tif and .asc back in the same place", { timeout: PATIENCE }, async () => {
  const chosen = cases.filter((one) => one.place && !isInGrads(one));
  const pairs: { one: Case; source: string; written: string }[] = [];
  await expectNoFaults(chosen, async (one) => {
    for (const ending of ["-coded.tif", "-keys.tif", "-esri.asc"]) {
      const source = pathOf(one.code, ending);
      if (!existsSync(source)) continue;
      const grid = await openGrid(source);
      for (const written of [`${source}-ours.tif`, `${source}-ours.asc`]) {
        await writeGrid(written, grid, {});
        pairs.push({ one, source, written });
        const { crs = "" } = (await openGrid(written)).frame;
        if (!(await sameSystem(crs, grid.frame.crs ?? "none"))) return [written, crs];
      }
    }
    return undefined;
  });
  const paths = [...new Set(pairs.flatMap(({ source, written }) => [source, written]))];
  const found: (Place | null)[] = gdal(["place"], paths.join("\n"));
  const places = new Map(paths.map((path, i) => [path, found[i] ?? [NaN, NaN]]));
  const faults = pairs.flatMap(({ one, source, written }) => {
    // GDAL misreads some of its own .prj files, which lack the axes, where we go by the name.
    const apart = Math.min(
      ...[places.get(source), one.place].map((at) =>
        metresApart(at ?? [], places.get(written) ?? []),
      ),
    );
    // WKT 1 has no name for this method, so GDAL loses the system's area and picks another shift.
    const tolerance = one.wkt[1]?.includes("2SP Michigan") ? 15 : 1;
    return apart < tolerance ? [] : [`${written}: ${apart} m`];
  });
  expect(faults.join("\n")).toBe("");
});

test("GDAL reads back a system that was given as a PROJ string or as WKT 2", async () => {
  const strings = [
    "+proj=lcc +lat_1=45 +lat_0=40 +lon_0=10 +datum=WGS84",
    "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=NAD83",
    "+proj=ups +south +datum=WGS84",
    "+proj=mill +datum=WGS84",
    "+proj=krovak +ellps=bessel +towgs84=589,76,480",
  ];
  const expected: { written: string; place: number[] }[] = [];
  for (const text of strings) {
    const input = "300015 -200015";
    const place = execFileSync("gdaltransform", ["-s_srs", text, "-t_srs", "EPSG:4326"], { input });
    for (const spelling of [text, gdalTool("gdalsrsinfo -o wkt2", text)]) {
      const frame = frameOf(1, 1, { west: 3e5, north: -2e5, crs: (await parseCrs(spelling))?.crs });
      for (const ending of [".asc", ".tif"]) {
        const written = join(folder, `spelled-${expected.length}${ending}`);
        await writeGrid(written, gridOf(frame, Number), {});
        expected.push({ written, place: String(place).split(" ").map(Number) });
      }
    }
  }
  const found: (Place | null)[] = gdal(
    ["place"],
    expected.map(({ written }) => written).join("\n"),
  );
  expect(expected.filter(({ place }, i) => !(metresApart(place, found[i] ?? []) < 1))).toEqual([]);
});
