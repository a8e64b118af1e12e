// The scale at which a whole grid is shown.
import { fittingReduction, fittingZoom } from "../procedures/rules/placing.ts";
import type { Frame } from "./frame.ts";

/** Pixels to a cell, or cells to a pixel (a power of two). At most one of them is above 1. */
export interface ScreenScale {
  readonly zoom: number;
  readonly reduction: number;
}

export function fitToScreen({ width, height }: Frame): ScreenScale {
  return { zoom: fittingZoom(width, height), reduction: fittingReduction(width, height) };
}
