import { describe, expect, test } from "vitest";
import { NO_CLASS } from "../../../qdem/data/grid.ts";
import { cellAt } from "../../../qdem/maps/layout.ts";
import { drawOverlays, overlayProcedures } from "../../../qdem/maps/overlay.ts";
import { Runner } from "../../../qdem/maps/procedure.ts";
import { finish } from "../../../qdem/maps/work.ts";
import { classesOf, coverageOf, demOf, draw, frameOf, hills } from "../../support/ground.ts";

const analysis = { display: "shade" } as const;

describe("every pixel of the map shows its cell's shading and hue", () => {
  test.each([
    ["zoomed to fit", 50, 37, {}, { zoom: 10, reduction: 1 }],
    ["at full size", 500, 9, {}, { zoom: 1, reduction: 1 }],
    ["reduced", 1301, 21, {}, { zoom: 1, reduction: 4 }],
    ["panned", 1301, 21, { pan: [333, 5] }, { zoom: 1, reduction: 1 }],
    ["zoomed past the screen", 50, 37, { zoom: 33, pan: [7, 3] }, { zoom: 33, reduction: 1 }],
  ])("%s", (_, width, height, view, scale) => {
    const frame = frameOf(width, height);
    const dem = demOf(frame, hills);
    const hue = (x: number, y: number) => (Math.floor(x / 7) + Math.floor(y / 5)) % 8;
    const overlays = [{ coverage: coverageOf(frame, hue) }];
    const { layout, screen } = draw({ dem, analysis, overlays, ...view });
    expect(layout).toMatchObject(scale);

    const shades = classesOf({ dem, analysis });
    const wrong = screen.frame().indices.findIndex((index, pixel) => {
      const [x, y] = [pixel % 640, Math.floor(pixel / 640)];
      if (layout.legend && x >= layout.legend.x && y >= layout.legend.y) return false;
      const cell = cellAt(layout, x, y);
      if (!cell) return index !== 0;
      return index !== 8 * hue(...cell) + Math.max(shades[cell[1] * width + cell[0]], 0);
    });
    expect(wrong).toBe(-1);
    const [left, top] = view.pan ?? [0, 0];
    const [originX, originY] = layout.origin;
    expect(cellAt(layout, originX + left * layout.zoom, originY + top * layout.zoom)).toEqual([
      left,
      top,
    ]);
  });
});

describe("overlays", () => {
  const frame = frameOf(40, 40);
  const dem = demOf(frame, hills);
  const stripes = coverageOf(frame, (x) => 1 + (x >> 3), "Stripes");
  const halves = coverageOf(frame, (_, y) => (y < 20 ? 2 : NO_CLASS), "Halves");
  const many = coverageOf(frame, (x) => 11 + (x >> 2), "Many");
  const hueAt = ({ screen, layout }, x: number, y: number) =>
    screen.readDot(layout.origin[0] + x * layout.zoom, layout.origin[1] + y * layout.zoom) >> 3;

  test("replacing one reads no height and leaves planes 0 to 2 of the whole screen alone", () => {
    const map = draw({ dem, analysis, overlays: [{ coverage: stripes }] });
    const runner = new Runner("cpu", map.venix);
    finish(drawOverlays(overlayProcedures([{ coverage: halves }], frame, map.layout), map, runner));

    const indices = ({ screen }) => Buffer.from(screen.frame().indices);
    expect(
      indices(map)
        .map((index) => index & 7)
        .equals(indices(draw({ dem, analysis }))),
    ).toBe(true);
    expect(
      indices(map).equals(indices(draw({ dem, analysis, overlays: [{ coverage: halves }] }))),
    ).toBe(true);
    expect(runner.usage.calls.lseek ?? 0).toBe(0);
  });

  test("two mix: red OR blue is magenta", () => {
    const map = draw({ dem, analysis, overlays: [{ coverage: stripes }, { coverage: halves }] });
    expect([hueAt(map, 0, 0), hueAt(map, 0, 30)]).toEqual([3, 1]);
  });

  test("more than seven classes are refused with the way to choose or merge them", () => {
    expect(() => draw({ dem, analysis, overlays: [{ coverage: many }] })).toThrow(
      /Many has 10 classes .* 7 hues: choose .* merge .* 11\+12,13/,
    );
  });

  test("chosen and merged classes take hues in turn", () => {
    const map = draw({ dem, analysis, overlays: [{ coverage: many, groups: [[13], [11, 12]] }] });
    expect([0, 4, 8, 12].map((x) => hueAt(map, x, 0))).toEqual([2, 2, 1, 0]);
  });

  test("one goes over shading only", () => {
    expect(() =>
      draw({ dem, analysis: { display: "band" }, overlays: [{ coverage: stripes }] }),
    ).toThrow(/hill shading/);
  });
});

test.each(["band", "slope", "aspect"])(
  "each %s class has a colour of its own, never black",
  (display) => {
    // A cone, steeper outwards, has every height, slope and aspect.
    const dem = demOf(
      frameOf(120, 120, { dx: 60, dy: 60 }),
      (x, y) => ((x - 60) ** 2 + (y - 60) ** 2) / 2,
    );
    for (const classes of [2, 8, 16, 17, 56]) {
      const map = draw({ dem, analysis: { display, classes }, engine: "host", zoom: 1 });
      const [left, top] = map.layout.origin;
      const guns = new Set<string>();
      for (let cell = 0; cell < 119 * 119; cell++) {
        guns.add(
          map.screen.palette[
            map.screen.readDot(left + (cell % 119), top + Math.floor(cell / 119))
          ].join(),
        );
      }
      expect(guns.has("0,0,0")).toBe(false);
      expect(guns.size).toBe(map.classes.filter(({ cells }) => cells > 0).length);
    }
  },
);
