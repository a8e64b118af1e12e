import { expect, test } from "vitest";
import table from "../../../../roms/epsg.json" with { type: "json" };
import { mercatorScale, readMercator } from "../../../../qdem/procedures/rules/mercator.ts";
import { parseCrs } from "../../../../qdem/formats/coordinates/crs.ts";
import { entryOf } from "../../../../qdem/formats/coordinates/registry.ts";
import { systemOf } from "../../../../qdem/formats/coordinates/system.ts";
import { projectorOf } from "../../../../qdem/formats/coordinates/projector.ts";
import { sameSystem } from "../../../../qdem/formats/coordinates/same-system.ts";
import { transformBetween } from "../../../../qdem/formats/coordinates/transform.ts";

const globe = (name: string, datum: string, figure: string) =>
  `GEOGCS["${name}",DATUM["${datum}",SPHEROID["s",${figure}]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`;
const NAD83 = globe("GCS_North_American_1983", "D_North_American_1983", "6378137,298.257222101");
const NAD27 = globe("Local", "D_North_American_1927", "6378206.4,294.9786982");
const projected = (name: string, rest: string) =>
  `PROJCS["${name}",${NAD83},PROJECTION["Transverse_Mercator"],${rest}]`;
const UTM = projected("NAD_1983_UTM_Zone_12N", 'UNIT["Meter",1.0]');
const IN_FEET = projected("Site", 'UNIT["Foot_US",0.3048006096012192]');

test.each([
  ["epsg:26710", { crs: "EPSG:26710", groundUnit: "metre" }],
  ["4326", { crs: "EPSG:4326", groundUnit: "degree" }],
  ["urn:ogc:def:crs:EPSG::2227", { crs: "EPSG:2227", groundUnit: "us-foot" }],
  ["urn:ogc:def:crs:OGC:1.3:CRS84", { crs: "EPSG:4326" }],
  ["EPSG:7415", { crs: "EPSG:28992", groundUnit: "metre", heightUnit: "metre" }],
  ["ESRI:102100", { crs: "EPSG:3857" }],
  ["EPSG:2066", { groundUnit: "link" }],
  ["EPSG:4807", { oddUnit: "grads" }],
  ["+proj=utm +zone=5 +units=mi", { oddUnit: "units of 1609.344 m" }],
  ["+proj=utm +zone=5 +units=ft", { groundUnit: "foot" }],
  [NAD83, { crs: "EPSG:4269", groundUnit: "degree" }],
  [UTM.replaceAll("],", "],\r\n  "), { crs: "EPSG:26912", groundUnit: "metre" }],
  [projected("Any", 'UNIT["metre",1],AUTHORITY["EPSG","26913"]'), { crs: "EPSG:26913" }],
  [IN_FEET, { crs: IN_FEET, groundUnit: "us-foot" }],
  [`${UTM},VERTCS["NAVD_1988",UNIT["Foot",0.3048]]`, { groundUnit: "metre", heightUnit: "foot" }],
  ["Projection UTM\nZone 33\nDatum WGS84\nYshift 10000000", { crs: "EPSG:32733" }],
  ["Projection STATEPLANE\nFipszone 403\nDatum NAD83\nUnits FEET", { groundUnit: "us-foot" }],
])("spelling %# is understood", async (text, expected) => {
  expect(await parseCrs(text)).toMatchObject(expected);
});

test.each(["", "EPSG:1", "north a bit", UTM.slice(0, -1)])(
  "%j is no coordinate system",
  async (text) => {
    expect(await parseCrs(text)).toBeUndefined();
  },
);

test.each(["EPSG:4267", NAD27])("NAD27 takes the shift of the place: %s", async (crs) => {
  // From PROJ. Unshifted, the first point would be 90 m east.
  for (const [point, expected] of [
    [
      [-122, 46],
      [-122.0011753, 45.9997995],
    ],
    [
      [-150, 62],
      [-150.0022789, 61.9994518],
    ],
  ]) {
    const [x, y] = point;
    const moved = (await transformBetween(crs, "EPSG:4326", [x, y])).forward(x, y);
    expect(moved).toEqual(expected.map((degrees) => expect.closeTo(degrees, 6)));
  }
});

test("a datum that has no shift at the place stays, and is named", async () => {
  const { forward, unshifted } = await transformBetween("EPSG:4267", "EPSG:4326", [20, 0]);
  expect([forward(20, 0), unshifted]).toEqual([[20, 0], "North American Datum 1927"]);
});

test.each([
  ["EPSG:23032", "+proj=utm +zone=32 +ellps=intl", true],
  ["EPSG:23032", "+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121", true],
  ["EPSG:23032", "+proj=utm +zone=32 +ellps=intl +towgs84=300,0,0", false],
  ["EPSG:23032", "+proj=utm +zone=33 +ellps=intl", false],
  ["EPSG:23032", "+proj=utm +zone=32 +ellps=bessel", false],
  ["EPSG:23032", "+proj=utm +zone=32 +ellps=intl +units=ft", false],
  ["EPSG:4230", "EPSG:4265", false],
  ["EPSG:2048", "+proj=tmerc +lon_0=19 +ellps=WGS84", false],
  ["EPSG:2048", "+proj=tmerc +lon_0=19 +k=-1 +ellps=WGS84", true],
  ["EPSG:5041", "+proj=ups +datum=WGS84", true],
])("whether %s is %s: %s", async (a, b, expected) => {
  expect([await sameSystem(a, b), await sameSystem(b, a)]).toEqual([expected, expected]);
});

test("a system that proj4 lacks is refused with what to do", async () => {
  await expect(transformBetween("+proj=nothing", "EPSG:4326", [0, 0])).rejects.toThrow(/--crs/);
});

test("the codes that are told without the table agree with it", async () => {
  const zones = [26700, 26900, 32200, 32300, 32600, 32700].flatMap((base) =>
    Array.from({ length: 62 }, (_, zone) => base + zone),
  );
  for (const code of [4267, 4269, 4322, 4326, ...zones]) {
    const [, datum, terms] = table.systems.find((row) => parseInt(row) === code)?.split("|") ?? [];
    expect(await entryOf(code), `${code}`).toEqual(terms && { code, datumCode: +datum, terms });
  }
});

test("every Mercator code has the scale that its projection gives", async () => {
  const rows = table.systems.filter((row) => /proj=(web)?merc/.test(row));
  expect(rows.length).toBeGreaterThan(15);
  for (const crs of rows.map((row) => `EPSG:${parseInt(row)}`)) {
    const system = (await systemOf(crs))!;
    const { fromGlobe, period } = (await projectorOf(system))!;
    const { axis, inverseFlattening } = system.datum;
    const flattening = system.projection.get("proj") === "webmerc" ? 0 : 1 / inverseFlattening;
    const parallel = (Math.PI * axis) / Math.sqrt(1 - 0.75 * flattening * (2 - flattening));
    expect(readMercator(crs, 1), crs).toBe(true);
    const scale = mercatorScale(fromGlobe(0, 60)[1]);
    expect(scale, crs).toBeCloseTo(parallel / period, 4);
  }
});
