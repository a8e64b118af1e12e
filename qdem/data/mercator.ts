// The scale of a Mercator grid, told from its coordinate system without loading any table.
import { numberAfter } from "./planet.ts";

interface Mercator {
  /** The ellipsoid's semi-major axis, in metres. */
  readonly axis: number;
  readonly isSphere: boolean;
  /** Either of these fixes the scale: the latitude where it is true, or its value at the equator. */
  readonly trueLatitude: number;
  readonly equatorScale: number;
  /** The northing of the equator, in metres. */
  readonly equator: number;
}

const WGS84_AXIS = 6_378_137;
/** WGS 84's. No other ellipsoid's would change the scale by a part in 10,000. */
const ECCENTRICITY = 0.0818191908426;
/** Only the terms that bear on the scale. A test holds these to the table of codes. */
const BY_CODE: readonly [RegExp, string][] = [
  [/^(3785|3857|102100|102113|900913)$/, "+R=6378137"],
  [/^(3349|3395|3832|6871|6893)$/, ""],
  [/^(2934|300[012]|5329|533[01]|21100|25700)$/, "+a=6377397 +k=0.997 +y_0=900000"],
  [/^(3752|3994)$/, "+lat_ts=-41"],
  [/^3388$/, "+a=6378245 +lat_ts=42"],
  [/^5641$/, "+lat_ts=-2 +y_0=10000000"],
];
const WKT_METHOD = /(PROJECTION|METHOD)\W+(Popular.Visualisation.Pseudo.)?Mercator|\+proj=merc\b/i;
const WKT_SPHERE = /Pseudo.Mercator|Auxiliary.Sphere|nadgrids=@null/i;
const LATITUDE_STEPS = 5;

/**
 * Metres on the ground to a metre on the grid, at a northing in metres. Undefined for any other
 * projection. `unit` is the grid's, in metres.
 */
export function mercatorScale(
  crs: string,
  unit: number,
): ((northing: number) => number) | undefined {
  const mercator = fromCode(crs) ?? fromProj(crs) ?? fromWkt(crs, unit);
  if (!mercator) return undefined;
  const { axis, isSphere, trueLatitude, equatorScale, equator } = mercator;
  const e = isSphere ? 0 : ECCENTRICITY;
  const parallelRadius = (sine: number, cosine: number): number =>
    cosine / Math.sqrt(1 - (e * sine) ** 2);
  const radians = (trueLatitude * Math.PI) / 180;
  const scale = radians ? parallelRadius(Math.sin(radians), Math.cos(radians)) : equatorScale;
  return (northing) => {
    const isometric = (northing - equator) / (axis * scale);
    // The latitude's sine is the hyperbolic tangent of this.
    let angle = isometric;
    for (let i = 0; i < LATITUDE_STEPS; i++) {
      angle = isometric + e * Math.atanh(e * Math.tanh(angle));
    }
    return parallelRadius(Math.tanh(angle), 1 / Math.cosh(angle)) / scale;
  };
}

function fromCode(crs: string): Mercator | undefined {
  const code = /^EPSG:(\d+)$/i.exec(crs)?.[1] ?? "";
  const terms = BY_CODE.find(([codes]) => codes.test(code))?.[1];
  return terms === undefined ? undefined : fromProj(`+proj=merc ${terms}`);
}

function fromProj(crs: string): Mercator | undefined {
  if (!/^\+/.test(crs) || !/\+proj=(web)?merc\b/.test(crs)) return undefined;
  const term = (key: string): number | undefined => numberAfter(`\\+(?:${key})=`, crs);
  const axis = term("R|a") ?? WGS84_AXIS;
  return {
    axis,
    isSphere: /\+R=|webmerc|=sphere/.test(crs) || term("b") === axis,
    trueLatitude: term("lat_ts") ?? 0,
    equatorScale: term("k|k_0") ?? 1,
    equator: term("y_0") ?? 0,
  };
}

function fromWkt(crs: string, unit: number): Mercator | undefined {
  if (!WKT_METHOD.test(crs)) return undefined;
  const value = (name: string): number | undefined => numberAfter(`(?:${name})[^"]*", ?`, crs);
  const ellipsoid = '(?:SPHEROID|ELLIPSOID)[^"]*"[^"]*", ?';
  return {
    axis: numberAfter(ellipsoid, crs) ?? WGS84_AXIS,
    isSphere: WKT_SPHERE.test(crs) || numberAfter(`${ellipsoid}[\\d.]+, ?`, crs) === 0,
    trueLatitude: value("standard.parallel") ?? 0,
    equatorScale: value("scale.factor") ?? 1,
    equator: (value("false.northing") ?? 0) * unit,
  };
}
