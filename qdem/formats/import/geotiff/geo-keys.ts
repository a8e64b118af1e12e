// The coordinate system and units that a GeoTIFF's keys give, by code or parameter by parameter.
import { GROUND_UNITS, LENGTH_UNITS, METRES_IN, type LengthUnit } from "../../../data/frame.ts";
import { angleUnit, lengthUnit, parseCrs, type Reference } from "../../coordinates/crs.ts";
import { findDatum, utmCrs } from "../../coordinates/datums.ts";
import { GEO_KEY, MODEL, TAG, UNIT_CODES } from "../../coordinates/geotiff-codes.ts";
import { USER_DEFINED, WKT_CITATION } from "../../coordinates/geotiff-codes.ts";
import {
  groundUnitOf,
  lengthUnitOf,
  termsOf,
  type ProjTerms,
} from "../../coordinates/proj-string.ts";
import { ANGLES, METHODS, projectionTerms, settled } from "../../coordinates/projections.ts";
import {
  datumCalled,
  datumOf,
  entryOf,
  verticalUnitOf,
  type Datum,
} from "../../coordinates/registry.ts";
import type { System } from "../../coordinates/system.ts";
import { DEGREES_IN_GRAD, roundedDegrees } from "../../coordinates/wkt.ts";
import { inWords, type Directory } from "./directory.ts";

/** Writers differ in which of several keys they use for a parameter. */
const PARAMETER_KEYS: Readonly<Record<string, readonly number[]>> = {
  lat_0: [3081, 3085, 3089],
  lon_0: [3080, 3084, 3088, 3095],
  lat_1: [3078],
  lat_2: [3079],
  alpha: [3094],
  gamma: [3096],
  k_0: [3092, 3093],
  x_0: [3082, 3086, 3090],
  y_0: [3083, 3087, 3091],
};
/** The units of old surveys, by their codes. */
const METRES_IN_OLD_UNIT = new Map([
  [9005, 0.3047972654],
  [9030, 1852],
  [9031, 1.0000135965],
  [9033, 20.11684023368],
  [9034, 0.2011684023368],
  [9035, 1609.347218694],
  [9037, 0.9143917962],
  [9039, 0.201166195164],
  [9040, 0.914398414616],
  [9041, 0.3047994715387],
  [9042, 20.11676512155],
  [9062, 20.11678249438],
  [9084, 0.9143985307444],
  [9093, 1609.344],
  [9094, 0.3047997101815],
  [9301, 20.116756],
]);
/** The units of angle, by their codes. Several ways to spell a degree have codes of their own. */
const DEGREES_IN_UNIT = new Map([
  [9101, 180 / Math.PI],
  [9103, 1 / 60],
  [9104, 1 / 3600],
  [9105, DEGREES_IN_GRAD],
  [9106, DEGREES_IN_GRAD],
  ...[9102, 9107, 9108, 9110, 9111, 9122].map((code) => [code, 1] as const),
]);
const UTM_NORTH = 16_000;
const UTM_SOUTH = 16_100;
/** EPSG once had a datum for each ellipsoid, with a code this much lower. */
const ELLIPSOID_TO_DATUM = -1000;
/** GeoTIFF 1.0 gave these codes as vertical systems, and they have no unit. */
const VERTICAL_DATUMS = { first: 5001, last: 5106 };
const PARIS = 2.33722917;

export class GeoKeys {
  readonly #image: Directory;
  readonly #numbers = new Map<number, ArrayLike<number>>();
  readonly #texts: string[] = [];

  constructor(image: Directory) {
    this.#image = image;
    if (!image.has(TAG.geoKeys)) return;
    const entries = image.numbers(TAG.geoKeys);
    const damaged = (): never =>
      image.refuseField(TAG.geoKeys, "does not hold the keys that it lists");
    const [version, , , keys] = entries;
    if (!(4 + 4 * keys <= entries.length)) damaged();
    if (version > 1) image.refuseCode("version of GeoTIFF", version);
    for (let at = 4; at <= 4 * keys; at += 4) {
      const [key, tag, count, value] = entries.subarray(at, at + 4);
      if (tag === TAG.geoText) this.#texts.push(image.text(tag, value, count - 1) ?? damaged());
      else if (tag === 0) this.#numbers.set(key, [value]);
      else {
        const numbers =
          tag === TAG.geoDoubles || tag === TAG.geoKeys ? image.numbers(tag) : damaged();
        if (value + count > numbers.length) damaged();
        this.#numbers.set(key, numbers.subarray(value, value + count));
      }
    }
  }

