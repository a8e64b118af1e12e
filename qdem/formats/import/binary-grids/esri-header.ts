// The .hdr file of an ESRI binary grid: a key and its value on each line.
import { decodeText, splitLines } from "../../../../emulator/common/text.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import type { Size } from "../../../data/tiles.ts";
import { affineOfGdal, placementOf, worldFileAffine } from "../affine.ts";
import { refuseWithGdal } from "../other-formats.ts";
import { refuse, type Placement, type RasterRequest } from "../raster.ts";
import {
  GROUPED_BY_BLANKS,
  headerNumbers,
  refuseSecondValue,
} from "../text-grids/header-values.ts";

const WORLD_FILES = [".blw", ".bpw", ".bqw", ".bilw"];
/** Any other line is a comment. */
const KEYS =
  /^(n?cols|n?rows|nbands|nbits|pixeltype|byteorder|layout|\w+bytes|ul[xy]map|[xy]dim|[xy]ll\w+|cellsize|nodata(value)?|d[xy]|interleaving)$/;
/** A key, what follows it, its value, and the rest of the line. */
const LINE = new RegExp(String.raw`^[\s"]*(\w+)([\s=:;,"]+)(${GROUPED_BY_BLANKS}|[^\s;"]+)(.*)`);

export class EsriHeader {
  readonly file: SourceFile;
  readonly #words = new Map<string, string>();
  readonly #numbers: Map<string, number | undefined>;

  constructor(file: SourceFile) {
    this.file = file;
    for (const line of splitLines(decodeText(file.bytes))) {
      const [, spelled = "", gap = "", value = "", rest = ""] = LINE.exec(line) ?? [];
      const key = spelled.toLowerCase().replaceAll("_", "");
      const word = value.replace(/,+$/, "");
      if (!KEYS.test(key)) continue;
      const hasMore = /^[\s;,"]+[-+.]?\d/.test(rest) || (gap === "," && word.includes(","));
      if (hasMore || (this.#words.get(key) ?? word) !== word) refuseSecondValue(file, key);
      this.#words.set(key, word);
    }
    this.#numbers = headerNumbers(file, this.#words);
  }

  word(...keys: string[]): string | undefined {
    return keys.map((key) => this.#words.get(key)).find((word) => word !== undefined);
  }

  number(...keys: string[]): number | undefined {
    const word = this.word(...keys);
    if (word === undefined) return undefined;
    return (
      this.#numbers.get(keys.find((key) => this.#words.has(key)) ?? "") ??
      refuse(this.file, `gives ${keys[0]} as "${word.slice(0, 30)}", which is not a number`)
    );
  }

  whole(key: string): number | undefined {
    const value = this.number(key);
    if (value === undefined || (Number.isInteger(value) && value >= 0)) return value;
    return refuse(this.file, `gives ${key} as ${value}, which is not a count`);
  }

  needed(...keys: string[]): number {
    return this.number(...keys) ?? refuse(this.file, `is an ESRI header with no ${keys[0]}`);
  }
}

/** Failing the header, a world file or a .aux.xml file gives the place. */
export function placementIn(
  file: SourceFile,
  header: EsriHeader,
  { width, height }: Size,
  { auxiliary: { geoTransform }, observer }: RasterRequest,
): Placement {
  const [dx, dy] = ["x", "y"].map((axis) => header.number(`${axis}dim`, `d${axis}`, "cellsize"));
  const centre = (axis: string, spacing: number): number | undefined => {
    const corner = header.number(`${axis}llcorner`);
    return corner === undefined
      ? header.number(`${axis}llcenter`, `${axis}llcentre`)
      : corner + spacing / 2;
  };
  const [across, down] = [dx ?? 1, dy ?? 1];
  const x = header.number("ulxmap") ?? centre("x", across);
  const lowest = centre("y", down);
  const y =
    header.number("ulymap") ?? (lowest === undefined ? undefined : lowest + (height - 1) * down);
  const isPlaced = x !== undefined && y !== undefined;
  const world = isPlaced
    ? undefined
    : (worldFileAffine(file, WORLD_FILES) ?? (geoTransform && affineOfGdal(geoTransform)));
  if (world) {
    if (world.xAcross < 0 || world.yDown > 0)
      refuseWithGdal(file, "is not stored from the north-west", "warp");
    return placementOf(file, world, { width, height });
  }
  if (!isPlaced)
    observer.note?.({
      kind: "assumption",
      file: header.file.name,
      text: "does not say where it lies: 0, 0 assumed",
    });
  if (dx === undefined || dy === undefined) {
    observer.note?.({
      kind: "assumption",
      file: header.file.name,
      text: "gives no cell size: 1 assumed",
    });
  }
  const [west, north] = [(x ?? 0) - across / 2, (y ?? (height - 1) * down) + down / 2];
  return { width, height, west, north, dx: across, dy: down };
}
