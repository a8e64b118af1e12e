// Everything that a program in the subset may import.
export { close, creat, exit, link, lseek, open, read, unlink, write } from "./calls.ts";
export { isNumber, numberOf, numberText } from "./decimal.ts";
export {
  beginDrawing,
  box,
  clearPlanes,
  cursorX,
  cursorY,
  dot,
  endDrawing,
  flushDrawing,
  hideCursor,
  line,
  readDot,
  setColour,
  setPaletteEntry,
  showCursor,
} from "./drawing.ts";
export {
  failureOf,
  catchInterrupts,
  fail,
  interrupted,
  sleep,
  textOf,
  writeText,
} from "./native.ts";
export { toInt, toLong } from "./numbers.ts";
export type { Double, Int, Long } from "./numbers.ts";
export { drawNumber, drawText, print, printNumber } from "./printing.ts";
export { readLine, readName } from "./reading.ts";
