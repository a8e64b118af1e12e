// One description of a coordinate system, whether it came as a code, a PROJ string or WKT.
import { epsgCode, formatTerms, isGeographic, metresInUnit, termsOf } from "./proj-string.ts";
import { lacksSecondParallel, withPlainNumbers, type ProjTerms } from "./proj-string.ts";
import { ANGLES, methodNamed, PARAMETER_NAMES, projectionTerms, settled } from "./projections.ts";
import { codeNamed, datumCalled, datumOf, entryOf, keyOf, sameFigure } from "./registry.ts";
import { WGS84_DATUM, type Datum, type Figure } from "./registry.ts";
import { epsgCodeOf, findNode, horizontalNode, parseWkt, unitOf, type WktNode } from "./wkt.ts";
import { boundNode, DEGREES_IN_GRAD, roundedDegrees } from "./wkt.ts";

export interface System {
  readonly code?: number;
  /** The name in its well-known text. By this GDAL finds the system's area, and so the best shift. */
  readonly name?: string;
  readonly datum: Datum;
  /** Settled PROJ terms, without the datum or the unit. `+proj=unknown` cannot be projected. */
  readonly projection: ProjTerms;
  /** Metres in its unit, or degrees if it is geographic. */
  readonly unit: number;
}

const DEGREES_IN_RADIAN = 180 / Math.PI;
const FIGURE_TERMS = /^(datum|ellps|a|b|rf|R|pm)$/;
const OTHER_TERMS = /^(towgs84|nadgrids|v?units|v?to_meter|grads|geoidgrids|no_defs|wktext|type)$/;
/** The datums that PROJ knows by a word. */
export const DATUM_WORDS = new Map(
  Object.entries({
    WGS84: WGS84_DATUM,
    NAD27: 6267,
    NAD83: 6269,
    GGRS87: 6121,
    potsdam: 6314,
    carthage: 6223,
    hermannskogel: 6312,
    ire65: 6299,
    nzgd49: 6272,
    OSGB36: 6277,
  }),
);

/** Undefined if we cannot make it out. */
export async function systemOf(crs: string): Promise<System | undefined> {
  const code = epsgCode(crs);
  if (code !== undefined) return fromCode(code);
  if (crs.startsWith("+")) return fromProj(termsOf(crs));
  const nodes = parseWkt(crs);
  const horizontal = horizontalNode(nodes);
  const shift = findNode(boundNode(nodes)?.children ?? [], /^ABRIDGEDTRANSFORMATION$/);
  const system = horizontal && (await fromWkt(horizontal, shift));
  return system && { ...system, name: horizontal.values.at(0) };
}

async function fromCode(code: number): Promise<System | undefined> {
  const entry = await entryOf(code);
  const datum = entry && (await datumOf(entry.datumCode));
  return datum && { ...withTerms(datum, termsOf(entry.terms)), code: entry.code };
}

function withTerms(datum: Datum, terms: ProjTerms): System {
  if (isGeographic(terms)) {
    const unit = terms.has("grads") ? DEGREES_IN_GRAD : 1;
    return { datum, projection: termsOf("+proj=longlat"), unit };
  }
  const own = [...terms].filter(([key]) => !FIGURE_TERMS.test(key) && !OTHER_TERMS.test(key));
  return { datum, projection: settled(new Map(own)), unit: metresInUnit(terms) };
}

