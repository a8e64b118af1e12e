// The GeoTIFF keys that give a frame's coordinate system.
import type { Frame } from "../../data/frame.ts";
import { FIELD_TYPE, GEO_KEY, MODEL, RASTER_TYPE } from "../coordinates/geotiff-codes.ts";
import { TAG, UNIT_CODES, USER_DEFINED, WKT_CITATION } from "../coordinates/geotiff-codes.ts";
import { epsgCode } from "../coordinates/proj-string.ts";
import { entryOf } from "../coordinates/registry.ts";
import type { Field } from "./tiff-directory.ts";

export async function geoKeyFields(frame: Frame): Promise<Field[]> {
  const { crs, groundUnit } = frame;
  const code = epsgCode(crs ?? "");
  const isGeographic = groundUnit === "degree";
  const keys: [key: number, value: number | string][] = [[GEO_KEY.rasterType, RASTER_TYPE.area]];
  if (code !== undefined && code < USER_DEFINED) {
    keys.push([GEO_KEY.model, isGeographic ? MODEL.geographic : MODEL.projected]);
    keys.push([isGeographic ? GEO_KEY.geographicSystem : GEO_KEY.projectedSystem, code]);
  } else if (crs !== undefined) {
    const wkt = await (await import("./prj.ts")).formatPrj(frame);
    keys.push([GEO_KEY.model, USER_DEFINED]);
    if (wkt) keys.push([GEO_KEY.projectedCitation, WKT_CITATION + wkt.replace(/[^ -{]/g, "_")]);
  } else if (groundUnit === "metre" || isGeographic) return [];
  // This key would overrule a system's own unit, which may be an old survey's foot or link.
  const isSpelled = code === undefined ? crs !== undefined : (await entryOf(code)) !== undefined;
  if (!isGeographic && !isSpelled) keys.push([GEO_KEY.linearUnit, UNIT_CODES[groundUnit]]);

  const entries = keys
    .sort(([a], [b]) => a - b)
    .flatMap(([key, value]) =>
      typeof value === "string" ? [key, TAG.geoText, value.length + 1, 0] : [key, 0, 1, value],
    );
  const citations = keys.flatMap(([, value]): Field[] =>
    typeof value === "string" ? [[TAG.geoText, FIELD_TYPE.text, `${value}|`]] : [],
  );
  return [[TAG.geoKeys, FIELD_TYPE.short, [1, 1, 0, keys.length, ...entries]], ...citations];
}
