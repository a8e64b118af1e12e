// What GDAL honours in and beside a GeoTIFF is honoured or refused.
import { zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { demFromGrid } from "../../../../qdem/data/dem.ts";
import type { Field } from "../../../../qdem/formats/export/tiff-directory.ts";
import { classesOf } from "../../../support/ground.ts";
import { asciiGrid, fileOf, geoKeys, read, tiff } from "./made-files.ts";

const CELLS = Int16Array.of(1000, 2000, 3000, 4000);
const DEFLATE: Field = [259, 3, [8]];
const UTM = [3072, 32610];

const item = (role: string, text: string) =>
  `<Item name="x" sample="0" role="${role}">${text}</Item>`;
const metadata = (...items: string[]): Field => [
  42112,
  2,
  `<GDALMetadata>${items.join("")}</GDALMetadata>`,
];
const auxiliary = (band: string, dataset = "") =>
  `<PAMDataset>${dataset}<PAMRasterBand band="1">${band}</PAMRasterBand></PAMDataset>`;
const withAuxiliary = (bytes: Uint8Array | string, xml: string) =>
  read(fileOf("a.tif", bytes, { "a.tif.aux.xml": xml }));

describe("the Z of the tie point", () => {
  const zScale: Field[] = [
    [33550, 12, [30, 30, 0.1]],
    [33922, 12, [0, 0, 500, 1000, 2000, 150]],
  ];

  test("scales and offsets heights that have a vertical system", async () => {
    const { heights } = await read(tiff(CELLS, ...zScale, geoKeys(UTM, [4096, 5703])));
    expect(heights).toEqual([200, 300, 400, 500]);
  });

  test("is otherwise left out, with a note", async () => {
    const { heights, notes } = await read(tiff(CELLS, ...zScale, geoKeys(UTM)));
    expect(heights).toEqual([...CELLS]);
    expect(notes).toMatch(/Z scale of 0.1 and offset of 100.*not applied/);
  });

  test("gives way to GDAL's own scale", async () => {
    const file = tiff(CELLS, ...zScale, geoKeys(UTM, [4096, 5703]), metadata(item("scale", "2")));
    expect((await read(file)).heights[0]).toBe(2000);
  });
});

describe("a .aux.xml", () => {
  const voidAndScale = auxiliary("<NoDataValue>0</NoDataValue><Scale>0.1</Scale>");

  test.each([
    ["a GeoTIFF", tiff(Int16Array.of(0, 2000, 3000, 4000))],
    ["an ASCII grid", asciiGrid([[0, 2000, 3000, 4000]])],
  ])("gives %s its void and scale", async (_, bytes) => {
    expect((await withAuxiliary(bytes, voidAndScale)).heights).toEqual([NaN, 200, 300, 400]);
  });

  test("keeps its void out of the range of heights", async () => {
    const file = tiff(Float32Array.of(0, 500.17, 0, 600));
    const { grid } = await withAuxiliary(file, auxiliary("<NoDataValue>0</NoDataValue>"));
    expect(demFromGrid(grid).header.minimum).toBeCloseTo(500.17, 4);
  });

  test("overrules a GeoTIFF's place, system, void and unit, but not its scale", async () => {
    const file = tiff(CELLS, geoKeys(UTM), [42113, 2, "1000"], metadata(item("scale", "2")));
    const xml = auxiliary(
      "<NoDataValue>2000</NoDataValue><Scale>5</Scale><UnitType>ft</UnitType>",
      "<SRS>EPSG:32632</SRS><GeoTransform> 5.0e+05, 10, 0, 5.2e+06, 0, -10</GeoTransform>",
    );
    expect(await withAuxiliary(file, xml)).toMatchObject({
      heights: [2000, NaN, 6000, 8000],
      heightUnit: "foot",
      frame: { west: 500_000, north: 5_200_000, dx: 10, dy: 10, crs: "EPSG:32632" },
    });
  });

  test.each([
    auxiliary("<NoDataValue>-1.79769313486232E+308</NoDataValue>"),
    auxiliary("", '<Metadata><MDI key="NODATA_VALUES">7</MDI></Metadata>'),
  ])("marks voids with %s", async (xml) => {
    const first = xml.includes("MDI") ? 7 : -Infinity;
    const { heights } = await withAuxiliary(tiff(Float32Array.of(first, 1, 2, 3)), xml);
    expect(heights).toEqual([NaN, 1, 2, 3]);
  });

  test("places a TIFF that has no place", async () => {
    const xml = auxiliary("", "<GeoTransform>500000,10,0,5200000,0,-10</GeoTransform>");
    const { frame, notes } = await withAuxiliary(tiff(CELLS, [33550, 12, []]), xml);
    expect(frame).toMatchObject({ west: 500_000, north: 5_200_000, dx: 10 });
    expect(notes).not.toMatch(/where it lies/);
  });

  test.each([
    [voidAndScale.slice(0, 60), /aux.xml .*damaged/],
    [auxiliary("<Scale>tenth</Scale>"), /Scale as "tenth"/],
    [auxiliary("", "<GeoTransform>1,2,3</GeoTransform>"), /not six numbers/],
    [
      auxiliary("", "<GeoTransform>0,8,6,0,6,-8</GeoTransform>"),
      /rotated.*gdalwarp .* a.tif a-2.tif/,
    ],
    [auxiliary("", '<GCPList><GCP Pixel="0"/></GCPList>'), /control points.*gdalwarp/],
  ])("is refused if it is %s", async (xml, message) => {
    await expect(withAuxiliary(tiff(CELLS, [33550, 12, []]), xml)).rejects.toThrow(message);
  });
});

describe("a .msk", () => {
  const mask = (...changes: Field[]) =>
    tiff(Uint8Array.of(0, 255, 255, 255), [258, 3, [8]], [339, 3, [1]], ...changes);
  const masked = (bytes: Uint8Array, msk: Uint8Array) =>
    read(fileOf("a.tif", bytes, { "a.tif.msk": msk }));

  test("hides cells, in the order in which they are stored", async () => {
    expect((await masked(tiff(CELLS), mask())).heights).toEqual([NaN, 2000, 3000, 4000]);
    const southUp = tiff(CELLS, [33550, 12, [30, -30, 0]]);
    expect((await masked(southUp, mask())).heights).toEqual([3000, 4000, NaN, 2000]);
  });

  test("of another size is refused", async () => {
    await expect(masked(tiff(CELLS), mask([257, 4, [1]]))).rejects.toThrow(/masks 2 x 1 cells/);
  });
});

test("the pixels that LERC's mask leaves out are voids", async () => {
  // Version 2 of the format has no checksum. The mask is one literal byte, and all else is 7.5.
  const blob = Buffer.alloc(67);
  blob.write("Lerc2 ");
  [2, 2, 2, 3, 8, blob.length, 6].forEach((value, i) => blob.writeInt32LE(value, 6 + 4 * i));
  [0, 7.5, 7.5].forEach((value, i) => blob.writeDoubleLE(value, 34 + 8 * i));
  blob.set([5, 0, 0, 0, 1, 0, 0b0111_0000, 0x00, 0x80], 58);
  const file = tiff(blob, [258, 3, [32]], [339, 3, [3]], [259, 3, [34887]], [50674, 4, [2, 0]]);
  expect((await read(file)).heights).toEqual([NaN, 7.5, 7.5, 7.5]);
});

describe("Deflate", () => {
  const packed = () => zlibSync(new Uint8Array(CELLS.buffer), { level: 0 });

  test("is refused if its checksum fails", async () => {
    const damaged = packed();
    damaged[8] ^= 0x10;
    await expect(read(tiff(damaged, DEFLATE))).rejects.toThrow(/checksum/);
  });

  test("may be padded, inside the stream or after it", async () => {
    const longer = zlibSync(new Uint8Array(Int16Array.of(...CELLS, 9, 9).buffer));
    for (const block of [Uint8Array.of(...packed(), 0, 0, 0), longer]) {
      expect((await read(tiff(block, DEFLATE))).heights).toEqual([...CELLS]);
    }
  });
});

test("NODATA_VALUES marks the voids of a single band", async () => {
  const file = tiff(CELLS, metadata('<Item name="NODATA_VALUES">2000</Item>'));
  expect((await read(file)).heights).toEqual([1000, NaN, 3000, 4000]);
});

test("PackBits is undone", async () => {
  const file = tiff(Uint8Array.of(0, 7, 128, 254, 9), [258, 3, [8]], [259, 3, [32773]]);
  expect((await read(file)).heights).toEqual([7, 9, 9, 9]);
});

test("a predictor means nothing to a block that is not compressed", async () => {
  expect((await read(tiff(CELLS, [317, 3, [2]]))).heights).toEqual([...CELLS]);
});

describe("a unit of height", () => {
  test.each<[Field, number]>([
    [metadata(item("unittype", "cm")), 10],
    [metadata(item("unittype", "Decimeters")), 100],
    [metadata(item("unittype", "km")), 1e6],
    [geoKeys(UTM, [4099, 1025]), 1],
  ])("in %j becomes metres", async (field, first) => {
    const { heights, heightUnit, notes } = await read(tiff(CELLS, field));
    expect([heights[0], heightUnit]).toEqual([first, "metre"]);
    expect(notes).toMatch(/turned into metres/);
  });

  test("of centimetres gives the true slope", async () => {
    const rise = Math.round(3000 * Math.tan((20 * Math.PI) / 180));
    const file = tiff(Int16Array.of(0, rise, 0, rise), metadata(item("unittype", "cm")));
    const analysis = { display: "slope", breaks: [19.9, 20.1] } as const;
    expect(classesOf({ dem: demFromGrid((await read(file)).grid), analysis })[0]).toBe(2);
  });

  test("gives way to the user's, and is doubted if it is no length", async () => {
    const inCentimetres = tiff(CELLS, metadata(item("unittype", "cm")));
    expect((await read(inCentimetres, { heightUnit: "foot" })).heights[0]).toBe(1000);
    const { notes } = await read(tiff(CELLS, metadata(item("unittype", "degC"))));
    expect(notes).toMatch(/"degC", which is no length/);
  });
});

describe("a value that is often a void, but is not marked as one,", () => {
  const unsigned = (cells: number[], ...changes: Field[]) =>
    read(tiff(new Uint8Array(Uint16Array.from(cells).buffer), [339, 3, [1]], ...changes));

  test.each([65535, 55537])("is taken for one if it is %i", async (mark) => {
    const { heights, notes } = await unsigned([mark, 500, mark, 600]);
    expect(heights).toEqual([NaN, 500, NaN, 600]);
    expect(notes).toContain(`names no mark for voids: ${mark} assumed`);
  });

  test("is looked for before the scale is applied", async () => {
    const { heights } = await unsigned([65535, 500, 10, 20], metadata(item("scale", "0.1")));
    expect(heights).toEqual([NaN, 50, 1, 2]);
  });

  test("is ground if other heights come near it", async () => {
    expect((await unsigned([65535, 65000, 1, 2])).heights[0]).toBe(65535);
  });

  test("is kept, with a remedy, if the file has another mark", async () => {
    const { heights, notes } = await unsigned([65535, 0, 1, 2], [42113, 2, "0"]);
    expect(heights).toEqual([65535, NaN, 1, 2]);
    expect(notes).toContain("--void 65535");
    const words = await read(tiff(Int16Array.of(-32768, 0, 1, 2), [42113, 2, "0"]));
    expect(words.heights).toEqual([-32768, NaN, 1, 2]);
  });
});
