// Statistics as a table for people and as CSV for spreadsheets.
import { plainText } from "../../emulator/common/text.ts";
import { unitSymbol } from "../data/frame.ts";
import { areaText, heightText, shareText } from "../procedures/rules/figures.ts";
import type { CrossTable, PairStatistics } from "./cross-table.ts";
import type { ClassStatistics, Statistics } from "./statistics.ts";

const NAME_COLUMN = 1;
const LONGEST_NAME = 24;

/** Statistics as people read them. A row of one cell is a heading or a remark, and spans the columns. */
export interface Table {
  readonly title: string;
  readonly heads: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export function tabulate(statistics: Statistics): Table {
  const { runs, leaves, classes } = statistics;
  const table = tableOf(
    statistics,
    "share",
    classes.map((row) => cellsOfRow(row, row.share)),
  );
  return {
    ...table,
    rows: [...table.rows, [`${runs} runs in place of ${leaves} quadtree leaves`]],
  };
}

/** Each class of the second coverage is a zone, with a heading and with shares of its own. */
export function tabulateCross(table: CrossTable): Table {
  const zones = new Map<number, PairStatistics[]>();
  for (const row of table.classes.toSorted((a, b) => a.byClass - b.byClass)) {
    zones.set(row.byClass, [...(zones.get(row.byClass) ?? []), row]);
  }
  const rows = [...zones.values()].flatMap((zone) => {
    const cells = zone.reduce((sum, row) => sum + row.cells, 0);
    const heading = plainText(`in ${zone[0].byClass} ${zone[0].byName}`);
    return [[heading], ...zone.map((row) => cellsOfRow(row, row.cells / cells))];
  });
  return tableOf(table, "of zone", rows);
}

export function tableLines({ title, heads, rows }: Table): string[] {
  const inColumns = [heads, ...rows].filter(({ length }) => length > 1);
  const widths = heads.map((_, i) =>
    inColumns.reduce((widest, row) => Math.max(widest, row.at(i)?.length ?? 0), 0),
  );
  const pad = (cell: string, i: number): string =>
    i === NAME_COLUMN ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return [[title], heads, ...rows].map((row) =>
    row.length > 1 ? row.map(pad).join("  ") : row[0],
  );
}

function tableOf(
  { title, noClass, heightUnit }: Statistics,
  shareHead: string,
  rows: string[][],
): Table {
  const heads = ["class", "name", "cells", "area km2", shareHead];
  if (heightUnit) heads.push("lowest", `mean ${unitSymbol(heightUnit)}`, "highest");
  return { title: plainText(title), heads, rows: [...rows, ["", "no class", String(noClass)]] };
}

function cellsOfRow(row: ClassStatistics, share: number): string[] {
  return [
    String(row.class),
    plainText(row.name).slice(0, LONGEST_NAME),
    String(row.cells),
    areaText(row.areaKm2),
    shareText(share),
    ...heightCells(row).map(heightText),
  ];
}

export function statisticsCsv(statistics: Statistics): string {
  return csvOf(statistics, [], () => []);
}

export function crossTableCsv(table: CrossTable): string {
  return csvOf<PairStatistics>(table, ["by_class", "by_name"], (row) => [
    row.byClass,
    csvText(row.byName),
  ]);
}

/** The extra columns come after the class's name. */
function csvOf<Row extends ClassStatistics>(
  { classes, heightUnit }: Pick<Statistics, "heightUnit"> & { readonly classes: readonly Row[] },
  extraHeads: readonly string[],
  extraCells: (row: Row) => (string | number)[],
): string {
  const heads = ["class", "name", ...extraHeads, "cells", "area_km2", "share"];
  const unit = heightUnit && unitSymbol(heightUnit);
  if (unit) heads.push(`minimum_${unit}`, `mean_${unit}`, `maximum_${unit}`);
  const rows = classes.map((row) => {
    const figures = [row.cells, row.areaKm2, row.share, ...heightCells(row)];
    const cells = [row.class, csvText(row.name), ...extraCells(row), ...figures];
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
