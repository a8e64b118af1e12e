// The little XML that GDAL writes about a raster. No element holds another of its own name.

export interface XmlElement {
  readonly attribute: (name: string) => string | undefined;
  readonly content: string;
}

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

export function elements(xml: string, name: string): XmlElement[] {
  return xml
    .split(new RegExp(`<${name}(?=[\\s/>])`))
    .slice(1)
    .map((rest) => {
      const tag = rest.slice(0, rest.indexOf(">") + 1);
      return {
        attribute: (key) => new RegExp(`\\s${key}=["']([^"']*)`).exec(tag)?.[1],
        content: tag.endsWith("/>") ? "" : rest.slice(tag.length).split(`</${name}>`)[0],
      };
    });
}

export function unescapeXml(text: string): string {
  return text.replace(
    /&(?:#(\d{1,6}|x[\da-f]{1,5})|([a-z]+));/gi,
    (whole, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES.get(name ?? "") ?? whole),
  );
}
