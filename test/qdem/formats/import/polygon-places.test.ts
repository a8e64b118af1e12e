// Polygons land where GDAL puts them, and their words are read in their own encoding.
import { expect, test } from "vitest";
import type { Frame } from "../../../../qdem/data/frame.ts";
import { wordNote } from "../../../../emulator/common/observer.ts";
import { NO_CLASS } from "../../../../qdem/data/grid.ts";
import type { SourceFile } from "../../../../qdem/data/source-file.ts";
import type { Ring } from "../../../../qdem/formats/import/polygons/shapes.ts";
import { readClasses } from "../../../../qdem/formats/import/read-classes.ts";
import { frameOf } from "../../../support/ground.ts";
import { box, dbf, fileOf, geoJson, shp } from "./made-files.ts";

async function cover(file: SourceFile, onto: Frame) {
  const notes: string[] = [];
  const grid = await readClasses(
    file,
    onto,
    {},
    { note: (note) => notes.push(wordNote(note, "command")) },
  );
  const cells = [...grid.classes.keys()].filter((cell) => grid.classes[cell] !== NO_CLASS);
  return { cells, names: [...grid.names.values()], notes: notes.join("\n") };
}

/** As ArcGIS spells it: no codes, no axes and no shift. */
function esri(datum: string, figure: string, method: string, parameters: object) {
  const list = Object.entries(parameters).map(([name, value]) => `PARAMETER["${name}",${value}]`);
  return `PROJCS["Local",GEOGCS["GCS_${datum}",DATUM["D_${datum}",SPHEROID["s",${figure}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["${method}"],${list},UNIT["Meter",1.0]]`;
}

const shapefile = (ring: Ring, prj: string) => fileOf("a.shp", shp([[ring]]), { "a.prj": prj });
const json = (...rings: Ring[]) => fileOf("a.json", geoJson(rings.map((r) => [{ class: 1 }, r])));
const inDegrees = (side: number, west: number, north: number, dx: number, dy = dx) =>
  frameOf(side, side, { west, north, dx, dy, groundUnit: "degree", crs: "EPSG:4326" });

const STEREO_70 = {
  False_Easting: 5e5,
  False_Northing: 5e5,
  Central_Meridian: 25,
  Scale_Factor: 0.99975,
  Latitude_Of_Origin: 46,
};
const LO_19 = esri(
  "Hartebeesthoek_1994",
  "6378137,298.257223563",
  "Transverse_Mercator_South_Orientated",
  {
    central_meridian: 19,
  },
);

test("ArcGIS's Hong Kong grid is EPSG:2326", async () => {
  const prj = esri("Hong_Kong_1980", "6378388,297", "Transverse_Mercator", {
    False_Easting: 836_694.05,
    False_Northing: 819_069.8,
    Central_Meridian: 114.178555555556,
    Latitude_Of_Origin: 22.3121333333333,
  });
  const onto = frameOf(20, 20, { west: 830_000, north: 820_600, crs: "EPSG:2326" });
  const { cells } = await cover(shapefile(box(830_000, 820_000, 830_600, 820_600), prj), onto);
  expect(cells).toHaveLength(400);
});

test("a datum is shifted by its name, and one that is not known gets a note", async () => {
  // GDAL puts 25 E 46 N at this point of EPSG:3844. Each cell is 5 m.
  const [x, y] = [500_120.37, 500_031.31];
  const [dx, dy] = [6.4731e-5, 4.4966e-5];
  const onto = inDegrees(101, 25 - 50.5 * dx, 46 + 50.5 * dy, dx, dy);
  const on = (datum: string) => {
    const prj = esri(datum, "6378245,298.3", "Double_Stereographic", STEREO_70);
    return cover(shapefile(box(x - 2.5, y - 2.5, x + 2.5, y + 2.5), prj), onto);
  };
  const [known, unknown] = [await on("Pulkovo_1942_Adj_1958"), await on("Site")];
  expect([known.cells, /datum/.test(known.notes)]).toEqual([[50 * 101 + 50], false]);
  expect(unknown.notes).toMatch(/the datum is not shifted/);
});

test("westings and southings are read as such, in their own system and from another", async () => {
  // From GDAL: 18.5 E 34 S.
  const [x, y] = [46192, 3763774];
  const plot = shapefile(box(x - 100, y - 100, x + 100, y + 100), LO_19);
  const own = frameOf(60, 60, { west: x - 150, north: y + 150, dx: 5, dy: 5, crs: "EPSG:2048" });
  expect((await cover(plot, own)).cells).toHaveLength(1600);
  expect((await cover(plot, inDegrees(3, 18.497, -33.997, 0.002))).cells).toEqual([4]);
});

