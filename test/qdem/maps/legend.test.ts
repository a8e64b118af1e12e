import { describe, expect, test } from "vitest";
import { Lettering } from "../../../emulator/pictures/lettering.ts";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import { NO_CLASS } from "../../../qdem/data/grid.ts";
import { captionOf } from "../../../qdem/maps/legend.ts";
import { coverageOf, demOf, draw, frameOf, hills } from "../../support/ground.ts";

const frame = frameOf(16, 16);
const dem = demOf(frame, hills);
const named = (title: string, at, names: Record<number, string>) => ({
  coverage: {
    ...coverageOf(frame, at, title),
    names: new Map(Object.entries(names).map(([value, name]) => [Number(value), name])),
  },
});
const soil = named("Soil", (x) => (x < 10 ? 4 : 5), { 4: "clay", 5: "sand" });
const use = named("Use", (_, y) => (y < 6 ? 1 : y < 12 ? 2 : NO_CLASS), { 1: "farm", 2: "wood" });

/** What the 8600's panel says after the shading's own lines, and the caption's entries. */
function legendOf(overlays, view = {}) {
  const [venix, lettering] = [new Venix(), new Lettering()];
  venix.terak.colourPort.watch(lettering);
  const query = { dem, analysis: { display: "shade" }, overlays, ...view } as const;
  const { layout } = draw(query, venix);
  const { legend } = lettering.lift(venix.terak.screen.frame(), { width: 8, height: 3 })[1];
  const entries = (lines) =>
    lines.map(({ text, swatches }) => [text, ...(swatches ?? [])].join(" "));
  const text = captionOf(query, layout).legend;
  return {
    panel: entries(legend.slice(legend.findIndex((line) => line.text.startsWith("Light")) + 1)),
    text: entries(text.slice(text.findIndex(({ swatches }) => swatches) + 1)),
  };
}

// Green is 4, yellow 5, cyan 6 and white 7; a swatch is 8 x hue + 7.
describe("where overlays mix", () => {
  test("each hue on the screen is listed with all its meanings, the largest first", () => {
    const { panel, text } = legendOf([soil, use]);
    expect(text).toEqual([
      "Soil & Use",
      "clay 39",
      "clay & farm\nor sand & farm\nor sand 47",
      "clay & wood 55",
      "sand & wood 63",
    ]);
    expect(panel.join("|")).toBe(
      "Soil & Use|green: 39|clay|yellow: 47|clay & farm|sand & farm|sand|cyan: 55|clay & wood|white: 63|sand & wood",
    );
  });

  test("a hue that is out of view is not listed", () => {
    const { text } = legendOf([soil, use], { zoom: 30, pan: [10, 6] });
    expect(text).toEqual(["Soil & Use", "sand 47", "sand & wood 63"]);
  });

  test("classes without names are told apart by their coverage, and a long list is counted", () => {
    const columns = { coverage: coverageOf(frame, (x) => 1 + (x % 7), "A") };
    const rows = { coverage: coverageOf(frame, (_, y) => 1 + (y % 7), "B") };
    const { panel, text } = legendOf([columns, rows]);
    expect(text[1]).toBe("A class 1 & B class 1 15");
    // Of the 49 pairs from 1 to 7, 25 OR to 7.
    expect(panel.filter((line) => line.includes(":")).at(-1)).toMatch(/^white, \d of 25: 63$/);
  });
});

test("overlays that do not meet keep a key each", () => {
  const south = named("South", (_, y) => (y < 12 ? NO_CLASS : 1), { 1: "marsh" });
  const keys = ["Use", "farm 15", "wood 23", "South", "marsh 15"];
  expect(legendOf([use, south])).toEqual({ panel: keys, text: keys });
});

test("what is left out looks like white, so the legend names it beside a white class", () => {
  const bands = named("Bands", (x) => 1 + (x >> 2), { 1: "a", 2: "b", 3: "c", 4: "d" });
  const keysOf = (classes: string) => legendOf([{ ...bands, classes }]).panel.slice(1);
  expect(keysOf("a,b,c:white")).toEqual(["a 15", "b 23", "c 63", "d 63"]);
  expect(keysOf("a:white")).toEqual(["a 63", "3 other classes 63"]);
  expect(keysOf("a,b,c")).toEqual(["a 15", "b 23", "c 31"]);
  const mixed = legendOf([{ ...soil, classes: "sand" }, use]);
  expect(mixed.text.at(-1)).toBe("sand & wood\nor no overlay 63");
});
