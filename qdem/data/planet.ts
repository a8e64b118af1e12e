// The radius of the planet that a grid lies on, told from its coordinate system without any table.
import { EARTH_RADIUS } from "../procedures/rules/ground.ts";

/** All the Earth's ellipsoids are this near to its radius. Venus, the next nearest, is 5% off. */
const EARTH_TOLERANCE = 0.005;
/** WKT 2 may give the axis in a unit of its own. */
const WKT_ELLIPSOID =
  /(?:SPHEROID|ELLIPSOID)\s*[[(]\s*"[^"]*"\s*,([^,]+),[^,\])]+(?:,\s*\w*UNIT\s*[[(]\s*"[^"]*"\s*,([^,\])]+))?/i;

/** In metres. Another planet is taken for a sphere as wide as its equator. */
export function radiusOf({ crs = "" }: { readonly crs?: string }): number {
  const wkt = WKT_ELLIPSOID.exec(crs);
  const proj = /\+R=(\S+)/.exec(crs) ?? /\+a=(\S+)/.exec(crs);
  const radius = wkt ? Number(wkt[1]) * Number(wkt.at(2) ?? 1) : Number(proj?.[1]);
  const isOther = radius > 0 && Math.abs(radius / EARTH_RADIUS - 1) > EARTH_TOLERANCE;
  return isOther ? radius : EARTH_RADIUS;
}
