import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  demoFragment,
  readFragment,
  recordingFragment,
} from "../../../../qdem/ui/web/page/link.ts";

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

test("a link holds a position, a pace, hidden planes and palette edits", () => {
  const moment = {
    at: { answers: 6, work: { procedure: 1, done: 52_000 } },
    pace: "10",
    planeMask: 0b000111,
    edits: new Map([
      [13, [5, 0, 7]],
      [0, [1, 1, 1]],
    ] as const),
  } as const;
  const fragment = "#at=6.1.52000&pace=10&hide=345&colours=13-507.0-111&demo=aspect";
  expect(demoFragment("aspect", moment)).toBe(fragment);
  expect(readFragment(fragment)).toEqual({ demo: "aspect", ...moment });
  expect(readFragment(recordingFragment("x", { at: { answers: 9 } }))?.at).toEqual({ answers: 9 });
});

test.for(["at=6.1", "at=-1", "hide=6", "colours=64-000", "colours=1-800", "pace=2"])(
  "a link with %s is refused",
  (field) => {
    expect(() => readFragment(`#${field}&demo=aspect`)).toThrow(/damaged|pace must be/);
  },
);

test("a link of the first release gives its recording, and no moment", () => {
  const linked = readFragment(
    readFileSync(new URL("samples/v1.link", import.meta.url), "utf8").trim(),
  );
  const { recording, ...moment } = linked as { recording: Uint8Array };
  expect(Buffer.from(recording).toString()).toMatch(/^QDEM recording 1\n.*\nmenu: aspect\n/);
  expect(moment).toEqual({});
});

test("a place on the page is no link", () => {
  expect(readFragment("#palette")).toBeUndefined();
});
