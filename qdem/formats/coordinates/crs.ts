// Turns a coordinate system, as a file or a user spells it, into a frame's one line and its units.
import { plainText } from "../../../emulator/common/text.ts";
import type { GroundUnit, LengthUnit } from "../../data/frame.ts";
import { parseArcInfo } from "./arc-info.ts";
import { datumNamed, geographicCrs, utmCrs } from "./datums.ts";
import { groundUnitOf, isGeographic, lengthUnitOf, metresInUnit, termsOf } from "./proj-string.ts";
import { lacksSecondParallel, type ProjTerms } from "./proj-string.ts";
import { entryOf, verticalUnitOf } from "./registry.ts";
import { epsgCodeOf, findNode, horizontalNode, parseWkt, unitOf, type WktNode } from "./wkt.ts";
import { boundNode, DEGREES_IN_GRAD, roundedDegrees } from "./wkt.ts";

/** What is said of coordinates and heights. Whatever is left unsaid is absent. */
export interface Reference {
  readonly crs?: string;
  readonly groundUnit?: GroundUnit;
  /** Words for a ground unit that no grid of ours can have, such as "grads". */
  readonly oddUnit?: string;
  readonly heightUnit?: LengthUnit;
  /** A note for the user, where the spelling is ambiguous or could not be read. */
  readonly doubt?: string;
}

const LONGEST = 16_384;
const CODE = /^(?:(?:\+init=|urn:\S{0,30}|http\S{0,40})?(?:EPSG|ESRI)\b.{0,12}?)?(\d+)$/i;
/** A horizontal code and a vertical one. */
const TWO_CODES = /^(?:urn:\S{0,30})?EPSG:+(\d+)(?:\+|,crs:)(?:EPSG:+)?(\d+)$/i;
const CODES_BY_NAME: readonly [RegExp, number][] = [
  [/\bCRS:?84h?$|^WGS ?84$/i, 4326],
  [/\bCRS:?83$|^NAD83$/i, 4269],
  [/\bCRS:?27$|^NAD27$/i, 4267],
];

export async function parseCrs(text: string): Promise<Reference | undefined> {
  if (text.length > LONGEST) return undefined;
  const line = plainText(text).replace(/\s+/g, " ");
  const both = TWO_CODES.exec(line);
  if (both) return fromCode(Number(both[1]), verticalUnitOf(Number(both[2])));
  const code = CODES_BY_NAME.find(([name]) => name.test(line))?.[1] ?? CODE.exec(line)?.[1];
  if (code) return fromCode(Number(code));
  if (line.startsWith("+")) return fromProj(line);
  const nodes = parseWkt(line);
  const horizontal = horizontalNode(nodes);
  if (!horizontal) return parseArcInfo(text);
  const vertical = findNode(nodes, /^VERT_?CR?S$/);
  return {
    ...(await fromWkt(horizontal, boundNode(nodes))),
    heightUnit: vertical && lengthUnitOf(unitOf(vertical)),
  };
}

async function fromCode(code: number, heightMetres?: number): Promise<Reference | undefined> {
  const entry = await entryOf(code);
  if (!entry) return undefined;
  const metres = heightMetres ?? entry.heightUnit;
  const heights = metres ? { heightUnit: lengthUnitOf(metres) } : {};
  return { crs: `EPSG:${entry.code}`, ...unitInTerms(termsOf(entry.terms)), ...heights };
}

async function fromProj(line: string): Promise<Reference | undefined> {
  const terms = termsOf(line);
  // Older programs write "+init=epsg:4326 +no_defs".
  const code = /^epsg:(\d+)$/i.exec(terms.get("init") ?? "")?.[1];
  if (code && !terms.has("proj")) {
    const coded = await fromCode(Number(code));
    const isOwnUnit = !terms.has("units") || coded?.groundUnit === unitInTerms(terms).groundUnit;
    const changes = [...terms.keys()].filter((key) => !/^(init|units|no_defs|type)$/.test(key));
    return isOwnUnit && changes.length === 0 ? coded : undefined;
  }
  if (!terms.has("proj")) return undefined;
  const doubt =
    "+proj=lcc has no +lat_2, which is taken as 0, as in GDAL 3.6 (for a cone with one parallel, give +lat_2 the value of +lat_1)";
  return { crs: line, ...unitInTerms(terms), ...(lacksSecondParallel(terms) && { doubt }) };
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
  if (coded?.crs && coded.groundUnit === unit.groundUnit && (await fitsCode(system, coded.crs))) {
    return coded;
  }
  const named = crsNamed(system.values[0] ?? "", unit.groundUnit);
  return { crs: named ?? (bound ?? system).text, ...unit };
}

/** A text that was edited may keep the code of the system that it was. GDAL goes by the text. */
async function fitsCode(system: WktNode, crs: string): Promise<boolean> {
  // The first release named a system by its code, and did not always spell it rightly.
  if (system.values[0] === crs || !findNode([system], /^PARAMETER$/)) return true;
  return !(await (await import("./same-system.ts")).belies(system.text, crs));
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
