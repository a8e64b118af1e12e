// Rings are drawn wherever the graphic cursor is moved to. They seem to spread, though no pixel
// changes: only the palette turns.
//
//   terak run ripples [SECONDS]
import { beginDrawing, cursorX, cursorY, endDrawing, hideCursor, line } from "terak-qdem/guest";
import { catchInterrupts, fail, interrupted, numberOf, print, sleep } from "terak-qdem/guest";
import { setColour, setPaletteEntry, showCursor } from "terak-qdem/guest";
import type { Double, Int } from "terak-qdem/guest";

const FRAME_SECONDS = 0.1;
const RINGS = 16;
const RING_WIDTH = 5;
/** The brightness along one wave. Colour indices 1 to 8 show it, and index 0 is the still water. */
const wave = new Uint8Array([0, 1, 2, 4, 7, 5, 2, 1]);

export function main(args: readonly string[]): void {
  let secondsLeft: Double = args.length > 1 ? numberOf(args[1]) : 20;
  if (secondsLeft <= 0 || args.length > 2) fail("usage: ripples [SECONDS]");
  print("Move the cursor with the arrow keys or the mouse. Ctrl-C ends it.\n");
  catchInterrupts();
  beginDrawing();
  setPaletteEntry(0, 0, 0, 2);
  showCursor(320, 240);
  let x: Int = -1;
  let y: Int = -1;
  for (let phase: Int = 0; secondsLeft > 0 && !interrupted(); phase = (phase + 1) % wave.length) {
    turnPalette(phase);
    if (cursorX() !== x || cursorY() !== y) {
      x = cursorX();
      y = cursorY();
      drawRings(x, y);
    }
    sleep(FRAME_SECONDS);
    secondsLeft -= FRAME_SECONDS;
  }
  hideCursor();
  endDrawing();
  print(`The last rings are round ${x}, ${y}.\n`);
}

function turnPalette(phase: Int): void {
  for (let i: Int = 0; i < wave.length; i++) {
    const light: Int = wave[i];
    setPaletteEntry(1 + ((i + phase) % wave.length), light >> 1, light, 3 + (light >> 1));
  }
}

/** Each disc covers the middle of the last. */
function drawRings(x: Int, y: Int): void {
  for (let ring: Int = RINGS; ring > 0; ring--) {
    const radius: Int = ring * RING_WIDTH;
    setColour(1 + (ring % wave.length));
    let half: Int = radius;
    for (let up: Int = 0; up < radius; up++) {
      while (half * half + up * up >= radius * radius) half--;
      line(x - half, y - up, x + half, y - up);
      line(x - half, y + up, x + half, y + up);
    }
  }
}