  get(key: number): number | undefined {
    return this.#numbers.get(key)?.[0];
  }

  /** A key's code, unless that stands for "undefined" or "user-defined". */
  definedCode(key: number): number | undefined {
    const code = this.get(key);
    return code && code !== USER_DEFINED && Number.isInteger(code) ? code : undefined;
  }

  /** Refuses a code that is not among those known. */
  code(name: keyof typeof GEO_KEY, known: Readonly<Record<string, number>>): number | undefined {
    const code = this.definedCode(GEO_KEY[name]);
    if (code === undefined || Object.values(known).includes(code)) return code;
    return this.#image.refuseCode(`GeoTIFF ${inWords(name)}`, code);
  }

  heightUnit(): LengthUnit | undefined {
    const metres = metresInUnit(this.definedCode(GEO_KEY.verticalUnit));
    return LENGTH_UNITS.find((unit) => unit === groundUnitOf(metres));
  }

  async reference(): Promise<Reference> {
    const vertical = this.definedCode(GEO_KEY.verticalSystem) ?? 0;
    const hasUnit =
      vertical > 0 && (vertical < VERTICAL_DATUMS.first || vertical > VERTICAL_DATUMS.last);
    const heightUnit =
      this.heightUnit() ?? (hasUnit ? lengthUnitOf(verticalUnitOf(vertical)) : undefined);
    return { heightUnit, ...(await this.#horizontal()) };
  }

  async #horizontal(): Promise<Reference> {
    const model = this.code("model", MODEL) ?? this.get(GEO_KEY.model);
    const metres = this.#metresInUnit();
    if (Number.isNaN(metres) && model !== MODEL.geographic) {
      return { oddUnit: `the unit EPSG:${this.get(GEO_KEY.linearUnit)}` };
    }
    const projected = this.definedCode(GEO_KEY.projectedSystem);
    if (projected && model !== MODEL.geographic) return withUnit(`EPSG:${projected}`, metres);
    const cited = this.#texts.find((text) => text.includes(WKT_CITATION))?.split(WKT_CITATION)[1];
    const spelled = cited === undefined ? undefined : await parseCrs(cited);
    if (spelled?.crs) {
      return { crs: spelled.crs, groundUnit: spelled.groundUnit, oddUnit: spelled.oddUnit };
    }
    const geographic = this.definedCode(GEO_KEY.geographicSystem);
    if (model === MODEL.geographic || (model === undefined && geographic)) {
      const unit = angleUnit((this.#degreesInUnit() * Math.PI) / 180);
      const coded = geographic ? await parseCrs(String(geographic)) : undefined;
      if (coded) return { ...coded, crs: `EPSG:${geographic}` };
      // Under a code that we do not know, such as a planet's, the keys may still give the radius.
      const crs = await this.#spelled(termsOf("+proj=longlat"), 1);
      return { crs: crs ?? (geographic ? `EPSG:${geographic}` : undefined), ...unit };
    }
    const unit = metres === undefined ? {} : lengthUnit(metres);
    const crs = await this.#userProjection(metres ?? 1);
    const isLost =
      !crs && (this.definedCode(GEO_KEY.method) ?? this.definedCode(GEO_KEY.projection));
    const doubt = "QDEM cannot make out its projection, and takes it to have no coordinate system";
    return { crs, ...unit, ...(isLost ? { doubt } : {}) };
  }

  async #userProjection(metres: number): Promise<string | undefined> {
    const code = this.definedCode(GEO_KEY.projection) ?? 0;
    const zone = code > UTM_SOUTH ? UTM_SOUTH - code : code - UTM_NORTH;
    const isUtm = code > UTM_NORTH && Math.abs(zone) <= 60;
    const datum = findDatum(({ geographic }) => geographic === this.get(GEO_KEY.geographicSystem));
    const unit = groundUnitOf(metres);
    if (isUtm && datum && unit) return utmCrs(datum, zone, unit);
    const terms = isUtm
      ? termsOf(`+proj=utm +zone=${Math.abs(zone)}${zone < 0 ? " +south" : ""}`)
      : this.#projectionTerms(metres);
    return terms && this.#spelled(settled(terms), metres);
  }

  #projectionTerms(metres: number): ProjTerms | undefined {
    const method = METHODS.find(({ geoTiff = NaN }) => geoTiff === this.get(GEO_KEY.method));
    // GDAL 3.6 gives these in degrees whatever the unit; a meridian truly in grads tells another writer.
    const isInGrads =
      Math.abs((this.get(GEO_KEY.meridianLongitude) ?? 0) * DEGREES_IN_GRAD - PARIS) < 1e-4;
    const degrees = isInGrads ? DEGREES_IN_GRAD : 1;
    const parameters = Object.entries(PARAMETER_KEYS).flatMap(([name, keys]) => {
      const value = keys.map((key) => this.get(key)).find((found) => found !== undefined);
      const size = ANGLES.includes(name) ? degrees : name === "k_0" ? 1 : metres;
      return value === undefined ? [] : [[name, value * size] as const];
    });
    return method && projectionTerms(method, Object.fromEntries(parameters));
  }

  /** Spells the system as well-known text, since a PROJ string cannot name the datum. */
  async #spelled(projection: ProjTerms, unit: number): Promise<string | undefined> {
    const datum = await this.#datum();
    if (!datum) return undefined;
    const given = this.#numbers.get(GEO_KEY.toWgs84);
    const shifts = given ? [{ parameters: Array.from(given) }] : datum.shifts;
    return spelledOut({ datum: { ...datum, shifts }, projection, unit });
  }

