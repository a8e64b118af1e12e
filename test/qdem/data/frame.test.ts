import { expect, test } from "vitest";
import { cellAreaInRow, spacingInMetres, type Frame } from "../../../qdem/data/frame.ts";

const SPHERE = 6_371_008.8;
const WEB_RADIUS = 6_378_137;

function area(frame: Frame, firstRow = 0, rows = frame.height) {
  let sum = 0;
  for (let row = firstRow; row < firstRow + rows; row++) sum += cellAreaInRow(frame, row);
  return sum * frame.width;
}

function mercatorAt(northing: number, crs: string): Frame {
  const size = { width: 64, height: 64, dx: 10, dy: 10 };
  return { ...size, west: 0, north: northing + 320, groundUnit: "metre", crs };
}

test("cells in degrees add up to the sphere, even where a row's centre is on the pole", () => {
  const globe = { width: 360, height: 181, west: -180, north: 90.5, dx: 1, dy: 1 };
  expect(area({ ...globe, groundUnit: "degree" }) / (4 * Math.PI * SPHERE ** 2)).toBeCloseTo(1, 12);
});

test("a projected cell's area is its two sides, exactly", () => {
  const frame = mercatorAt(5e6, "EPSG:32610");
  expect([cellAreaInRow(frame, 0), spacingInMetres(frame)]).toEqual([100, { dx: 10, dy: 10 }]);
});

test("Web Mercator's square world adds up to the sphere between 85.05 south and north", () => {
  const [half, side] = [Math.PI * WEB_RADIUS, 256];
  const dx = (2 * half) / side;
  const world = {
    ...mercatorAt(0, "EPSG:3857"),
    width: side,
    height: side,
    north: half,
    dx,
    dy: dx,
  };
  expect(area(world) / (4 * Math.PI * WEB_RADIUS ** 2)).toBeCloseTo(Math.tanh(Math.PI), 7);
});

test.each([
  "EPSG:3857",
  "EPSG:900913",
  "+proj=webmerc +datum=WGS84",
  "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +nadgrids=@null",
  'PROJCS["x",GEOGCS["x",DATUM["x",SPHEROID["x",6378137,298.26]]],PROJECTION["Mercator_Auxiliary_Sphere"]]',
])("at 60 degrees a cell is half its size in %s", (crs) => {
  const northing = WEB_RADIUS * Math.asinh(Math.sqrt(3));
  expect(spacingInMetres(mercatorAt(northing, crs)).dx).toBeCloseTo(5, 9);
});

test("Mercator on an ellipsoid is true at its standard parallel", () => {
  // The northing of 41 S in EPSG:3994, from PROJ.
  expect(spacingInMetres(mercatorAt(-3767131.99, "EPSG:3994")).dy).toBeCloseTo(10, 6);
});

const MARS = 3_396_190;

test.each([
  [`+proj=longlat +R=${MARS}`, MARS],
  [`+proj=longlat +a=${MARS} +b=3376200`, MARS],
  ['GEOGCS["GCS_Moon_2000",DATUM["D_Moon_2000",SPHEROID["Moon",1737400.0,0.0]]]', 1_737_400],
  ['GEOGCRS["Venus",DATUM["x",ELLIPSOID["x",6051.8,0,LENGTHUNIT["kilometre",1000]]]]', 6_051_800],
  // Clarke's ellipsoid of 1858, in his feet.
  [
    'GEOGCRS["x",DATUM["x",ELLIPSOID["x",20926348,294.26,LENGTHUNIT["foot",0.3047972654]]]]',
    SPHERE,
  ],
  ["+proj=longlat +a=6377397.155 +rf=299.15", SPHERE],
  ["EPSG:4326", SPHERE],
])("a globe in %s has a radius of %d m", (crs, radius) => {
  const globe = {
    width: 4,
    height: 2,
    west: 0,
    north: 90,
    dx: 90,
    dy: 90,
    groundUnit: "degree",
    crs,
  };
  expect(spacingInMetres(globe).dx / ((Math.PI / 2) * radius)).toBeCloseTo(1, 12);
  expect(spacingInMetres(globe).dy / ((Math.PI / 2) * radius)).toBeCloseTo(1, 12);
  expect(area(globe) / (4 * Math.PI * radius ** 2)).toBeCloseTo(1, 12);
});
