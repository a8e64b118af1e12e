// The graphics library, itself in the subset. It writes commands for the 8600's command port to the
// port's driver, /dev/colour: one at a time, or between beginDrawing and endDrawing by the queueful.
// A real Unix has no such driver, and there the words are stored straight into the port.
// So that none is lost, the linker sends the queue before an exit, and so does the host's kernel.
import {
  BOX,
  CLEAR,
  COLOUR,
  DOT,
  HIDE_CURSOR,
  LINE,
  PALETTE,
  PLACE_CURSOR,
  READ_CURSOR_X,
  READ_CURSOR_Y,
  READ_DOT,
  TEXT,
} from "../hardware/colour/commands.ts";
import { close, open, read, write } from "./calls.ts";
import { fail, storeInPort } from "./native.ts";
import type { Int } from "./numbers.ts";

const QUEUE_WORDS = 64;
const LONGEST_COMMAND = 5;
const READ_AND_WRITE = 2;
const ENOENT = 2;
const CLOSED = -1;

const queue = new Int16Array(QUEUE_WORDS);
let queued: Int = 0;
let mostQueued: Int = 0;
/** The open driver, or minus the errno of a failure to open it. */
let device: Int = CLOSED;

export function beginDrawing(): void {
  openPort();
  mostQueued = QUEUE_WORDS - LONGEST_COMMAND;
}

export function endDrawing(): void {
  flushDrawing();
  if (device >= 0) close(device);
  device = CLOSED;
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

/** A filled rectangle, corners included. */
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
  return reply();
}

/** While the graphic cursor shows, the user's arrow keys and mouse move it. */
export function showCursor(x: Int, y: Int): void {
  queue[queued++] = PLACE_CURSOR;
  queue[queued++] = x;
  queue[queued++] = y;
  flushDrawing();
}

export function hideCursor(): void {
  queue[queued++] = HIDE_CURSOR;
  flushDrawing();
}

export function cursorX(): Int {
  queue[queued++] = READ_CURSOR_X;
  return reply();
}

export function cursorY(): Int {
  queue[queued++] = READ_CURSOR_Y;
  return reply();
}

/** The port's answer to the last command in the queue. */
function reply(): Int {
  flushDrawing();
  if (device >= 0) read(device, queue, 0, 2);
  return queue[0];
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
  const count: Int = queued;
  if (count === 0) return;
  queued = 0;
  openPort();
  if (device >= 0) write(device, queue, 0, 2 * count);
  else if (device !== -ENOENT) fail("cannot open /dev/colour");
  else if (!storeInPort(queue, count))
    fail("cannot reach the 8600: phys needs root, and 48 KB at most");
}

function openPort(): void {
  if (device < 0 && device !== -ENOENT) device = open("/dev/colour", READ_AND_WRITE);
}
