// A surface quadtree (Chen and Tobler 1986), built or read from a file.
import { unitSymbol } from "../../data/frame.ts";
import type { Grid } from "../../data/grid.ts";
import { columnOf, keysInLevel, morton, rowOf } from "../../procedures/morton.ts";
import type { EdgeVisitor, Structure } from "../structure.ts";
import { checkCell, visitOutline } from "../window.ts";
import { formatLeaves } from "./file.ts";
import { keyOf, levelOf, type Leaves } from "./leaves.ts";
import { Patch } from "./patch.ts";

/** The size that the paper's tables give to every number, addresses too. */
const BYTES_IN_NUMBER = 2;

export class Quadtree implements Structure {
  readonly leaves: Leaves;
  readonly #patch: Patch;

  constructor(leaves: Leaves) {
    this.leaves = leaves;
    this.#patch = new Patch(leaves.surface, leaves.frame);
  }

  get name(): string {
    const { surface, error, heightUnit } = this.leaves;
    return `Quadtree, ${surface} surface, error ${error} ${unitSymbol(heightUnit)}`;
  }

  get figures(): { nodes: number; numbers: number; bytes: number; fileBytes: number } {
    const nodes = this.leaves.addresses.length;
    const numbers = nodes + this.leaves.numbers.length;
    return { nodes, numbers, bytes: BYTES_IN_NUMBER * numbers, fileBytes: this.toFile().length };
  }

  toFile(): Uint8Array {
    return formatLeaves(this.leaves);
  }

  /** Finds the leaf by a binary search of the addresses. Gives NaN for a void. */
  heightAt(x: number, y: number): number {
    const { addresses, frame } = this.leaves;
    checkCell(frame, x, y);
    const key = morton(x, y);
    let [leaf, beyond] = [-1, addresses.length];
    while (beyond - leaf > 1) {
      const middle = (leaf + beyond) >> 1;
      if (keyOf(addresses[middle]) <= key) leaf = middle;
      else beyond = middle;
    }
    if (leaf < 0 || key >= keyOf(addresses[leaf]) + keysInLevel(levelOf(addresses[leaf])))
      return NaN;
    const patch = this.#patchOf(leaf);
    return patch.heightAt(x - patch.left, y - patch.top);
  }

  rebuild(): Grid {
    const { title, frame, heightUnit, addresses } = this.leaves;
    const heights = new Float64Array(frame.width * frame.height).fill(NaN);
    for (let leaf = 0; leaf < addresses.length; leaf++) {
      const patch = this.#patchOf(leaf);
      for (let y = 0; y < patch.rows; y++) {
        const start = (patch.top + y) * frame.width + patch.left;
        for (let x = 0; x < patch.columns; x++) heights[start + x] = patch.heightAt(x, y);
      }
    }
    return { title, frame, heightUnit, heights };
  }

  forEachEdge(visit: EdgeVisitor): void {
    for (let leaf = 0; leaf < this.leaves.addresses.length; leaf++) {
      const { left, top, columns, rows } = this.#patchOf(leaf);
      visitOutline({ x: left, y: top, width: columns, height: rows }, visit);
    }
  }

  #patchOf(leaf: number): Patch {
    const patch = this.#patch;
    const { addresses, numbers } = this.leaves;
    const key = keyOf(addresses[leaf]);
    patch.moveTo(columnOf(key), rowOf(key), levelOf(addresses[leaf]));
    const count = patch.numbers.length;
    for (let i = 0; i < count; i++) patch.numbers[i] = numbers[leaf * count + i];
    return patch;
  }
}
