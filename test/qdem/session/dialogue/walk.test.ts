// A seeded walk through the menu, over data of many kinds. WALK_STEPS=N walks further.
import fc from "fast-check";
import { expect, test } from "vitest";
import { NO_CLASS } from "../../../../qdem/data/grid.ts";
import { QUESTION_NAMES } from "../../../../qdem/session/dialogue/answers.ts";
import { storeCoverage, storeDem } from "../../../../qdem/session/disk/store.ts";
import { coverageOf, demOf, frameOf, hills } from "../../../support/ground.ts";
import { answer, SMALL, smallDisk, startSession } from "../../../support/sessions.ts";

const STEPS = Number(process.env.WALK_STEPS ?? 600);

const grid = (west: number, values: string) =>
  `ncols 3\nnrows 2\nxllcorner ${west}\nyllcorner -60\ncellsize 30\n${values}\n`;
const polygon = (west: number, properties: object) => {
  const ring = [
    [0, 0],
    [300, 0],
    [300, -300],
    [0, -300],
    [0, 0],
  ].map(([x, y]) => [west + x, y]);
  const geometry = { type: "Polygon", coordinates: [ring] };
  return JSON.stringify({ type: "Feature", properties, geometry });
};

function mixedDisk() {
  const disk = smallDisk();
  const far = frameOf(9, 7, { west: 500_000, north: 4_000_000 });
  const degrees = { dx: 0.001, dy: 0.001, west: -122, north: 46, groundUnit: "degree" } as const;
  const dems = {
    far: demOf(far, hills, "foot"),
    flat: demOf(frameOf(5, 5), () => 7),
    cell: demOf(frameOf(1, 1), () => -3),
    strip: demOf(frameOf(700, 1), hills),
    holes: demOf(frameOf(8, 8), (x, y) => ((x + y) % 3 ? x / 7 : NaN)),
    globe: demOf(frameOf(8, 6, { ...degrees, crs: "EPSG:4326" }), hills),
  };
  for (const [name, dem] of Object.entries(dems)) storeDem(disk, name, dem);
  const coverages = {
    abroad: coverageOf(far, (x) => x),
    eight: coverageOf(SMALL, (x) => 1 + (x % 8)),
    many: coverageOf(SMALL, (x, y) => 3 * x + y - 20),
    zero: coverageOf(SMALL, (x) => (x < 20 ? NO_CLASS : 0)),
  };
  for (const [name, coverage] of Object.entries(coverages)) storeCoverage(disk, name, coverage);
  const texts = {
    "a.2dre": "QDEM 2DRE 1\ntitle: cut short",
    "a.asc": grid(0, "1 2 3 4"),
    "none.asc": grid(0, "1 2 3 4 5 -500"),
    "east.asc": grid(90, "6 7 8 9 1 2"),
    "park.geojson": polygon(0, { name: "park" }),
    "lots.geojson": polygon(0, { owner: "town", use: "park" }),
    "away.geojson": polygon(70_000, { name: "sea" }),
  };
  for (const [name, text] of Object.entries(texts)) disk.write({ [name]: Buffer.from(text) });
  return disk;
}

/** Typed now and then, beside each question's own choices. Some are refused. */
const TYPED = {
  menu: ["overlay", "overlay", "palette"],
  palette: ["build", "build"],
  dem: [
    "none.asc + east.asc",
    "*.asc",
    "crop 30,-60,150,0",
    "none.asc void -500",
    "around 46,-122",
  ],
  file: ["none.asc + east.asc void -500", "east.asc crop 90,-60,150,0"],
  attribute: ["use"],
  "overlay-classes": [
    "all",
    "1",
    "1+2",
    "1:green,2:green",
    "all:pick",
    "1:pick,2:pick,3,4,5,6,7,8",
  ],
  hue: ["red", "3", "63"],
  statistics: ["halves by stripes", "many by eight", "zero by 1"],
  classes: ["1", "2", "57"],
  breaks: ["1 2", "9 3"],
  zoom: ["1", "480", "fit"],
};

test("Enter is never refused, and no message names an option", async () => {
  const dice = fc.sample(fc.noBias(fc.nat(999)), { seed: 1985, numRuns: 8 * STEPS });
  const roll = (sides: number) => dice.pop()! % sides;
  const session = await startSession(mixedDisk());
  const tried = new Set<string>();
  const unentered = () => QUESTION_NAMES.filter((name) => !tried.has(`${name} `));
  for (let step = 0; step < (unentered().length > 0 ? 4 * STEPS : STEPS); step++) {
    const { name, choices, text } = session.prompt!;
    const others = [...choices.filter((word) => word !== "quit"), ...(TYPED[name] ?? [])];
    const isEnter =
      others.length === 0 || !tried.has(`${name} `) || roll(name === "menu" ? 20 : 2) === 0;
    // What has not been tried comes first, so that a short walk goes everywhere.
    const untried = others.filter((word) => !tried.has(`${name} ${word}`));
    const pool = untried.length > 0 ? untried : [...others, "back", "?"];
    const line = isEnter ? "" : pool[roll(pool.length)];
    tried.add(`${name} ${line}`);
    await answer(session, line);
    if (!isEnter) continue;
    expect(text).toMatch(/\[.+\]: $/);
    // Only a lack of fitting data leaves a question without a default of its own.
    if (text.includes("[cancel]")) expect(["statistics", "attribute"]).toContain(name);
    expect(session.refusal, session.lines.slice(-40).join("\n")).toBeUndefined();
  }
  expect(unentered()).toEqual([]);
  expect(session.lines.filter((line) => /--[a-z]|command line/.test(line))).toEqual([]);
});
