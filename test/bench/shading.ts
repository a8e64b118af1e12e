// What the large-grid benchmarks share: DEMs made by GDAL, and hill shading beside gdaldem's.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sharedPath } from "../support/shared.ts";
import { QDEM, measureProcess, scratchFolder } from "./measure.ts";

/** GDAL's options for a file that is packed as the USGS's tiles are. */
export const TILED_LZW =
  "-co TILED=YES -co BLOCKXSIZE=512 -co BLOCKYSIZE=512 -co COMPRESS=LZW -co PREDICTOR=3";

const folder = scratchFolder();
let files = 0;

function translate(source: string, options: string, extension = "tif") {
  const path = join(folder, `${files++}.${extension}`);
  execFileSync("gdal_translate", ["-q", ...options.trim().split(" "), source, path]);
  return path;
}

/** The White Mountains, stretched over a grid of 30 m cells. Floats use all their bits. */
export function makeDem(width: number, height: number, type = "Int16", options = "") {
  const corners = `200000 5000000 ${200_000 + 30 * width} ${5_000_000 - 30 * height}`;
  return translate(
    translate(sharedPath("data/srtm/N44W072.hgt"), `-ot ${type}`),
    `-r cubic -outsize ${width} ${height} -a_srs EPSG:32619 -a_ullr ${corners} ${options}`,
  );
}

/** Moves each height of an Int16 DEM by up to 100 m, and makes one cell in 50 a void. */
export function roughened(dem: string) {
  const raw = translate(dem, "-of ENVI", "raw");
  const heights = new Int16Array(new Uint8Array(readFileSync(raw)).buffer);
  let seed = 1985;
  const random = (count: number) => (seed = (seed * 16_807) % 2_147_483_647) % count;
  writeFileSync(
    raw,
    heights.map((height) => (random(50) ? height + random(201) - 100 : -32_768)),
  );
  return translate(raw, "-a_nodata -32768");
}

/** Each run writes a new file, since replacing one can wait on the disk. */
const writing = (command: string[], output: string) => () => {
  rmSync(join(folder, output), { force: true });
  return measureProcess([...command, output], folder);
};

export const ours = (dem: string, output = "out.tif") =>
  writing([...QDEM, "map", "shade", dem, "-o"], output);

export const gdaldem = (dem: string) => writing(["gdaldem", "hillshade", "-q", dem], "out.tif");
