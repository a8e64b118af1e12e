// Titles and legends. Figure 1 shows a hue only where the lower planes are lit, so the card is white:
// an overlay's key can then be ORed onto it, and cleared, without touching planes 0 to 2.
import type { ColourSystem } from "../../emulator/colour/colour-system.ts";
import { spacingInMetres } from "../data/frame.ts";
import { Card, type KeyEntry } from "./card.ts";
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

/** Returns the first line of the card that is left free. */
export function drawLegend(
  screen: ColourSystem,
  { dem, within }: Query,
  { display, names, remark }: Classification,
  colours: readonly number[],
  { card: area, reduction }: Layout,
): number {
  if (!area) return 0;
  screen.setColour(WHITE);
  screen.box(area.x, area.y, area.x + area.width - 1, area.y + area.height - 1);

  const { title, frame } = dem.header;
  const [dx, dy] = Object.values(spacingInMetres(frame)).map((side) => Number(side.toPrecision(3)));
  const card = new Card(screen, area, BLACK);
  card.write(title, { bold: true });
  if (card.linesLeft > names.size + 4) {
    card.write(`${frame.width} × ${frame.height} cells`);
    card.write(dx === dy ? `${dx} m apart` : `${dx} × ${dy} m apart`);
  }
  if (reduction > 1) card.write(`Reduced 1:${reduction}`);
  card.space();
  card.write(DISPLAY_NAMES[display], { bold: true });
  if (within) {
    const classes = within.classes.map((value) => className(value, within.coverage));
    card.write(`in ${within.coverage.title}: ${classes.join(", ")}`, { mostLines: 3 });
  }
  if (remark) card.write(remark);
  if (display === "shade") card.ramp(colours);
  else card.key([...names.values()].map((label, i) => ({ colour: colours[i], label })));
  card.space();
  return card.line;
}

export function drawOverlayKeys(
  screen: ColourSystem,
  { card: area }: Layout,
  firstLine: number,
  keys: readonly OverlayKey[],
): void {
  if (!area) return;
  const card = new Card(screen, area, BLUE_OVER_WHITE);
  card.line = firstLine;
  for (const { title, entries } of keys) {
    card.write(title, { bold: true });
    card.key(entries);
    card.space();
  }
}
