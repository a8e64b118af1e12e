// The common map projections, under the names and numbers that each kind of file gives them.

export interface Projection {
  readonly proj: string;
  readonly wkt: string;
  /** ProjCoordTransGeoKey. */
  readonly geoTiff: number;
  /** WKT's name for each PROJ parameter, besides the false easting and northing. */
  readonly parameters: Readonly<Record<string, string>>;
}

const ORIGIN = { lat_0: "latitude_of_origin", lon_0: "central_meridian" };
const CENTRE = { lat_0: "latitude_of_center", lon_0: "longitude_of_center" };
const PARALLELS = { lat_1: "standard_parallel_1", lat_2: "standard_parallel_2" };
const SCALED = { ...ORIGIN, k_0: "scale_factor" };
const TRUE_SCALE = { lat_ts: "standard_parallel_1", lon_0: "central_meridian" };
const POLAR = { lat_ts: "latitude_of_origin", lon_0: "central_meridian" };

const ROWS: readonly [string, string, number, Projection["parameters"]][] = [
  ["tmerc", "Transverse_Mercator", 1, SCALED],
  ["merc", "Mercator_1SP", 7, SCALED],
  ["merc", "Mercator_2SP", 7, TRUE_SCALE],
  ["lcc", "Lambert_Conformal_Conic_2SP", 8, { ...PARALLELS, ...ORIGIN }],
  ["lcc", "Lambert_Conformal_Conic_1SP", 9, SCALED],
  ["laea", "Lambert_Azimuthal_Equal_Area", 10, CENTRE],
  ["aea", "Albers_Conic_Equal_Area", 11, { ...PARALLELS, ...CENTRE }],
  ["aeqd", "Azimuthal_Equidistant", 12, CENTRE],
  ["eqdc", "Equidistant_Conic", 13, { ...PARALLELS, ...CENTRE }],
  ["stere", "Stereographic", 14, SCALED],
  ["stere", "Polar_Stereographic", 15, POLAR],
  ["sterea", "Oblique_Stereographic", 16, SCALED],
  ["eqc", "Equirectangular", 17, { ...ORIGIN, ...TRUE_SCALE }],
  ["cass", "Cassini_Soldner", 18, ORIGIN],
  ["poly", "Polyconic", 22, ORIGIN],
  ["sinu", "Sinusoidal", 24, { lon_0: CENTRE.lon_0 }],
  ["nzmg", "New_Zealand_Map_Grid", 26, ORIGIN],
];

export const PROJECTIONS: readonly Projection[] = ROWS.map(([proj, wkt, geoTiff, parameters]) => ({
  proj,
  wkt,
  geoTiff,
  parameters,
}));
