import { expect, test } from "vitest";
import { heightAt, rowsOf } from "../../../qdem/data/dem.ts";
import { memoryReader } from "../../../qdem/data/grid-source.ts";
import { loadDem } from "../../../qdem/data/load-dem.ts";
import { morton } from "../../../qdem/procedures/morton.ts";
import { draw, frameOf, gridOf, hills } from "../../support/ground.ts";

const grid = gridOf(frameOf(4, 200), hills);
// Row 2 shares a disk block with rows that are kept, and the search for spikes does not sample it.
const without = (lost: number) =>
  loadDem(
    { ...grid, ...memoryReader(grid.heights, 4) },
    { needs: () => ({ rows: [...Array(200).keys()].filter((y) => y !== lost), streams: false }) },
  );

test("a row that was not kept cannot be looked up, though its neighbours can", () => {
  const dem = without(2);
  expect(heightAt(dem, morton(1, 3))).toBe(hills(1, 3));
  expect(() => heightAt(dem, morton(1, 2))).toThrow("row 2 of a large DEM");
  expect(() => [...rowsOf({ header: dem.header, morton: dem.morton })]).toThrow("row 2 of");
});

test.each([
  ["cpu", "cell"],
  ["host", "cell"],
  ["host", "block"],
])("a map that reads such a row stops, and draws no holes (%s, %s)", (engine, io) => {
  const query = { analysis: { display: "shade" }, engine, io };
  expect(() => draw({ ...query, dem: without(2) })).toThrow("row 2 of a large DEM");
  expect(draw({ ...query, dem: without(-1) }).classes).toHaveLength(8);
});
