import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { readHeights } from "../../../../qdem/session/disk/open-data.ts";
import { accuracyOf } from "../../../../qdem/terrain/accuracy.ts";
import { buildPyramid } from "../../../../qdem/terrain/pyramid/build.ts";
import { buildQuadtree } from "../../../../qdem/terrain/quadtree/build.ts";
import { formatLeaves } from "../../../../qdem/terrain/quadtree/file.ts";
import { addressOf } from "../../../../qdem/terrain/quadtree/leaves.ts";
import { openStructure } from "../../../../qdem/terrain/saved/open.ts";
import { frameOf, gridOf, hills } from "../../../support/ground.ts";

const frame = frameOf(70, 9, { west: 500_000, north: 4_100_000.5, crs: "EPSG:32610" });
/** What the files in samples/ were made from. */
const ground = {
  ...gridOf(frame, (x, y) => (x === 3 * y + 1 ? NaN : x > 55 ? 400 : hills(x, y)), "foot"),
  title: "Crête",
};
const STRUCTURES = {
  "v1.qdt": () => buildQuadtree(ground, { surface: "ruled", error: 20 }),
  "v1-standard.pyr": () => buildPyramid(ground, { coding: "standard" }),
  "v1-modified.pyr": () => buildPyramid(ground, { coding: "modified" }),
  "v1-lossless.pyr": () => buildPyramid(ground, { coding: "lossless" }),
};
const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url));
const read = (bytes: Uint8Array, name: string) => openStructure({ name, bytes }).rebuild();

describe.each(Object.entries(STRUCTURES))("%s", (name, build) => {
  test("version 1 still opens as a DEM, under any name", async () => {
    const grid = await readHeights({ name: "unnamed", bytes: sample(name) });
    expect(grid).toMatchObject({ title: "Crête", frame, heightUnit: "foot" });
    expect(accuracyOf(build().rebuild(), grid).wrongCells).toBe(0);
  });

  test("changed bytes and cuts, all through the file, are refused by name", () => {
    const bytes = build().toFile();
    const isRefused = (damaged: Uint8Array) => {
      try {
        read(damaged, name);
      } catch (error) {
        return error instanceof InputError && error.message.startsWith(name);
      }
      return false;
    };
    const places = [...bytes.keys()].filter((at) => at % 3 === 0);
    expect(places.filter((at) => !isRefused(bytes.with(at, bytes[at] ^ 1)))).toEqual([]);
    expect(places.filter((at) => at % 2 && !isRefused(bytes.subarray(0, at)))).toEqual([]);
    expect(() => read(Uint8Array.of(...bytes, 0), name)).toThrow(/is damaged/);
  });

  test("a later version asks for an upgrade", () => {
    const bytes = build().toFile();
    const later = bytes.with(bytes.indexOf("1".charCodeAt(0)), "2".charCodeAt(0));
    expect(() => read(later, name)).toThrow(/format version 2.*upgrade/);
  });
});

test.each([
  ["overlap", [addressOf(0, 1), addressOf(3, 0)]],
  ["are out of step with their size", [addressOf(0, 0), addressOf(2, 1)]],
  ["lie outside the grid", [addressOf(0, 0), addressOf(1 << 15, 0)]],
])("leaves that %s are refused, even under a good checksum", (_, addresses) => {
  const { leaves } = buildQuadtree(ground, { surface: "max" });
  const numbers = Float64Array.of(1, 2);
  const bytes = formatLeaves({ ...leaves, addresses: Uint32Array.from(addresses), numbers });
  expect(() => read(bytes, "a.qdt")).toThrow(/a\.qdt is damaged: the leaf at key \d+ is out/);
});

test("other files, and options that cannot apply, are refused", async () => {
  expect(() => read(new Uint8Array(99), "a.tif")).toThrow(/neither a saved quadtree nor/);
  const file = { name: "v1.qdt", bytes: sample("v1.qdt") };
  await expect(readHeights(file, { heightUnit: "metre" })).rejects.toThrow(/its own units/);
});
