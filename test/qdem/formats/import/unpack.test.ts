// Zip and gzip files, and the formats that are refused with a remedy.
import { gzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readGrid } from "../../../../qdem/formats/import/read-dem.ts";
import { asciiGrid, box, bytesOf, fileOf, metered, read, shp, tiff } from "./made-files.ts";

const GRID = bytesOf(asciiGrid([[100, 200]]));

test.each([
  ["zip", zipSync({ "a.asc": GRID }, { level: 0 }), /checksum of a.asc fails/],
  ["gzip", gzipSync(GRID, { level: 0 }), /gzip file that is cut off or damaged/],
])("a %s whose checksum fails is refused", async (_, bytes, message) => {
  bytes[Buffer.from(bytes).indexOf("100 200")]++;
  await expect(read(bytes)).rejects.toThrow(message);
});

test("so is a zip whose .prj is damaged", async () => {
  const bytes = zipSync({ "a.asc": GRID, "a.prj": bytesOf("EPSG:32610") }, { level: 0 });
  bytes[Buffer.from(bytes).indexOf("32610") + 4]++;
  await expect(read(bytes)).rejects.toThrow(/checksum of a.prj fails/);
});

test("a zip's tiles are joined, and the outline that comes with them is passed over", async () => {
  const east = bytesOf(asciiGrid([[300]], { xllcorner: 1020 }));
  const zip = zipSync({ "b.asc": east, "a.asc": GRID, "outline.shp": shp([[box(0, 0, 1, 1)]]) });
  expect((await read(zip)).heights).toEqual([100, 200, 300]);
});

test("a zip's grid is told by its content if no name tells it", async () => {
  const others = { "readme.txt": bytesOf("Heights"), "about.json": bytesOf('{"year": 1985}') };
  expect((await read(zipSync({ ...others, "dem.txt": GRID }))).heights).toEqual([100, 200]);
  await expect(read(zipSync({}))).rejects.toThrow(/zip file with no DEM/);
});

test.each([
  ["polygons", { "a.geojson": '{"type":' }, /holds polygons/],
  ["other files", { "a.txt": "Heights", "b.txt": "Depths" }, /no DEM/],
])("a zip of %s is refused as a DEM from its first blocks", async (_, heads, message) => {
  const entries = Object.entries(heads).map(([name, head]) => [
    name,
    bytesOf(head.padEnd(2 << 20)),
  ]);
  const { file, meter } = metered("a.zip", zipSync(Object.fromEntries(entries), { level: 0 }));
  await expect(readGrid(file)).rejects.toThrow(message);
  expect(meter.bytes).toBeLessThan(1 << 20);
});

test.each([
  ["a.zip", (bytes: Uint8Array) => zipSync({ "a.tif": bytes }, { level: 0 })],
  ["a.tif.gz", (bytes: Uint8Array) => gzipSync(bytes, { level: 0 })],
])("%s is refused from its first blocks if it holds no DEM", async (name, pack) => {
  const { file, meter } = metered(name, pack(new Uint8Array(8 << 20)));
  await expect(readGrid(file)).rejects.toThrow(/a.tif is not in a format that QDEM reads/);
  expect(meter.bytes).toBeLessThan(1 << 20);
});

test.each([
  ["zip", (bytes: Uint8Array) => zipSync({ "a.asc": bytes }, { level: 0 })],
  ["gzip", (bytes: Uint8Array) => gzipSync(bytes, { level: 0 })],
])("unpacking a %s shows progress, and so does reading", async (_, pack) => {
  const text = asciiGrid(Array(200).fill(Array(200).fill(1234)));
  const steps: Record<string, number[]> = { Unpacking: [], Reading: [] };
  const progress = (task: string, fraction: number) => steps[task].push(fraction);
  await readGrid(fileOf("a", pack(bytesOf(text))), {}, { progress });
  for (const fractions of Object.values(steps)) {
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0] < 0.5, fractions.at(-1)]).toEqual([true, 1]);
  }
});

const png = (colourType: number) =>
  `\x89PNG\r\n\x1a\n${"\0".repeat(17)}${String.fromCharCode(colourType)}`;

test.each([
  ["tiles.vrt", '<VRTDataset rasterXSize="96">', "gdal_translate tiles.vrt tiles.tif"],
  ["gebco.nc", "CDF\x01\0\0\0\0", "gdal_translate gebco.nc gebco.tif"],
  ["grey.png", png(0), "gdal_translate grey.png grey.tif"],
  ["terrarium.png", png(2), "gdal_calc.py -A terrarium.png"],
  ["plot.kml", '<?xml version="1.0"?>\n<kml>', "ogr2ogr plot.geojson plot.kml"],
  ["both.gpkg", "SQLite format 3\0", "and ogr2ogr both.geojson both.gpkg polygons"],
  ["it's $here.img", "EHFA_HEADER_TAG", String.raw`gdal_translate 'it'\''s $here.img' `],
  ["taken.nc", "CDF\x01", "gdal_translate taken.nc taken-2.tif"],
  [
    "a.dat",
    "! ZMap\n@GRID FILE, GRID, 4\n20, 1E+30, , 7\n21, 37, 5\n",
    "gdal_translate a.dat a.tif",
  ],
  ["a.grd", "[general]\nnrows=2\nncols=2", "gdal_translate a.grd a.tif"],
  ["a.pix", "PCIDSK", "if GDAL reads it as a grid, convert it with gdal_translate a.pix a.tif"],
  ["a.tif", "<!DOCTYPE html>", "download the data again"],
])("%s is refused with what to do", async (name, head, remedy) => {
  const file = fileOf(name, Buffer.from(head, "latin1"), { "taken.tif": "mine" });
  await expect(read(file)).rejects.toThrow(remedy);
});

test("the command reaches into a zip, and is given for a compression too", async () => {
  const kmz = fileOf("plot.kmz", zipSync({ "doc.kml": bytesOf("<kml>"), "icon.png": GRID }));
  await expect(read(kmz)).rejects.toThrow("ogr2ogr doc.geojson /vsizip/plot.kmz/doc.kml");
  const lzma = fileOf("a.tif", tiff(Int16Array.of(1, 2, 3, 4), [259, 3, [34925]]));
  await expect(read(lzma)).rejects.toThrow(/LZMA: convert it with gdal_translate .* a.tif a-2.tif/);
});
