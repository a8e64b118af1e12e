import { gzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { asciiGrid, bytesOf, fileOf, read } from "./made-files.ts";

const ROWS = [
  [1.5, -2, 300],
  [-9999, 0.25, 6],
];
const CLEAN = asciiGrid(ROWS, { cellsize: 0.5, NODATA_value: -9999 });
const EXPECTED = {
  heights: [1.5, -2, 300, NaN, 0.25, 6],
  frame: { width: 3, height: 2, west: 1000, north: 2001, dx: 0.5, dy: 0.5, groundUnit: "metre" },
};
const lines = CLEAN.trimEnd().split("\n");

test.each<[string, string | Uint8Array]>([
  ["nothing unusual", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16 and no mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["CR LF and an end-of-file mark", `${lines.join("\r\n")}\r\n\x1a`],
  ["CR alone", lines.join("\r")],
  ["upper case", CLEAN.toUpperCase()],
  ["decimal commas", CLEAN.replaceAll(".", ",")],
  ["decimal commas and no leading zeros", CLEAN.replaceAll("0.", ".").replaceAll(".", ",")],
  ["semicolons and decimal commas", CLEAN.replaceAll(".", ",").replaceAll(" ", ";")],
  ["commas between values", CLEAN.replaceAll(" ", ",")],
  ["tabs and blank lines", `\n${lines.join("\n\n").replaceAll(" ", "\t")}\n\n`],
  ["a title line", `North ridge, 2 rows\n${CLEAN}`],
  ["a title that starts with a number", `2019 survey\n${CLEAN}`],
  ["comments and a footer", `# made by hand\n${lines.join("\n# note\n")}\nEnd of file\n`],
  ["keys in another order", [...lines.slice(0, 6).reverse(), ...lines.slice(6)].join("\n")],
  ["one line", lines.join(" ")],
  ["exponents and true minus signs", CLEAN.replace("300", "+3.0E+02").replaceAll("-", "\u2212")],
  [
    "cell centres",
    CLEAN.replace("xllcorner 1000", "XLLCENTER 1000.25").replace(
      "yllcorner 2000",
      "yllcenter 2000.25",
    ),
  ],
  ["gzip", gzipSync(bytesOf(CLEAN))],
  ["zip", zipSync({ "dem/hill.asc": bytesOf(CLEAN), "dem/readme.txt": bytesOf("Hello") })],
])("a grid saved with %s reads the same", async (_, content) => {
  expect(await read(content)).toMatchObject(EXPECTED);
});

test("dx and dy may stand for cellsize, and the void mark may be left out", async () => {
  const text = asciiGrid([[1, 2]]).replace("cellsize 10", "dx 10\ndy 20");
  expect(await read(text)).toMatchObject({
    heights: [1, 2],
    frame: { dx: 10, dy: 20, north: 2020 },
  });
});

test("heights keep all their digits", async () => {
  const row = [7, 1234.56789012, 16777217, 0.1234567890123456];
  expect((await read(asciiGrid([row]))).heights).toEqual(row);
});

test("words and huge numbers are voids, declared or not", async () => {
  const row = ["nan", "-inf", "NA", "null", "-3.4028235e38", "1.70141e+38", -2147483648, 5];
  expect((await read(asciiGrid([row]))).heights).toEqual([...Array(7).fill(NaN), 5]);
});

test("a customary void mark is assumed only if the file names none and no ground is near it", async () => {
  expect(await read(asciiGrid([[-9999, 5]]))).toMatchObject({
    heights: [NaN, 5],
    notes: expect.stringContaining("-9999 assumed"),
  });
  expect((await read(asciiGrid([[-9999, -9990]]))).heights).toEqual([-9999, -9990]);
  const named = await read(asciiGrid([[-9999, 0]], { nodata_value: 0 }));
  expect(named.heights).toEqual([-9999, NaN]);
  expect(named.notes).toMatch(/-9999, which are kept/);
});

test("GRASS grids have edges, stars for voids, a multiplier and angles", async () => {
  const text =
    "north: 44:30N\nsouth: 44N\neast: 103W\nwest: 103:03W\nrows: 1\ncols: 3\nmultiplier: 2\n* 2 3";
  const { heights, frame } = await read(text);
  expect(heights).toEqual([NaN, 4, 6]);
  expect(frame).toMatchObject({ north: 44.5, west: -103.05, dy: 0.5, groundUnit: "degree" });
});

test("a .prj gives the system and both units, and options overrule it", async () => {
  const prj = "Projection UTM\nZone 19\nDatum NAD83\nZunits FEET\nUnits METERS\nParameters\n";
  const file = fileOf("hill.asc.gz", gzipSync(bytesOf(CLEAN)), { "hill.prj": prj });
  expect(await read(file)).toMatchObject({
    heightUnit: "foot",
    frame: { crs: "EPSG:26919" },
    notes: "",
  });
  expect(await read(file, { crs: "epsg:2227", heightUnit: "metre" })).toMatchObject({
    heightUnit: "metre",
    frame: { crs: "EPSG:2227", groundUnit: "us-foot" },
  });
  expect((await read(file, { groundUnit: "foot" })).frame.crs).toBeUndefined();
});

test.each([
  [CLEAN.replace("300", "3OO"), /"3OO" on line 7, which is not a number/],
  [CLEAN.replace("300", "\x1b[2J"), /^[ -~]+$/],
  [CLEAN.replace(" 6\n", "\n"), /cut off: it holds 5 of the 3 x 2 values/],
  [`${CLEAN}7 8 9\n`, /more than the 3 x 2 values/],
  [CLEAN.replace("cellsize 0.5\n", ""), /has no cellsize/],
  [CLEAN.replace("cellsize 0.5", "cellsize 0"), /cell size as 0/],
  [CLEAN.replace("nrows 2", "nrows 2\nnrows 3"), /two values for nrows/],
  [
    asciiGrid([[987, "1,002"]]),
    /"1,002" on line 6, where the comma may mark decimals or thousands/,
  ],
  [asciiGrid([[1]], { ncols: 16_385 }), /limit is 16384/],
  [asciiGrid([[1]], { ncols: 16_384, nrows: 16_384 }), /too short for the 16384 x 16384/],
  ["", /is empty/],
  ["<!DOCTYPE html><p>Please log in", /a web page/],
])("mistake %# is named", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
