// Statistics as a table for people and as CSV for spreadsheets.
import { plainText } from "../../emulator/common/text.ts";
import { unitSymbol } from "../data/frame.ts";
import type { ClassStatistics, Statistics } from "./statistics.ts";

const NAME_COLUMN = 1;
const LONGEST_NAME = 24;

export function statisticsTable({ title, classes, noClass, heightUnit }: Statistics): string[] {
  const heads = ["class", "name", "cells", "area km2", "share"];
  if (heightUnit) heads.push("lowest", `mean ${unitSymbol(heightUnit)}`, "highest");
  const rows = [
    heads,
    ...classes.map((row) => [
      String(row.class),
      plainText(row.name).slice(0, LONGEST_NAME),
      String(row.cells),
      row.areaKm2 > 0 && row.areaKm2 < 1 ? row.areaKm2.toPrecision(3) : row.areaKm2.toFixed(2),
      `${(100 * row.share).toFixed(1)}%`,
      ...heightCells(row).map((height) => String(Number(height.toFixed(1)))),
    ]),
    ["", "no class", String(noClass)],
  ];
  const widths = heads.map((_, i) => Math.max(...rows.map((row) => row.at(i)?.length ?? 0)));
  const pad = (cell: string, i: number): string =>
    i === NAME_COLUMN ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return [plainText(title), ...rows.map((row) => row.map(pad).join("  "))];
}

export function statisticsCsv({ classes, heightUnit }: Statistics): string {
  const heads = ["class", "name", "cells", "area_km2", "share"];
  const unit = heightUnit && unitSymbol(heightUnit);
  if (unit) heads.push(`minimum_${unit}`, `mean_${unit}`, `maximum_${unit}`);
  const rows = classes.map((row) => {
    const cells = [
      row.class,
      csvText(row.name),
      row.cells,
      row.areaKm2,
      row.share,
      ...heightCells(row),
    ];
    return heads.map((_, i) => cells.at(i) ?? "");
  });
  return [heads, ...rows].map((row) => `${row.join(",")}\n`).join("");
}

function heightCells({ heights }: ClassStatistics): number[] {
  return heights ? [heights.minimum, heights.mean, heights.maximum] : [];
}

/** A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. */
function csvText(name: string): string {
  const text = plainText(name).replace(/^(?=[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
