// The radius of the planet that a grid lies on, told from its coordinate system without any table.
import { EARTH_RADIUS } from "../procedures/rules/ground.ts";

/** All the Earth's ellipsoids are this near to its radius. Venus, the next nearest, is 5% off. */
const EARTH_TOLERANCE = 0.005;
/** WKT 2 may give the axis in a unit of its own. */
const WKT_ELLIPSOID =
  /(?:SPHEROID|ELLIPSOID)\s*[[(]\s*"[^"]*"\s*,([^,]+),[^,\])]+(?:,\s*\w*UNIT\s*[[(]\s*"[^"]*"\s*,([^,\])]+))?/i;

/** In metres. Another planet is taken for a sphere as wide as its equator. */
export function radiusOf({ crs = "" }: { readonly crs?: string }): number {
  const [, axis, unit = "1"]: readonly (string | undefined)[] = WKT_ELLIPSOID.exec(crs) ?? [];
  const term = (key: string): string | undefined => new RegExp(`\\+${key}=(\\S+)`).exec(crs)?.[1];
  const radius = Number(axis ?? term("R") ?? term("a")) * Number(unit);
  const isOther = radius > 0 && Math.abs(radius / EARTH_RADIUS - 1) > EARTH_TOLERANCE;
  return isOther ? radius : EARTH_RADIUS;
}
