// Mountain ridges at dusk. Each skyline is made by moving midpoints up or down at random.
//
//   terak compile ridges.ts -o ridges.out
import { beginDrawing, box, dot, endDrawing, line } from "terak-qdem/guest";
import { setColour, setPaletteEntry, toInt, toLong } from "terak-qdem/guest";
import type { Double, Int, Long } from "terak-qdem/guest";

const WIDTH = 640;
const HEIGHT = 480;
const HORIZON = 300;
const SKY_SHADES = 10;
const SUN = SKY_SHADES;
const FIRST_RIDGE = SUN + 1;
const RIDGES = 5;

/** One octal digit for each of red, green and blue: the sky from the top, the sun, the ridges. */
const palette = new Int16Array([
  0o002, 0o103, 0o213, 0o314, 0o424, 0o524, 0o634, 0o743, 0o753, 0o763, 0o776, 0o534, 0o424, 0o313,
  0o102, 0o001,
]);
/** The order in which the pixels of a 4 x 4 tile pass from one shade to the next. */
const dither = new Uint8Array([0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5]);
const skyline = new Int16Array(WIDTH + 1);
let seed: Long = 1985;

export function main(): void {
  beginDrawing();
  for (let i: Int = 0; i < palette.length; i++) {
    setPaletteEntry(i, palette[i] >> 6, (palette[i] >> 3) & 7, palette[i] & 7);
  }
  drawSky();
  drawSun(430, 215, 48);
  for (let ridge: Int = 0; ridge < RIDGES; ridge++) drawRidge(ridge);
  endDrawing();
}

/** From -1 to 1. */
function random(): Double {
  seed = (seed * 1093 + 18257) % 86436;
  return seed / 43218 - 1;
}

function drawSky(): void {
  for (let y: Int = 0; y < HORIZON; y++) {
    const sixteenths: Int = toInt((y * 16.0 * (SKY_SHADES - 1)) / HORIZON);
    setColour(sixteenths >> 4);
    line(0, y, WIDTH - 1, y);
    setColour((sixteenths >> 4) + 1);
    for (let column: Int = 0; column < 4; column++) {
      if (dither[4 * (y & 3) + column] >= (sixteenths & 15)) continue;
      for (let x: Int = column; x < WIDTH; x += 4) dot(x, y);
    }
  }
  box(0, HORIZON, WIDTH - 1, HEIGHT - 1);
  setColour(SUN);
  for (let star: Int = 0; star < 70; star++) {
    dot(toInt((random() + 1) * (WIDTH / 2)), toInt(Math.abs(random() * random()) * 150));
  }
}

function drawSun(x: Int, y: Int, radius: Int): void {
  setColour(SUN);
  let half: Int = radius;
  for (let up: Int = 0; up < radius; up++) {
    while (half * half + up * up >= radius * radius) half--;
    line(x - half, y - up, x + half, y - up);
    line(x - half, y + up, x + half, y + up);
  }
}

function drawRidge(ridge: Int): void {
  const level: Int = 255 + 42 * ridge;
  for (let x: Int = 0; x <= WIDTH; x += 128) skyline[x] = level + toInt(40 * random());
  for (let x: Int = 0; x < WIDTH; x += 128) roughen(x, x + 128, 26 - 2.0 * ridge);
  setColour(FIRST_RIDGE + ridge);
  for (let x: Int = 0; x < WIDTH; x++) line(x, skyline[x], x, HEIGHT - 1);
}

function roughen(left: Int, right: Int, reach: Double): void {
  if (right - left < 2) return;
  const middle: Int = (left + right) >> 1;
  skyline[middle] = toInt((toLong(skyline[left]) + skyline[right]) / 2 + reach * random() + 0.5);
  roughen(left, middle, reach * 0.55);
  roughen(middle, right, reach * 0.55);
}
