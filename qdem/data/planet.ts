// The radius of the planet that a grid lies on, told from its coordinate system without any table.

/** The mean radius of WGS 84, in metres. It stands for every ellipsoid of the Earth. */
export const EARTH_RADIUS = 6_371_008.8;
/** All the Earth's ellipsoids are this near to its radius. Venus, the next nearest, is 5% off. */
const EARTH_TOLERANCE = 0.005;
/** WKT 2 may give the axis in a unit of its own. */
const WKT_ELLIPSOID =
  /(?:SPHEROID|ELLIPSOID)\s*[[(]\s*"[^"]*"\s*,([^,]+),[^,\])]+(?:,\s*\w*UNIT\s*[[(]\s*"[^"]*"\s*,([^,\])]+))?/i;

/** In metres. Another planet is taken for a sphere as wide as its equator. */
export function radiusOf({ crs = "" }: { readonly crs?: string }): number {
  const [, axis, unit = "1"]: readonly (string | undefined)[] = WKT_ELLIPSOID.exec(crs) ?? [];
  const radius = crs.startsWith("+")
    ? (numberAfter("\\+R=", crs) ?? numberAfter("\\+a=", crs) ?? NaN)
    : Number(axis) * Number(unit);
  const isOther = radius > 0 && Math.abs(radius / EARTH_RADIUS - 1) > EARTH_TOLERANCE;
  return isOther ? radius : EARTH_RADIUS;
}

export function numberAfter(pattern: string, text: string): number | undefined {
  const digits = new RegExp(`${pattern}([-+]?[\\d.]+(?:e[-+]?\\d+)?)`, "i").exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
