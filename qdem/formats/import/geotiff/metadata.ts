// The notes that GDAL keeps about a band, as XML in a TIFF field.
import { TAG } from "../../coordinates/geotiff-codes.ts";
import { elements, readXml, unescapeXml } from "../xml.ts";
import type { Directory } from "./directory.ts";

/** By name, in upper case. */
export async function bandMetadata(image: Directory, sample: number): Promise<Map<string, string>> {
  const text = image.text(TAG.gdalMetadata);
  const metadata = new Map<string, string>();
  for (const item of text ? elements(await readXml(text), "Item") : []) {
    const { role, name = "", sample: band }: Partial<Record<string, string>> = item.attributes;
    if (band === String(sample))
      metadata.set((role ?? name).toUpperCase(), await unescapeXml(item.text));
  }
  return metadata;
}
