// Makes roms/font.ts from the X11 font misc-fixed 6x13, which Debian ships in xfonts-base:
//   npx tsx .tools/make-font.ts /usr/share/fonts/X11/misc/6x13-ISO8859-1.pcf.gz
import { gunzipSync } from "node:zlib";
import { packagePath, readHostFile, writeWhole } from "../emulator/ui/host/files.ts";

const WIDTH = 6;
const HEIGHT = 13;

// Two kinds of table in a PCF file, and the one layout of them that is read here: most significant
// byte and bit first, with each row of a glyph padded to four bytes.
const BITMAPS = 8;
const ENCODINGS = 32;
const LAYOUT = 0b1110;
const ROW_BYTES = 4;

if (process.argv.length !== 3) throw new Error("give the path of 6x13-ISO8859-1.pcf.gz");
const file = gunzipSync(readHostFile(process.argv[2]));

/** What follows the table's format word. */
function table(kind: number): Buffer {
  for (let entry = 8; entry < 8 + 16 * file.readUInt32LE(4); entry += 16) {
    if (file.readUInt32LE(entry) === kind && file.readUInt32LE(entry + 4) === LAYOUT) {
      return file.subarray(file.readUInt32LE(entry + 12) + 4);
    }
  }
  throw new Error(`the font has no table of kind ${kind} in the expected layout`);
}

const bitmaps = table(BITMAPS);
const encodings = table(ENCODINGS);
const firstCode = encodings.readUInt16BE(0);
const defaultCode = encodings.readUInt16BE(8);
const rowsStart = 4 + 4 * bitmaps.readUInt32BE(0) + 16;

function glyph(code: number): string {
  const number = encodings.readUInt16BE(10 + 2 * (code - firstCode));
  const start = rowsStart + bitmaps.readUInt32BE(4 + 4 * number);
  const rows = Array.from({ length: HEIGHT }, (_, row) => bitmaps[start + row * ROW_BYTES]);
  return Buffer.from(rows).toString("hex");
}

const entries = Array.from({ length: 256 }, (_, code) => code)
  .filter((code) => !/\p{Cc}/u.test(String.fromCharCode(code)))
  .map((code) => `  ${code}: "${glyph(code)}",`);

writeWhole(
  packagePath("roms/font.ts"),
  `// Made by .tools/make-font.ts from misc-fixed 6x13, a public-domain font of the X Window System
// (X.Org's font-misc-misc). It stands in for the 8600's own font, which is lost.

export const GLYPH_WIDTH = ${WIDTH};
export const GLYPH_HEIGHT = ${HEIGHT};

/** For a character that the font lacks. */
export const FALLBACK_GLYPH = "${glyph(defaultCode)}";

/** By Latin-1 code: a byte in hexadecimal for each row from the top, with bit 7 leftmost. */
export const GLYPHS: Readonly<Partial<Record<number, string>>> = {
${entries.join("\n")}
};
`,
);
