import { gzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { bytesOf, fileOf, read } from "./made-files.ts";

const HEIGHTS = [500.5, 510, -3, 600, 610.25, 700];
const FRAME = { width: 3, height: 2, west: 500_000, north: 5_200_000, dx: 10, dy: 10 };

describe("XYZ", () => {
  const POINTS = HEIGHTS.map((z, i) => [500_005 + 10 * (i % 3), i < 3 ? 5_199_995 : 5_199_985, z]);
  const NUMBERED = POINTS.map((point, i) => [i + 1, ...point]);
  const lines = (points: unknown[][], separator = " ") =>
    points.map((point) => `${point.join(separator)}\n`).join("");

  test.each([
    ["rows from the north", lines(POINTS)],
    ["any order", lines([4, 0, 5, 2, 1, 3].map((i) => POINTS[i]))],
    ["a title, commas and a footer", `Hill\n\nx,y,z\n${lines(POINTS, ",")}End of data\n`],
    ["semicolons and decimal commas", lines(POINTS, ";").replaceAll(".", ",")],
    [
      "named columns in another order",
      `id\tNorthing (m)\tEasting (m)\tElevation\n${lines(
        POINTS.map(([x, y, z], i) => [i, y, x, z]),
        "\t",
      )}`,
    ],
    ["GRASS's bars", lines(POINTS, "|")],
    ["pandas's unnamed index", `,x,y,z\n${lines(NUMBERED, ",")}`],
    [
      "R's row names",
      `"x" "y" "layer"\n${lines(NUMBERED.map(([i, ...rest]) => [`"${i}"`, ...rest]))}`,
    ],
    [
      "ArcGIS's columns",
      `FID,pointid,grid_code,POINT_X,POINT_Y\n${lines(
        NUMBERED.map(([i, x, y, z]) => [i, i, z, x, y]),
        ",",
      )}`,
    ],
    [
      "German names",
      `Hochwert;Rechtswert;Höhe\n${lines(
        POINTS.map(([x, y, z]) => [y, x, z]),
        ";",
      )}`,
    ],
    ["a point given twice", lines([...POINTS, POINTS[1]])],
  ])("is read with %s", async (_, text) => {
    const grid = await read(text);
    expect(grid).toMatchObject({ heights: HEIGHTS, frame: FRAME });
    expect(grid.notes.includes("columns")).toBe(text.includes("layer"));
  });

  test("a heading that is not understood gets a note", async () => {
    const { notes } = await read(`ouest,sud,cote\n${lines(POINTS, ",")}`);
    expect(notes).toContain("columns 1, 2 and 3 assumed");
  });

  test("the largest 64-bit number is a void, though it is rounded up", async () => {
    const text = lines(POINTS).replace("610.25", "-1.79769313486232e+308");
    expect((await read(text)).heights).toEqual(HEIGHTS.with(4, NaN));
  });

  test("a missing point, a blank and -9999 are voids", async () => {
    const [a, b, , d, e, f] = POINTS;
    const { heights, notes } = await read(
      lines([a, [b[0], b[1], ""], [d[0], d[1], -9999], e, f], ","),
    );
    expect(heights).toEqual([500.5, NaN, NaN, NaN, 610.25, 700]);
    expect(notes).toMatch(/leaves out 1 of its cells/);
  });

  test("coordinates rounded to five places still give one-second cells", async () => {
    const points = Array.from({ length: 800 }, (_, i) => [
      (8 + (i >> 1) / 3600).toFixed(5),
      (47 - (i & 1) / 3600).toFixed(5),
      i,
    ]);
    const { frame } = await read(lines(points));
    expect(frame).toMatchObject({ width: 400, height: 2, groundUnit: "degree" });
    expect(frame.dx * 3600).toBeCloseTo(1, 3);
  });

  test.each([
    [lines([...POINTS, [500_005, 5_199_995, 7]]), /both 500.5 and 7 at 500005, 5199995/],
    [lines([...POINTS, [500_031.3, 5_199_995, 7]]), /not a regular grid.*gdal_grid/],
    [lines([...POINTS, [600_005, 5_199_995, 7]]), /7 points would lie among 10001 x 2 cells/],
    [`${lines(POINTS)}500035 5199`, /2 values on line 7/],
    [lines(POINTS).replace("500005", "#REF!"), /"#REF!" on line 1/],
    [lines(POINTS).replace("610.25", "high"), /"high" on line 5/],
  ])("a faulty file is refused with the cause (%#)", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

describe("ESRI's binary grids", () => {
  const WHOLE = [500, 510, -3, 600, -9999, 700];
  const place = "NROWS 2\nNCOLS 3\nULXMAP 500005\nULYMAP 5199995\nXDIM 10\nYDIM 10\nNODATA -9999\n";
  const signed = `${place}NBITS 16\nPIXELTYPE SIGNEDINT\n`;
  const little = (values: number[]) => Buffer.from(Int16Array.from(values).buffer);
  const bil = (cells: Uint8Array, header: string | Uint8Array, name = "a.bil") =>
    fileOf(name, cells, { "a.hdr": header });
  const expected = { heights: [500, 510, -3, 600, NaN, 700], frame: FRAME };
  const INTEL = `${signed}BYTEORDER I\n`;

  test.each([
    ["a .bil", bil(little(WHOLE), INTEL)],
    ["its header", fileOf("a.hdr", INTEL, { "a.bil": little(WHOLE), "a.hdr": INTEL })],
    ["a header in UTF-16", bil(little(WHOLE), Buffer.from(`\ufeff${INTEL}`, "utf16le"))],
    ["GTOPO30's .dem", bil(little(WHOLE).swap16(), `${place}NBITS 16\nBYTEORDER M`, "a.dem")],
    ["a gzip", bil(gzipSync(little(WHOLE)), INTEL, "a.bil.gz")],
    ["a zip", fileOf("a.zip", zipSync({ "a.bil": little(WHOLE), "a.hdr": bytesOf(INTEL) }))],
    [
      "skipped bytes and padded rows",
      bil(little([1, 500, 510, -3, 1, 600, -9999, 700, 1]), `${INTEL}SKIPBYTES 2\nTOTALROWBYTES 8`),
    ],
  ])("are read from %s", async (_, file) => {
    expect(await read(file)).toMatchObject(expected);
  });

  test("a .flt has floats, and is placed by its lower left corner", async () => {
    const header =
      "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 5199980\ncellsize 10\nbyteorder LSBFIRST";
    const file = bil(new Uint8Array(Float32Array.from(HEIGHTS).buffer), header, "a.flt");
    expect(await read(file)).toMatchObject({ heights: HEIGHTS, frame: FRAME });
  });

  test.each([
    ["BIL", [1, 1, 1, 500, 510, -3, 1, 1, 1, 600, -9999, 700]],
    ["BIP", WHOLE.flatMap((value) => [1, value])],
    ["BSQ", [1, 1, 1, 1, 1, 1, ...WHOLE]],
  ])("the second band is found in the %s layout", async (layout, values) => {
    const file = bil(little(values), `${INTEL}NBANDS 2\nLAYOUT ${layout}`);
    expect(await read(file, { band: 2 })).toMatchObject(expected);
  });

  test.each([
    ["SIGNEDINT", "I", little(WHOLE)],
    ["SIGNEDINT", "M", Buffer.from(Int32Array.from(WHOLE).buffer).swap32()],
    ["FLOAT", "I", Buffer.from(Float32Array.from(WHOLE).buffer)],
    ["FLOAT", "M", Buffer.from(Float64Array.from(WHOLE).buffer).swap64()],
  ])(
    "cells that are %s in order %s show it, if the header does not",
    async (type, order, cells) => {
      const { notes, heights } = await read(bil(cells, place));
      expect(heights).toEqual(expected.heights);
      expect(notes).toMatch(new RegExp(`PIXELTYPE: ${type} assumed\\n.*BYTEORDER: ${order}`));
    },
  );

  test("a .aux.xml places cells that the header does not, and may show them to be rotated", async () => {
    const placed = (numbers: string) =>
      fileOf("a.bil", little(WHOLE), {
        "a.hdr": INTEL.replace(/UL.*/g, ""),
        "a.bil.aux.xml": `<PAMDataset><GeoTransform>${numbers}</GeoTransform></PAMDataset>`,
      });
    expect(await read(placed("500000,10,0,5200000,0,-10"))).toMatchObject(expected);
    await expect(read(placed("0,8,6,0,6,-8"))).rejects.toThrow(/rotated/);
  });

  test.each([
    [bil(little(WHOLE).subarray(2), INTEL), /cut off.*holds 10 bytes.*take 12/],
    [bil(little([...WHOLE, ...WHOLE]), INTEL), /does not fit a.hdr/],
    [bil(little(WHOLE), INTEL.replace("16", "4")), /4 bits.*gdal_translate a.bil a.tif/],
    [bil(little(WHOLE), `${INTEL}NCOLS 4`), /two values for ncols/],
    [bil(little(WHOLE), "ENVI\nsamples = 3\nlines = 2"), /ENVI.*gdal_translate a.bil a.tif/],
    [fileOf("a.bil", little(WHOLE)), /needs its ESRI header, a.hdr/],
    [fileOf("a.hdr", INTEL), /no a.bil or a.flt beside it/],
  ])("a faulty pair is refused with the cause (%#)", async (file, message) => {
    await expect(read(file)).rejects.toThrow(message);
  });
});
