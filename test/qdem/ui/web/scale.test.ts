import fc from "fast-check";
import { expect, test } from "vitest";
import { scaleToFit } from "../../../../qdem/ui/web/page/scale.ts";

test("the picture always fits its room, and fills at least nine tenths of it one way", () => {
  const sizes = [
    fc.integer({ min: 200, max: 4000 }),
    fc.integer({ min: 150, max: 3000 }),
    fc.constantFrom(1, 1.25, 1.5, 2, 3),
  ] as const;
  fc.assert(
    fc.property(...sizes, (width, height, ratio) => {
      const scale = scaleToFit(width, height, ratio) / ratio;
      const filled = Math.max((640 * scale) / width, (480 * scale) / height);
      return filled <= 1 + 1e-6 && filled > 0.9;
    }),
    { seed: 8600 },
  );
});

test("a whole number is kept where it wastes little", () => {
  expect(scaleToFit(340, 600, 2)).toBe(1);
  expect(scaleToFit(1300, 1000, 1)).toBe(2);
  expect(scaleToFit(1920, 1080, 1)).toBe(2.25);
  expect(scaleToFit(320, 600, 1)).toBe(0.5);
});
