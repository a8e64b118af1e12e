// SRTM tiles: big-endian words from the north-west, for the degree square that the name gives.
import { geographicCrs } from "../../coordinates/datums.ts";
import { partsOf, type SourceFile } from "../../../data/source-file.ts";
import { bareCellReader } from "./bare-cells.ts";
import { refuse, refuseDamage, type Raster } from "../raster.ts";

const VOID = -32768;
/** Columns and rows. Far north and south, some one-second tiles have half the columns. */
const SIZES = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
];

export function readHgt(file: SourceFile): Raster {
  const { size } = partsOf(file);
  const [width, height] =
    SIZES.find(([columns, rows]) => 2 * columns * rows === size) ??
    refuseDamage(
      file,
      `is cut off or is no SRTM tile: ${size} bytes are not 1201 or 3601 rows of heights`,
    );
  const [, northOrSouth, latitude, eastOrWest, longitude] =
    /([NS])([0-8]\d|90)_?([EW])(0\d\d|1[0-7]\d|180)/.exec(file.name.toUpperCase()) ??
    refuse(file, "looks like an SRTM tile, whose name must give its corner, as in N44W072.hgt");
  const dx = 1 / (width - 1);
  const dy = 1 / (height - 1);
  const west = Number(longitude) * (eastOrWest === "W" ? -1 : 1) - dx / 2;
  const north = Number(latitude) * (northOrSouth === "S" ? -1 : 1) + 1 + dy / 2;
  const layout = { width, start: 0, rowBytes: 2 * width, cellBytes: 2, isLittleEndian: false };
  return {
    placement: { width, height, west, north, dx, dy },
    ...bareCellReader(file, { ...layout, type: "int16", voidMark: VOID }),
    marksVoids: true,
    crs: geographicCrs("WGS84"),
    groundUnit: "degree",
    heightUnit: "metre",
  };
}
