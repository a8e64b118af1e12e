// Map projections under the names and numbers that each kind of file gives them, and the one
// spelling, in PROJ's terms, that we compare and project by.
import { termsOf, type ProjTerms } from "./proj-string.ts";
import { keyOf } from "./registry.ts";

export interface Method {
  /** The PROJ terms that its name implies. */
  readonly terms: string;
  /** The name that GDAL reads in WKT 1. */
  readonly wkt: string;
  /** Its other names, as `keyOf` gives them. */
  readonly aliases: RegExp;
  /** WKT 1's name for each parameter, besides the false easting and northing. */
  readonly parameters?: Readonly<Record<string, string>>;
  /** ProjCoordTransGeoKey. */
  readonly geoTiff?: number;
}

/** Angles are in degrees and lengths in metres. Any method's are under the same few names. */
export type Parameters = Partial<Record<keyof typeof PARAMETER_NAMES, number>>;

export const PARAMETER_NAMES = {
  lat_0: /^latitudeof(origin|center|(natural|false)origin|projectioncentre)$/,
  lon_0: /^(centralmeridian|longitudeof(origin|center|(natural|false)origin|projectioncentre))$/,
  lat_1: /^(standardparallel1|latitudeof(1st)?standardparallel)$/,
  lat_2: /^(standardparallel2|latitudeof2ndstandardparallel)$/,
  alpha: /^(azimuth|colatitudeofconeaxis)/,
  gamma: /^(rectifiedgridangle|anglefromrectified|xyplanerotation)/,
  k_0: /^(scalefactor|ellipsoidscalingfactor)/,
  x_0: /^(falseeasting|eastingat)/,
  y_0: /^(falsenorthing|northingat)/,
  h_0: /^(height|projectionplaneoriginheight)$/,
};
export const ANGLES = ["lat_0", "lon_0", "lat_1", "lat_2", "alpha", "gamma"];

const MERIDIAN = { lon_0: "central_meridian" };
const ORIGIN = { lat_0: "latitude_of_origin", ...MERIDIAN };
const CENTRE = { lat_0: "latitude_of_center", lon_0: "longitude_of_center" };
const PARALLELS = { lat_1: "standard_parallel_1", lat_2: "standard_parallel_2" };
const SCALE = { k_0: "scale_factor" };
const SCALED = { ...ORIGIN, ...SCALE };
const TRUE_SCALE = { lat_1: PARALLELS.lat_1, ...MERIDIAN };
const TURNED = { ...CENTRE, alpha: "azimuth", ...SCALE };
const SKEWED = { ...TURNED, gamma: "rectified_grid_angle" };
const NONE = /^$/;
const KROVAK = "+lat_0=49.5 +lon_0=24.8333333333333 +alpha=30.2881397527778 +k_0=0.9999";

