// Reads a DEM in any foreign format, and says what had to be assumed.
import { unitSymbol, type LengthUnit } from "../../data/frame.ts";
import { asFloats, type CompactGrid, type Grid } from "../../data/grid.ts";
import { advise, type Observer, type SourceFile } from "../../data/source-file.ts";
import { formatOf, isPolygonFormat, refuseFormat } from "./formats.ts";
import { refuse } from "./raster.ts";
import { readRaster, type RasterOptions } from "./read-raster.ts";
import { unpack } from "./unpack.ts";

export interface GridOptions extends RasterOptions {
  readonly heightUnit?: LengthUnit;
}

const WEB_MERCATOR = { crs: "EPSG:3857", radius: 6_378_137 };

export async function readGrid(...reading: Parameters<typeof readCompactGrid>): Promise<Grid> {
  const grid = await readCompactGrid(...reading);
  return { ...grid, heights: asFloats(grid.heights) };
}

export async function readCompactGrid(
  packed: SourceFile,
  options: GridOptions = {},
  observer: Observer = {},
): Promise<CompactGrid> {
  const file = await unpack(packed);
  const format = formatOf(file) ?? refuseFormat(file);
  if (isPolygonFormat(format))
    refuse(file, "holds polygons or other shapes, not a grid of heights");
  const raster = await readRaster(file, format, options, observer);
  const { title, frame, values } = raster;
  const note = (message: string): void => observer.note?.(`${file.name} ${message}`);

  const statedUnit = options.heightUnit ?? raster.heightUnit;
  const heightUnit = statedUnit ?? (frame.groundUnit === "degree" ? "metre" : frame.groundUnit);
  if (raster.isUnitAssumed) {
    advise(observer, `${file.name} gives no ground unit: ${frame.groundUnit}s assumed`, {
      command: "--ground-unit or --crs changes it",
      menu: "a .prj file beside it changes it",
    });
  }
  if (!statedUnit) {
    const assumed = unitSymbol(heightUnit) === "m" ? "metres" : "feet";
    advise(observer, `${file.name} gives no height unit: ${assumed} assumed`, {
      command: "--height-unit changes it",
      menu: "prepare, in the menu, asks for another",
    });
  }
  if (frame.crs === WEB_MERCATOR.crs) {
    const stretch = Math.cosh((frame.north - (frame.height * frame.dy) / 2) / WEB_MERCATOR.radius);
    note(
      `is in Web Mercator, which stretches the ground ${stretch.toFixed(2)} times here and flattens slopes as much`,
    );
  }
  return { title, frame, heightUnit, heights: values };
}
