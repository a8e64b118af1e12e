// How far a projected grid is from what the maps take it for: north up, and true to scale.
import { METRES_IN, type Distortion, type Frame } from "../../data/frame.ts";
import { readMercator } from "../../procedures/rules/mercator.ts";
import { epsgCode } from "./proj-string.ts";
import { entryOf } from "./registry.ts";
import type { Projector } from "./projector.ts";

/** Less than these passes without a word. A UTM zone stays within both. */
const NOTABLE_TURN = 5;
const NOTABLE_STRETCH = 0.02;
const SHARES = [0.02, 0.26, 0.51, 0.74, 0.98];
const RADIANS = Math.PI / 180;
const STEP_DEGREES = 1e-4;
const ROUGH_RADIUS = 6.37e6;

/** The frame, with its distortion if that is enough to spoil a map. */
export async function withDistortion(given: Frame): Promise<Frame> {
  const { distortion: earlier, ...frame } = given;
  const distortion = await distortionOf(frame);
  if (distortion) return { ...frame, distortion };
  return earlier ? frame : given;
}

async function distortionOf(frame: Frame): Promise<Distortion | undefined> {
  const { crs, groundUnit, west, north, width, height, dx, dy } = frame;
  if (!crs || groundUnit === "degree" || readMercator(crs, 1)) return undefined;
  if (await isPlainUtm(frame)) return undefined;
  const system = await (await import("./system.ts")).systemOf(crs);
  const projector = system && (await (await import("./projector.ts")).projectorOf(system));
  if (!projector) return undefined;
  const radius = system.datum.axis / METRES_IN[groundUnit];
  const samples = SHARES.flatMap((u) =>
    SHARES.map((v) => measure(projector, radius, west + u * width * dx, north - v * height * dy)),
  ).filter(({ turn }) => !Number.isNaN(turn));
  const furthest = (values: number[], usual: number): number =>
    values.reduce(
      (far, value) => (Math.abs(value - usual) > Math.abs(far - usual) ? value : far),
      usual,
    );
  const turn = furthest(
    samples.map((sample) => sample.turn),
    0,
  );
  const stretch = furthest(
    samples.flatMap((sample) => sample.stretches),
    1,
  );
  const areaStretch = furthest(
    samples.map((sample) => Math.abs(sample.area)),
    1,
  );
  const distortion = {
    ...(Math.abs(turn) >= NOTABLE_TURN && { turn: Math.abs(turn) }),
    ...(samples.some(({ area }) => area < 0) && { isMirrored: true }),
    ...(Math.abs(stretch - 1) >= NOTABLE_STRETCH && { stretch }),
    ...(Math.abs(areaStretch - 1) >= NOTABLE_STRETCH && { areaStretch }),
  };
  return Object.keys(distortion).length > 0 ? distortion : undefined;
}

/** The commonest case, told without loading proj4. */
async function isPlainUtm({
  crs = "",
  west,
  north,
  width,
  height,
  dx,
  dy,
}: Frame): Promise<boolean> {
  const code = epsgCode(crs);
  const terms = code === undefined ? "" : ((await entryOf(code))?.terms ?? "");
  if (!/^\+proj=utm \+zone=\d+( \+south)?$/.test(terms)) return false;
  const across = Math.max(500_000 - west, west + width * dx - 500_000) / ROUGH_RADIUS;
  const poleward = terms.includes("south") ? 1e7 - (north - height * dy) : north;
  const turn = across * Math.tan(Math.min(Math.abs(poleward) / ROUGH_RADIUS, Math.PI / 2));
  return turn < NOTABLE_TURN * RADIANS && across ** 2 < NOTABLE_STRETCH;
}

/** From short steps north and east on the ground. `radius` is the planet's, in the grid's unit. */
function measure(
  { toGlobe, fromGlobe }: Projector,
  radius: number,
  x: number,
  y: number,
): { turn: number; stretches: number[]; area: number } {
  const [longitude, latitude] = toGlobe(x, y);
  const origin = fromGlobe(longitude, latitude);
  // Towards the equator, so as not to step over a pole.
  const step = latitude > 0 ? -STEP_DEGREES : STEP_DEGREES;
  const [up, east] = [
    fromGlobe(longitude, latitude + step),
    fromGlobe(longitude + step / Math.cos(latitude * RADIANS), latitude),
  ].map((end) => end.map((at, axis) => (at - origin[axis]) / (step * RADIANS * radius)));
  return {
    turn: Math.atan2(up[0], up[1]) / RADIANS,
    stretches: [Math.hypot(...up), Math.hypot(...east)],
    area: east[0] * up[1] - east[1] * up[0],
  };
}
