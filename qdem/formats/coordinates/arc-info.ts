// The .prj files of ARC/INFO: a keyword and a value a line, then a list of parameters.
import { splitLines } from "../../../emulator/common/text.ts";
import { METRES_IN, type LengthUnit } from "../../data/frame.ts";
import { DATUMS, datumNamed, geographicCrs, utmCrs } from "./datums.ts";
import type { Reference } from "./crs.ts";
import { lengthUnitNamed, unitTerm } from "./proj-string.ts";

const CONIC = ["lat_1", "lat_2", "lon_0", "lat_0", "x_0", "y_0"];
const PROJECTIONS = new Map([
  ["ALBERS", { proj: "aea", parameters: CONIC }],
  ["LAMBERT", { proj: "lcc", parameters: CONIC }],
  ["TRANSVERSE", { proj: "tmerc", parameters: ["k_0", "lon_0", "lat_0", "x_0", "y_0"] }],
]);
const SOUTHERN_FALSE_NORTHING = 10_000_000;

export function parseArcInfo(text: string): Reference | undefined {
  const lines = splitLines(text.toUpperCase()).map((line) => line.split("/*")[0].trim());
  const field = (key: string): string =>
    lines.map((line) => line.split(/\s+/)).find(([first]) => first === key)?.[1] ?? "";
  const name = field("PROJECTION");
  if (name === "") return undefined;
  const datum = datumNamed(field("DATUM") || field("SPHEROID"));
  const heightUnit = lengthUnitNamed(field("ZUNITS"));
  if (name === "GEOGRAPHIC") {
    return { crs: datum && geographicCrs(datum), groundUnit: "degree", heightUnit };
  }
  // ARC/INFO's FEET are survey feet.
  const groundUnit: LengthUnit | undefined =
    field("UNITS") === "FEET" ? "us-foot" : lengthUnitNamed(field("UNITS") || "m");
  if (!datum || !groundUnit) return { groundUnit, heightUnit };
  if (name === "UTM") {
    const isSouth = Math.abs(Number(field("YSHIFT"))) === SOUTHERN_FALSE_NORTHING;
    const zone = isSouth ? -Math.abs(Number(field("ZONE"))) : Number(field("ZONE"));
    return { crs: utmCrs(datum, zone, groundUnit), groundUnit, heightUnit };
  }
  const projection = PROJECTIONS.get(name);
  const values = lines.filter((line) => /^[-+.\d]/.test(line)).map(parameterOf);
  if (projection?.parameters.length !== values.length || values.some(Number.isNaN))
    return { groundUnit, heightUnit };
  const terms = projection.parameters.map((key, i) => `+${key}=${values[i]}`).join(" ");
  const crs = `+proj=${projection.proj} ${terms} ${DATUMS[datum].proj} ${unitTerm(METRES_IN[groundUnit])}`;
  return { crs, groundUnit, heightUnit };
}

/** A number, or degrees, minutes and seconds. */
function parameterOf(line: string): number {
  const size = line
    .split(/\s+/)
    .reduce((sum, part, i) => sum + Math.abs(Number(part)) / 60 ** i, 0);
  return line.startsWith("-") ? -size : size;
}
