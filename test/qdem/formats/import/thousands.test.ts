// Numbers as spreadsheets write them. Intl spells them, so the right values are known.
import { describe, expect, test } from "vitest";
import { formatHeader, parseHeader } from "../../../../qdem/data/header.ts";
import { openGridSource } from "../../../../qdem/session/disk/open-data.ts";
import { demOf, frameOf } from "../../../support/ground.ts";
import { asciiGrid, bytesOf, fileOf, read, tiff } from "./made-files.ts";

const LOCALES = ["en-US", "de-DE", "fr-FR", "de-CH", "ru-RU", "en-IN", "sv-SE"];
const STYLES: [string, (value: number) => string][] = [
  ...LOCALES.map((locale) => [locale, new Intl.NumberFormat(locale).format]),
  ["spaces", (n) => n.toLocaleString("en-US").replaceAll(",", " ")],
  ["apostrophes", (n) => n.toLocaleString("en-US").replaceAll(",", "'")],
];
const PLACE = { west: 501_000, north: 4_999_000, dx: 10, dy: 10, width: 2, height: 2 };
const FRACTIONS = [1367, 998.25, -1366.5, 11_369.5];
const WHOLE = [1367, 1368, 999, 1369];

const pointsOf = (heights: number[]) =>
  heights.map((z, i) => [501_005 + 10 * (i % 2), 4_998_995 - 10 * (i >> 1), z]);
/** As a spreadsheet does, this quotes a field that holds the separator. */
const table = (rows: string[][], separator: string, quotesAll = false) =>
  rows
    .map((row) =>
      row.map((field) => (quotesAll || field.includes(separator) ? `"${field}"` : field)),
    )
    .map((row) => `${row.join(separator)}\n`)
    .join("");

describe.each(STYLES)("numbers in the style of %s", (style, spell) => {
  // "1 367,1 368" might as well have decimal commas, and is refused below.
  test.each([...(style === "spaces" ? [] : [","]), ";", "\t", "|", " "])(
    "are read in XYZ and ASCII grids parted by %j",
    async (separator) => {
      for (const quotesAll of [false, true]) {
        for (const heights of [FRACTIONS, WHOLE]) {
          const points = pointsOf(heights).map((point) => point.map(spell));
          const xyz = table([["x", "y", "elevation"], ...points], separator, quotesAll);
          expect(await read(xyz), xyz).toMatchObject({ heights, frame: PLACE });

          const keys = {
            ncols: 2,
            nrows: 2,
            xllcorner: 501_000,
            yllcorner: 4_998_980,
            cellsize: 10,
          };
          const header = Object.entries(keys).map(([key, value]) => [key, spell(value)]);
          const rows = [heights.slice(0, 2), heights.slice(2)].map((row) => row.map(spell));
          const gap = separator === "|" ? " " : separator;
          const ascii = table(header, gap, quotesAll) + table(rows, separator, quotesAll);
          expect(await read(ascii), ascii).toMatchObject({ heights, frame: PLACE });
        }
      }
    },
  );

  test("are read in a .hdr, a world file and our own header", async () => {
    const hdr = `NROWS 2\nNCOLS 2\nNBITS 8\nULXMAP ${spell(501_005)}\nULYMAP ${spell(4_998_995)}\nXDIM 10\nYDIM 10`;
    const bil = fileOf("a.bil", new Uint8Array(4), { "a.hdr": hdr });
    const world = [10, 0, 0, -10, 501_005, 4_998_995]
      .map((n) => (n < 0 ? n : spell(n)))
      .join("\r\n");
    const unplaced = tiff(new Int16Array(4), [33550, 12, []], [33922, 12, []]);
    const { header } = demOf(frameOf(2, 2, PLACE), () => 1367);
    const edited = formatHeader(header).replace(/\d{4,}/g, (digits) => spell(+digits));
    expect((await read(bil)).frame).toMatchObject(PLACE);
    expect((await read(fileOf("a.tif", unplaced, { "a.tfw": world }))).frame).toMatchObject(PLACE);
    expect(parseHeader(bytesOf(edited), "a.hdr")).toEqual(header);
  });
});

test("a number far down the file settles those above it, in every window", async () => {
  const rows = [...Array(999).fill(["1.367", "1.368"]), ["1.369,5", "7"]];
  const source = await openGridSource(fileOf("a.asc", asciiGrid(rows)));
  const row = (y: number) => [...source.read({ x: 0, y, width: 2, height: 1 })];
  expect([row(0), row(999), row(500)]).toEqual([
    [1367, 1368],
    [1369.5, 7],
    [1367, 1368],
  ]);
});

