// How the window is shared between the Terak's console and the colour screen.
import { roomForMap, wholeLegend, widthBeside } from "./legend-text.ts";
import type { Area, Caption, Size } from "../../pictures/caption.ts";
import { CONSOLE_COLUMNS, CONSOLE_ROWS } from "../../pictures/console-screen.ts";

/** Both screens; or one, where the window is small or the user wants the picture large. */
export type View = "both" | "console" | "picture";

/** The panes' places, in character cells. A pane that the view does not show is absent. */
export interface Panes {
  readonly consoleTitle?: Area;
  readonly console?: Area;
  readonly help?: Area;
  readonly pictureTitle?: Area;
  readonly picture?: Area;
  /** The legend as text, where the picture's own is too small to read. */
  readonly legend?: Area;
  readonly readout?: Area;
  /** When the picture has the window, the margin shows the last messages. */
  readonly margin?: Area;
  readonly prompt?: Area;
  readonly status?: Area;
  readonly keys?: Area;
}

const BAR_ROWS = 2;
const NARROWEST_PICTURE = 52;
const LOWEST_PICTURE = 18;
const LOWEST_WINDOW = 6;
const WIDEST_MARGIN = 26;
/** The rows that a legend leaves for the dialogue: enough for the menu, or at least for a refusal. */
const MARGIN_ROWS = { wanted: 11, least: 3 };

export function fitsBoth(window: Size): boolean {
  return fitsBeside(window) || fitsAbove(window);
}

export function arrange(window: Size, view: View): Panes {
  const { width, height } = window;
  if (height < LOWEST_WINDOW) return { console: { x: 0, y: 0, width, height } };
  const body = height - BAR_ROWS;
  const bars = { status: row(0, body, width), keys: row(0, body + 1, width) };
  if (view === "console") return { ...bars, console: { x: 0, y: 0, width, height: body } };

  if (view === "picture") {
    const margin = Math.min(WIDEST_MARGIN, Math.floor(width / 3));
    return {
      ...bars,
      picture: { x: 0, y: 0, width: Math.max(width - margin - 1, 1), height: body - 2 },
      margin: { x: width - margin, y: 0, width: margin, height: body - 2 },
      readout: row(0, body - 2, width),
      prompt: row(0, body - 1, width),
    };
  }

  if (!fitsBeside(window)) {
    const top = body - CONSOLE_ROWS - 1;
    return { ...bars, ...titledPicture(0, width, top), ...titledConsole(top, width, CONSOLE_ROWS) };
  }
  const rows = Math.min(CONSOLE_ROWS, body - 1);
  return {
    ...bars,
    ...titledConsole(0, CONSOLE_COLUMNS, rows),
    ...titledPicture(CONSOLE_COLUMNS, width - CONSOLE_COLUMNS, body),
    help: { x: 0, y: rows + 1, width: CONSOLE_COLUMNS, height: body - rows - 1 },
  };
}

/** A guest may write on any of its console's 24 rows, so the bars and titles give way to them. */
export function arrangeWholeConsole(window: Size, view: View): Panes {
  const { width, height } = window;
  const usual = arrange(window, view);
  if (!usual.console || usual.console.height >= CONSOLE_ROWS) return usual;
  const console = { x: 0, y: 0, width, height: Math.min(height, CONSOLE_ROWS) };
  if (view !== "both") {
    return height > CONSOLE_ROWS ? { console, keys: row(0, height - 1, width) } : { console };
  }
  const [x, body] = [CONSOLE_COLUMNS, height - BAR_ROWS];
  return {
    console: { ...console, width: x },
    ...titledPicture(x, width - x, body),
    status: row(x, body, width - x),
    keys: row(x, body + 1, width - x),
  };
}

/** Makes room for the legend: above the margin if there is one, or else in the picture's pane. */
export function withLegend(panes: Panes, caption: Caption, cell: Size): Panes {
  const { picture, margin } = panes;
  if (!picture || caption.legend.length === 0) return panes;
  if (margin) {
    const right = margin.x + margin.width;
    const width = widthBeside(right);
    const room = { width, height: margin.height - MARGIN_ROWS.wanted - 1 };
    const rows = wholeLegend(caption.legend, room).length + 1;
    const height = Math.max(Math.min(rows, margin.height - MARGIN_ROWS.least), 0);
    return {
      ...panes,
      picture: { ...picture, width: Math.max(right - width - 1, 1) },
      legend: { x: right - width, y: 0, width, height },
      margin: { x: right - width, y: height, width, height: margin.height - height },
    };
  }
  const { legendIs, width, height } = roomForMap(caption, picture, cell);
  const { x, y } = picture;
  return {
    ...panes,
    picture: { x, y, width, height },
    legend:
      legendIs === "beside"
        ? { ...picture, x: x + width + 1, width: picture.width - width - 1 }
        : { ...picture, y: y + height, height: picture.height - height },
  };
}

export function contains(area: Area | undefined, x: number, y: number): area is Area {
  if (!area) return false;
  return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

function fitsBeside({ width, height }: Size): boolean {
  return width >= CONSOLE_COLUMNS + NARROWEST_PICTURE && height >= LOWEST_PICTURE + 2 + BAR_ROWS;
}

function fitsAbove({ width, height }: Size): boolean {
  return width >= CONSOLE_COLUMNS && height >= CONSOLE_ROWS + LOWEST_PICTURE + 3 + BAR_ROWS;
}

function titledConsole(y: number, width: number, height: number): Panes {
  return { consoleTitle: row(0, y, width), console: { x: 0, y: y + 1, width, height } };
}

function titledPicture(x: number, width: number, height: number): Panes {
  return {
    pictureTitle: row(x, 0, width),
    picture: { x, y: 1, width, height: height - 2 },
    readout: row(x, height - 1, width),
  };
}

function row(x: number, y: number, width: number): Area {
  return { x, y, width, height: 1 };
}
