import type { Picture } from "../../../emulator/pictures/picture.ts";
import type { Point } from "../../session/pointing.ts";
import type { Caption, Size } from "../../../emulator/pictures/caption.ts";
import type { Projection } from "./viewport.ts";

/** Keeps one area of the terminal showing a picture. It remembers what it has sent. */
export interface Painter {
  /** The dots that it can colour in one character cell. */
  readonly cell: Size;
  /** The escape sequences that bring the area up to date; empty if it already is. */
  paint(picture: Picture, caption: Caption, projection: Projection, cursor?: Point): string;
  /** Removes whatever clearing the screen would leave behind. */
  erase(): string;
}

export function moveTo(column: number, row: number): string {
  return `\x1b[${row + 1};${column + 1}H`;
}