async function fromProj(given: ProjTerms): Promise<System | undefined> {
  const terms = withPlainNumbers(given);
  if (lacksSecondParallel(terms)) terms.set("lat_2", "0");
  const sphere = terms.get("R") ?? (terms.get("a") === terms.get("b") ? terms.get("a") : undefined);
  if (terms.get("proj") === "merc" && sphere && terms.get("nadgrids") === "@null") {
    terms.set("proj", "webmerc").set("datum", "WGS84");
    for (const key of ["R", "a", "b", "ellps", "towgs84"]) terms.delete(key);
  }
  const figureTerms = new Map([...terms].filter(([key]) => FIGURE_TERMS.test(key)));
  const word = figureTerms.size === 0 ? "wgs84" : terms.get("datum")?.toLowerCase();
  const named = await datumOf(
    [...DATUM_WORDS].find(([key]) => key.toLowerCase() === word)?.[1] ?? 0,
  );
  const isPlain = named && figureTerms.size <= 1;
  const figure = isPlain ? named : await figureOf(figureTerms);
  if (!figure) return undefined;
  const datum = named && sameFigure(named, figure) ? named : figure;
  const system = withTerms(withShift(datum, terms.get("towgs84")?.split(",")), terms);
  return system.unit > 0 ? system : undefined;
}

/** proj4 knows the ellipsoids and meridians by their names. */
async function figureOf(terms: ProjTerms): Promise<Datum | undefined> {
  const { default: proj4 } = await import("proj4");
  const axis = terms.get("a");
  const isSphere = axis !== undefined && !["b", "rf", "ellps"].some((key) => terms.has(key));
  const text = `+proj=longlat ${formatTerms(terms)}${isSphere ? ` +b=${axis}` : ""}`;
  const parsed: { a: number; b: number; from_greenwich?: number; datum_params?: unknown } =
    new proj4.Proj(text.replace("+pm=greenwich", ""));
  const { a, b, from_greenwich: radians = 0, datum_params: shift } = parsed;
  if (!(a > 0 && b > 0) || Number.isNaN(radians)) return undefined;
  const inverseFlattening = a === b ? 0 : Number((a / (a - b)).toPrecision(12));
  const datum = { axis: a, inverseFlattening, meridian: radians * DEGREES_IN_RADIAN, shifts: [] };
  return withShift(datum, Array.isArray(shift) ? shift : undefined);
}

/** A shift that the file gives overrules the datum's own. */
function withShift(datum: Datum, given: readonly unknown[] | undefined): Datum {
  const parameters = given?.map(Number);
  const isSound = parameters && parameters.length >= 3 && parameters.every(Number.isFinite);
  return isSound ? { ...datum, shifts: [{ parameters }] } : datum;
}

async function fromWkt(system: WktNode, bound: WktNode | undefined): Promise<System | undefined> {
  const part = (keyword: RegExp): WktNode | undefined => findNode([system], keyword);
  const globe = part(/^(BASE)?GEO[GD]CR?S$/);
  const degrees = globe ? roundedDegrees(unitOf(globe)) || 1 : 1;
  const datum = await datumInWkt(system, degrees, bound);
  if (!datum) return undefined;
  if (globe === system) {
    // Such as a rotated pole.
    const isDerived = part(/^DERIVINGCONVERSION$/) !== undefined;
    return {
      datum,
      projection: termsOf(`+proj=${isDerived ? "unknown" : "longlat"}`),
      unit: degrees,
    };
  }

  const unit = unitOf(system) || 1;
  const coded = await fromCode((await codeNamed(system.values[0] ?? "")) ?? 0);
  const isEsri = !part(/^AXIS$/);
  if (coded && isEsri && Math.abs(coded.unit / unit - 1) < 1e-9) return coded;
  const extension = system.children.find(({ keyword }) => keyword === "EXTENSION");
  const remark = /^PROJ CRS string: (.*)/.exec(part(/^REMARK$/)?.values[0] ?? "")?.[1];
  const projString = extension?.values[0] === "PROJ4" ? extension.values[1] : remark;
  if (projString !== undefined) {
    const spelled = await fromProj(termsOf(projString));
    const keepsName = spelled && datum.known && sameFigure(datum, spelled.datum);
    return keepsName ? { ...spelled, datum } : spelled;
  }
  const projection = projectionInWkt(system, degrees, unit);
  if (projection) return { datum, projection, unit };
  return coded ?? { datum, projection: termsOf("+proj=unknown"), unit };
}

