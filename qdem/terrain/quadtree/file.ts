// The .qdt file. Its fields are "surface", "error", "leaves" and "number type", which is the
// narrowest of int16, int32, float32 and float64 that is exact. The data have one seal, and two
// parts, each with the leaves in Morton order:
//
//   addresses   32 bits: 16 x the key of the leaf's north-west cell, plus its level
//   numbers     the NW, NE, SW and SE heights; or the highest, the lowest or, for average, the sum
import { bytesOf, joinBytes } from "../../data/bytes.ts";
import { MAX_SIDE } from "../../data/frame.ts";
import { rootLevel } from "../../data/tiles.ts";
import { columnOf, keysInLevel, rowOf } from "../../procedures/morton.ts";
import { SURFACES } from "../methods.ts";
import type { ByteSource } from "../../data/source-file.ts";
import { QUADTREE_FORMAT } from "../saved/formats.ts";
import { formatSaved, SavedFile, sealed } from "../saved/saved-file.ts";
import { keyOf, levelOf, type Leaves } from "./leaves.ts";
import { numbersPerLeaf } from "./patch.ts";

const ARRAYS = {
  int16: Int16Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};
type NumberType = keyof typeof ARRAYS;
const NARROWEST_FIRST = Object.keys(ARRAYS) as NumberType[];

export function formatLeaves(leaves: Leaves): Uint8Array {
  const type = NARROWEST_FIRST.find((name) => holdsExactly(name, leaves.numbers)) ?? "float64";
  const data = joinBytes([bytesOf(leaves.addresses), bytesOf(new ARRAYS[type](leaves.numbers))]);
  return formatSaved(
    QUADTREE_FORMAT,
    leaves,
    [
      ["surface", leaves.surface],
      ["error", leaves.error],
      ["leaves", leaves.addresses.length],
      ["number type", type],
    ],
    sealed(data),
  );
}

function holdsExactly(type: NumberType, numbers: Float64Array): boolean {
  const probe = new ARRAYS[type](1);
  for (let i = 0; i < numbers.length; i++) {
    probe[0] = numbers[i];
    if (probe[0] !== numbers[i]) return false;
  }
  return true;
}

export function parseLeaves(source: ByteSource): Leaves {
  const file = new SavedFile(QUADTREE_FORMAT, source);
  const { fields, description } = file;
  const surface = fields.choice("surface", SURFACES);
  const count = fields.whole("leaves", 0, MAX_SIDE ** 2);
  const kind = ARRAYS[fields.choice("number type", NARROWEST_FIRST)];
  const addressBytes = count * Uint32Array.BYTES_PER_ELEMENT;
  const numberBytes = count * numbersPerLeaf(surface) * kind.BYTES_PER_ELEMENT;
  const data = file.data.readSealed(0, addressBytes + numberBytes);
  const addresses = new Uint32Array(new Uint8Array(data.subarray(0, addressBytes)).buffer);
  const numbers = new Float64Array(new kind(new Uint8Array(data.subarray(addressBytes)).buffer));

  const { frame } = description;
  let nextFreeKey = 0;
  for (const address of addresses) {
    const [key, level] = [keyOf(address), levelOf(address)];
    const isInside = columnOf(key) < frame.width && rowOf(key) < frame.height;
    if (
      key < nextFreeKey ||
      key % keysInLevel(level) !== 0 ||
      level > rootLevel(frame) ||
      !isInside
    ) {
      throw file.data.damage(`the leaf at key ${key} is out of place`);
    }
    nextFreeKey = key + keysInLevel(level);
  }
  return { ...description, surface, error: fields.number("error"), addresses, numbers };
}
