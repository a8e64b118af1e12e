// A structure's leaves or triangles in the upper three planes, over hill shading in the lower three.
import type { Pen } from "../../emulator/hardware/colour/pen.ts";
import { UPPER_PLANES } from "../../emulator/hardware/colour/frame-buffer.ts";
import { traceLine } from "../../emulator/hardware/colour/strokes.ts";
import { LegendPanel } from "../maps/legend-panel.ts";
import type { BaseMap } from "../maps/overlay.ts";
import type { Structure } from "./structure.ts";

const RED_TINT = -8;

/** The edges replace any overlay, and leave the shading as it is. */
export function drawEdges(
  structure: Structure,
  pen: Pen,
  { layout, freeLegendLine }: BaseMap,
): void {
  pen.clear(UPPER_PLANES);
  if (layout.legend) {
    const panel = new LegendPanel(pen, layout.legend, RED_TINT);
    panel.line = freeLegendLine;
    panel.write(structure.name, { bold: true, mostLines: 4 });
  }

  const { map, origin, zoom, reduction } = layout;
  const [right, bottom] = [map.x + map.width - 1, map.y + map.height - 1];
  // The far edge of the last cell lies just off the map, and is brought onto it.
  const pixel = (cells: number, start: number, last: number): number => {
    const place = start + Math.floor((cells * zoom) / reduction);
    return place === last + 1 ? last : place;
  };
  const isOnMap = (x: number, y: number): boolean =>
    x >= map.x && x <= right && y >= map.y && y <= bottom;
  const plot = (x: number, y: number): void => {
    if (isOnMap(x, y)) pen.dot(x, y);
  };
  pen.setColour(RED_TINT);
  structure.forEachEdge((fromX, fromY, toX, toY) => {
    const [x0, x1] = [pixel(fromX, origin[0], right), pixel(toX, origin[0], right)];
    const [y0, y1] = [pixel(fromY, origin[1], bottom), pixel(toY, origin[1], bottom)];
    // The 8600 clips only to the screen, so an edge that leaves the map goes dot by dot.
    if (isOnMap(x0, y0) && isOnMap(x1, y1)) pen.line(x0, y0, x1, y1);
    else traceLine(x0, y0, x1, y1, plot);
  });
}
