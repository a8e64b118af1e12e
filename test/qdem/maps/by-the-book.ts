// The rules of the maps written the plain way, row by row with roots and arctangents: the oracle
// for the procedures, which use neither.
import { NO_CLASS, type Grid } from "../../../qdem/data/grid.ts";
import type { Analysis } from "../../../qdem/maps/query.ts";

const DEGREE = Math.PI / 180;
const rank = (value: number, breaks: readonly number[]) =>
  1 + breaks.filter((limit) => value >= limit - 1e-9).length;

/** For a grid in metres, and an analysis with every parameter given. */
export function classesByTheBook({ frame, heights }: Grid, analysis: Analysis) {
  const { width, height, dx, dy } = frame;
  const real = [...heights].filter((h) => !Number.isNaN(h));
  const [lowest, highest] = [Math.min(...real), Math.max(...real)];
  const at = (x: number, y: number) => (x < width && y < height ? heights[y * width + x] : NaN);

  return Int16Array.from(heights, (here, cell) => {
    const [x, y] = [cell % width, Math.floor(cell / width)];
    if (Number.isNaN(here)) return NO_CLASS;
    if (analysis.display === "band") {
      const count = analysis.classes ?? 1;
      const equal = Array.from(
        { length: count - 1 },
        (_, i) => lowest + ((i + 1) * (highest - lowest)) / count,
      );
      return rank(here, analysis.breaks ?? equal);
    }
    const p = (at(x + 1, y) - here) / dx;
    const q = (here - at(x, y + 1)) / dy;
    if (Number.isNaN(p + q)) return NO_CLASS;
    if (analysis.display === "shade") {
      const [azimuth, altitude] = [analysis.azimuth! * DEGREE, analysis.altitude! * DEGREE];
      const [a, b] = analysis.limits!.map((angle) => Math.cos(angle * DEGREE));
      const towards = (-p * Math.sin(azimuth) - q * Math.cos(azimuth)) * Math.cos(altitude);
      const cosine = (towards + Math.sin(altitude)) / Math.hypot(p, q, 1);
      return Math.min(Math.max(1 + Math.floor((6 * (cosine - b)) / (a - b) + 1e-9), 0), 7);
    }
    if (analysis.display === "aspect") {
      if (p === 0 && q === 0) return 0;
      const bearing = Math.atan2(-p, -q) / DEGREE + 360;
      return (
        1 + (Math.floor((bearing + 1e-9) / (360 / analysis.classes!) + 0.5) % analysis.classes!)
      );
    }
    return rank(Math.atan(Math.hypot(p, q)) / DEGREE, analysis.breaks!);
  });
}
