// One byte of a small file's header or directory is changed. QDEM must refuse the file in one line,
// or read what GDAL reads. Where GDAL refuses it, QDEM may still read what the sound file held.
// A reading that comes with a note that the data is suspect is not judged.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { attemptAsync, InputError } from "../../../emulator/common/input-error.ts";
import { TAG } from "../../../qdem/formats/coordinates/geotiff-codes.ts";
import { Directory } from "../../../qdem/formats/import/geotiff/directory.ts";
import { HUGE } from "../../../qdem/formats/import/raster.ts";
import { readGrid } from "../../../qdem/formats/import/read-dem.ts";
import { hostSourceFile } from "../../../qdem/ui/host/file-source.ts";
import { asciiGrid, dted, padded, usgsBlocks } from "../../qdem/formats/import/made-files.ts";
import { scratchFolder } from "../../support/commands.ts";
import { gdal } from "./gdal.ts";

const SEED = Number(process.env.SEED ?? 1985);
const CHANGES = Number(process.env.CHANGES ?? 200);
const ROWS = Array.from({ length: 18 }, (_, y) =>
  Array.from({ length: 20 }, (_, x) => (x === y ? -9999 : 1300 + 7 * x - 3 * y + ((x * y) % 5))),
);

/** A file's bytes, the span of them that is changed, and the files that go beside it. */
type Sample = {
  bytes: Uint8Array;
  from?: number;
  to?: number;
  beside?: Record<string, Uint8Array>;
};

function byGdal(options: string, ending = "tif") {
  const folder = scratchFolder();
  const place = { xllcorner: 501_000, yllcorner: 4_998_000, NODATA_value: -9999 };
  writeFileSync(join(folder, "in.asc"), asciiGrid(ROWS, place));
  gdal(
    `gdal_translate -a_srs EPSG:32610 ${options}`,
    join(folder, "in.asc"),
    join(folder, `a.${ending}`),
  );
  return (wanted = ending) => readFileSync(join(folder, `a.${wanted}`));
}

/** GDAL puts the directory and its values before the cells. */
const tiff = (options: string) => (): Sample => {
  const bytes = byGdal(options)();
  const [image] = Directory.of({ name: "a.tif", bytes }).images;
  return { bytes, to: image.numbers(TAG.stripOffsets)[0] ?? image.numbers(TAG.tileOffsets)[0] };
};
const profiles = [0, 1, 2].map((x) => ({ x: 30 * x, y: 0, values: ROWS[x].slice(3, 7) }));

/** GDAL rounds heights in metres to whole numbers. */
const IN_FEET = { 534: "     1" };

