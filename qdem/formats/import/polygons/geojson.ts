// GeoJSON: a collection, a feature, a bare geometry, or one feature a line.
import { decodeText, splitLines } from "../../../../emulator/common/text.ts";
import { geographicCrs } from "../../coordinates/datums.ts";
import type { Position } from "../../coordinates/transform.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import { needsGuess } from "../classes/code-pages.ts";
import { refuse, refuseDamage } from "../raster.ts";
import type { Feature, Ring, Shapes } from "./shapes.ts";

/** The longest string that JavaScript engines allow is a little more. */
const LONGEST = 500 * 2 ** 20;
const DEEPEST_COLLECTION = 8;
const SPACE = 0x20;

export function readGeoJson(file: SourceFile, observer: Observer): Shapes {
  if (file.bytes.length > LONGEST)
    refuse(file, "is more than 500 MB of GeoJSON, which is the limit");
  const roots = parse(file);
  if (needsGuess(file.bytes))
    observer.note?.({
      kind: "assumption",
      file: file.name,
      text: "is not UTF-8: Windows-1252 assumed",
    });
  if (typeOf(roots[0]) === "topology") refuse(file, "is TopoJSON: convert it to GeoJSON first");
  const features = roots
    .flatMap((root) =>
      typeOf(root) === "featurecollection" ? list(member(root, "features")) : [root],
    )
    .map((item, index): Feature => {
      const damaged = (cause: string): never =>
        refuse(file, `has ${cause} in feature ${index + 1}`);
      const attributes = member(item, "properties");
      return {
        polygons: polygonsOf(member(item, "geometry") ?? item, damaged, 0),
        attributes: isObject(attributes) ? attributes : {},
      };
    });
  const properties = member(member(roots[0], "crs"), "properties");
  const crs = member(properties, "name") ?? member(properties, "code");
  return {
    features,
    crs: typeof crs === "string" || typeof crs === "number" ? String(crs) : undefined,
    usualCrs: geographicCrs("WGS84"),
  };
}

/** A title line before the first brace and an end-of-file mark after the last are passed over. */
function parse(file: SourceFile): unknown[] {
  const whole = decodeText(file.bytes);
  let end = whole.length;
  while (whole.charCodeAt(end - 1) <= SPACE) end--;
  const text = withoutNaN(whole.slice(whole.indexOf("{"), end));
  try {
    return [JSON.parse(text)];
  } catch (error) {
    try {
      const lines = splitLines(text.replaceAll("\x1e", "")).filter((line) => line.trim() !== "");
      return lines.map((line): unknown => JSON.parse(line));
    } catch {
      if (!text.endsWith("}"))
        refuseDamage(file, "is cut off, or has text after the end of its JSON");
      return refuse(file, `is not valid JSON: ${(error as Error).message}`);
    }
  }
}

/** Python writes NaN and Infinity, which JSON lacks. Within a string they are left alone. */
function withoutNaN(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(
    /("[^"\\]*(?:\\.[^"\\]*)*")|-?(?:NaN|Infinity)\b/g,
    (_, quoted?: string) => quoted ?? "null",
  );
}

function polygonsOf(geometry: unknown, damaged: (cause: string) => never, depth: number): Ring[][] {
  const listOf = <Item>(value: unknown, read: (item: unknown) => Item): Item[] =>
    Array.isArray(value)
      ? value.map(read)
      : damaged("coordinates that are not nested as a polygon's");
  const point = (value: unknown): Position => {
    const numbers = listOf(value, (n) => (typeof n === "string" && n.trim() ? Number(n) : n));
    const [x, y] = numbers;
    if (typeof x !== "number" || typeof y !== "number" || !Number.isFinite(x + y)) {
      return damaged("a position that is not two numbers");
    }
    if (numbers.length > 3 && numbers.every(Number.isInteger) && numbers[3] !== 0) {
      return damaged(
        `the position ${numbers.slice(0, 6).join(",")}, which seems to have decimal commas,`,
      );
    }
    return [x, y];
  };
  const polygon = (value: unknown): Ring[] => listOf(value, (ring) => listOf(ring, point));
  const coordinates = member(geometry, "coordinates");
  switch (typeOf(geometry)) {
    case "polygon":
      return [polygon(coordinates)];
    case "multipolygon":
      return listOf(coordinates, polygon);
    case "geometrycollection":
      if (depth > DEEPEST_COLLECTION) damaged("collections nested too deeply");
      return list(member(geometry, "geometries")).flatMap((part) =>
        polygonsOf(part, damaged, depth + 1),
      );
    default:
      return [];
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An object's member, named in any letter case. */
function member(value: unknown, name: string): unknown {
  if (!isObject(value)) return undefined;
  return value[name] ?? Object.entries(value).find(([key]) => key.toLowerCase() === name)?.[1];
}

function typeOf(value: unknown): string {
  const type = member(value, "type");
  return typeof type === "string" ? type.toLowerCase() : "";
}

function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
