// The words for what the machine has done, and for what lies under the graphic cursor.
import type { Usage } from "../../../emulator/systems/usage.ts";
import { heightAt } from "../../data/dem.ts";
import { unitSymbol } from "../../data/frame.ts";
import { classificationOf } from "../../maps/classification.ts";
import { colouringOf } from "../../maps/colouring.ts";
import { cellAt } from "../../maps/layout.ts";
import type { Query } from "../../maps/query.ts";
import { morton } from "../../procedures/morton.ts";
import type { ShownMap } from "./task-context.ts";

export function describeUsage({ seconds1985, instructions, calls }: Usage): string {
  const [steps, seeks] = [instructions, calls.lseek ?? 0].map((n) => n.toLocaleString("en"));
  return `about ${duration(seconds1985)} in 1985, ${steps} instructions, ${seeks} seeks`;
}

/**
 * The cell, height and class at a pixel, or nothing off the map. `colour` is the index of the
 * pixel at x, y.
 */
export function describeGround(
  { query, layout }: ShownMap,
  x: number,
  y: number,
  colour: number,
): string {
  const { dem } = query;
  const cell = cellAt(layout, x, y);
  if (!cell) return "";
  const height = heightAt(dem, morton(...cell));
  const ground =
    height === undefined
      ? "void"
      : `${Number(height.toFixed(2))} ${unitSymbol(dem.header.heightUnit)}`;
  return [`cell ${cell.join(",")}`, ground, ...classOfColour(query, colour)].join("  ");
}

/** The names of the classes that are drawn in this colour. Shading's greys have none. */
function classOfColour(query: Query, colour: number): string[] {
  if (query.analysis.display === "shade") return [];
  const classification = classificationOf(query.analysis, query.dem.header);
  const { colours } = colouringOf(classification, query);
  return [...classification.names.values()]
    .filter((_, i) => colours[i] === colour)
    .map((name) => `(${name})`);
}

function duration(exactSeconds: number): string {
  const seconds = Math.round(exactSeconds);
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${seconds % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
