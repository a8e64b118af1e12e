// The XML that GDAL and ArcGIS write about a raster. The parser is loaded on first use.
import type { XmlElement } from "@rgrove/parse-xml";

export type { XmlElement };

/** The root element; undefined if the text is not XML. Slips that GDAL reads past are mended first. */
export async function readXml(text: string): Promise<XmlElement | undefined> {
  const { parseXml } = await import("@rgrove/parse-xml");
  const mended = text
    .slice(text.search(/<[a-z]/i), text.lastIndexOf(">") + 1)
    .replace(/[^\P{Cc}\t\n\r]/gu, " ")
    .replace(/&(?!#?\w+;)/g, "&amp;");
  try {
    return parseXml(mended, { ignoreUndefinedEntities: true }).root ?? undefined;
  } catch {
    return undefined;
  }
}

/** The elements of that name within `parent`, at any depth, but not within one another. */
export function elements(parent: XmlElement | undefined, name: string): XmlElement[] {
  return (parent?.children ?? []).flatMap((child) => {
    if (!("children" in child)) return [];
    return child.name === name ? [child] : elements(child, name);
  });
}

/** Undoes a second escaping of text, which GDAL adds in a TIFF. */
export async function unescapeXml(text: string): Promise<string> {
  if (!text.includes("&")) return text;
  return (await readXml(`<text>${text.replaceAll("<", "&lt;")}</text>`))?.text ?? text;
}
