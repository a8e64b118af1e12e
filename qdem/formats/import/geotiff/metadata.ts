// The notes that GDAL keeps about a band, as XML in a TIFF field.
import { TAG } from "../../coordinates/geotiff-codes.ts";
import { elements, readXml, unescapeXml } from "../xml.ts";
import type { Directory } from "./directory.ts";

/** Other notes may be lost without harm. */
const BEARS_ON_VALUES = /"(scale|offset|unittype|nodata_values)"/i;

/** The band's notes, by name in upper case. One note about the whole file is added: NODATA_VALUES. */
export async function bandMetadata(image: Directory, sample: number): Promise<Map<string, string>> {
  const text = image.text(TAG.gdalMetadata);
  const metadata = new Map<string, string>();
  const xml = text ? await readXml(text) : undefined;
  if (!xml && BEARS_ON_VALUES.test(text ?? "")) image.refuseField(TAG.gdalMetadata, "is not XML");
  for (const item of elements(xml, "Item")) {
    const attributes: Partial<Record<string, string>> = item.attributes;
    const key = (attributes.role ?? attributes.name ?? "").toUpperCase();
    if (!/^\d*$/.test(attributes.sample ?? ""))
      image.refuseField(TAG.gdalMetadata, "names no band");
    if (attributes.sample === String(sample) || key === "NODATA_VALUES") {
      metadata.set(key, await unescapeXml(item.text));
    }
  }
  return metadata;
}
