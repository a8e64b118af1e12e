// The numbers of TIFF 6.0 and GeoTIFF 1.1 that both the reader and the writer need.

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  planarConfiguration: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  extraSamples: 338,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoints: 33922,
  transformation: 34264,
  geoKeys: 34735,
  geoDoubles: 34736,
  geoText: 34737,
  gdalMetadata: 42112,
  gdalNoData: 42113,
  rpcCoefficients: 50844,
  lercParameters: 50674,
} as const;

export const GEO_KEY = {
  model: 1024,
  rasterType: 1025,
  geographicSystem: 2048,
  datum: 2050,
  angularUnit: 2054,
  angularUnitSize: 2055,
  ellipsoid: 2056,
  semiMajorAxis: 2057,
  semiMinorAxis: 2058,
  inverseFlattening: 2059,
  meridianLongitude: 2061,
  toWgs84: 2062,
  projectedSystem: 3072,
  projectedCitation: 3073,
  projection: 3074,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  verticalSystem: 4096,
  verticalUnit: 4099,
} as const;

export const FIELD_TYPE = { text: 2, short: 3, long: 4, double: 12 } as const;
export const SAMPLE_FORMAT = { unsigned: 1, signed: 2, float: 3 } as const;
export const MODEL = { projected: 1, geographic: 2 } as const;
export const RASTER_TYPE = { area: 1, point: 2 } as const;
export const UNIT_CODES = {
  metre: 9001,
  foot: 9002,
  "us-foot": 9003,
  kilometre: 9036,
  yard: 9096,
  chain: 9097,
  link: 9098,
} as const;
export const USER_DEFINED = 32767;
/** ArcGIS and GDAL keep a system that has no code as WKT in a citation, after these words. */
export const WKT_CITATION = "ESRI PE String = ";