// prettier-ignore
const ROWS: readonly [string, string, RegExp, Method["parameters"]?, number?][] = [
  ["tmerc", "Transverse_Mercator", /^(gausskruger|transversemercator(3d|complex))$/, SCALED, 1],
  ["tmerc +axis=wsu", "Transverse_Mercator_South_Orientated", NONE, SCALED, 27],
  ["merc", "Mercator_1SP", /^mercator(variant[ab])?$/, SCALED, 7],
  ["merc", "Mercator_2SP", NONE, TRUE_SCALE],
  ["webmerc", "Mercator_Auxiliary_Sphere", /^popularvisualisation/],
  ["lcc", "Lambert_Conformal_Conic_1SP", /^lambertconicconformal1sp$/, SCALED, 9],
  ["lcc", "Lambert_Conformal_Conic_2SP", /^lambert(conformalconic|conicconformal)(2sp.*)?$/, { ...PARALLELS, ...ORIGIN }, 8],
  ["laea", "Lambert_Azimuthal_Equal_Area", /^lambertazimuthalequalareaspherical$/, CENTRE, 10],
  ["aea", "Albers_Conic_Equal_Area", /^albers(equalarea)?$/, { ...PARALLELS, ...CENTRE }, 11],
  ["aeqd", "Azimuthal_Equidistant", /^modifiedazimuthalequidistant$/, CENTRE, 12],
  ["aeqd +guam", "Guam_Projection", NONE],
  ["eqdc", "Equidistant_Conic", NONE, { ...PARALLELS, ...CENTRE }, 13],
  ["polar", "Polar_Stereographic", /^(polarstereographicvariant[ab]|stereographic(north|south)pole)$/, SCALED, 15],
  ["stere", "Stereographic", NONE, SCALED, 14],
  ["sterea", "Oblique_Stereographic", /^doublestereographic$/, SCALED, 16],
  ["eqc", "Equirectangular", /^(equidistantcylindrical(spherical)?|platecarree)$/, { ...ORIGIN, ...TRUE_SCALE }, 17],
  ["cea", "Cylindrical_Equal_Area", /^(lambertcylindricalequalarea(spherical)?|behrmann)$/, TRUE_SCALE, 28],
  ["cass", "Cassini_Soldner", /^cassini$/, ORIGIN, 18],
  ["cass +hyperbolic", "Hyperbolic_Cassini_Soldner", NONE],
  ["poly", "Polyconic", /^americanpolyconic$/, ORIGIN, 22],
  ["nzmg", "New_Zealand_Map_Grid", NONE, ORIGIN, 26],
  ["omerc +no_uoff", "Hotine_Oblique_Mercator", /^(hotineobliquemercator(varianta|azimuthnaturalorigin)|rectifiedskeworthomorphicnaturalorigin)$/, SKEWED, 3],
  ["omerc", "Hotine_Oblique_Mercator_Azimuth_Center", /^(hotineobliquemercatorvariantb|rectifiedskeworthomorphiccenter|obliquemercator)$/, SKEWED, 9815],
  ["somerc", "Swiss_Oblique_Cylindrical", /^swissobliquemercator$/],
  ["labrd", "Laborde_Oblique_Mercator", NONE, TURNED, 4],
  ["krovak", "Krovak", /^krovaknorthorientated$/, TURNED],
  ["col_urban", "Colombia_Urban", /^igacplanocartesiano$/],
  ["sinu", "Sinusoidal", NONE, { lon_0: CENTRE.lon_0 }, 24],
  ["gnom", "Gnomonic", NONE, ORIGIN, 19],
  ["mill", "Miller_Cylindrical", NONE, CENTRE, 20],
  ["ortho", "Orthographic", NONE, ORIGIN, 21],
  ["robin", "Robinson", NONE, { lon_0: CENTRE.lon_0 }, 23],
  ["vandg", "VanDerGrinten", /^vandergrinteni$/, MERIDIAN, 25],
  ["moll", "Mollweide", NONE, MERIDIAN],
  ["eck6", "Eckert_VI", NONE, MERIDIAN],
  ["bonne", "Bonne", NONE, TRUE_SCALE],
  ["eqearth", "Equal_Earth", NONE],
];

export const METHODS: readonly Method[] = ROWS.map(([proj, wkt, aliases, parameters, geoTiff]) => ({
  terms: `+proj=${proj}`,
  wkt,
  aliases,
  parameters,
  geoTiff,
}));

export function methodNamed(name: string): Method | undefined {
  const key = keyOf(name);
  return METHODS.find(
    ({ wkt, aliases }) => key !== "" && (keyOf(wkt) === key || aliases.test(key)),
  );
}

export function projectionTerms(method: Method, parameters: Parameters): Map<string, string> {
  const terms = termsOf(method.terms);
  const proj = terms.get("proj") ?? "";
  const values: Record<string, number | undefined> = { ...parameters };
  const rename = (from: string, to: string): void => {
    [values[to], values[from]] = [values[from], undefined];
  };
  if (proj === "polar") {
    const latitude = parameters.lat_1 ?? parameters.lat_0 ?? 90;
    terms.set("proj", "stere");
    Object.assign(values, { lat_0: latitude < 0 ? -90 : 90, lat_ts: latitude, lat_1: undefined });
  }
  if (proj === "merc") rename(parameters.lat_1 === undefined ? "lat_0" : "lat_1", "lat_ts");
  if (proj === "eqc" || proj === "cea") rename("lat_1", "lat_ts");
  if (proj === "lcc") values.lat_1 ??= values.lat_0;
  if (proj === "bonne" && values.lat_1 === undefined) rename("lat_0", "lat_1");
  if (proj === "omerc") rename("lon_0", "lonc");
  if (proj === "labrd") rename("alpha", "azi");
  if (proj === "krovak") values.gamma = undefined;
  for (const [key, value] of Object.entries(values)) {
    if (value !== undefined) terms.set(key, String(value));
  }
  return terms;
}

