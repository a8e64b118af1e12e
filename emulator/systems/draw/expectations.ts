// The `expect` lines of a draw script. They look at the screen, and so take no time on the port.
import { checkRange } from "../../hardware/colour/arguments.ts";
import { ALL_PLANES, PLANES } from "../../hardware/colour/frame-buffer.ts";
import { checkedEntry } from "../../hardware/colour/palette.ts";
import type { Screen } from "../../hardware/colour/pen.ts";

/** Each gives what was wanted and what was found, or nothing if the expectation holds. */
type Expectation = (screen: Screen, numbers: readonly number[]) => string | undefined;

export const expectPixel: Expectation = (screen, [x, y, index]) => {
  checkRange("an expected index", index, 0, ALL_PLANES);
  const found = screen.readDot(x, y);
  return found === index
    ? undefined
    : `expected index ${index} at ${x}, ${y}, but it holds ${found}`;
};

export const expectBox: Expectation = (screen, [x0, y0, x1, y1, index]) => {
  checkRange("an expected index", index, 0, ALL_PLANES);
  const fault = faultInBox([x0, y0, x1, y1], index, (x, y) => screen.readDot(x, y));
  return fault && `expected index ${index} ${fault}`;
};

export const expectPlane: Expectation = (screen, [plane, x0, y0, x1, y1, bit]) => {
  checkRange("a plane", plane, 0, PLANES - 1);
  checkRange("an expected bit", bit, 0, 1);
  const fault = faultInBox([x0, y0, x1, y1], bit, (x, y) => (screen.readDot(x, y) >> plane) & 1);
  return fault && `expected ${bit} in plane ${plane} ${fault}`;
};

export const expectGuns: Expectation = (screen, [x, y, red, green, blue]) => {
  const index = screen.readDot(x, y);
  const [wanted, found] = [checkedEntry(index, red, green, blue), screen.palette[index]];
  if (wanted.every((gun, i) => gun === found[i])) return undefined;
  return `expected guns ${wanted.join(" ")} at ${x}, ${y}, but it shows ${found.join(" ")} (index ${index})`;
};

/** The box lies between any two opposite corners, which `read` refuses if they are off the screen. */
function faultInBox(
  [x0, y0, x1, y1]: readonly number[],
  wanted: number,
  read: (x: number, y: number) => number,
): string | undefined {
  read(x0, y0);
  read(x1, y1);
  let first: string | undefined;
  let [wrong, all] = [0, 0];
  for (let y = Math.min(y0, y1); y <= Math.max(y0, y1); y++) {
    for (let x = Math.min(x0, x1); x <= Math.max(x0, x1); x++, all++) {
      const found = read(x, y);
      if (found === wanted) continue;
      first ??= `${x}, ${y} holds ${found}`;
      wrong++;
    }
  }
  return (
    first && `from ${x0}, ${y0} to ${x1}, ${y1}, but ${first} (${wrong} of ${all} pixels wrong)`
  );
}