async function datumInWkt(
  system: WktNode,
  degrees: number,
  bound: WktNode | undefined,
): Promise<Datum | undefined> {
  const part = (keyword: RegExp): WktNode | undefined => findNode([system], keyword);
  const [ellipsoid, meridian] = [part(/^(SPHEROID|ELLIPSOID)$/), part(/^PRIMEM(ERIDIAN)?$/)];
  if (!ellipsoid) return undefined;
  // WKT 1 gives the meridian in degrees, whatever the system's unit.
  const meridianUnit = system.keyword.endsWith("CRS") ? degrees : 1;
  const figure: Figure = {
    axis: Number(ellipsoid.values[1]) * (unitOf(ellipsoid) || 1),
    inverseFlattening: Number(ellipsoid.values[2]),
    meridian: meridian
      ? Number(meridian.values[1]) * (roundedDegrees(unitOf(meridian)) || meridianUnit)
      : 0,
  };
  if (!(figure.axis > 0 && figure.inverseFlattening >= 0) || Number.isNaN(figure.meridian)) {
    return undefined;
  }
  const node = part(/^((GEODETIC)?DATUM|ENSEMBLE|TRF)$/);
  const coded = await datumOf(Number(node && epsgCodeOf(node)));
  const named =
    coded && sameFigure(coded, figure) ? coded : await datumCalled(node?.values[0] ?? "", figure);
  return withShift(named ?? { ...figure, shifts: [] }, part(/^TOWGS84$/)?.values ?? shiftIn(bound));
}

/** WKT 2 gives the scale as a ratio, and may turn the frame in place of the point. */
function shiftIn(bound: WktNode | undefined): number[] | undefined {
  const method = findNode(bound?.children ?? [], /^METHOD$/)?.values[0] ?? "";
  if (!bound || !/translation|position vector|coordinate frame/i.test(method)) return undefined;
  const turn = /coordinate frame/i.test(method) ? -1 : 1;
  return bound.children
    .filter(({ keyword }) => keyword === "PARAMETER")
    .map(({ values }) => Number(values[1]))
    .map((value, i) => (i < 3 ? value : i < 6 ? turn * value : (value - 1) * 1e6));
}

function projectionInWkt(system: WktNode, degrees: number, unit: number): ProjTerms | undefined {
  const method = methodNamed(findNode([system], /^(PROJECTION|METHOD)$/)?.values[0] ?? "");
  if (!method) return undefined;
  const given = (findNode([system], /^CONVERSION$/) ?? system).children.filter(
    ({ keyword }) => keyword === "PARAMETER",
  );
  const named = (name: RegExp): WktNode | undefined =>
    given.find(({ values }) => name.test(keyOf(values[0] ?? "")));
  const parameters = Object.entries(PARAMETER_NAMES).flatMap(([key, name]): [string, number][] => {
    const node = named(name);
    if (!node) return [];
    const size = ANGLES.includes(key)
      ? roundedDegrees(unitOf(node)) || degrees
      : unitOf(node) || (key === "k_0" ? 1 : unit);
    return [[key, Number(node.values[1]) * size]];
  });
  const terms = projectionTerms(method, Object.fromEntries(parameters));
  // ArcGIS's Krovak runs south and west unless it is turned.
  const axes = named(/^xscale$/)?.values[1]?.startsWith("1") ? "sw" : axesOf(system);
  if (/^([ew][ns]|[ns][ew])$/.test(axes) && !/^(en|ne)$/.test(axes)) terms.set("axis", `${axes}u`);
  return settled(terms);
}

/** The initials of their directions. */
function axesOf({ children }: WktNode): string {
  const axes = children.filter(({ keyword }) => keyword === "AXIS").slice(0, 2);
  return axes.map(({ values }) => values.at(1)?.[0].toLowerCase()).join("");
}
