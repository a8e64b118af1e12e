// The paper's get_height and put_height. The Morton file holds a 16-bit height at twice its key.
import { lseek, read, toInt, write } from "../../emulator/guest/index.ts";
import type { Int, Long } from "../../emulator/guest/index.ts";
import { NOTHING } from "./conventions.ts";
import { BLOCK_SLOTS } from "./settings.ts";
import { checked, closeOutput, openOutput, putWord } from "./words.ts";

/** A disk block of 512 bytes holds the heights of a quadrant of 16 x 16 cells. */
const BLOCK_HEIGHTS = 256;

const height = new Int16Array(1);
/** Blocks that touch on the ground differ in their low bits, so they never share a slot. */
const blocks = new Int16Array(BLOCK_SLOTS * BLOCK_HEIGHTS);
const firstKeyInSlot = new Int32Array(BLOCK_SLOTS);
let mortonFile: Int = -1;
let byBlock = false;

/** `readsBlocks` is the remedy that the authors planned: "512 bytes at a time". */
export function useHeights(file: Int, readsBlocks: boolean): void {
  mortonFile = file;
  byBlock = readsBlocks;
  for (let slot: Int = 0; slot < BLOCK_SLOTS; slot++) firstKeyInSlot[slot] = -1;
}

export function getHeight(key: Long): Int {
  if (!byBlock) {
    lseek(mortonFile, key << 1, 0);
    read(mortonFile, height, 0, 2);
    return height[0];
  }
  const place: Int = toInt(key) & (BLOCK_SLOTS * BLOCK_HEIGHTS - 1);
  const firstKey: Long = key & -BLOCK_HEIGHTS;
  if (firstKeyInSlot[place >> 8] !== firstKey) readBlock(firstKey, place >> 8);
  return blocks[place];
}

function readBlock(firstKey: Long, slot: Int): void {
  lseek(mortonFile, firstKey << 1, 0);
  checked(read(mortonFile, blocks, slot * BLOCK_HEIGHTS, 2 * BLOCK_HEIGHTS));
  firstKeyInSlot[slot] = firstKey;
}

export function putHeight(key: Long, value: Int): void {
  height[0] = value;
  lseek(mortonFile, key << 1, 0);
  checked(write(mortonFile, height, 0, 2));
}

/** Makes a Morton file for putHeight. A hole in a Venix file would read as zero, which is a height. */
export function fillWithVoids(name: string, lastKey: Long): void {
  openOutput(name);
  for (let key: Long = 0; key <= lastKey; key++) putWord(NOTHING);
  closeOutput();
}