function readByGdal(paths: string[]) {
  const script = join(import.meta.dirname, "gdal-reads.py");
  const options = { input: paths.join("\n"), encoding: "utf8", maxBuffer: 2 ** 30 } as const;
  return execFileSync("/usr/bin/python3", [script], options)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** GDAL's rows and columns may run either way, and it keeps huge values that are voids to us. */
function agrees({ frame, heights }, theirs, isPlaced: boolean) {
  if (!theirs || theirs.size.join() !== [frame.width, frame.height].join()) return false;
  const [x0, dx, , y0, , dy] = theirs.geoTransform;
  const { width, height } = frame;
  const isNear = (a: number, b: number) => Math.abs(a - b) <= 1e-6 * Math.abs(b) + 1e-9;
  const place = [
    Math.min(x0, x0 + width * dx),
    Math.max(y0, y0 + height * dy),
    Math.abs(dx),
    Math.abs(dy),
  ];
  if (
    isPlaced &&
    ![frame.west, frame.north, frame.dx, frame.dy].every((n, i) => isNear(n, place[i]))
  )
    return false;
  return heights.every((ours: number, cell: number) => {
    const [x, y] = [cell % width, Math.floor(cell / width)];
    const value =
      theirs.values[
        (isPlaced && dy > 0 ? height - 1 - y : y) * width + (dx < 0 ? width - 1 - x : x)
      ];
    // A file that has lost its mark for voids is still found to have them.
    if (Number.isNaN(ours)) return value === null || value === -9999 || Math.abs(value) >= HUGE;
    return value !== null && isNear(ours, value);
  });
}

test.each<[string, string, () => Sample]>([
  ["plain strips", "a.tif", tiff("-ot Int16 -co BLOCKYSIZE=8")],
  ["Deflate with a predictor", "a.tif", tiff("-ot Int16 -co COMPRESS=DEFLATE -co PREDICTOR=2")],
  [
    "LZW tiles of floats",
    "a.tif",
    tiff(
      "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16",
    ),
  ],
  [
    "a big-endian BigTIFF",
    "a.tif",
    tiff("-co BIGTIFF=YES -co ENDIANNESS=BIG -co COMPRESS=PACKBITS"),
  ],
  ["two scaled bands in Zstandard", "a.tif", tiff("-b 1 -b 1 -a_scale 0.5 -co COMPRESS=ZSTD")],
  ["LERC", "a.tif", tiff("-ot Float32 -co COMPRESS=LERC")],
  ["DTED", "a.dt0", () => ({ bytes: dted({ 0: [1, 2, 3], 1: [4, 5, 6] }, 2), to: 80 })],
  [
    "a USGS DEM",
    "a.dem",
    () => ({ bytes: Buffer.from(padded(usgsBlocks(profiles, IN_FEET))), from: 528, to: 1200 }),
  ],
  [
    "an ESRI header",
    "a.hdr",
    () => {
      const made = byGdal("-of EHdr -ot Int16", "bil");
      // GDAL passes over the lengths of rows, which QDEM obeys.
      const header = made("hdr")
        .toString()
        .replace(/.*ROWBYTES.*\n/g, "");
      return { bytes: Buffer.from(header), beside: { "a.bil": made() } };
    },
  ],
  [
    "a zip",
    "a.zip",
    () => ({
      bytes: zipSync({ "a.tif": byGdal("-ot Int16")() }, { mtime: "2000-01-01" }),
      from: -80,
    }),
  ],
])("%s", async (_, name, make) => {
  const { bytes, from = 0, to = bytes.length, beside = {} } = make();
  const places = fc.integer({ min: from < 0 ? bytes.length + from : from, max: to - 1 });
  const values = fc.oneof(fc.nat(20), fc.nat(255), fc.integer({ min: 0x2d, max: 0x39 }));
  const changes = [
    [0, bytes[0]],
    ...fc.sample(fc.tuple(fc.noBias(places), values), { seed: SEED, numRuns: CHANGES }),
  ];
  const folder = scratchFolder();
  const paths = changes.map(([at, value], i) => {
    const changed = Uint8Array.from(bytes);
    changed[at] = value;
    for (const [each, content] of Object.entries({ ...beside, [name]: changed })) {
      writeFileSync(join(folder, `${i}${each}`), content);
    }
    return join(folder, `${i}${Object.keys(beside)[0] ?? name}`);
  });
  const theirs = readByGdal(
    paths.map((path) => (name.endsWith(".zip") ? `/vsizip/${path}` : path)),
  );
  expect(theirs[0]).not.toBeNull();

  const wrong: string[] = [];
  let refused = 0;
  for (const [i, path] of paths.entries()) {
    const notes: string[] = [];
    const ours = await attemptAsync(() =>
      readGrid(hostSourceFile(path), {}, { note: ({ kind }) => notes.push(kind) }),
    );
    if (ours instanceof InputError) {
      expect(ours.message).toMatch(/^\P{Cc}+$/u);
      refused++;
      continue;
    }
    if (notes.includes("suspect-data")) continue;
    // Where a note says that the place is a guess, GDAL may guess otherwise.
    const isPlaced = theirs[i] !== null && !notes.includes("assumption");
    if (!agrees(ours, theirs[i], isPlaced) && !agrees(ours, theirs[0], isPlaced)) {
      wrong.push(
        `byte ${changes[i][0]}: ${bytes[changes[i][0]]} to ${changes[i][1]}${theirs[i] ? "" : ", which GDAL refuses"}`,
      );
    }
  }
  expect(wrong).toEqual([]);
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThan(CHANGES);
});
