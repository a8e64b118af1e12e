// Spellings that programs read in different ways. The places are GDAL 3.6's.
import { expect, test } from "vitest";
import { parseCrs } from "../../../../qdem/formats/coordinates/crs.ts";
import { sameSystem } from "../../../../qdem/formats/coordinates/same-system.ts";
import { transformBetween } from "../../../../qdem/formats/coordinates/transform.ts";
import type { Field } from "../../../../qdem/formats/export/tiff-directory.ts";
import { fileOf, read, tiff } from "../import/made-files.ts";

async function expectPlace(text: string, point: number[], place: number[]) {
  const [x, y] = point;
  const crs = (await parseCrs(text))?.crs ?? "";
  const { forward, inverse } = await transformBetween(crs, "EPSG:4326", [x, y]);
  expect(forward(x, y)).toEqual(place.map((degrees) => expect.closeTo(degrees, 4)));
  expect(inverse(place[0], place[1])).toEqual(point.map((metres) => expect.closeTo(metres, -1)));
}

test.each([
  ["+proj=lcc +lat_1=45 +lat_0=40 +lon_0=10 +datum=WGS84", 154611, 770951],
  ["+proj=lcc +lat_1=45 +lon_0=10 +datum=WGS84", 154611, 4954157],
  ["+proj=lcc +lat_1=0 +lat_2=45 +lat_0=40 +lon_0=10 +datum=WGS84", 154611, 770951],
  ["+proj=eqdc +lat_1=45 +lon_0=10 +lat_0=30 +datum=WGS84", 154793, 1888142],
  ["+proj=tmerc +lon_0=10d30'E +lat_0=45d15'N +datum=WGS84", 114083, 195611],
  ["+proj=tmerc +lon_0=10 +datum=WGS84 +axis=neu", 152110, 5209189],
  ["+proj=tmerc +lon_0=10 +a=6378137 +f=0.0033528106647", 152110, 5209189],
  ["+proj=tmerc +lon_0=10 +a=6378137 +es=0.00669438", 152110, 5209189],
  ["+proj=mill +datum=WGS84", 1334341, 5647520],
  ["+proj=vandg +datum=WGS84", 1228541, 5647472],
])("%s has 12 E 47 N at %i, %i", (text, x, y) => expectPlace(text, [x, y], [12, 47]));

test("an equatorial stereographic grid keeps its false northing", () =>
  expectPlace("+proj=stere +lon_0=10 +datum=WGS84 +y_0=1000", [221839, 776258], [12, 7]));

test("Tokyo 1892's longitudes are turned before they are shifted", async () => {
  const [old, later] = await Promise.all(
    ["EPSG:5132", "EPSG:4162"].map((crs) => transformBetween(crs, "EPSG:4326", [127, 37])),
  );
  // EPSG gives 10.405 seconds from it to Korean 1985.
  const turned = later.forward(127 + 10.405 / 3600, 37);
  expect(old.forward(127, 37)).toEqual(turned.map((at) => expect.closeTo(at, 5)));
});

test.each([
  ["+init=epsg:32632 +units=m +no_defs", { crs: "EPSG:32632" }],
  ["EPSG:32632+5773", { crs: "EPSG:32632", heightUnit: "metre" }],
  ["urn:ogc:def:crs,crs:EPSG::2227,crs:EPSG::6360", { crs: "EPSG:2227", heightUnit: "us-foot" }],
  ["NAD27", { crs: "EPSG:4267" }],
  ["urn:ogc:def:crs:OGC:1.3:CRS83", { crs: "EPSG:4269" }],
])("%s is understood", async (text, expected) => {
  expect(await parseCrs(text)).toMatchObject(expected);
});

const GLOBE =
  'GEOGCS["WGS84",DATUM["WGS_1984",SPHEROID["unknown",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]';
const ups = (name: string, scale: string) =>
  `PROJCS["${name}",${GLOBE},PROJECTION["Polar_Stereographic"],PARAMETER["latitude_of_origin",90],PARAMETER["central_meridian",0],${scale}PARAMETER["false_easting",2000000],PARAMETER["false_northing",2000000],UNIT["metre",1],AUTHORITY["EPSG","5041"]]`;

test("a text overrules a code that it belies, unless the first release wrote it", async () => {
  const crsOf = async (text: string) => (await parseCrs(text))?.crs ?? "";
  expect(await crsOf(ups("UPS", 'PARAMETER["scale_factor",0.994],'))).toBe("EPSG:5041");
  expect(await sameSystem(await crsOf(ups("UPS", "")), "EPSG:5041")).toBe(false);
  expect(await crsOf(ups("EPSG:5041", ""))).toBe("EPSG:5041");
});

test("the shift of a vertical system is not taken for the horizontal one's", async () => {
  const globe =
    'GEOGCRS["a",DATUM["Tokyo",ELLIPSOID["b",6377397.155,299.1528128]],ANGLEUNIT["degree",0.0174532925199433]]';
  const bound = `BOUNDCRS[SOURCECRS[VERTCRS["h"]],TARGETCRS[${GLOBE}]]`;
  expect((await parseCrs(`COMPOUNDCRS["c",${globe},${bound}]`))?.crs).toBe(globe);
});

test("a rotated pole is not taken for plain degrees", async () => {
  const rotated = `GEOGCRS["r",BASE${GLOBE.replace("CS", "CRS")},DERIVINGCONVERSION["p"]]`;
  await expect(transformBetween(rotated, "EPSG:4326", [0, 0])).rejects.toThrow(/cannot project/);
});

/** Whole numbers go in the keys themselves, unless they are `doubles`. */
function keyed(codes: number[][], doubles: number[][], citation = " |") {
  const keys = [
    ...codes.map(([key, value]) => [key, 0, 1, value]),
    ...doubles.map(([key], i) => [key, 34736, 1, i]),
    [2049, 34737, citation.length, 0],
  ];
  const fields: Field[] = [
    [34735, 3, [1, 1, 0, keys.length, ...keys.flat()]],
    [34736, 12, doubles.map(([, value]) => value)],
    [34737, 2, citation],
  ];
  return fileOf("a.tif", tiff(new Int16Array(4), ...fields));
}

// prettier-ignore
const LAMBERT_IN_GRADS = [[1024, 1], [2050, 6275], [2054, 9105], [3075, 9], [3076, 9001]];

test.each([
  ["GDAL 3.6, in degrees", 46.8, 0.036713, "Primem = Paris||"],
  ["the standard, in grads", 52, 2.5969213, " |"],
])("keys with the Paris meridian are read as by %s", async (_, latitude, meridian, citation) => {
  // prettier-ignore
  const doubles = [[2061, meridian], [3081, latitude], [3082, 6e5], [3083, 22e5], [3092, 0.99987742]];
  const { frame } = await read(keyed(LAMBERT_IN_GRADS, doubles, citation));
  expect(await sameSystem(frame.crs ?? "", "EPSG:27572")).toBe(true);
});

test("a projection that we cannot make out, or an ambiguous one, gets a note", async () => {
  // prettier-ignore
  const file = keyed([[1024, 1], [2048, 4326], [3075, 2]], [[3082, 0]]);
  expect((await read(file)).notes).toMatch(
    /a\.tif is in doubt: QDEM cannot make out its projection/,
  );
  const { notes } = await read(file, { crs: "+proj=lcc +lat_1=45 +lat_0=40" });
  expect(notes).toMatch(/no \+lat_2, which is taken as 0/);
  expect(notes).not.toMatch(/cannot make out/);
});
