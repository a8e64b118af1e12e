// The coordinate system and units that a GeoTIFF's keys give, by code or parameter by parameter.
import { parseCrs, type Reference } from "../../coordinates/crs.ts";
import { findDatum, PROJ_UNITS, utmCrs } from "../../coordinates/datums.ts";
import { GEO_KEY, MODEL, TAG, UNIT_CODES } from "../../coordinates/geotiff-codes.ts";
import { USER_DEFINED, WKT_CITATION } from "../../coordinates/geotiff-codes.ts";
import { definitionOf, lengthUnitOf } from "../../coordinates/proj-string.ts";
import { PROJECTIONS } from "../../coordinates/projections.ts";
import { LENGTH_UNITS, METRES_IN, type LengthUnit } from "../../../data/frame.ts";
import type { Directory } from "./directory.ts";

/** Writers differ in which of several keys they use for a parameter. */
const PARAMETER_KEYS: Readonly<Record<string, readonly number[]>> = {
  lat_0: [3081, 3085, 3089],
  lon_0: [3080, 3084, 3088, 3095],
  lat_1: [3078],
  lat_2: [3079],
  lat_ts: [3078, 3081],
  k_0: [3092, 3093],
  x_0: [3082, 3086, 3090],
  y_0: [3083, 3087, 3091],
};
const UTM_NORTH = 16_000;
const UTM_SOUTH = 16_100;
const DATUM_TO_SYSTEM = -2000;
const ELLIPSOID_TO_SYSTEM = -3000;
const VERTICAL_UNITS: Readonly<Record<LengthUnit, readonly number[]>> = {
  metre: [3855, 5701, 5703, 5709, 5711, 5714, 5773, 6647, 7837, 7839, 7968],
  foot: [8050, 8228],
  "us-foot": [5702, 6360, 8052],
};

export class GeoKeys {
  readonly #numbers = new Map<number, ArrayLike<number>>();
  readonly #texts: string[] = [];

  constructor(image: Directory) {
    const entries = image.numbers(TAG.geoKeys);
    const doubles = image.numbers(TAG.geoDoubles);
    for (let at = 4; at + 4 <= entries.length; at += 4) {
      const [key, tag, count, value] = entries.subarray(at, at + 4);
      if (tag === TAG.geoText) this.#texts.push(image.text(tag, value, count - 1) ?? "");
      else this.#numbers.set(key, tag === 0 ? [value] : doubles.subarray(value, value + count));
    }
  }

  get(key: number): number | undefined {
    return this.#numbers.get(key)?.[0];
  }

