import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeCoverage } from "../../../qdem/data/coverage-grid.ts";
import { demFromGrid } from "../../../qdem/data/dem.ts";
import { NO_CLASS, NO_HEIGHT } from "../../../qdem/data/grid.ts";
import { memoryReader } from "../../../qdem/data/grid-source.ts";
import { loadDem } from "../../../qdem/data/load-dem.ts";
import { joinRows } from "../../../qdem/data/rows.ts";
import { streamQuery } from "../../../qdem/maps/run-query.ts";
import { needsOf } from "../../../qdem/maps/streamed-map.ts";
import { SpillFile } from "../../../qdem/ui/host/spill-file.ts";
import { scratchFolder } from "../../support/commands.ts";
import { coverageOf, demOf, draw, frameOf, hills, roughGrids } from "../../support/ground.ts";

const ANALYSES = [
  { display: "band", classes: 512 },
  { display: "slope", breaks: [0, 5, 15, 30, 45, 89.99] },
  { display: "aspect", classes: 360 },
  { display: "shade", azimuth: 200.5, altitude: 30 },
];

const wholeClassGrid = ({ rows, ...rest }) => ({ ...rest, classes: joinRows(rest.frame, rows) });
const same = (a: ArrayBufferView, b: ArrayBufferView) =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(
    Buffer.from(b.buffer, b.byteOffset, b.byteLength),
  );

test.each(ANALYSES)("a streamed $display map is the CPU's in every cell", (analysis) => {
  fc.assert(
    fc.property(roughGrids, fc.constantFrom(1, 0.37), fc.boolean(), (grid, factor, isWindowed) => {
      const dem = demFromGrid({ ...grid, heights: grid.heights.map((h) => h * factor) });
      const zone = (x: number, y: number) => [-5, 1, NO_CLASS, 9][((x >> 2) + y * y) % 4];
      const coverage = coverageOf(grid.frame, zone);
      const classes = [...coverage.names.keys()].filter((value) => value !== 1);
      const within = isWindowed ? { coverage, classes } : undefined;
      const query = { dem, analysis, within, output: "coverage" };
      const onCpu = draw({ ...query, engine: "cpu" });
      const { map, answer } = streamQuery(query);
      expect(wholeClassGrid(map)).toEqual(decodeCoverage(onCpu.coverage));
      expect(answer().classes).toEqual(onCpu.classes);
    }),
    { seed: 1985, numRuns: 8 },
  );
});

test("rises at the edge of the table, and beyond it, get their own classes", () => {
  const rises = [-1025, -1024, -1023, 0, 1022, 1023, 1024];
  const frame = frameOf(14, 14, { dx: 1023, dy: 1023 });
  const dem = demOf(frame, (x, y) => (x % 2 ? rises[x >> 1] : y % 2 ? rises[y >> 1] : 0));
  for (const analysis of [ANALYSES[2], { display: "slope", breaks: [44.99, 45.01, 45.04] }]) {
    const query = { dem, analysis, output: "coverage" };
    expect(wholeClassGrid(streamQuery(query).map)).toEqual(decodeCoverage(draw(query).coverage));
  }
});

test("a void beside the lowest words is no fall in the ground", () => {
  const heights = [-32_767, -31_745, -31_744, -31_743];
  const dem = demOf(frameOf(8, 3), (x, y) => (x % 2 && y === 0 ? NaN : heights[x >> 1]));
  const query = { dem, analysis: ANALYSES[3], output: "coverage" };
  expect(dem.header).toMatchObject({ minimum: -32_767, step: 1, offset: 0 });
  const { map, answer } = streamQuery(query);
  const onCpu = draw(query);
  expect(wholeClassGrid(map)).toEqual(decodeCoverage(onCpu.coverage));
  expect(answer().classes).toEqual(onCpu.classes);
});

