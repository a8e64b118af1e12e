import fc from "fast-check";
import { expect, test } from "vitest";
import { readFragment, recordingFragment } from "../../../../qdem/ui/web/page/link.ts";

test("any recording comes back from a link made only of letters that need no escaping", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", maxLength: 300 }), (text) => {
      const fragment = recordingFragment(text);
      expect(fragment).toMatch(/^#replay=[\w-]+$/);
      expect(readFragment(fragment)).toEqual({ recording: new TextEncoder().encode(text) });
    }),
    { seed: 1985 },
  );
});

test("a link cut anywhere is refused, never half replayed", () => {
  const fragment = recordingFragment("QDEM recording 1\nmenu: shade\nwindow: none\n");
  for (let end = "#replay=A".length; end < fragment.length - 1; end++) {
    expect(() => readFragment(fragment.slice(0, end))).toThrow(/damaged or cut short/);
  }
});

test("a session too long for a link is refused", () => {
  const numbers = fc.sample(fc.noBias(fc.nat()), { numRuns: 5000, seed: 1 });
  expect(() => recordingFragment(numbers.join())).toThrow(/too long for a link/);
});

test("a place on the page is no link", () => {
  expect(readFragment("#palette")).toBeUndefined();
});