test.each([
  ["cut at 180", [box(179.8, -17, 180, -16.6), box(-180, -17, -179.8, -16.6)]],
  ["that runs past 180", [box(179.8, -17, 180.2, -16.6)]],
  ["that runs past -180", [box(-180.2, -17, -179.8, -16.6)]],
  ["that jumps", [box(179.8, -17, -179.8, -16.6)]],
])("an island %s covers a DEM on either side", async (_, rings) => {
  for (const west of [179.7, -180.3]) {
    expect((await cover(json(...rings), inDegrees(60, west, -16.5, 0.01))).cells).toHaveLength(
      1600,
    );
  }
  // From GDAL: 180 E 16.8 S in UTM zone 60S and in Web Mercator. The island is 40 km across.
  for (const [crs, x, y] of [
    ["EPSG:32760", 819789, 8140148],
    ["EPSG:3857", 20037508, -1897556],
  ] as const) {
    const onto = frameOf(4, 1, {
      west: x - 60_000,
      north: y + 15_000,
      dx: 30_000,
      dy: 30_000,
      crs,
    });
    expect((await cover(json(...rings), onto)).cells, crs).toEqual([1, 2]);
  }
});

test("a DEM's longitudes may run to 360", async () => {
  const { cells } = await cover(
    json(box(-155.7, 19.5, -155.3, 19.9)),
    inDegrees(60, 204.2, 20, 0.01),
  );
  expect(cells).toHaveLength(1600);
});

test("a band round the globe goes the long way", async () => {
  for (const edge of [180, 179]) {
    const { cells } = await cover(json(box(-edge, 0, edge, 30)), {
      ...inDegrees(12, 0, 90, 30),
      height: 6,
    });
    expect(cells).toEqual(Array.from({ length: 12 }, (_, x) => 24 + x));
  }
});

test("a cap covers the pole", async () => {
  // 89 S is 108.7 km from the pole on this grid.
  const onto = frameOf(30, 30, { west: -153e3, north: 147e3, dx: 1e4, dy: 1e4, crs: "EPSG:3031" });
  const inside = Array.from({ length: 900 }, (_, i) => i).filter(
    (i) => Math.hypot(-148 + 10 * (i % 30), 142 - 10 * Math.floor(i / 30)) < 108.66,
  );
  expect((await cover(json(box(-180, -90, 180, -89)), onto)).cells).toEqual(inside);
});

test.each([
  ['{"name":"a \\" NaN","depth":NaN,"far":-Infinity}', 'a " NaN'],
  ['{"id":null}', ""],
  ['{"id":null,"soil":"loam"}', "loam"],
])("the properties %s give the class %j", async (properties, name) => {
  const text = geoJson([[{}, box(8.002, 46.99, 8.01, 46.998)]]).replace("{}", properties);
  const { cells, names } = await cover(fileOf("a.json", text), inDegrees(64, 8, 47, 1 / 3600));
  expect([cells.length, names]).toEqual([841, [name]]);
});

async function wordIn(hex: string, languageByte: number, cpg?: string) {
  const table = dbf(["name"], [[Buffer.from(hex, "hex").toString("latin1")]]);
  table[29] = languageByte;
  const others = { "a.dbf": table, ...(cpg && { "a.cpg": cpg }) };
  const { names, notes } = await cover(
    fileOf("a.shp", shp([[box(0, -30, 30, 0)]]), others),
    frameOf(1, 1),
  );
  return { word: names[0], notes };
}

test.each([
  ["森林", "905897d1", "932", 19],
  ["树林", "caf7c1d6", "936", 77],
  ["숲", "bda3", "CP949", 78],
  ["樹林", "bef0aa4c", "950", 79],
  ["Лес", "cbe5f1", "ANSI 1251", 201],
  ["Бор", "81aee0", "OEM 866", 101],
  ["Łąka", "9da56b61", "852", 100],
  ["Forêt", "466f728874", "CP850", 2],
  ["Šuma €", "8a756d612080", "1252", 87],
  ["Δάσος", "83e1a9a6aa", "737", 106],
  ["ป่า", "bbe8d2", "874", 124],
  ["Çayırı", "c76179fd72fd", "88599", 0],
  ["Луг", "bbe3d3", "28595", 0],
  ["Öde", "c3966465", "65001", 87],
])(
  "%s is read by its code page's number and by its language byte",
  async (word, hex, cpg, byte) => {
    expect((await wordIn(hex, 1, cpg)).word).toBe(word);
    if (byte) expect((await wordIn(hex, byte)).word).toBe(word);
  },
);

test("an encoding that we do not know gets a note", async () => {
  expect((await wordIn("41", 0, "EBCDIC")).notes).toMatch(/a\.cpg names an encoding .* EBCDIC/);
});

test("an encoding that had to be guessed gets a note", async () => {
  const guessed = await wordIn("466f72ea74", 0);
  expect(guessed.word).toBe("Forêt");
  expect(guessed.notes).toMatch(/a\.dbf names no encoding: Windows-1252 assumed/);
  expect((await wordIn("466f72c3aa74", 0)).notes).not.toMatch(/encoding/);
  expect((await wordIn("466f72ea74", 87)).notes).not.toMatch(/encoding/);
});

test("GeoJSON that is not UTF-8 gets a note", async () => {
  const text = geoJson([[{ name: "Forêt" }, box(0, 0, 1, 1)]]);
  const onto = inDegrees(1, 0, 1, 1);
  expect(await cover(fileOf("a.json", Buffer.from(text, "latin1")), onto)).toMatchObject({
    names: ["Forêt"],
    notes: "a.json is not UTF-8: Windows-1252 assumed",
  });
  expect((await cover(fileOf("a.json", Buffer.from(text)), onto)).notes).toBe("");
});
