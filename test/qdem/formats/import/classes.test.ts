import { gzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { NO_CLASS as _ } from "../../../../qdem/data/grid.ts";
import type { SourceFile } from "../../../../qdem/data/source-file.ts";
import {
  holdsPolygons,
  readClasses,
  type ClassOptions,
} from "../../../../qdem/formats/import/read-classes.ts";
import { sameFrame } from "../../../../qdem/formats/import/classes/resample.ts";
import { frameOf } from "../../../support/ground.ts";
import { asciiGrid, box, bytesOf, dbf, fileOf, geoJson, shp } from "./made-files.ts";

const DEM = frameOf(4, 3, { west: 1000, north: 2030, dx: 10, dy: 10 });

async function cover(
  file: SourceFile | string | Uint8Array,
  options: ClassOptions = {},
  onto = DEM,
) {
  const source = typeof file === "object" && "name" in file ? file : fileOf("cover", file);
  const { classes, names } = await readClasses(source, onto, options);
  return { classes: [...classes], names: Object.fromEntries(names) };
}

describe("rasters", () => {
  test("another grid is resampled by nearest cell, so no class is invented", async () => {
    const { classes } = await cover(asciiGrid([[10, 90]], { xllcorner: 990, cellsize: 20 }));
    expect(classes).toEqual([_, _, _, _, 10, 90, 90, _, 10, 90, 90, _]);
  });

  test("a raster in UTM falls on a DEM in degrees, parted at the zone's central meridian", async () => {
    const file = asciiGrid([[1, 2]], { xllcorner: 490_000, yllcorner: 0, cellsize: 10_000 });
    const crs = "EPSG:4326";
    const onto = frameOf(6, 1, {
      west: 2.85,
      north: 0.05,
      dx: 0.05,
      dy: 0.05,
      groundUnit: "degree",
      crs,
    });
    expect((await cover(file, { crs: "EPSG:32631" }, onto)).classes).toEqual([_, 1, 1, 2, 2, _]);
  });

  test("one that misses the DEM is refused with both extents", async () => {
    await expect(cover(asciiGrid([[1]], { xllcorner: 5000 }))).rejects.toThrow(
      "x 5000 to 5010, y 2000 to 2010, and the DEM x 1000 to 1040, y 2000 to 2030",
    );
  });

  test("frames are the same despite rounding, but not half a cell apart", () => {
    expect(sameFrame(DEM, { ...DEM, west: 1000.000001, crs: "EPSG:32610" })).toBe(true);
    expect(sameFrame(DEM, { ...DEM, west: 1005 })).toBe(false);
    expect(sameFrame({ ...DEM, crs: "EPSG:32611" }, { ...DEM, crs: "EPSG:32610" })).toBe(false);
  });

  const band = (xml: string) =>
    `<PAMDataset><PAMRasterBand band="1">${xml}</PAMRasterBand></PAMDataset>`;
  test.each([
    [
      "c.asc.aux.xml",
      band("<Category/><Category>Oak &amp; ash</Category><Category>Fen</Category>"),
    ],
    [
      "c.asc.aux.xml",
      band(`<FieldDefn><Name>Value</Name></FieldDefn><FieldDefn><Name>Kind</Name></FieldDefn>
        <Row index="0"><F>2</F><F>Fen</F></Row><Row index="1"><F>1</F><F>Oak &#38; ash</F></Row>`),
    ],
    [
      "c.asc.vat.dbf",
      dbf(
        ["VALUE", "COUNT", "KIND"],
        [
          ["1", "1", "Oak & ash"],
          ["2", "1", "Fen"],
        ],
      ),
    ],
  ])("names come from %s", async (name, content) => {
    const { names } = await cover(fileOf("c.asc", asciiGrid([[1, 2]]), { [name]: content }));
    expect(names).toEqual({ 1: "Oak & ash", 2: "Fen" });
  });

  test("codes too large for a word take free numbers, and fractions are refused", async () => {
    expect((await cover(asciiGrid([[470_130, 1]]))).names).toEqual({ 1: "", 2: "470130" });
    await expect(cover(asciiGrid([[1.5]]))).rejects.toThrow(/1.5, and classes are whole numbers/);
  });
});

describe("polygons", () => {
  const wood = [box(1000, 2000, 1030, 2030), box(1011, 2011, 1019, 2019)];
  const lake = [box(1022, 2000, 1500, 2009)];
  const CLEAN = geoJson([
    [{ kind: "Wood" }, ...wood],
    [{ kind: "Étang" }, ...lake],
  ]);
  const EXPECTED = {
    classes: [1, 1, 1, _, 1, _, 1, _, 1, 1, 2, 2],
    names: { 1: "Wood", 2: "Étang" },
  };
  const table = dbf(["KIND"], [["Wood"], ["Étang"]]);

  test.each<[string, SourceFile | string | Uint8Array]>([
    ["GeoJSON", CLEAN],
    ["a byte-order mark and CR LF", `\ufeff${CLEAN.replaceAll("\n", "\r\n\r\n")}\x1a`],
    ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["Windows-1252", Buffer.from(CLEAN, "latin1")],
    ["a title line", `Land cover\n${CLEAN}`],
    [
      "other letter case",
      CLEAN.replace(/"(type|features|Polygon|kind)"/g, (word) => word.toUpperCase()),
    ],
    [
      "a feature a line",
      JSON.parse(CLEAN)
        .features.map((f: object) => JSON.stringify(f))
        .join("\n"),
    ],
    ["gzip", gzipSync(bytesOf(CLEAN))],
    ["a shapefile", fileOf("c.shp", shp([wood, lake]), { "c.dbf": table })],
    ["a zipped shapefile", zipSync({ "c.shp": shp([wood, lake]), "C.DBF": table })],
  ])("holes stay open and the later polygon wins: %s", async (_form, file) => {
    expect(await cover(file, { attribute: "kind" })).toEqual(EXPECTED);
  });

  test("polygons are told from rasters, packed or not", async () => {
    const files = [CLEAN, gzipSync(bytesOf(CLEAN)), shp([wood]), asciiGrid([[1]])];
    const told = await Promise.all(files.map((content) => holdsPolygons(fileOf("x", content))));
    expect(told).toEqual([true, true, true, false]);
  });

  test("a .cpg names the encoding", async () => {
    const file = fileOf("c.shp", shp([wood]), {
      "c.dbf": dbf(["N"], [["\xcb\xe5\xf1"]]),
      "c.cpg": "1251",
    });
    expect((await cover(file)).names).toEqual({ 1: "Лес" });
  });

  test("whole numbers are their own classes, and names lose their terminal escapes", async () => {
    const text = geoJson([
      [{ n: 41 }, ...wood],
      [{ n: "\x1b[2Jbog" }, ...lake],
    ]);
    expect((await cover(text)).names).toEqual({ 1: "[2Jbog", 41: "" });
  });

  test("GeoJSON is in longitude and latitude, and a long edge bends with its parallel", async () => {
    const north = geoJson([[{}, box(-170, 45, 170, 80)]]);
    // On a zone's central meridian, 45 degrees north is 4,982,950 m from the equator.
    const onto = frameOf(1, 4, {
      west: 499_950,
      north: 4_983_150,
      dx: 100,
      dy: 100,
      crs: "EPSG:32631",
    });
    expect((await cover(north, {}, onto)).classes).toEqual([1, 1, _, _]);
  });

  test.each<[string, ClassOptions, RegExp]>([
    [CLEAN, { attribute: "soil" }, /no attribute "soil"; it has kind/],
    [geoJson([[{ a: 1, b: 2 }, ...wood]]), {}, /needs --attribute .*: a, b/],
    [geoJson([[{}, box(0, 0, 5, 5)]]), {}, /x 0 to 5, y 0 to 5.* x 1000 to 1040/],
    ['{"type": "Point", "coordinates": [1, 2]}', {}, /no polygons/],
    [CLEAN.slice(0, 200), {}, /cut off/],
    [CLEAN.replace("1000,", "1000,5,").replace(/2000(?=\s*\])/, "2000,5"), {}, /decimal commas/],
  ])("mistake %# is named", async (text, options, message) => {
    await expect(cover(text, options)).rejects.toThrow(message);
  });
});
