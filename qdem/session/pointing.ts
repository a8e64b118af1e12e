// What the arrow keys and the mouse do: move the graphic cursor, or pick a question's choice.
import { swatchAt } from "../procedures/rules/swatches.ts";
import { SWATCH_STEP, swatchCentre } from "./dialogue/palette-menu.ts";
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

export function shownCursor({ screen }: Session): Point | undefined {
  return screen.cursor.visible ? screen.cursor : undefined;
}

/**
 * A question that wants the cursor has shown it through the port. Over a map, the user calls it up
 * to read out the ground. That bypasses the port, so it cannot disturb a procedure or its clock.
 */
export function placeCursor({ screen }: Session, { x, y }: Point): void {
  screen.moveCursor(x, y);
  screen.showCursor();
}

/** Puts away a cursor that the user called up. A question's cursor stays. */
export function hideCursor(session: Session): void {
  if (!session.isPicking) session.screen.showCursor(false);
}

/** Moves the cursor by `length` pixels on a map, and by one swatch on the palette menu. */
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

/** The line after a step of 1 or -1 through the choices. Other text is left as it is. */
export function stepChoice(line: string, step: number, choices: readonly string[]): string {
  const at = choices.indexOf(line);
  if (at < 0 && line !== "") return line;
  return choices.at((at < 0 ? Math.min(step, 0) : at + step) % choices.length) ?? "";
}
