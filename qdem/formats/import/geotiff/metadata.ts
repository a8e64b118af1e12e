// The notes that GDAL keeps about a band, as XML in a TIFF field.
import { TAG } from "../../coordinates/geotiff-codes.ts";
import { elements, unescapeXml } from "../xml.ts";
import type { Directory } from "./directory.ts";

/** By name, in upper case. */
export function bandMetadata(image: Directory, sample: number): Map<string, string> {
  const items = elements(image.text(TAG.gdalMetadata) ?? "", "Item")
    .filter(({ attribute }) => attribute("sample") === String(sample))
    .map(({ attribute, content }): [string, string] => [
      (attribute("role") ?? attribute("name") ?? "").toUpperCase(),
      unescapeXml(unescapeXml(content)),
    ]);
  return new Map(items);
}