  async #datum(): Promise<Datum | undefined> {
    const system = await entryOf(this.definedCode(GEO_KEY.geographicSystem) ?? 0);
    const coded = await datumOf(system?.datumCode ?? this.definedCode(GEO_KEY.datum) ?? 0);
    const meridian = this.#meridian();
    if (coded && (system ?? meridian === undefined)) return coded;
    if (coded && meridian !== undefined) {
      const figure = { ...coded, meridian };
      return (await datumCalled(coded.known?.name ?? "", figure)) ?? figure;
    }
    const ellipsoid = await datumOf(
      (this.definedCode(GEO_KEY.ellipsoid) ?? 0) + ELLIPSOID_TO_DATUM,
    );
    const axis = this.get(GEO_KEY.semiMajorAxis) ?? ellipsoid?.axis;
    if (!axis) return undefined;
    const minor = this.get(GEO_KEY.semiMinorAxis);
    const fromAxes = minor && minor < axis ? axis / (axis - minor) : ellipsoid?.inverseFlattening;
    const figure = {
      axis,
      inverseFlattening: this.get(GEO_KEY.inverseFlattening) ?? fromAxes ?? 0,
      meridian: meridian ?? 0,
    };
    const name = /Datum = ([^|]+)/.exec(this.#texts.join("|"))?.[1] ?? "";
    return (await datumCalled(name, figure)) ?? { ...figure, shifts: [] };
  }

  /** GDAL 3.6 garbles the longitude of Paris when the unit is the grad, but gives its name. */
  #meridian(): number | undefined {
    if (this.#texts.some((text) => text.includes("Primem = Paris|"))) return PARIS;
    const longitude = this.get(GEO_KEY.meridianLongitude);
    return longitude ? longitude * this.#degreesInUnit() : undefined;
  }

  #degreesInUnit(): number {
    const code = this.definedCode(GEO_KEY.angularUnit);
    if (code === undefined) return roundedDegrees(this.get(GEO_KEY.angularUnitSize) ?? 0) || 1;
    return DEGREES_IN_UNIT.get(code) ?? this.#image.refuseCode("unit of angle", code);
  }

  /** NaN for a code that we do not know. */
  #metresInUnit(): number | undefined {
    const code = this.definedCode(GEO_KEY.linearUnit);
    return code === undefined ? this.get(GEO_KEY.linearUnitSize) : metresInUnit(code);
  }
}

function metresInUnit(code = NaN): number {
  const unit = GROUND_UNITS.filter((unit) => unit !== "degree").find((u) => UNIT_CODES[u] === code);
  return unit ? METRES_IN[unit] : (METRES_IN_OLD_UNIT.get(code) ?? NaN);
}

/** A file may take a system's code and change its unit. */
async function withUnit(crs: string, metres: number | undefined): Promise<Reference> {
  const usual = (await parseCrs(crs))?.groundUnit;
  const unit = metres ? lengthUnit(metres) : { groundUnit: usual };
  if (!metres || !usual || unit.groundUnit === usual) return { crs, ...unit };
  const system = await (await import("../../coordinates/system.ts")).systemOf(crs);
  return {
    crs: system && (await spelledOut({ ...system, code: undefined, unit: metres })),
    ...unit,
  };
}

async function spelledOut(system: System): Promise<string> {
  return (await import("../../coordinates/wkt-writer.ts")).formatWkt(system);
}