/** The inverse of `projectionTerms`, for a method that can hold these terms. */
export function parametersOf(terms: ProjTerms, method: Method): Parameters {
  const value = (...keys: string[]): number =>
    Number(keys.map((key) => terms.get(key)).find((found) => found !== undefined) ?? 0);
  const isSwiss = terms.get("proj") === "somerc";
  return {
    lat_0: method.terms === "+proj=polar" ? value("lat_ts", "lat_0") : value("lat_0"),
    lon_0: value("lon_0", "lonc"),
    lat_1: value("lat_1", "lat_ts"),
    lat_2: value("lat_2"),
    alpha: isSwiss ? 90 : value("alpha", "azi"),
    gamma: isSwiss ? 90 : value("gamma"),
    k_0: value("k_0") || 1,
    x_0: value("x_0"),
    y_0: value("y_0"),
  };
}

/** The terms, with PROJ's defaults filled in and its abbreviations spelled out. */
export function settled(given: ProjTerms): Map<string, string> {
  const terms = new Map(given);
  const value = (key: string): number => Number(terms.get(key));
  const set = (text: string): void => termsOf(text).forEach((to, key) => terms.set(key, to));
  const fill = (key: string, usual = "0"): void => void terms.set(key, terms.get(key) ?? usual);
  const is = (...names: string[]): boolean => names.includes(terms.get("proj") ?? "");
  const isSouth = terms.delete("south");
  if (terms.has("k")) fill("k_0", terms.get("k"));
  if (terms.delete("no_off")) set("+no_uoff");
  if (is("utm")) {
    set(`+lon_0=${6 * value("zone") - 183} +k_0=0.9996 +x_0=500000 +y_0=${isSouth ? 1e7 : 0}`);
  }
  if (is("utm", "etmerc")) set("+proj=tmerc");
  if (is("ups")) set(`+proj=stere +lat_0=${isSouth ? -90 : 90} +k_0=0.994 +x_0=2e6 +y_0=2e6`);
  if (is("tmerc") && value("k_0") < 0) set(`+axis=wsu +k_0=${-value("k_0")}`);
  if (is("lcc") && !terms.has("lat_2")) {
    fill("lat_0", terms.get("lat_1"));
    fill("lat_2", terms.get("lat_1"));
  }
  if (is("aea", "eqdc")) for (const key of ["lat_1", "lat_2"]) fill(key);
  if (is("krovak")) termsOf(KROVAK).forEach((usual, key) => fill(key, usual));
  if (is("krovak") && terms.delete("czech")) set("+axis=wsu");
  if (is("omerc") && terms.has("alpha")) fill("gamma", terms.get("alpha"));
  if (is("omerc") && value("alpha") === 90 && value("gamma") === 90) {
    set(`+proj=somerc +lon_0=${terms.get("lonc") ?? 0}`);
    for (const key of ["lonc", "alpha", "gamma", "no_uoff"]) terms.delete(key);
  }
  const isPolar = is("stere") && Math.abs(value("lat_0")) === 90;
  if (isPolar && value("lat_ts")) set(`+lat_0=${90 * Math.sign(value("lat_ts"))}`);
  if (is("stere") && (!isPolar || Math.abs(value("lat_ts")) === 90)) terms.delete("lat_ts");
  if (is("merc") && !value("lat_ts")) terms.delete("lat_ts");
  if (is("merc", "stere") && terms.has("lat_ts")) terms.delete("k_0");
  // Like GDAL, we always put the easting first.
  if (/^(en|ne)/.test(terms.get("axis") ?? "")) terms.delete("axis");
  if (is("mill", "vandg")) terms.delete("R_A");
  for (const key of ["k", "zone", "approx", "over"]) terms.delete(key);
  return terms;
}

export function sameTerms(a: ProjTerms, b: ProjTerms): boolean {
  return [...a.keys(), ...b.keys()].every((key) => {
    const [first, second] = [a, b].map((terms) => terms.get(key) ?? (key === "k_0" ? "1" : "0"));
    if (first === "" || second === "") return first === second;
    const gap = Math.abs(Number(first) - Number(second));
    const isLength = key === "x_0" || key === "y_0";
    return first === second || (isLength ? gap < 0.02 : Math.min(gap, Math.abs(gap - 360)) < 1e-8);
  });
}
