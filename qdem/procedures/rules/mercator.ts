// The scale of a Mercator grid, told from its coordinate system: an EPSG code, PROJ terms or WKT.
import { numberOf, type Double, type Int } from "../../../emulator/guest/index.ts";
import { after, before } from "../text.ts";
import { cosine, sine } from "./limits.ts";

const WGS84_AXIS = 6378137.0;
/** No other ellipsoid's would change the scale by a part in 10,000. */
const WGS84_ECCENTRICITY = 0.0818191908426;
/** EPSG codes, and those of their terms that bear on the scale. A test holds these to the table. */
const BY_CODE = [
  " 3785 3857 102100 102113 900913 +r=6378137",
  " 3349 3395 3832 6871 6893 ",
  " 2934 3000 3001 3002 5329 5330 5331 21100 25700 +a=6377397 +k=0.997 +y_0=900000",
  " 3752 3994 +lat_ts=-41",
  " 3388 +a=6378245 +lat_ts=42",
  " 5641 +lat_ts=-2 +y_0=10000000",
];
const LATITUDE_STEPS = 5;
/** An isometric latitude within a millimetre of the pole. */
const POLE = 24.0;

/** The ellipsoid's semi-major axis, in metres. */
let axis: Double = 0;
let eccentricity: Double = 0;
let equatorScale: Double = 0;
/** The northing of the equator, in metres. */
let equator: Double = 0;

/** False for any other projection. `unit` is the grid's, in metres. */
export function readMercator(system: string, unit: Double): boolean {
  let text: string = system.toLowerCase();
  const code: string = text.startsWith("epsg:") ? ` ${after(text, ":")} ` : "none";
  for (const terms of BY_CODE) if (terms.includes(code)) text = `+proj=merc${terms}`;

  // WKT may give a projection that it has no name for in PROJ's terms.
  const hasTerms = text.includes("+proj=merc") || text.includes("+proj=webmerc");
  let isSphere: boolean;
  let trueLatitude: Double;
  if (text.startsWith("+")) {
    if (!hasTerms) return false;
    axis = term(text, "+r=", term(text, "+a=", WGS84_AXIS));
    isSphere = text.includes("+r=") || text.includes("=web") || text.includes("=sphere");
    if (term(text, "+b=", 0) === axis) isSphere = true;
    trueLatitude = term(text, "+lat_ts=", 0);
    equatorScale = term(text, "+k=", term(text, "+k_0=", 1));
    equator = term(text, "+y_0=", 0);
  } else {
    const name: string = node(text, text.includes("projection[") ? "projection[" : "method[");
    if (!hasTerms && !name.includes('"mercator') && !name.includes('"popular')) return false;
    const ellipsoid: string = node(text, text.includes("spheroid[") ? "spheroid[" : "ellipsoid[");
    axis = term(ellipsoid, '",', WGS84_AXIS);
    isSphere = text.includes("pseudo") || text.includes("auxiliary") || text.includes("=@null");
    if (term(after(ellipsoid, '",'), ",", 1) === 0) isSphere = true;
    trueLatitude = term(node(text, "parallel"), ",", 0);
    equatorScale = term(node(text, "factor"), ",", 1);
    equator = term(node(text, "northing"), ",", 0) * unit;
  }
  eccentricity = isSphere ? 0 : WGS84_ECCENTRICITY;
  if (trueLatitude !== 0) equatorScale = parallelRadius(sine(trueLatitude), cosine(trueLatitude));
  return axis * equatorScale > 0;
}

/** Metres on the ground to a metre on the grid, at a northing in metres. */
export function mercatorScale(northing: Double): Double {
  const isometric: Double = Math.min(Math.abs(northing - equator) / (axis * equatorScale), POLE);
  // The latitude's sine is the hyperbolic tangent of an angle, whose exponential this is.
  let growth: Double = 1;
  let latitudeSine: Double = 0;
  for (let i: Int = 0; i <= LATITUDE_STEPS; i++) {
    const flat: Double = eccentricity * latitudeSine;
    growth = Math.exp(isometric + 0.5 * eccentricity * Math.log((1 + flat) / (1 - flat)));
    latitudeSine = 1 - 2 / (growth * growth + 1);
  }
  return parallelRadius(latitudeSine, 2 / (growth + 1 / growth)) / equatorScale;
}

function parallelRadius(latitudeSine: Double, latitudeCosine: Double): Double {
  const flat: Double = eccentricity * latitudeSine;
  return latitudeCosine / Math.sqrt(1 - flat * flat);
}

/** What follows a word of WKT, up to the next closing bracket. */
function node(text: string, word: string): string {
  return before(after(text, word), "]");
}

/** The number that follows a mark, up to the next space or comma. */
function term(text: string, mark: string, fallback: Double): Double {
  const digits: string = before(before(after(text, mark).trim(), " "), ",");
  return digits === "" ? fallback : numberOf(digits);
}
