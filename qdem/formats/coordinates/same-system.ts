// Tells whether two spellings are of one coordinate system.
import { isGeographic } from "./proj-string.ts";
import { sameTerms } from "./projections.ts";
import { projectorOf } from "./projector.ts";
import { sameFigure, type Datum } from "./registry.ts";
import { systemOf, type System } from "./system.ts";

/** In metres: two published shifts of one datum may differ by this much. */
const SHIFT_TOLERANCE = 25;

export async function sameSystem(a: string, b: string): Promise<boolean> {
  if (a === b) return true;
  const [first, second] = [await systemOf(a), await systemOf(b)];
  return first !== undefined && second !== undefined && (await isSame(first, second));
}

/** Whether a text's own parameters or ellipsoid belie the code that it claims. */
export async function belies(wkt: string, crs: string): Promise<boolean> {
  const [spelled, coded] = [await systemOf(wkt), await systemOf(crs)];
  if (!spelled || spelled.projection.get("proj") !== coded?.projection.get("proj")) return false;
  // Older texts leave out the axes.
  const projection = new Map(spelled.projection);
  if (coded?.projection.has("axis")) projection.set("axis", coded.projection.get("axis") ?? "");
  const datum = { ...spelled.datum, known: undefined, shifts: [] };
  return coded !== undefined && !(await isSame({ datum, projection, unit: coded.unit }, coded));
}

export async function isSame(a: System, b: System): Promise<boolean> {
  if (a.code !== undefined && a.code === b.code) return true;
  if (!mayBeOneDatum(a.datum, b.datum) || Math.abs(a.unit / b.unit - 1) > 1e-8) return false;
  if (a.projection.get("proj") === "unknown") return false;
  return sameTerms(a.projection, b.projection) || projectAlike(a, b);
}

/** A PROJ string cannot name most datums, and gives at most one of their shifts. */
function mayBeOneDatum(a: Datum, b: Datum): boolean {
  if (!sameFigure(a, b)) return false;
  if (a.known && b.known) return a.known.keys.some((key) => b.known?.keys.includes(key));
  if (a.shifts.length === 0 || b.shifts.length === 0) return true;
  const [first, second] = [a, b].map(({ shifts, otherShifts = [] }) =>
    [...shifts, ...otherShifts].map(({ parameters }) => parameters),
  );
  return first.some((p) =>
    second.some((q) => Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) < SHIFT_TOLERANCE),
  );
}

/** One projection may have two sets of parameters: a scale or a parallel, say. */
async function projectAlike(a: System, b: System): Promise<boolean> {
  const [first, second] = [await projectorOf(a), await projectorOf(b)];
  if (!first || !second || isGeographic(a.projection) || isGeographic(b.projection)) return false;
  const term = (key: string): number => Number(a.projection.get(key) ?? 0);
  const east = term("lon_0") + term("lonc") + a.datum.meridian;
  const north = Math.max(Math.min(term("lat_1") || term("lat_0"), 80), -80);
  return [-3, 2].every((across) =>
    [-2, 3].every((up) => {
      const [p, q] = [first, second].map(({ fromGlobe }) => fromGlobe(east + across, north + up));
      return Math.hypot(p[0] - q[0], p[1] - q[1]) * a.unit < 0.05;
    }),
  );
}
