// The graphics library, itself in the subset. It queues commands for the 8600's command port and
// writes them to the port's driver, /dev/colour.
import { BOX, CLEAR, COLOUR, DOT, LINE, PALETTE } from "../colour/commands.ts";
import { close, open, write } from "./calls.ts";
import type { Int } from "./numbers.ts";

const QUEUE_WORDS = 64;
const LONGEST_COMMAND = 5;

const queue = new Int16Array(QUEUE_WORDS);
let queued: Int = 0;
let device: Int = -1;

export function beginDrawing(): void {
  device = open("/dev/colour", 1);
  queued = 0;
}

export function endDrawing(): void {
  flushDrawing();
  close(device);
}

/** 0 to 63 replaces a pixel; -1 to -63 ORs its magnitude in. */
export function setColour(index: Int): void {
  queue[queued++] = COLOUR;
  queue[queued++] = index;
  if (queued > QUEUE_WORDS - LONGEST_COMMAND) flushDrawing();
}

export function dot(x: Int, y: Int): void {
  queue[queued++] = DOT;
  queue[queued++] = x;
  queue[queued++] = y;
  if (queued > QUEUE_WORDS - LONGEST_COMMAND) flushDrawing();
}

export function line(x0: Int, y0: Int, x1: Int, y1: Int): void {
  send(LINE, x0, y0, x1, y1);
}

/** Filled, corners included. */
export function box(x0: Int, y0: Int, x1: Int, y1: Int): void {
  send(BOX, x0, y0, x1, y1);
}

export function setPaletteEntry(index: Int, red: Int, green: Int, blue: Int): void {
  send(PALETTE, index, red, green, blue);
}

/** Bit n of the mask clears plane n. */
export function clearPlanes(mask: Int): void {
  queue[queued++] = CLEAR;
  queue[queued++] = mask;
  flushDrawing();
}

function send(command: Int, a: Int, b: Int, c: Int, d: Int): void {
  queue[queued++] = command;
  queue[queued++] = a;
  queue[queued++] = b;
  queue[queued++] = c;
  queue[queued++] = d;
  if (queued > QUEUE_WORDS - LONGEST_COMMAND) flushDrawing();
}

/** Sends what is queued. */
export function flushDrawing(): void {
  if (queued > 0) write(device, queue, 0, 2 * queued);
  queued = 0;
}
