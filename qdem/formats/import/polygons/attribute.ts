// Which attribute gives each polygon its class.
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import type { Label } from "../classes/class-numbers.ts";
import { refuse } from "../raster.ts";
import type { Feature } from "./shapes.ts";

const LIKELY_NAMES = ["class", "name"];
const NAMES_LISTED = 20;

/** A label for each feature; undefined where the attribute is blank. */
export function labelFeatures(
  file: SourceFile,
  features: readonly Feature[],
  wanted: string | undefined,
  observer: Observer,
): (Label | undefined)[] {
  const all = [...new Set(features.flatMap(({ attributes }) => Object.keys(attributes)))];
  // QGIS gives a new layer an "id" that nobody fills in.
  const isUsed = (name: string): boolean =>
    features.some(({ attributes }) => labelOf(attributes[name]) !== undefined);
  const names = wanted === undefined ? all.filter(isUsed) : all;
  if (wanted === undefined && names.length === 0) {
    const lack = all.length > 0 ? "has only blank attributes" : "has no attributes";
    observer.note?.({
      kind: "assumption",
      file: file.name,
      text: `${lack}: every polygon is class 1`,
    });
    return features.map(() => 1);
  }
  const name = chooseAttribute(file, names, wanted);
  if (wanted === undefined && names.length > 1) {
    observer.note?.({
      kind: "assumption",
      file: file.name,
      text: `has several attributes: the classes are from "${name}"`,
      remedy: {
        command: "--attribute changes it",
        menu: "prepare, in the menu, asks for another",
      },
    });
  }
  const labels = features.map(({ attributes }) => labelOf(attributes[name]));
  const blanks = labels.filter((label) => label === undefined).length;
  if (blanks === labels.length)
    refuse(file, `has no polygon with a word or a number for "${name}"`);
  if (blanks > 0) {
    observer.note?.({
      kind: "suspect-data",
      file: file.name,
      text: `leaves "${name}" blank in ${blanks} of ${labels.length} polygons, which get no class`,
    });
  }
  return labels;
}

function chooseAttribute(
  file: SourceFile,
  names: readonly string[],
  wanted: string | undefined,
): string {
  const find = (word: string): string | undefined =>
    names.find((name) => name === word) ??
    names.find((name) => name.trim().toLowerCase() === word.toLowerCase());
  const listed = names.slice(0, NAMES_LISTED).join(", ") || "none (a shapefile needs its .dbf)";
  if (wanted !== undefined) {
    return find(wanted) ?? refuse(file, `has no attribute "${wanted}"; it has ${listed}`);
  }
  if (names.length === 1) return names[0];
  return (
    LIKELY_NAMES.map(find).find((name) => name !== undefined) ??
    refuse(file, "has several attributes", {
      command: `it needs --attribute to say which gives the classes: ${listed}`,
      menu: `prepare, in the menu, asks which gives the classes: ${listed}`,
    })
  );
}

function labelOf(value: unknown): Label | undefined {
  if (typeof value === "number") return value;
  if (typeof value !== "string" && typeof value !== "boolean") return undefined;
  const text = String(value).trim().normalize();
  return /^-?(0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text || undefined;
}