  async reference(): Promise<Reference> {
    const vertical = this.get(GEO_KEY.verticalSystem) ?? 0;
    const heightUnit =
      this.#unit(GEO_KEY.verticalUnit) ??
      LENGTH_UNITS.find((unit) => VERTICAL_UNITS[unit].includes(vertical));
    return { heightUnit, ...(await this.#horizontal()) };
  }

  async #horizontal(): Promise<Reference> {
    const model = this.get(GEO_KEY.model);
    const unit =
      this.#unit(GEO_KEY.linearUnit) ?? lengthUnitOf(this.get(GEO_KEY.linearUnitSize) ?? 0);
    const projected = this.#code(GEO_KEY.projectedSystem);
    if (projected && model !== MODEL.geographic) return withUnit(`EPSG:${projected}`, unit);
    const cited = this.#texts.find((text) => text.includes(WKT_CITATION))?.split(WKT_CITATION)[1];
    const spelled = cited === undefined ? undefined : await parseCrs(cited);
    if (spelled?.crs) return { crs: spelled.crs, groundUnit: spelled.groundUnit };
    const geographic = this.#code(GEO_KEY.geographicSystem);
    if (model === MODEL.geographic || (model === undefined && geographic)) {
      if (geographic) return { crs: `EPSG:${geographic}`, groundUnit: "degree" };
      const globe = await this.#globe();
      return { crs: globe && `+proj=longlat ${globe}`, groundUnit: "degree" };
    }
    return { crs: await this.#userProjection(unit ?? "metre"), groundUnit: unit };
  }

  async #userProjection(unit: LengthUnit): Promise<string | undefined> {
    const code = this.#code(GEO_KEY.projection) ?? 0;
    const zone = code > UTM_SOUTH ? UTM_SOUTH - code : code - UTM_NORTH;
    const isUtm = code > UTM_NORTH && Math.abs(zone) <= 60;
    const datum = findDatum(({ geographic }) => geographic === this.get(GEO_KEY.geographicSystem));
    if (isUtm && datum) return utmCrs(datum, zone, unit);
    const terms = isUtm
      ? `+proj=utm +zone=${Math.abs(zone)}${zone < 0 ? " +south" : ""}`
      : this.#projectionTerms(unit);
    const globe = terms && (await this.#globe());
    return globe && `${terms} ${globe} +units=${PROJ_UNITS[unit]}`;
  }

  #projectionTerms(unit: LengthUnit): string | undefined {
    const value = (name: string): number | undefined =>
      PARAMETER_KEYS[name].map((key) => this.get(key)).find((found) => found !== undefined);
    const candidates = PROJECTIONS.filter(({ geoTiff }) => geoTiff === this.get(GEO_KEY.method));
    const projection = candidates.at(value("lat_1") === undefined ? 0 : -1);
    if (!projection) return undefined;
    const { proj, parameters } = projection;
    const terms = new Map(Object.keys(parameters).map((name) => [name, value(name)]));
    if (proj === "lcc" && !terms.has("lat_1")) terms.set("lat_1", value("lat_0"));
    if (proj === "stere" && terms.has("lat_ts")) {
      const latitude = value("lat_ts") ?? 90;
      terms.set("lat_0", latitude < 0 ? -90 : 90);
      if (Math.abs(latitude) === 90) terms.set("lat_ts", undefined).set("k_0", value("k_0"));
    }
    for (const name of ["x_0", "y_0"]) terms.set(name, (value(name) ?? 0) * METRES_IN[unit]);
    const given = [...terms].flatMap(([name, n]) => (n === undefined ? [] : [`+${name}=${n}`]));
    return `+proj=${proj} ${given.join(" ")}`;
  }

  /** The PROJ terms for the datum, or failing that the ellipsoid. */
  async #globe(): Promise<string | undefined> {
    const termsOfSystem = async (key: number, step: number): Promise<string | undefined> => {
      const code = this.#code(key);
      const definition = code === undefined ? undefined : await definitionOf(`EPSG:${code + step}`);
      return definition?.replace(/\+proj=\S+|\+no_defs/g, "").trim();
    };
    const coded =
      (await termsOfSystem(GEO_KEY.geographicSystem, 0)) ??
      (await termsOfSystem(GEO_KEY.datum, DATUM_TO_SYSTEM));
    if (coded) return coded;
    const a = this.get(GEO_KEY.semiMajorAxis);
    const rf = this.get(GEO_KEY.inverseFlattening);
    const figure = a
      ? `+a=${a} ${rf ? `+rf=${rf}` : `+b=${this.get(GEO_KEY.semiMinorAxis) ?? a}`}`
      : await termsOfSystem(GEO_KEY.ellipsoid, ELLIPSOID_TO_SYSTEM);
    const shift = this.#numbers.get(GEO_KEY.toWgs84);
    return figure && shift ? `${figure} +towgs84=${Array.from(shift).join(",")}` : figure;
  }

  #code(key: number): number | undefined {
    const code = this.get(key);
    return code && code !== USER_DEFINED && Number.isInteger(code) ? code : undefined;
  }

  #unit(key: number): LengthUnit | undefined {
    return LENGTH_UNITS.find((unit) => UNIT_CODES[unit] === this.get(key));
  }
}

/** A file may take a system's code and change its unit. */
async function withUnit(crs: string, unit: LengthUnit | undefined): Promise<Reference> {
  const usual = (await parseCrs(crs))?.groundUnit;
  if (!unit || !usual || unit === usual) return { crs, groundUnit: unit ?? usual };
  const terms = (await definitionOf(crs))?.replace(/\+units=\S+/, `+units=${PROJ_UNITS[unit]}`);
  return { crs: terms, groundUnit: unit };
}
