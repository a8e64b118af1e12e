import list from "proj4-list";
import { expect, test } from "vitest";
import { parseCrs } from "../../../../qdem/formats/coordinates/crs.ts";
import { definitionOf } from "../../../../qdem/formats/coordinates/proj-string.ts";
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

test.each(["EPSG:4267", NAD27])("NAD27 is shifted: %s", async (crs) => {
  // PROJ gives these for the same mean shift; unshifted, the point would be 90 m east.
  const [longitude, latitude] = (await transformBetween(crs, "EPSG:4326")).forward(-122, 46);
  expect(longitude).toBeCloseTo(-122.0011821, 6);
  expect(latitude).toBeCloseTo(45.9998112, 6);
});

test("a system that proj4 lacks is refused with what to do", async () => {
  await expect(transformBetween("+proj=nothing", "EPSG:4326")).rejects.toThrow(/--crs/);
});

test("the WGS 84 UTM zones and the codes next to them are defined as in the table", async () => {
  for (let code = 32_600; code <= 32_762; code++) {
    const crs = `EPSG:${code}`;
    expect(await definitionOf(crs), crs).toBe(list[crs]?.[1].trim() || undefined);
  }
});
