// Turns a coordinate system, as a file or a user spells it, into a frame's one line and its units.
import { plainText } from "../../../emulator/text.ts";
import type { GroundUnit, LengthUnit } from "../../data/frame.ts";
import { parseArcInfo } from "./arc-info.ts";
import { datumNamed, geographicCrs, utmCrs } from "./datums.ts";
import { groundUnitOf, isGeographic, lengthUnitOf, metresInUnit, termsOf } from "./proj-string.ts";
import type { ProjTerms } from "./proj-string.ts";
import { entryOf } from "./registry.ts";
import { epsgCodeOf, findNode, horizontalNode, parseWkt, unitOf, type WktNode } from "./wkt.ts";
import { DEGREES_IN_GRAD, roundedDegrees } from "./wkt.ts";

/** What is said of coordinates and heights. Whatever is left unsaid is absent. */
export interface Reference {
  readonly crs?: string;
  readonly groundUnit?: GroundUnit;
  /** Words for a ground unit that no grid of ours can have, such as "grads". */
  readonly oddUnit?: string;
  readonly heightUnit?: LengthUnit;
}

const LONGEST = 16_384;
const CODE = /^(?:(?:\+init=|urn:\S{0,30}|http\S{0,40})?(?:EPSG|ESRI)\b.{0,12}?)?(\d+)$/i;

export async function parseCrs(text: string): Promise<Reference | undefined> {
  if (text.length > LONGEST) return undefined;
  const line = plainText(text).replace(/\s+/g, " ");
  const code = /\bCRS:?84$|^WGS ?84$/i.test(line) ? "4326" : CODE.exec(line)?.[1];
  if (code) {
    const entry = await entryOf(Number(code));
    if (!entry) return undefined;
    const heights = entry.heightUnit ? { heightUnit: lengthUnitOf(entry.heightUnit) } : {};
    return { crs: `EPSG:${entry.code}`, ...unitInTerms(termsOf(entry.terms)), ...heights };
  }
  if (line.startsWith("+")) {
    const terms = termsOf(line);
    return terms.has("proj") ? { crs: line, ...unitInTerms(terms) } : undefined;
  }
  const nodes = parseWkt(line);
  const horizontal = horizontalNode(nodes);
  if (!horizontal) return parseArcInfo(text);
  const vertical = findNode(nodes, /^VERT_?CR?S$/);
  return {
    ...(await fromWkt(horizontal, findNode(nodes, /^BOUNDCRS$/))),
    heightUnit: vertical && lengthUnitOf(unitOf(vertical)),
  };
}

function unitInTerms(terms: ProjTerms): Reference {
  if (!isGeographic(terms)) return lengthUnit(metresInUnit(terms));
  return terms.has("grads") ? { oddUnit: "grads" } : { groundUnit: "degree" };
}

export function lengthUnit(metres: number): Reference {
  const groundUnit = groundUnitOf(metres);
  return groundUnit || !metres ? { groundUnit } : { oddUnit: `units of ${metres} m` };
}

export function angleUnit(radians: number): Reference {
  const degrees = roundedDegrees(radians) || 1;
  if (degrees === 1) return { groundUnit: "degree" };
  return { oddUnit: degrees === DEGREES_IN_GRAD ? "grads" : `units of ${degrees} degrees` };
}

/** `bound` is the system with its datum's shift, where WKT 2 gives one. */
async function fromWkt(system: WktNode, bound: WktNode | undefined): Promise<Reference> {
  const unit = (system.keyword.startsWith("GEO") ? angleUnit : lengthUnit)(unitOf(system));
  if (/^(LOCAL|ENG)/.test(system.keyword)) return unit;
  const code = epsgCodeOf(system);
  const coded = code === undefined ? undefined : await parseCrs(code);
  if (coded && coded.groundUnit === unit.groundUnit) return coded;
  const named = crsNamed(system.values[0] ?? "", unit.groundUnit);
  return { crs: named ?? (bound ?? system).text, ...unit };
}

/** ArcGIS gives no codes, but its names for the commonest systems are fixed. */
function crsNamed(name: string, groundUnit: GroundUnit | undefined): string | undefined {
  if (groundUnit === "degree") {
    const datum = datumNamed(name.replace(/^GCS_/i, ""));
    return datum && geographicCrs(datum);
  }
  if (/^WGS_1984_Web_Mercator/i.test(name)) return "EPSG:3857";
  const utm = /^(\w+)_UTM_Zone_(\d+)([NS])$/i.exec(name);
  const datum = utm && datumNamed(utm[1]);
  if (!datum || !groundUnit) return undefined;
  return utmCrs(datum, Number(utm[2]) * (/s/i.test(utm[3]) ? -1 : 1), groundUnit);
}
