import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import { demFromFiles, demFromGrid, gridFromDem } from "../../../qdem/data/dem.ts";
import { memorySource } from "../../../qdem/data/source-file.ts";
import { formatHeader, parseHeader } from "../../../qdem/data/header.ts";
import { prepareDem } from "../../../qdem/maps/prepare.ts";
import { finish } from "../../../qdem/maps/work.ts";
import { demOf, frameOf, gridOf, roughGrids } from "../../support/ground.ts";

const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url));

describe("the Morton file", () => {
  test("has a little-endian height at twice each key, and voids outside the grid", () => {
    const { morton } = demOf(frameOf(3, 2), (x, y) => (x === 1 && y === 1 ? NaN : 256 * y - x));
    const bytes = Buffer.from(morton.bytes());
    const words = Array.from({ length: bytes.length / 2 }, (_, key) => bytes.readInt16LE(2 * key));
    expect(words).toEqual([0, -1, 256, -32768, -2, -32768, 254]);
  });

  test("gives back the grid, and is the same from putHeight on the CPU as in bulk", () => {
    fc.assert(
      fc.property(roughGrids, (grid) => {
        const dem = demFromGrid(grid);
        expect([...gridFromDem(dem).heights]).toEqual([...grid.heights]);
        expect(finish(prepareDem(grid, new Venix())).morton.bytes()).toEqual(dem.morton.bytes());
      }),
      { seed: 1985, numRuns: 25 },
    );
  });

  test("of a long thin grid takes memory for its cells and not for its keys", () => {
    const dem = demOf(frameOf(3, 16_384), (x, y) => y - x);
    const held = [...dem.morton.pages()].reduce((sum, [, page]) => sum + page.length, 0);
    expect([dem.morton.size > 3e8, held < 1e7]).toEqual([true, true]);
    expect(gridFromDem(dem).heights.at(-1)).toBe(16_381);
  });

  test("keeps other heights to half a step, of at most a 30,000th of the range", () => {
    const height = fc.double({ min: -11_000, max: 90_000, noNaN: true });
    fc.assert(
      fc.property(height, fc.double({ min: 0.001, max: 1e5, noNaN: true }), (lowest, range) => {
        const grid = gridOf(frameOf(8, 1), (x) => lowest + (range * x) / 7 + Math.PI);
        const dem = demFromGrid(grid);
        expect(dem.header.step).toBeLessThanOrEqual(range / 30_000);
        gridFromDem(dem).heights.forEach((stored, x) => {
          expect(Math.abs(stored - grid.heights[x])).toBeLessThan(0.501 * dem.header.step);
        });
      }),
      { seed: 1985 },
    );
  });

  test("that is cut short is refused", () => {
    const header = parseHeader(sample("v1.hdr"), "v1.hdr");
    expect(() =>
      demFromFiles(header, memorySource({ name: "v1.mor", bytes: sample("v1.mor").subarray(2) })),
    ).toThrow(/12 bytes, but .* 3 x 2 .* 14/);
  });
});

describe("the header", () => {
  const text = sample("v1.hdr").toString();
  const parse = (changed: string | Buffer) => parseHeader(Buffer.from(changed), "v1.hdr");

  test("of version 1 opens whole, with its Morton file", () => {
    const header = parse(text);
    expect(header).toMatchObject({ title: "Säntis", heightUnit: "foot", screen: { zoom: 160 } });
    expect(header.frame).toEqual({
      width: 3,
      height: 2,
      west: 500000.5,
      north: 5200000,
      dx: 12.5,
      dy: 25,
      groundUnit: "metre",
      crs: "EPSG:32632",
    });
    const { heights } = gridFromDem(
      demFromFiles(header, memorySource({ name: "v1.mor", bytes: sample("v1.mor") })),
    );
    expect([...heights]).toEqual([100, 100.5, 101, 99.5, NaN, 1100]);
    expect(formatHeader(header)).toBe(text);
  });

  test.each([
    ["a byte-order mark and CR LF", `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["Windows-1252", Buffer.from(text, "latin1")],
    ["capitals", text.replace(/^[a-z ]+:|header|foot/gm, (word) => word.toUpperCase())],
    ["decimal commas", text.replace(/(\d)\.(\d)/g, "$1,$2")],
    [
      "a title on top, blank lines and comments",
      `My hill\n\n${text.replaceAll("\n", "\n\n# note\n")}`,
    ],
  ])("reads the same with %s", (_, changed) => {
    expect(parse(changed)).toEqual(parse(text));
  });

  test.each([
    [text.replace("header 1", "header 2"), /version 2/],
    [text.replace(/rows.*\n/, ""), /"rows:" is missing/],
    [
      text.replace("columns: 3", "columns: 99999"),
      /"columns" must be a whole number from 1 to 16384/,
    ],
    [text.replace("spacing y: 25", "spacing y: 0"), /"spacing y" must be above zero/],
    [`${text}rows: 3\n`, /gives "rows" a second value/],
  ])("names the cause of a mistake (%#)", (changed, cause) => {
    expect(() => parse(changed)).toThrow(cause);
  });

  test("keeps a title on its own line", () => {
    const header = { ...parse(text), title: "Hill\nrows: 9\x1b[2J" };
    expect(parse(formatHeader(header))).toMatchObject({
      title: "Hill rows: 9 [2J",
      frame: { height: 2 },
    });
  });
});
