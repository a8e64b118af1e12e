// The rectangle of cells that is wanted, and where it falls on the screen.
import { box, dot, type Int } from "../../emulator/guest/index.ts";
import { job, SAMPLE_LEVEL, SCREEN_LEFT, SCREEN_TOP, ZOOM } from "./job.ts";
import { VIEW_BOTTOM, VIEW_LEFT, VIEW_RIGHT, VIEW_TOP } from "./job.ts";

/** Whether any cell of the square at x, y is shown. */
export function touchesView(x: Int, y: Int, side: Int): boolean {
  const isSampled = ((x | y) & ((1 << job[SAMPLE_LEVEL]) - 1)) === 0;
  if (!isSampled || x > job[VIEW_RIGHT] || y > job[VIEW_BOTTOM]) return false;
  return x + side > job[VIEW_LEFT] && y + side > job[VIEW_TOP];
}

export function isInView(x: Int, y: Int): boolean {
  return x <= job[VIEW_RIGHT] && y <= job[VIEW_BOTTOM] && x >= job[VIEW_LEFT] && y >= job[VIEW_TOP];
}

export function drawCell(x: Int, y: Int): void {
  if (job[ZOOM] !== 1 || job[SAMPLE_LEVEL] !== 0) drawSquare(x, y, 1);
  else dot(job[SCREEN_LEFT] + x - job[VIEW_LEFT], job[SCREEN_TOP] + y - job[VIEW_TOP]);
}

/** Fills the part of a square of cells that is in view. */
export function drawSquare(x: Int, y: Int, side: Int): void {
  box(
    screenX(Math.max(x, job[VIEW_LEFT])),
    screenY(Math.max(y, job[VIEW_TOP])),
    screenX(Math.min(x + side - 1, job[VIEW_RIGHT])) + job[ZOOM] - 1,
    screenY(Math.min(y + side - 1, job[VIEW_BOTTOM])) + job[ZOOM] - 1,
  );
}

function screenX(x: Int): Int {
  return job[SCREEN_LEFT] + ((x - job[VIEW_LEFT]) >> job[SAMPLE_LEVEL]) * job[ZOOM];
}

function screenY(y: Int): Int {
  return job[SCREEN_TOP] + ((y - job[VIEW_TOP]) >> job[SAMPLE_LEVEL]) * job[ZOOM];
}
