// The graphics library, itself in the subset. It writes commands for the 8600's command port to the
// port's driver, /dev/colour: one at a time, or between beginDrawing and endDrawing by the queueful.
// So that none is lost, the linker sends the queue before an exit, and so does the host's kernel.
import {
  BOX,
  CLEAR,
  COLOUR,
  DOT,
  LINE,
  PALETTE,
  READ_DOT,
  TEXT,
} from "../hardware/colour/commands.ts";
import { close, open, read, write } from "./calls.ts";
import type { Int } from "./numbers.ts";

const QUEUE_WORDS = 64;
const LONGEST_COMMAND = 5;
const READ_AND_WRITE = 2;

const queue = new Int16Array(QUEUE_WORDS);
let queued: Int = 0;
let mostQueued: Int = 0;
let device: Int = -1;

export function beginDrawing(): void {
  openPort();
  mostQueued = QUEUE_WORDS - LONGEST_COMMAND;
}

export function endDrawing(): void {
  flushDrawing();
  if (device >= 0) close(device);
  device = -1;
  mostQueued = 0;
}

/** 0 to 63 replaces a pixel; -1 to -63 ORs its magnitude in. */
export function setColour(index: Int): void {
  queue[queued++] = COLOUR;
  queue[queued++] = index;
  if (queued > mostQueued) flushDrawing();
}

export function dot(x: Int, y: Int): void {
  queue[queued++] = DOT;
  queue[queued++] = x;
  queue[queued++] = y;
  if (queued > mostQueued) flushDrawing();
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

/** The pixel's colour index, or -1 off the screen. */
export function readDot(x: Int, y: Int): Int {
  queue[queued++] = READ_DOT;
  queue[queued++] = x;
  queue[queued++] = y;
  flushDrawing();
  return read(device, queue, 0, 2) === 2 ? queue[0] : -1;
}

/** `count` calls of sendLetter must follow. */
export function beginText(x: Int, y: Int, count: Int): void {
  queue[queued++] = TEXT;
  queue[queued++] = x;
  queue[queued++] = y;
  sendLetter(count);
}

export function sendLetter(code: Int): void {
  queue[queued++] = code;
  if (queued > mostQueued) flushDrawing();
}

function send(command: Int, a: Int, b: Int, c: Int, d: Int): void {
  queue[queued++] = command;
  queue[queued++] = a;
  queue[queued++] = b;
  queue[queued++] = c;
  queue[queued++] = d;
  if (queued > mostQueued) flushDrawing();
}

/** Sends what is queued. */
export function flushDrawing(): void {
  if (queued === 0) return;
  openPort();
  write(device, queue, 0, 2 * queued);
  queued = 0;
}

function openPort(): void {
  if (device < 0) device = open("/dev/colour", READ_AND_WRITE);
}
