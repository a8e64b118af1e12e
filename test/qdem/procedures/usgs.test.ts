import { expect, test } from "vitest";
import { d24, e12, i6, padded, usgsBlocks } from "../formats/import/made-files.ts";
import { expectAsImported, prepare } from "./usgs-runs.ts";

const TILTED = [
  { x: 600_000, y: 4_200_060, values: Array.from({ length: 330 }, (_, i) => 7 * i - 20) },
  { x: 600_030, y: 4_200_000, values: [3, -32767, -32767, 14_494] },
];
const bytesOf = (text: string) => Buffer.from(text, "latin1");
const sheet = (...args: Parameters<typeof usgsBlocks>) => bytesOf(padded(usgsBlocks(...args)));

test.each<[string, (blocks: string[]) => string]>([
  ["no line ends", (blocks) => padded(blocks)],
  ["LF after full records", (blocks) => padded(blocks, "\n")],
  ["CR LF after full records", (blocks) => padded(blocks, "\r\n")],
  ["CR LF after trimmed records", (blocks) => blocks.join("\r\n")],
])("a tilted sheet with %s is read as qdem import reads it, by both engines", async (_, join) => {
  for (const engine of ["cpu", "host"] as const) {
    const scale = await expectAsImported(bytesOf(join(usgsBlocks(TILTED))), engine);
    expect(scale).toEqual({ step: 1, offset: 0 });
  }
});

test.each<[string, Record<number, string>]>([
  ["feet, NAD83 and unequal spacings", { 534: i6(1), 816: e12(10), 890: " 4" }],
  ["a name that runs on", { 0: "A  LONG NAME THAT RUNS PAST ITS FORTY LETTERS" }],
  ["a profile more than it counts", { 858: "   1  " }],
])("so is a header with %s", async (_, fields) => {
  await expectAsImported(sheet(TILTED, fields));
});

test("so are high decimetres, each profile with a base of its own", async () => {
  const profiles = [
    { ...TILTED[0], values: [44_180, 30_001], base: 0.5 },
    { ...TILTED[1], values: [0, 12], base: 3000 },
  ];
  await expectAsImported(sheet(profiles, { 738: d24(3000) + d24(4419), 840: e12(0.1) }));
});

test.each<[Buffer, string]>([
  [sheet(TILTED).subarray(0, 3000), "is cut off"],
  [sheet(TILTED).subarray(0, 4 * 1024 + 167), "is cut off"],
  [Buffer.alloc(0), "is cut off"],
  [Buffer.alloc(2000, "text"), "is damaged"],
  [sheet(TILTED).fill("x", 1200, 1201), "is damaged"],
  [sheet(TILTED).fill(" ", 1200, 1210), "is damaged"],
  [sheet(TILTED).fill("1", 2044, 2045), "is damaged"],
  [sheet(TILTED, { 828: e12(0) }), "is damaged"],
  [sheet(TILTED, { 570: d24(4_200_030), 714: d24(4_200_030) }), "is damaged"],
  [sheet(TILTED, { 156: i6(2) }), "UTM grid"],
  [sheet(TILTED, { 162: i6(55) }), "UTM grid"],
  [sheet(TILTED, { 786: d24(0.3) }), "UTM grid"],
  [sheet(TILTED, { 858: i6(65_538) }), "over 2048 cells"],
  [sheet([{ ...TILTED[0], values: [40_000] }]), "16 bits"],
])("bad file %# is refused in one line", (bytes, reason) => {
  const { outcome, output } = prepare(bytes);
  expect(outcome).toEqual({ status: 1 });
  expect(output).toMatch(new RegExp(`^dem .*${reason}.*\n$`));
});
