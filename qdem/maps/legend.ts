// Titles and legends. Figure 1 shows a hue only where the lower planes are lit, so the panel is white:
// an overlay's key can then be ORed onto it, and cleared, without touching planes 0 to 2.
import type { Pen } from "../../emulator/colour/pen.ts";
import { spacingInMetres } from "../data/frame.ts";
import { LegendPanel, type KeyEntry } from "./legend-panel.ts";
import { className } from "./class-choice.ts";
import { DISPLAY_NAMES, type Classification } from "./classification.ts";
import type { Layout } from "./layout.ts";
import type { Query } from "./query.ts";

const BLACK = 0;
const WHITE = 7;
const BLUE_OVER_WHITE = -16;

export interface OverlayKey {
  readonly title: string;
  readonly entries: readonly KeyEntry[];
}

/** Returns the first line of the panel that is left free. */
export function drawLegend(
  pen: Pen,
  { dem, within }: Query,
  { display, names, remark }: Classification,
  colours: readonly number[],
  { legend: area, reduction }: Layout,
): number {
  if (!area) return 0;
  pen.setColour(WHITE);
  pen.box(area.x, area.y, area.x + area.width - 1, area.y + area.height - 1);

  const { title, frame } = dem.header;
  const [dx, dy] = Object.values(spacingInMetres(frame)).map((side) => Number(side.toPrecision(3)));
  const panel = new LegendPanel(pen, area, BLACK);
  panel.write(title, { bold: true });
  if (panel.linesLeft > names.size + 4) {
    panel.write(`${frame.width} × ${frame.height} cells`);
    panel.write(dx === dy ? `${dx} m apart` : `${dx} × ${dy} m apart`);
  }
  if (reduction > 1) panel.write(`Reduced 1:${reduction}`);
  panel.space();
  panel.write(DISPLAY_NAMES[display], { bold: true });
  if (within) {
    const classes = within.classes.map((value) => className(value, within.coverage));
    panel.write(`in ${within.coverage.title}: ${classes.join(", ")}`, { mostLines: 3 });
  }
  if (remark) panel.write(remark);
  if (display === "shade") panel.ramp(colours);
  else panel.key([...names.values()].map((label, i) => ({ colour: colours[i], label })));
  panel.space();
  return panel.line;
}

export function drawOverlayKeys(
  pen: Pen,
  { legend: area }: Layout,
  firstLine: number,
  keys: readonly OverlayKey[],
): void {
  if (!area) return;
  const panel = new LegendPanel(pen, area, BLUE_OVER_WHITE);
  panel.line = firstLine;
  for (const { title, entries } of keys) {
    panel.write(title, { bold: true });
    panel.key(entries);
    panel.space();
  }
}
