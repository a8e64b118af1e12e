// "Statistical analyses will be performed on the 2DRE files": what is added up for each class.
import type { Int, Long } from "../../emulator/guest/index.ts";
import { MAX_CLASSES, NOTHING } from "./conventions.ts";
import { getHeight } from "./heights.ts";

// Each has an entry for each chosen class. The heights are as they are stored.
export const cells = new Int32Array(MAX_CLASSES);
/** In proportion to the area. */
export const weight = new Float64Array(MAX_CLASSES);
export const heightCount = new Int32Array(MAX_CLASSES);
export const heightSum = new Float64Array(MAX_CLASSES);
export const lowest = new Int16Array(MAX_CLASSES);
export const highest = new Int16Array(MAX_CLASSES);

export function clearTotals(count: Int): void {
  for (let i: Int = 0; i < count; i++) {
    cells[i] = heightCount[i] = 0;
    weight[i] = heightSum[i] = 0;
  }
}

/** The heights of a run lie side by side in the Morton file. */
export function addHeights(choice: Int, first: Long, last: Long): void {
  for (let key: Long = first; key <= last; key++) {
    const height: Int = getHeight(key);
    if (height === NOTHING) continue;
    const isFirst = heightCount[choice] === 0;
    if (isFirst || height < lowest[choice]) lowest[choice] = height;
    if (isFirst || height > highest[choice]) highest[choice] = height;
    heightCount[choice]++;
    heightSum[choice] += height;
  }
}
