import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatPalette, parsePalette } from "../../../../emulator/hardware/colour/palette.ts";

const SAMPLE = readFileSync(new URL("samples/v1.pal", import.meta.url), "utf8");
const ENTRIES = Array.from({ length: 64 }, (_, i) => [i % 8, i >> 3, 7 - (i % 8)]);

test("version 1 opens, and is what is written", () => {
  expect(parsePalette(SAMPLE)).toEqual(ENTRIES);
  expect(formatPalette(parsePalette(SAMPLE))).toBe(SAMPLE);
});

test("it opens as UTF-16 with CR LF, blank lines and capitals", () => {
  const saved = Buffer.from(
    `\ufeff${SAMPLE.toUpperCase().replaceAll("\n", "\r\n\r\n")}`,
    "utf16le",
  );
  expect(parsePalette(saved)).toEqual(ENTRIES);
});

test.each([
  ["palette 1", "palette 2", /line 1.*newer/],
  ["9   1 1 6", "9   1 8 6", /line 12.*green.*8/],
  ["9   1 1 6", "8   1 1 6", /entry 8 is given twice/],
  ["9   1 1 6", "", /entry 9 is missing/],
])("%s as %j is refused", (from, to, cause) => {
  expect(() => parsePalette(SAMPLE.replace(from, to), "mine.pal")).toThrow(cause);
});
