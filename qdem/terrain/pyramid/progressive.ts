// Progressive transmission (Shaffer, section 5): each level is painted over the one before, so there
// is a whole map from the first bytes on. The classes come from QDEM's own procedures.
import type { Pen } from "../../../emulator/hardware/colour/pen.ts";
import type { Venix } from "../../../emulator/systems/venix/venix.ts";
import { MemoryFile } from "../../../emulator/systems/venix/memory-disk.ts";
import { decodeCoverage } from "../../data/coverage-grid.ts";
import { demFromGrid, type Dem } from "../../data/dem.ts";
import { headerOf } from "../../data/header.ts";
import type { ClassGrid } from "../../data/grid.ts";
import { classificationOf } from "../../maps/classification.ts";
import { colouringOf } from "../../maps/colouring.ts";
import { layoutOf, type Layout } from "../../maps/layout.ts";
import { drawLegend } from "../../maps/legend.ts";
import type { Query } from "../../maps/query.ts";
import { answerQuery } from "../../maps/run-query.ts";
import type { Work } from "../../maps/work.ts";
import type { Pyramid } from "./pyramid.ts";

const BLACK = 0;

export function* drawProgressively(
  pyramid: Pyramid,
  view: Pick<Query, "analysis" | "zoom" | "pan" | "engine">,
  venix: Venix,
  afterLevel?: (level: number) => void,
): Work<Layout> {
  const { analysis, engine } = view;
  const { range } = pyramid;
  const unread = unreadDem(pyramid);
  const { header } = unread;
  const layout = layoutOf(header, view);
  const classification = classificationOf(analysis, header);
  const { palette, colours } = colouringOf(classification, {});
  const colourOf = new Map([...classification.names.keys()].map((value, i) => [value, colours[i]]));
  const { pen } = venix.terak;
  pen.clear();
  pen.loadPalette(palette);
  drawLegend(pen, { dem: unread, analysis }, classification, colours, layout);

  const { x, y, width, height } = layout.cells;
  const spans = { columns: [x, x + width - 1], rows: [y, y + height - 1] };
  for (let level = pyramid.topLevel; 2 ** level >= layout.reduction; level--) {
    const coarse = demFromGrid(pyramid.read({ ...spans, level }));
    // With the whole DEM's range, every level has the same bands.
    const dem = { ...coarse, header: { ...coarse.header, ...range } };
    const { coverage } = yield* answerQuery({ dem, analysis, engine, output: "coverage" }, venix);
    if (coverage) paintLevel(decodeCoverage(coverage), level, colourOf, layout, pen);
    afterLevel?.(level);
  }
  return layout;
}

/** Enough of the pyramid's DEM for a layout and a legend. */
export function unreadDem({ range, description }: Pyramid): Dem {
  const heights = Float64Array.of(range.minimum, range.maximum);
  return { header: headerOf({ ...description, heights }), morton: new MemoryFile() };
}

function paintLevel(
  { classes, frame }: ClassGrid,
  level: number,
  colourOf: ReadonlyMap<number, number>,
  { cells, map, origin, zoom, reduction }: Layout,
  pen: Pen,
): void {
  const side = (zoom * 2 ** level) / reduction;
  for (let row = 0; row < frame.height; row++) {
    const top = origin[1] + ((cells.y >> level) + row) * side;
    for (let column = 0; column < frame.width; column++) {
      const left = origin[0] + ((cells.x >> level) + column) * side;
      pen.setColour(colourOf.get(classes[row * frame.width + column]) ?? BLACK);
      pen.box(
        Math.max(left, map.x),
        Math.max(top, map.y),
        Math.min(left + side, map.x + map.width) - 1,
        Math.min(top + side, map.y + map.height) - 1,
      );
    }
  }
}
