// Titles and legends. Figure 1 shows a hue only where the lower planes are lit, so the panel is white:
// an overlay's key can then be ORed onto it, and cleared, without touching planes 0 to 2.
import type { Pen } from "../../emulator/hardware/colour/pen.ts";
import type { Caption, LegendLine } from "../../emulator/pictures/caption.ts";
import { spacingInMetres, type Frame } from "../data/frame.ts";
import { HUE_NAMES } from "../procedures/rules/colours.ts";
import { LegendPanel } from "./legend-panel.ts";
import { className } from "./class-choice.ts";
import { classificationOf, DISPLAY_NAMES, type Classification } from "./classification.ts";
import { colouringOf } from "./colouring.ts";
import type { Layout } from "./layout.ts";
import { hueGroups, leftOutBesideWhite, WHITE_HUE } from "./hues.ts";
import { mixedHues, type HueMeanings } from "./mixed-hues.ts";
import type { Overlay, Query, Window } from "./query.ts";

const BLACK = 0;
const WHITE = 7;
const BLUE_OVER_WHITE = -16;
const RED_OVER_WHITE = 15;
const MEANING_LINES = 3;

interface HueKey {
  readonly title: string;
  readonly hues: readonly HueMeanings[];
  readonly isMixed?: boolean;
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
  const panel = new LegendPanel(pen, area, BLACK);
  panel.write(title, { bold: true });
  if (panel.linesLeft > names.size + 4) for (const line of gridLines(frame)) panel.write(line);
  if (reduction > 1) panel.write(`Reduced 1:${reduction}`);
  panel.space();
  panel.write(DISPLAY_NAMES[display], { bold: true });
  if (within) panel.write(windowLine(within), { mostLines: 3 });
  if (remark) panel.write(remark);
  if (display === "shade") panel.ramp(colours);
  else panel.key([...names.values()].map((label, i) => ({ colour: colours[i], label })));
  panel.space();
  return panel.line;
}

export function drawOverlayKeys(
  pen: Pen,
  layout: Layout,
  firstLine: number,
  overlays: readonly Overlay[],
): void {
  if (!layout.legend) return;
  const panel = new LegendPanel(pen, layout.legend, BLUE_OVER_WHITE);
  panel.line = firstLine;
  for (const { title, hues, isMixed } of overlayKeys(overlays, layout)) {
    panel.write(title, { bold: true });
    if (isMixed && panel.linesLeft >= 2 * hues.length) drawMixedKey(panel, hues);
    else
      panel.key(
        hues.map(({ hue, meanings }) => ({ colour: -8 * hue, label: meanings.join(", or ") })),
      );
    panel.space();
  }
}

/** Each hue, with its meanings under it. Where lines are short, the smallest are counted instead. */
function drawMixedKey(panel: LegendPanel, hues: readonly HueMeanings[]): void {
  const linesFor = (most: number, mostLines: number): number =>
    hues
      .flatMap(({ meanings }) => meanings.slice(0, most))
      .reduce((sum, meaning) => sum + panel.wrap(meaning, mostLines).length, hues.length);
  const mostLines = linesFor(1, MEANING_LINES) <= panel.linesLeft ? MEANING_LINES : 1;
  let most = Math.max(...hues.map(({ meanings }) => meanings.length));
  while (linesFor(most, mostLines) > panel.linesLeft) most--;
  for (const { hue, meanings } of hues) {
    const count = meanings.length > most ? `, ${most} of ${meanings.length}` : "";
    panel.key([{ colour: -8 * hue, label: `${HUE_NAMES[hue]}${count}:` }]);
    for (const meaning of meanings.slice(0, most)) panel.write(meaning, { mostLines });
  }
}

/** The map's place and its legend as text, for a terminal. `edges` names a structure drawn over it. */
export function captionOf(query: Query, layout: Layout, edges?: string): Caption {
  const { dem, within, overlays = [] } = query;
  const classification = classificationOf(query.analysis, dem.header);
  const { display, names, remark } = classification;
  const { colours } = colouringOf(classification, query);
  // Under overlays, the shading matters least.
  const style = overlays.length > 0 ? "detail" : undefined;
  const legend: LegendLine[] = [
    { text: dem.header.title, style: "heading" },
    ...gridLines(dem.header.frame).map((text) => ({ text, style: "detail" }) as const),
  ];
  if (layout.reduction > 1) legend.push({ text: `Reduced 1:${layout.reduction}` });
  legend.push({ text: DISPLAY_NAMES[display], style: overlays.length > 1 ? "detail" : "heading" });
  if (within) legend.push({ text: windowLine(within) });
  if (remark) legend.push({ text: remark, style });
  if (display === "shade") legend.push({ text: "", swatches: colours, style });
  else legend.push(...[...names.values()].map((text, i) => ({ text, swatches: [colours[i]] })));
  for (const { title, hues } of overlayKeys(overlays, layout)) {
    legend.push({ text: title, style: "heading" });
    for (const { hue, meanings } of hues) {
      legend.push({ text: meanings.join("\nor "), swatches: [8 * hue + WHITE] });
    }
  }
  if (edges !== undefined) legend.push({ text: edges, swatches: [RED_OVER_WHITE] });

  const isShading = display === "shade" && colours.every((index, grey) => index === grey);
  const content = edges !== undefined ? "edges" : isShading ? "shading" : "classes";
  return { area: layout.map, content, legend };
}

/** One key for each overlay or, where their hues mix, one for them all. */
function overlayKeys(overlays: readonly Overlay[], layout: Layout): HueKey[] {
  const mixed = mixedHues(overlays, layout);
  const titles = new Set(overlays.map(({ coverage }) => coverage.title));
  if (mixed) return [{ title: [...titles].join(" & "), hues: mixed, isMixed: true }];
  return overlays.map((overlay) => {
    const hues = hueGroups(overlay).map(({ hue, classes }) => ({
      hue,
      meanings: [classes.map((value) => className(value, overlay.coverage)).join(" + ")],
    }));
    const leftOut = leftOutBesideWhite(overlay);
    if (leftOut !== undefined) hues.push({ hue: WHITE_HUE, meanings: [leftOut] });
    return { title: overlay.coverage.title, hues };
  });
}

function gridLines(frame: Frame): string[] {
  const spacing = spacingInMetres(frame);
  const [dx, dy] = [spacing.dx, spacing.dy].map((side) => Number(side.toPrecision(3)));
  return [
    `${frame.width} × ${frame.height} cells`,
    dx === dy ? `${dx} m apart` : `${dx} × ${dy} m apart`,
  ];
}

export function windowLine({ coverage, classes }: Window): string {
  return `in ${coverage.title}: ${classes.map((value) => className(value, coverage)).join(", ")}`;
}
