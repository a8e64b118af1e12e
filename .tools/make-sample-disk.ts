// Makes the sample disk, roms/disk, from Debian's python-matplotlib-data and the us-atlas package:
//   npx tsx .tools/make-sample-disk.ts [jacksboro_fault_dem.npz]
import { createRequire } from "node:module";
import { unzipSync } from "fflate";
import { feature } from "topojson-client";
import { Venix } from "../emulator/systems/venix/venix.ts";
import { readHostFile } from "../emulator/ui/host/files.ts";
import { SAMPLE_DEM } from "../qdem/session/disk/data-disk.ts";
import { readCoverage } from "../qdem/session/disk/open-data.ts";
import { storeCoverage, storeDem } from "../qdem/session/disk/store.ts";
import { SAMPLE_BASINS } from "../qdem/session/dialogue/sample-basins.ts";
import type { Coverage } from "../qdem/data/coverage.ts";
import { encodeCoverage } from "../qdem/data/coverage-grid.ts";
import type { Grid } from "../qdem/data/grid.ts";
import type { SourceFile } from "../qdem/data/source-file.ts";
import { FolderDataDisk, SAMPLE_FOLDER } from "../qdem/ui/host/folder-data-disk.ts";
import { WHITE_HUE } from "../qdem/maps/hues.ts";
import { prepareDem } from "../qdem/maps/prepare.ts";
import { answerQuery } from "../qdem/maps/run-query.ts";
import { finish } from "../qdem/maps/work.ts";
import { drainageBasins } from "./drainage-basins.ts";

const DEBIAN_PATH = "/usr/share/matplotlib/mpl-data/sample_data/jacksboro_fault_dem.npz";
const ZONE_BREAKS = [400, 550, 700, 850];

/** A NumPy array file of version 1: ten bytes, a header in Python's syntax, and the values. */
function splitArray(bytes: Uint8Array): { header: string; values: ArrayBuffer } {
  const start = 10 + bytes[8] + 256 * bytes[9];
  return {
    header: new TextDecoder().decode(bytes.subarray(10, start)),
    values: bytes.slice(start).buffer,
  };
}

function readJacksboro(path: string): Grid {
  const arrays = unzipSync(new Uint8Array(readHostFile(path)));
  const scalar = (name: string): number =>
    new Float64Array(splitArray(arrays[`${name}.npy`]).values)[0];
  const { header, values } = splitArray(arrays["elevation.npy"]);
  const shape = /'<i2', 'fortran_order': False, 'shape': \((\d+), (\d+)\)/.exec(header);
  if (!shape) throw new Error(`${path} does not hold 16-bit heights row by row: ${header}`);
  return {
    title: "Jacksboro, Tennessee",
    frame: {
      width: Number(shape[2]),
      height: Number(shape[1]),
      west: scalar("xmin"),
      // The file's ymin is a grid's height above its ymax, where it should be below. Only with
      // ymax as the edge of row 0 is the highest cell on Cross Mountain, 36.1983 N 84.2306 W.
      north: scalar("ymax"),
      dx: scalar("dx"),
      dy: scalar("dy"),
      groundUnit: "degree",
      crs: "EPSG:4326",
    },
    heightUnit: "metre",
    heights: Float32Array.from(new Int16Array(values)),
  };
}

/** Every county of the United States, as GeoJSON. */
function countiesFile(): SourceFile {
  const load = createRequire(import.meta.url);
  const atlas = load("us-atlas/counties-10m.json") as Parameters<typeof feature>[0];
  const text = JSON.stringify(feature(atlas, atlas.objects.counties));
  return { name: "Counties.geojson", bytes: new TextEncoder().encode(text) };
}

/** The largest basins, each named for where it leaves the grid, and one class for all the rest. */
function basinsOf(grid: Grid): Coverage {
  const { width, height } = grid.frame;
  const outletName = (cell: number): string => {
    const [x, y] = [cell % width, Math.floor(cell / width)];
    if (y === 0 || y === height - 1) return `${y === 0 ? "North" : "South"} at col ${x}`;
    return `${x === 0 ? "West" : "East"} at row ${y}`;
  };
  // The rest are white, which looks like the bare shading.
  const classes = new Int16Array(width * height).fill(WHITE_HUE);
  const names = new Map<number, string>();
  for (const [i, { outlet, cells }] of drainageBasins(grid)
    .slice(0, WHITE_HUE - 1)
    .entries()) {
    names.set(i + 1, outletName(outlet));
    for (const cell of cells) classes[cell] = i + 1;
  }
  names.set(WHITE_HUE, "Smaller basins");
  return encodeCoverage({ title: SAMPLE_BASINS.title, frame: grid.frame, names, classes });
}

const disk = new FolderDataDisk(SAMPLE_FOLDER);
const venix = new Venix();
const grid = readJacksboro(process.argv[2] ?? DEBIAN_PATH);
const dem = finish(prepareDem(grid, venix));
storeDem(disk, SAMPLE_DEM, dem);

const analysis = { display: "band", breaks: ZONE_BREAKS } as const;
const { coverage } = finish(answerQuery({ dem, analysis, output: "coverage" }, venix));
if (coverage) storeCoverage(disk, "zones", { ...coverage, title: "Height zones" });

const counties = await readCoverage(countiesFile(), dem.header.frame, { attribute: "name" });
storeCoverage(disk, "counties", counties);

storeCoverage(disk, SAMPLE_BASINS.name, basinsOf(grid));
