// Made-up grounds of several shapes and units, and a seeded walk through the menu over each.
import fc from "fast-check";
import { parseCoverage } from "../../../qdem/data/coverage.ts";
import { NO_CLASS } from "../../../qdem/data/grid.ts";
import { MemoryDataDisk, SAMPLE_DEM } from "../../../qdem/session/disk/data-disk.ts";
import { storeCoverage, storeDem } from "../../../qdem/session/disk/store.ts";
import { coverageOf, demOf, frameOf, hills } from "../../support/ground.ts";
import { BothMenus, filesOf } from "./qdem-out.ts";

/** Nearly as long as a line may be. */
const MERCATOR_WKT =
  `PROJCS["${"World_".repeat(85)}",` +
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator"],PARAMETER["False_Easting",0.0],' +
  'PARAMETER["False_Northing",100000.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",30.0],UNIT["Meter",1.0]]';

const withVoids = (x: number, y: number) => ((x * y) % 11 === 3 ? NaN : hills(x, y));
const fine = (x: number, y: number) => hills(x, y) / 7.3 - 80 + Math.sin(x * y);
const terraced = (x: number, y: number) => 30 * Math.round(hills(x, y) / 30);
const degrees = { groundUnit: "degree", dx: 1 / 1200, dy: 1 / 1800, west: -84, north: 61.2 };

export const GROUNDS = {
  "metres, with flats and slopes on the limits": () => demOf(frameOf(25, 20), terraced),
  "degrees, with voids": () => demOf(frameOf(33, 17, degrees), withVoids),
  "feet, with a step and an offset": () =>
    demOf(frameOf(19, 37, { groundUnit: "us-foot", dx: 10, dy: 12.5 }), fine, "foot"),
  "web Mercator": () =>
    demOf(frameOf(20, 30, { crs: "EPSG:3857", north: 8e6, dx: 611.5, dy: 611.5 }), hills),
  "Mercator in WKT": () =>
    demOf(frameOf(16, 16, { crs: MERCATOR_WKT, north: -6e6, dx: 900, dy: 900 }), withVoids),
  "wider than the screen": () => demOf(frameOf(1300, 5), withVoids),
  "taller than the screen": () => demOf(frameOf(6, 490, degrees), fine),
  "one level row": () => demOf(frameOf(9, 1), () => 12),
};

export function diskOf(dem: ReturnType<typeof demOf>) {
  const disk = new MemoryDataDisk();
  const { frame } = dem.header;
  storeDem(disk, SAMPLE_DEM, dem);
  const soil = (x: number, y: number) => (x % 7 === 6 ? NO_CLASS : 1 + (((x >> 2) + (y >> 1)) % 3));
  storeCoverage(disk, "soils", coverageOf(frame, soil, "Soils"));
  const use = (x: number, y: number) => 10 * (Math.floor(Math.sqrt(5 * x + 3 * y)) % 10);
  storeCoverage(disk, "uses", coverageOf(frame, use, "Land use"));
  return filesOf(disk);
}

/** Answers so many questions at random, and then goes on to the menu. */
export async function walk(dem: ReturnType<typeof demOf>, seed: number, questions: number) {
  const both = await BothMenus.start(diskOf(dem));
  const dice = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 40 * questions });
  const upTo = (most: number) => dice.pop()! % (most + 1);
  const oneOf = <Item>(items: readonly Item[]) => items[upTo(items.length - 1)];
  const rising = (least: number, most: number) => {
    const values = Array.from({ length: 1 + upTo(7) }, () => upTo(40) / 40);
    return [...new Set(values.sort().map((part) => (least + part * (most - least)).toFixed(2)))];
  };
  const someClasses = () => {
    const asked = both.today.inputs.findLast(({ kind }) => kind === "uses");
    const file = `${asked!.name}.2dre`;
    const classes = [...parseCoverage(both.disk.find(file)!.bytes, file).names.keys()];
    const chosen = classes.filter(() => upTo(1) === 0).slice(0, 6);
    return chosen.length > 0 ? chosen.sort(() => upTo(2) - 1) : [classes[0]];
  };
  const { minimum, maximum, frame } = dem.header;
  let entry = "";
  const ways: Record<string, () => string | number> = {
    menu: () =>
      (entry = oneOf([
        ...["band", "slope", "aspect", "shade", "band", "slope", "aspect", "shade"],
        ...["overlay", "overlay", "overlay", "statistics", "statistics"],
        ...["palette", "view", "reading"],
      ])),
    "window-classes": () => someClasses().join(),
    "coverage-name": () => `map${upTo(999)}`,
    classes: () => 1 + upTo(15),
    breaks: () => (entry === "band" ? rising(minimum, maximum) : rising(0, 90)).join(" "),
    azimuth: () => upTo(720) / 2,
    altitude: () => upTo(90),
    "shade-limits": () => `${upTo(40)} ${50 + upTo(130)}`,
    "overlay-classes": () =>
      someClasses()
        .map((value, i) => (i > 0 ? oneOf([",", ",", "+"]) : "") + value)
        .join("")
        .replace(/(?=,|$)/g, () => oneOf(["", "", "", ":green", ":r", ":6", ":pick"])),
    statistics: () => `${oneOf(both.today.prompt!.choices)}${oneOf(["", "", " by soils"])}`,
    guns: () => `${upTo(7)} ${upTo(7)} ${upTo(7)}`,
    "palette-name": () => `hues${upTo(999)}`,
    zoom: () => oneOf(["fit", 1, 3, 50]),
    pan: () => `${upTo(frame.width - 1)} ${upTo(frame.height - 1)}`,
  };

  for (let asked = 0; asked < questions || both.today.prompt!.name !== "menu"; asked++) {
    const { name, choices, usesCursor } = both.today.prompt!;
    const luck = name === "menu" ? 99 : upTo(39);
    if (usesCursor && luck > 1 && luck < 20) both.point(80 + upTo(559), upTo(479));
    if (luck === 0) await both.answer("back");
    else if (luck === 1 && !name.endsWith("name")) await both.answer("99 nonsense");
    else if (luck < 10 || (usesCursor && luck < 20)) await both.answer("");
    else if (usesCursor) await both.answer(String(8 + upTo(55)));
    else if (name in ways) await both.answer(String(ways[name]()));
    else await both.answer(upTo(1) === 0 ? oneOf(choices) : String(1 + upTo(choices.length - 1)));
  }
  return both;
}