test.each([
  ["1.367 2.500", [1.367, 2.5]],
  ["1,367 2,5", [1.367, 2.5]],
  ["1.125;200.125", [1.125, 200.125]],
  ["NaN,2.5,", [NaN, 2.5]],
  ["100 200.125", [100, 200.125]],
  ["100\xa0200", [100, 200]],
  ["100 200;;;", [100, 200]],
  ['"100 200"', [100, 200]],
  ['" 1,367.5 "," 2 "', [1367.5, 2]],
])("the row %j holds %j", async (row, heights) => {
  expect((await read(asciiGrid([[row]], { ncols: 2 }))).heights).toEqual(heights);
});

const xyz = (heading: string, row: (x: number, y: number) => string) =>
  [heading, row(5, 5), row(15, 5), row(5, 15), row(15, 15), ""].join("\n");
const bil = (line: string) =>
  fileOf("a.bil", new Uint8Array(4), { "a.hdr": `NROWS 2\nNCOLS 2\nNBITS 8\n${line}` });
const EITHER = "may mark decimals or thousands";

test.each([
  [xyz("x,y,z", (x, y) => `${x},${y},"1,367"`), `"1,367" on line 2, where the comma ${EITHER}`],
  [xyz("x;y;z", (x, y) => `${x},5;${y},5;1.367`), `"1.367" on line 2, where the point ${EITHER}`],
  [xyz("x;y;z", (x, y) => `${x};${y};1.367`), `"1.367" on line 2, where the point ${EITHER}`],
  [asciiGrid([[999, "1.002"]]), `"1.002" on line 6, where the point ${EITHER}`],
  [asciiGrid([[2.5, "1.367.500"]]), "point marks thousands, though elsewhere it marks decimals"],
  [
    asciiGrid([[1, 2]], { xllcorner: "501,005" }),
    `xllcorner as "501,005", where the comma ${EITHER}`,
  ],
  [bil("ULXMAP 501,005"), `ulxmap as "501,005", where the comma ${EITHER}`],
  [asciiGrid([["1,36,7", 2]]), /more than|not a number/],
])("an ambiguous number is refused with the cause (%#)", async (file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});

test.each([
  [
    xyz("x,y,z", (x, y) => `${x},${y},1,367.5`),
    "4 values on its first row, but its heading names 3",
  ],
  [xyz('"x","y","z"', (x, y) => `${x},${y},367,5`), "its heading names 3"],
  ...["Easting m,Northing m,Height m", "Easting, Northing, Ground level", "x, y, z m"].map(
    (names) => [xyz(names, (x, y) => `${x},${y},1,367.5`), "its heading names 3"],
  ),
  [xyz("lat,lon", (x, y) => `${x},${y},7`), "its heading names 2"],
  [xyz("a,b,c", (x, y) => `${x},${y},367,5`), "its heading names 3"],
  [xyz("X Y Z", (x, y) => `${x} ${y} 1 367.5`), "its heading names 3"],
  [xyz("x;y;z", (x, y) => `${x};${y};7;8;9`), "its heading names 3"],
  [xyz("", (x, y) => `${x},${y},1,367.5`), "heights seem to be cut in two"],
  [xyz("x,y,z", (x, y) => `${x},${y},${y > 5 ? "1,002" : 998}`), "4 values on line 4, where 3"],
  [asciiGrid([["1 367", "1 368"]]), "holds more than the 2 x 1 values"],
  [asciiGrid([[1, 2, "NaN"]], { ncols: 2 }), "holds more than"],
  [asciiGrid([[1, 2, "1,367.5"]], { ncols: 2 }), "holds more than"],
  [asciiGrid([[1, 2]]).replace("cellsize 10", "cellsize,10,20"), "two values for cellsize"],
  [asciiGrid([["1 367,1 368"]], { ncols: 2 }), "holds more than"],
  [asciiGrid([[1, 2]], { xllcorner: "501 000 m" }), "two values for xllcorner"],
  [asciiGrid([[1, 2]], { xllcorner: "5 6" }), "two values for xllcorner"],
  [bil("ULXMAP 501 005 m"), "two values for ulxmap"],
  [bil("XDIM 10 20"), "two values for xdim"],
  [bil("XDIM,10,20"), "two values for xdim"],
])("a row with too many fields is refused (%#)", async (file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});

test("a first row that is faulty is not taken for a title", async () => {
  const file = xyz("x,y,z", (x, y) => `${x + y === 10 ? "n/k" : x},${y},"1,367.5"`);
  await expect(read(file)).rejects.toThrow('"n/k" on line 2');
});

test("a long row and a short one that add up get a note", async () => {
  const { notes } = await read(asciiGrid([[1, 2], [3, 4, 5], [6]]));
  expect(notes).toMatch("does not have 2 values on line 7");
});

test("a heading may name empty columns after the last value", async () => {
  const { frame } = await read(xyz("y,x,z,remark", (x, y) => `${y + 100},${x},7,`));
  expect(frame).toMatchObject({ west: 0, north: 120 });
});
