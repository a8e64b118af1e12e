// Everything that a program in the subset may import.
export { close, creat, exit, lseek, open, read, unlink, write } from "./calls.ts";
export {
  beginDrawing,
  box,
  clearPlanes,
  dot,
  endDrawing,
  flushDrawing,
  line,
  readDot,
  setColour,
  setPaletteEntry,
} from "./drawing.ts";
export { toInt, toLong } from "./numbers.ts";
export type { Double, Int, Long } from "./numbers.ts";
export { drawNumber, drawText, print, printNumber } from "./printing.ts";
