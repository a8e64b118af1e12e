import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../emulator/hardware/colour/colour-system.ts";
import type { Frame } from "./frame.ts";

/** Pixels to a cell, or cells to a pixel (a power of two). At most one of them is above 1. */
export interface ScreenScale {
  readonly zoom: number;
  readonly reduction: number;
}

/** What a zoomed map leaves free for its legend: a strip at the side, or one below. */
export const LEGEND_WIDTH = 160;
const LEGEND_HEIGHT = 80;

export function fitToScreen({ width, height }: Frame): ScreenScale {
  let reduction = 1;
  while (width > SCREEN_WIDTH * reduction || height > SCREEN_HEIGHT * reduction) reduction *= 2;
  const besideLegend = Math.min((SCREEN_WIDTH - LEGEND_WIDTH) / width, SCREEN_HEIGHT / height);
  const aboveLegend = Math.min(SCREEN_WIDTH / width, (SCREEN_HEIGHT - LEGEND_HEIGHT) / height);
  return { zoom: Math.floor(Math.max(besideLegend, aboveLegend, 1)), reduction };
}
