// The graphic cursor, as the arrow keys and the mouse move it.
import { SWATCH_STEP, swatchAt, swatchCentre } from "./dialogue/palette-menu.ts";
import type { Session } from "./session.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const DIRECTIONS: Partial<Record<string, Point>> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};

/** The cursor stays out of the way until it is needed or moved. */
export function shownCursor({ screen, prompt }: Session): Point | undefined {
  return screen.cursor.visible || prompt?.usesCursor ? screen.cursor : undefined;
}

export function placeCursor({ screen, prompt }: Session, { x, y }: Point): void {
  screen.moveCursor(x, y);
  if (!prompt?.usesCursor) screen.showCursor();
}

/** By `length` pixels on a map, and by one swatch on the palette menu. */
export function stepCursor(session: Session, direction: Point, length: number): void {
  const { screen, prompt } = session;
  const step = prompt?.usesCursor ? SWATCH_STEP : { x: length, y: length };
  const { x, y } = screen.cursor;
  placeCursor(session, { x: x + direction.x * step.x, y: y + direction.y * step.y });
  if (prompt?.usesCursor)
    screen.moveCursor(...swatchCentre(swatchAt(screen.cursor.x, screen.cursor.y)));
}

/** The answer that a click gives, if the open question takes one from the cursor. */
export function pickedAnswer({ screen, prompt }: Session): string | undefined {
  return prompt?.usesCursor ? String(swatchAt(screen.cursor.x, screen.cursor.y)) : undefined;
}
