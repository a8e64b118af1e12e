// Turns a coordinate system, as a file or a user spells it, into a frame's one line and its units.
import { plainText } from "../../../emulator/text.ts";
import type { GroundUnit, LengthUnit } from "../../data/frame.ts";
import { parseArcInfo } from "./arc-info.ts";
import { datumNamed, geographicCrs, utmCrs } from "./datums.ts";
import { definitionOf, groundUnitOf, lengthUnitOf, termsOf } from "./proj-string.ts";
import { epsgCodeOf, findNode, parseWkt, unitOf, type WktNode } from "./wkt.ts";

/** What is said of coordinates and heights. Whatever is left unsaid is absent. */
export interface Reference {
  readonly crs?: string;
  readonly groundUnit?: GroundUnit;
  readonly heightUnit?: LengthUnit;
}

const LONGEST = 16_384;
const CODE = /^(?:(?:\+init=|urn:\S{0,30}|http\S{0,40})?EPSG\b.{0,12}?)?(\d+)$/i;
const HORIZONTAL = /^(PROJ|GEOG|GEOD|LOCAL_|ENG)CR?S$/;

export async function parseCrs(text: string): Promise<Reference | undefined> {
  if (text.length > LONGEST) return undefined;
  const line = plainText(text).replace(/\s+/g, " ");
  const code = /\bCRS:?84$|^WGS ?84$/i.test(line) ? "4326" : CODE.exec(line)?.[1];
  if (code) {
    const crs = `EPSG:${Number(code)}`;
    const definition = await definitionOf(crs);
    return definition ? { crs, groundUnit: groundUnitOf(termsOf(definition)) } : undefined;
  }
  if (line.startsWith("+")) {
    const terms = termsOf(line);
    return terms.has("proj") ? { crs: line, groundUnit: groundUnitOf(terms) } : undefined;
  }
  const nodes = parseWkt(line);
  const horizontal = findNode(nodes, HORIZONTAL);
  if (!horizontal) return parseArcInfo(text);
  const vertical = findNode(nodes, /^VERT_?CR?S$/);
  return {
    ...(await fromWkt(horizontal)),
    heightUnit: vertical && lengthUnitOf(unitOf(vertical)),
  };
}

async function fromWkt(system: WktNode): Promise<Reference> {
  const groundUnit = system.keyword.startsWith("GEO") ? "degree" : lengthUnitOf(unitOf(system));
  if (/^(LOCAL|ENG)/.test(system.keyword)) return { groundUnit };
  const code = epsgCodeOf(system);
  const coded = code === undefined ? undefined : await parseCrs(code);
  if (coded && coded.groundUnit === groundUnit) return coded;
  return { crs: crsNamed(system.values[0] ?? "", groundUnit) ?? system.text, groundUnit };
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
