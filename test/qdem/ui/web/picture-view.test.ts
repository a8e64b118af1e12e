import fc from "fast-check";
import { expect, test } from "vitest";
import { scaleToFit } from "../../../../qdem/ui/web/page/picture-view.ts";

test("where the picture has room, its scale is the largest whole number that fits", () => {
  const sizes = [
    fc.integer({ min: 640, max: 4000 }),
    fc.integer({ min: 480, max: 3000 }),
    fc.constantFrom(1, 1.25, 1.5, 2, 3),
  ] as const;
  fc.assert(
    fc.property(...sizes, (width, height, ratio) => {
      const fits = (scale: number) => 640 * scale <= width * ratio && 480 * scale <= height * ratio;
      const scale = scaleToFit(width, height, ratio);
      return Number.isInteger(scale) && fits(scale) && !fits(scale + 1);
    }),
    { seed: 8600 },
  );
});

test("a phone keeps a whole number only if that nearly fills its width", () => {
  expect(scaleToFit(340, 600, 2)).toBe(1);
  expect(scaleToFit(384, 600, 3)).toBeCloseTo(1.8);
  expect(scaleToFit(320, 600, 1)).toBe(0.5);
});
