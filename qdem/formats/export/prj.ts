// Writes a frame's coordinate system as the well-known text of a .prj file: WKT 1, as GDAL reads it.
import type { Frame } from "../../data/frame.ts";
import { parseCrs } from "../coordinates/crs.ts";
import { sameSystem } from "../coordinates/same-system.ts";
import { systemOf } from "../coordinates/system.ts";
import { formatWkt } from "../coordinates/wkt-writer.ts";

/** How the first release began a geographic system. No other program's text does. */
const FIRST_RELEASE =
  /GEOGCS\["(unknown|NAD27|NAD83|WGS72|WGS84)",DATUM\["\w+",SPHEROID\["\w+",[\d.,]+\].*UNIT\["degree",0\.0174532925199433\]/;

/** Undefined if the frame has no coordinate system, or one that we cannot spell out. */
export async function formatPrj({ crs }: Pick<Frame, "crs">): Promise<string | undefined> {
  if (crs === undefined) return undefined;
  const system = await systemOf(crs);
  const isLost = system?.code === undefined && system?.projection.get("proj") === "unknown";
  if (system && !isLost) return formatWkt(system);
  return /^(PROJ|GEOG)CS\b/i.test(crs) ? crs : undefined;
}

/** Ours is the text that we would write for the system that it gives. */
export async function isOwnPrj(text: string): Promise<boolean> {
  const crs = (await parseCrs(text))?.crs;
  const system = crs === undefined ? undefined : await systemOf(crs);
  return FIRST_RELEASE.test(text) || (system !== undefined && formatWkt(system) === text);
}

/** Whether the text of a .prj gives the frame's coordinate system, however it is spelled. */
export async function describes(text: string, { crs }: Frame): Promise<boolean> {
  const stated = (await parseCrs(text))?.crs;
  return crs !== undefined && stated !== undefined && sameSystem(stated, crs);
}
