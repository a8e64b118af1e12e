// Opens a DEM: reads foreign files' headers, says what had to be assumed, joins tiles and crops.
import { attemptAsync, InputError } from "../../../emulator/common/input-error.ts";
import { lengthUnitNamed } from "../coordinates/proj-string.ts";
import { heightUnitFor, unitSymbol, type LengthUnit } from "../../data/frame.ts";
import { asFloats, type Grid } from "../../data/grid.ts";
import { readWhole, type GridSource } from "../../data/grid-source.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import type { SourceFile } from "../../data/source-file.ts";
import type { RasterFormat } from "./formats.ts";
import { NAME_ONE, refuseMisfit, type Tile } from "./join.ts";
import { CRS_SETTING, openPlace } from "./place.ts";
import { refuse } from "./raster.ts";
import { openRaster, scaledReader, type RasterOptions } from "./read-raster.ts";
import { unpackGrids } from "./archives/unpack.ts";

export interface GridOptions extends RasterOptions {
  readonly heightUnit?: LengthUnit;
}

export interface DemTile extends Tile {
  readonly heightUnit: LengthUnit;
}

/** Units that a header has no word for, with their length in metres. */
const OTHER_UNITS: readonly [RegExp, number][] = [
  [/^(mm|millimet(re|er)s?)$/i, 0.001],
  [/^(cm|centimet(re|er)s?)$/i, 0.01],
  [/^(dm|decimet(re|er)s?)$/i, 0.1],
  [/^(km|kilomet(re|er)s?)$/i, 1000],
  [/^(in|inch(es)?)$/i, 0.0254],
  [/^(yd|yards?)$/i, 0.9144],
  [/^(mi|miles?)$/i, 1609.344],
  [/^fath(oms?)?$/i, 1.8288],
];

export async function readGrid(
  file: SourceFile,
  options: GridOptions = {},
  observer: Observer = {},
): Promise<Grid> {
  const tiles = await openForeignTiles(file, options, observer);
  const grid = readWhole(await gridSourceOf(tiles, options, observer), observer);
  return { ...grid, heights: asFloats(grid.heights) };
}

/** One tile, or all those of a zip. */
export async function openForeignTiles(
  packed: SourceFile,
  options: GridOptions,
  observer: Observer,
): Promise<DemTile[]> {
  const grids = await unpackGrids(packed, observer);
  const archive = grids.length > 1 ? packed.name : undefined;
  const tiles: DemTile[] = [];
  for (const { file, format } of grids) {
    const tile = await attemptAsync(() => openTile(file, format, options, observer));
    if (!(tile instanceof InputError)) tiles.push({ ...tile, archive });
    else if (!archive || tile.kind !== "colour-picture") throw tile;
    else refuse(packed, `holds a colour picture, ${file.name}, among its grids`, NAME_ONE);
  }
  return tiles;
}

async function openTile(
  file: SourceFile,
  format: RasterFormat,
  options: GridOptions,
  observer: Observer,
): Promise<DemTile> {
  const raster = await openRaster(file, format, "heights", options, observer);
  const { groundUnit } = raster.frame;
  if (raster.hasColourTable) {
    observer.note?.({
      kind: "remark",
      file: file.name,
      text: "has a colour table, as a picture or a map of classes does, and is read as heights",
    });
  }
  if (raster.isUnitAssumed) {
    observer.note?.({
      kind: "assumption",
      file: file.name,
      text: `gives no ground unit: ${groundUnit}s assumed`,
      remedy: {
        settings: [{ name: "ground-unit", example: "foot" }, CRS_SETTING],
        purpose: "change it",
      },
    });
  }
  if (options.heightUnit) return { ...raster, heightUnit: options.heightUnit };

  const unitName = raster.unitName?.trim() ?? "";
  const scale = OTHER_UNITS.find(([spelling]) => spelling.test(unitName))?.[1];
  if (scale !== undefined) {
    observer.note?.({
      kind: "remark",
      file: file.name,
      text: `has heights in ${unitName}, which are turned into metres`,
    });
    const cut: Tile["cut"] = (area) => scaledReader(raster.cut(area), { scale, offset: 0 });
    return { ...raster, cut, heightUnit: "metre" };
  }
  const namedUnit = lengthUnitNamed(unitName);
  if (!namedUnit && raster.unknownUnitCode !== undefined) {
    refuse(
      file,
      `has its heights in the unit EPSG:${raster.unknownUnitCode}, which QDEM does not know`,
      {
        settings: [{ name: "height-unit", example: "foot" }],
        purpose: "name another",
      },
    );
  }
  const statedUnit = namedUnit ?? raster.heightUnit;
  const heightUnit = statedUnit ?? heightUnitFor(groundUnit);
  if (!statedUnit || (unitName !== "" && !namedUnit)) {
    const lack =
      unitName === ""
        ? "gives no height unit"
        : `gives its unit as "${unitName.slice(0, 30)}", which is no length that QDEM knows`;
    const [assumed, other] =
      unitSymbol(heightUnit) === "m" ? ["metres", "foot"] : ["feet", "metre"];
    observer.note?.({
      kind: "assumed-height-unit",
      file: file.name,
      text: `${lack}: ${assumed} assumed`,
      remedy: { settings: [{ name: "height-unit", example: other }], purpose: "change it" },
    });
  }
  return { ...raster, heightUnit };
}

/** The tiles joined and cut as the options say. No cell has been read yet. */
export async function gridSourceOf(
  tiles: readonly DemTile[],
  options: GridOptions,
  observer: Observer,
): Promise<GridSource> {
  const { heightUnit } = tiles[0];
  const odd = tiles.find((tile) => tile.heightUnit !== heightUnit);
  if (odd) {
    refuseMisfit(tiles[0], odd, `their height units are ${heightUnit} and ${odd.heightUnit}`);
  }
  return { ...(await openPlace(tiles, options, observer)), heightUnit };
}
