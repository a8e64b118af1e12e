import fc from "fast-check";
import { expect, test } from "vitest";
import { packSampleDisk, unpackSampleDisk } from "../../../../qdem/ui/web/sample-disk.ts";

test("a disk comes back from its packing, byte for byte", () => {
  fc.assert(
    fc.property(fc.uint16Array(), fc.uint8Array(), (heights, other) => {
      const files = { "a.mor": new Uint8Array(heights.buffer), "a.hdr": other };
      expect(unpackSampleDisk(packSampleDisk(files))).toEqual(files);
    }),
    { seed: 1985, numRuns: 20 },
  );
});
