// Files that cannot be read rightly are refused with the cause, and some that seem so are read.
import { zipSync, zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { asInputError, attempt } from "../../../../emulator/common/input-error.ts";
import { encodeGeoTiff } from "../../../../qdem/formats/export/geotiff.ts";
import { formatPrj } from "../../../../qdem/formats/export/prj.ts";
import { refusingFailure } from "../../../../qdem/formats/import/raster.ts";
import { spacingInMetres } from "../../../../qdem/data/frame.ts";
import { demFromGrid } from "../../../../qdem/data/dem.ts";
import { MemoryDataDisk } from "../../../../qdem/session/disk/data-disk.ts";
import { findDem, readCoverage, readDem } from "../../../../qdem/session/disk/open-data.ts";
import { storeDem } from "../../../../qdem/session/disk/store.ts";
import { classesOf, demOf, frameOf } from "../../../support/ground.ts";
import { asciiGrid, box, bytesOf, fileOf, geoJson, geoKeys, read, tiff } from "./made-files.ts";

const CELLS = Int16Array.of(1367, 1368, 1366, 1369);
const deflated = (...fields) =>
  tiff(zlibSync(new Uint8Array(CELLS.buffer)), [259, 3, [8]], ...fields);

/** Changes two bytes of a field: its tag at 0, its type at 2, or its count at 4. */
function patched(file: Buffer, tag: number, offset: number, value: number) {
  let at = file.readUInt32LE(4) + 2;
  while (file.readUInt16LE(at) !== tag) at += 12;
  file.writeUInt16LE(value, at + offset);
  return file;
}

describe("a colour picture", () => {
  const pixels = Uint8Array.from({ length: 12 }, (_, i) => i);
  const picture = (...fields) =>
    tiff(pixels, [258, 3, [8, 8, 8]], [277, 3, [3]], [339, 3, [1]], ...fields);

  test.each([[[262, 3, [2]]], [[262, 3, [6]]], [[262, 3, [8]]], []])(
    "is refused: %j",
    async (...fields) => {
      const refusal = {
        kind: "colour-picture",
        file: "hill",
        message: expect.stringMatching(/Terrain-RGB/),
      };
      await expect(read(picture(...fields))).rejects.toMatchObject(refusal);
      await expect(
        readCoverage(fileOf("hill", picture(...fields)), undefined),
      ).rejects.toMatchObject(refusal);
    },
  );

  test("is known by GDAL's note on its first band, or as three bands of bytes in a .bil", async () => {
    const red =
      '<GDALMetadata><Item name="COLORINTERP" sample="0" role="colorinterp">Red</Item></GDALMetadata>';
    await expect(read(picture([262, 3, [1]], [42112, 2, red]))).rejects.toThrow("colour picture");
    const header = { name: "a.hdr", bytes: Buffer.from("NROWS 2\nNCOLS 2\nNBANDS 3\nNBITS 8\n") };
    const bil = {
      name: "a.bil",
      bytes: pixels,
      beside: (name) => (name === "a.hdr" ? header : undefined),
    };
    await expect(read(bil)).rejects.toThrow("colour picture");
    expect((await read(bil, { band: 2 })).heights).toEqual([2, 3, 8, 9]);
  });

  test("with a colour table may be land cover, and is read with a note", async () => {
    expect((await read(tiff(CELLS, [262, 3, [3]]))).notes).toContain("has a colour table");
  });

  test("gives a band that is asked for, unless its samples are not its bands", async () => {
    await expect(read(picture([262, 3, [2]]))).rejects.toThrow("--band N reads one");
    expect((await read(picture([262, 3, [2]]), { band: 2 })).heights).toEqual([1, 4, 7, 10]);
    await expect(read(picture([262, 3, [6]]), { band: 2 })).rejects.toThrow("colour picture");
  });
});

test.each([
  [deflated([317, 3, [5]]), "knows no predictor 5"],
  [deflated([317, 3, [3]]), "is 3, which does not suit its samples"],
  [patched(deflated([317, 3, [2]]), 317, 2, 99), "predictor (tag 317) has an impossible type"],
  [patched(tiff(CELLS), 339, 2, 2), "sample format (tag 339) has an impossible type"],
  [patched(tiff(CELLS), 256, 2, 11), "width (tag 256) has an impossible type"],
  [patched(tiff(CELLS), 33550, 2, 0), "pixel scale (tag 33550) has an impossible type"],
  [patched(tiff(CELLS, [42113, 2, "-9"]), 42113, 2, 3), "(tag 42113) has an impossible type"],
  [patched(tiff(CELLS), 339, 4, 0), "has 0 values"],
  [patched(tiff(CELLS), 258, 4, 2), "has 2 values"],
  [patched(tiff(CELLS), 33922, 4, 5), "has 5 values"],
  [patched(tiff(CELLS), 33550, 0, 33551), "a tie point, but no pixel scale"],
  [tiff(CELLS, [279, 4, [0]]), "its blocks do not make up"],
  [tiff(CELLS, [284, 3, [3]]), "knows no planar configuration 3"],
  [tiff(CELLS, [262, 3, [77]]), "knows no photometric 77"],
  [tiff(CELLS, [338, 3, [1]]), "names bands that it cannot have"],
  [tiff(CELLS, [42113, 2, "-99x9"]), 'NODATA is "-99x9"'],
  [tiff(CELLS, [42112, 2, '<a><Item role="scale" sample="0">0.1</Item>']), "is not XML"],
  [tiff(CELLS, [42112, 2, '<a><Item role="scale" sample="0">x</Item></a>']), 'SCALE is "x"'],
  [tiff(CELLS, [34735, 3, [1, 1, 0, 2, 1024, 0, 1, 1]]), "does not hold the keys that it lists"],
  [tiff(CELLS, [34735, 3, [1, 1, 0, 1, 2057, 34736, 1, 0]]), "does not hold the keys"],
  [tiff(CELLS, geoKeys([1024, 3])), "knows no GeoTIFF model 3"],
  [tiff(CELLS, geoKeys([1025, 3])), "knows no GeoTIFF raster type 3"],
  [tiff(CELLS, geoKeys([1024, 2], [2054, 9199])), "knows no unit of angle 9199"],
  [tiff(CELLS, geoKeys([1024, 2], [2054, 9101])), "coordinates in units of 57.29578 degrees"],
  [tiff(CELLS, geoKeys([3072, 32610], [3076, 9999])), "coordinates in the unit EPSG:9999"],
  [tiff(CELLS, geoKeys([4099, 9999])), "heights in the unit EPSG:9999"],
])("a TIFF with a damaged field or an unknown code is refused (%#)", async (file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});

test("of two fields with one tag, the first counts", async () => {
  const file = patched(tiff(CELLS, [277, 3, [1]]), 277, 0, 257);
  expect((await read(file)).heights).toEqual([...CELLS]);
});

describe("a zip of layers", () => {
  const zipOf = (...names: string[]) => {
    const layer = (i: number) => tiff(i === 0 ? CELLS : new Int16Array(4).fill(i));
    return fileOf("a.zip", zipSync(Object.fromEntries(names.map((name, i) => [name, layer(i)]))));
  };

  test.each([
    ["ASTGTMV003_N36W123_dem.tif", "ASTGTMV003_N36W123_num.tif", "README.pdf"],
    [
      "N035E138/ALPSMLC30_N035E138_DSM.tif",
      "N035E138/ALPSMLC30_N035E138_MSK.tif",
      "N035E138/ALPSMLC30_N035E138_STK.tif",
    ],
  ])("gives its heights, %s", async (...names) => {
    expect((await read(zipOf(...names))).heights).toEqual([...CELLS]);
  });

  test("that holds only a quality layer is read with a note", async () => {
    expect((await read(zipOf("ASTGTM2_N36W123_num.tif"))).notes).toContain("quality of heights");
  });

  test("of any other kind is refused, with what to do", async () => {
    await expect(read(zipOf("heights.tif", "slope.tif"))).rejects.toThrow(
      /^a.zip holds heights.tif and slope.tif.*unzip it and name one/,
    );
  });
});

describe.each(["constructor", "__proto__", "toString"])("the word %s", (word) => {
  test.each(["LAYOUT", "PIXELTYPE", "BYTEORDER", "NODATA"])("is no %s", async (key) => {
    const header = `NROWS 1\nNCOLS 1\nNBITS 16\n${key} ${word}`;
    const file = fileOf("a.bil", new Uint8Array(2), { "a.hdr": header });
    await expect(read(file)).rejects.toMatchObject({ name: "InputError", file: "a.hdr" });
  });

  test.each(["proj", "ellps", "datum", "pm", "units", "axis", "nadgrids"])(
    "as +%s breaks nothing",
    async (term) => {
      const polygons = fileOf(
        "a.json",
        geoJson([
          [{ [word]: word }, box(-1, -1, 1, 1)],
          [{}, box(0, 0, 1, 1)],
        ]),
      );
      const onto = frameOf(2, 2, { crs: `+proj=tmerc +${term}=${word}` });
      const outcome = await readCoverage(polygons, onto).then(
        ({ names }) => [...names.values()],
        (error) => error.name,
      );
      expect([[word], "InputError"]).toContainEqual(outcome);
    },
  );
});

test.each([[[2048, 32767]], [[2048, 49900]]])(
  "Mars keeps its radius wherever it is written: %j",
  async (system) => {
    const keys = [1, 1, 0, 3, 1024, 0, 1, 2, system[0], 0, 1, system[1], 2057, 34736, 1, 0];
    const place = [
      [33550, 12, [1, 1, 0]],
      [33922, 12, [0, 0, 0, 10, 1, 0]],
    ];
    const { grid } = await read(tiff(CELLS, ...place, [34735, 3, keys], [34736, 12, [3_396_190]]));
    const disk = new MemoryDataDisk();
    storeDem(disk, "mars", demFromGrid(grid));
    const ascii = asciiGrid([[1], [2]], { xllcorner: 10, yllcorner: -1, cellsize: 1 });
    const frames = [
      grid.frame,
      (await readDem(findDem(disk, "mars"))).header.frame,
      (await read(Buffer.concat([...(await encodeGeoTiff(grid))]))).frame,
      (await read(fileOf("a.asc", ascii, { "a.prj": await formatPrj(grid.frame) }))).frame,
    ];
    for (const frame of frames)
      expect(spacingInMetres(frame).dy).toBeCloseTo((3_396_190 * Math.PI) / 180, 6);
    expect(new TextDecoder().decode(disk.find("mars.hdr").bytes)).toContain("\nradius: 3396190\n");
  },
);

test("a slope of 20 degrees on Mars is mapped as that", () => {
  const place = {
    north: 0.01,
    dx: 0.01,
    dy: 0.01,
    groundUnit: "degree",
    crs: "+proj=longlat +R=3396190",
  };
  const rise = ((3_396_190 * Math.PI) / 180) * 0.01 * Math.tan((20 * Math.PI) / 180);
  const dem = demOf(frameOf(2, 2, place), (x) => x * rise);
  expect(classesOf({ dem, analysis: { display: "slope", breaks: [19.9, 20.1] } })[0]).toBe(2);
});

test("memory that runs out is told as such, and not as damage or as our own fault", () => {
  const exhaust = () => new ArrayBuffer(2 ** 50);
  const refusal = attempt(() => refusingFailure(fileOf("a", bytesOf("")), "is damaged", exhaust));
  expect(refusal).toMatchObject({ kind: "out-of-memory", text: "memory ran out" });
  expect(
    asInputError(new RangeError("Offset is outside the bounds of the DataView")),
  ).toBeUndefined();
});
