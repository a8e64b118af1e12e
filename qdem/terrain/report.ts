// A structure's size and accuracy, as one record and as text.
import { unitSymbol } from "../data/frame.ts";
import type { Grid } from "../data/grid.ts";
import { accuracyOf, type Accuracy } from "./accuracy.ts";
import type { Structure } from "./structure.ts";

export type Report = Structure["figures"] &
  Accuracy & {
    readonly name: string;
    /** The size as a share of a plain raster's, which has two bytes to a cell. */
    readonly shareOfRaster: number;
    readonly bitsPerCell: number;
    /** The unit of the errors. */
    readonly unit: string;
    /** The time that the build took, where there is a clock. */
    readonly seconds?: number;
  };

export type Measured = Omit<Structure, "forEachEdge">;

const RASTER_BITS = 16;

export function reportOn<Built extends Measured>(
  structure: Built,
  dem: Grid,
  rebuilt = structure.rebuild(),
): Report & Built["figures"] {
  const figures: Built["figures"] = structure.figures;
  const bitsPerCell = (8 * figures.bytes) / dem.heights.length;
  return {
    name: structure.name,
    ...figures,
    shareOfRaster: bitsPerCell / RASTER_BITS,
    bitsPerCell,
    unit: unitSymbol(dem.heightUnit),
    ...accuracyOf(dem, rebuilt),
  };
}

export function reportLines(report: Report): string[] {
  const { name, shareOfRaster, bitsPerCell, unit, seconds, ...rest } = report;
  const { cells, wrongCells, maxError, rmsError, ...own } = rest;
  const rows = [
    ...Object.entries(own).map(([key, value]) => [
      key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`),
      typeof value === "number" ? rounded(value) : value,
    ]),
    ["share of the raster", `${percent(shareOfRaster)} (${bitsPerCell.toFixed(2)} bits a cell)`],
    ["wrong cells", `${wrongCells} of ${cells}`],
    ["RMS error", `${rounded(rmsError)} ${unit}`],
    ["worst error", `${rounded(maxError)} ${unit}`],
    ...(seconds === undefined ? [] : [["seconds to build", rounded(seconds)]]),
  ];
  const width = Math.max(...rows.map(([label]) => label.length));
  return [name, ...rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`)];
}

/** A Markdown table that also reads as plain text. All columns but the first are set to the right. */
export function tableLines(heads: readonly string[], rows: readonly string[][]): string[] {
  const widths = heads.map((head, i) => Math.max(head.length, ...rows.map((row) => row[i].length)));
  const rule = widths.map((width, i) => "-".repeat(width - 1) + (i === 0 ? "-" : ":"));
  const pad = (cell: string, i: number): string =>
    i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return [heads, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`);
}

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Rounds to a thousandth, but a smaller value is never shown as 0. */
export function rounded(value: number): string {
  return String(Number(Math.abs(value) < 0.01 ? value.toPrecision(2) : value.toFixed(3)));
}