test("two streams can be taken in turn", () => {
  const dem = demOf(frameOf(9, 9), hills);
  const stream = (analysis) => streamQuery({ dem, analysis, output: "coverage" }).map;
  const [slope, shade] = [ANALYSES[1], ANALYSES[3]].map(stream);
  const taken = [];
  for (const row of slope.rows) {
    taken.push(...row);
    shade.rows.next();
  }
  expect(taken).toEqual([...wholeClassGrid(stream(ANALYSES[1])).classes]);
});

describe("a grid of two bands", () => {
  const frame = frameOf(1100, 1000);
  const cells = frame.width * frame.height;
  // The last band alone holds the fractions and the summit, which decide every height's word.
  const floats = new Float32Array(cells).map((_, i) => (i % 89 ? ((i * 7919) % 211) + 300 : NaN));
  floats.fill(1234.56, -7);
  const words = new Int16Array(cells).map((_, i) => (i % 89 ? (i * 7919) % 211 : NO_HEIGHT));
  const gridOf = (heights) => ({ title: "Test", frame, heightUnit: "metre", heights });
  const load = (heights, query, loading = {}, block = { width: frame.width, height: 1 }) => {
    const reader = memoryReader(heights, frame.width);
    const bands: number[] = [];
    const read = (window) => (bands.push(window.y), reader.read(window));
    const needs = query && (() => needsOf(query, frame));
    return { dem: loadDem({ ...gridOf(heights), block, read }, { needs, ...loading }), bands };
  };
  const whole = demFromGrid(gridOf(floats));

  const spillingTo = (folder: string) => ({ keptBytes: 0, spill: new SpillFile(folder) });
  test.each([
    ["kept in memory", () => ({}), {}, [0, 954]],
    ["kept in part", () => ({ keptBytes: 4 * 954 * 1100 }), {}, [0, 954, 954]],
    ["spilled", spillingTo, {}, [0, 954]],
    ["with nowhere to spill", (folder) => spillingTo(`${folder}/none`), {}, [0, 954, 0, 954]],
    ["plain, and so read again", () => ({}), { isPlain: true }, [0, 954, 0, 954]],
    ["ending where the blocks of a crop do", () => ({}), { height: 512, rowsAbove: 30 }, [0, 994]],
  ])("loads to the same header and Morton file, with its bands %s", (_, loading, block, reads) => {
    const folder = scratchFolder();
    const blockSize = { width: frame.width, height: 1, ...block };
    const { dem, bands } = load(floats, undefined, loading(folder), blockSize);
    expect(bands).toEqual(reads);
    expect(dem.header).toMatchObject({ minimum: 300, maximum: floats.at(-1), step: 0.02 });
    expect(same(dem.morton.bytes(), whole.morton.bytes())).toBe(true);
    expect(readdirSync(folder)).toEqual([]);
  });

  test("streams to the 2DRE records that the procedure writes", () => {
    const query = { analysis: ANALYSES[3], output: "coverage" };
    const streamed = draw({ ...query, dem: load(words, query, { keptBytes: 0 }).dem });
    const procedure = draw({ ...query, dem: demFromGrid(gridOf(words)), io: "block" });
    expect([streamed.usage.calls.read, procedure.usage.calls.read > 0]).toEqual([0, true]);
    expect(streamed.classes).toEqual(procedure.classes);
    expect(same(streamed.coverage.records, procedure.coverage.records)).toBe(true);
  });

  test.each([{}, { zoom: 9, pan: [1001, 930] }, { zoom: 7, pan: [5, 977] }])(
    "draws the same picture from only the rows in view: %j",
    (view) => {
      const query = { ...view, analysis: ANALYSES[3], engine: "host", io: "block" };
      const { dem, bands } = load(floats, query);
      const [sparse, full] = [dem, whole].map((each) => draw({ ...query, dem: each }));
      expect(bands).toEqual([0, 954]);
      expect(sparse.usage).toEqual(full.usage);
      expect(same(sparse.screen.frame().indices, full.screen.frame().indices)).toBe(true);
    },
  );
});
