import { expect, test } from "vitest";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import { demFromGrid } from "../../../qdem/data/dem.ts";
import { DISPLAYS } from "../../../qdem/maps/query.ts";
import { finish } from "../../../qdem/maps/work.ts";
import { drawEdges } from "../../../qdem/terrain/draw-edges.ts";
import { buildPyramid } from "../../../qdem/terrain/pyramid/build.ts";
import { drawProgressively } from "../../../qdem/terrain/pyramid/progressive.ts";
import { buildQuadtree } from "../../../qdem/terrain/quadtree/build.ts";
import { draw, frameOf, gridOf, hills } from "../../support/ground.ts";

const differences = (a: Uint8Array, b: Uint8Array) => a.filter((index, i) => index !== b[i]).length;

test("edges tint the borders of the leaves, and leave the shading as it was", () => {
  const quarters = gridOf(frameOf(8, 8), (x, y) => 100 * (x >> 2) + 300 * (y >> 2));
  const query = { analysis: { display: "shade" }, engine: "host", zoom: 10 } as const;
  const { screen, venix, ...base } = draw({ dem: demFromGrid(quarters), ...query });
  const shading = screen.frame().indices;
  drawEdges(buildQuadtree(quarters, { surface: "max" }), venix.terak.pen, base);

  const lowerPlanes = screen.frame().indices.map((index) => index & 7);
  expect(differences(lowerPlanes, shading)).toBe(0);
  const [left, top] = base.layout.origin;
  const tinted = (at: (step: number) => number) =>
    Array.from({ length: 90 }, (_, i) => i - 5).filter((step) => at(step) > 7);
  expect(tinted((x) => screen.readDot(left + x, top + 17))).toEqual([0, 40, 79]);
  expect(tinted((y) => screen.readDot(left + 55, top + y))).toEqual([0, 40, 79]);
});

test.each(DISPLAYS)("a pyramid drawn level by level ends as the %s map of the DEM", (display) => {
  const grid = gridOf(frameOf(21, 13), (x, y) => (x === y ? NaN : hills(x, y)));
  const view = { analysis: { display }, engine: "host" } as const;
  const venix = new Venix();
  const levels: number[] = [];
  finish(drawProgressively(buildPyramid(grid), view, venix, (level) => levels.push(level)));
  expect(levels).toEqual([5, 4, 3, 2, 1, 0]);
  const whole = draw({ dem: demFromGrid(grid), ...view }).screen.frame();
  expect(differences(venix.terak.screen.frame().indices, whole.indices)).toBe(0);
});

test.each([{}, { zoom: 3, pan: [333, 5] as const }])("so does a large one, seen as %j", (part) => {
  const grid = gridOf(frameOf(700, 11), hills);
  const view = { analysis: { display: "band" }, engine: "host", ...part } as const;
  const venix = new Venix();
  finish(drawProgressively(buildPyramid(grid), view, venix));
  const whole = draw({ dem: demFromGrid(grid), ...view }).screen.frame();
  expect(differences(venix.terak.screen.frame().indices, whole.indices)).toBe(0);
});
