import fc from "fast-check";
import { expect, test } from "vitest";
import {
  companionsOf,
  isFileOf,
  nameArrivals,
} from "../../../../qdem/ui/web/machine/file-names.ts";

/** "a.tif=2" is a file whose one byte is 2. Without that it is 1. */
const filesOf = (list: string) =>
  list
    .split(", ")
    .filter(Boolean)
    .map((each) => {
      const [name, byte = 1] = each.split("=");
      return { name, bytes: Uint8Array.of(Number(byte)) };
    });

test.for([
  ["", "Soils (1).shp, Soils (1).DBF, quit", "Soils _1_.shp, Soils _1_.DBF, quit.dat"],
  ["a.tif", "a.tif", "a.tif"],
  ["a.tif", "A.TIF", "a.tif"],
  ["a.tif", "a.tif=2", "a-2.tif=2"],
  ["a.tif, a-2.tif=2", "a.tif=2", "a-2.tif=2"],
  ["a.tif, a-2.tif=2", "A.tif=3", "A-3.tif=3"],
  ["", "a.tif, a.tif=2", "a.tif, a-2.tif=2"],
  ["a.shp, a.dbf", "a.shp, a.dbf=2", "a-2.shp, a-2.dbf=2"],
  ["a.hdr, a.mor", "a.hdr, a.mor=2", "a-2.hdr, a-2.mor=2"],
  ["a.tif", "a.tif.aux.xml", "a.tif.aux.xml"],
  ["a.asc, a.prj", "a.prj=2", "a-2.asc, a-2.prj=2"],
  ["a.asc, a.prj", "a.tif", "a-2.tif"],
  ["a.asc", "a.tif, a.prj", "a-2.tif, a-2.prj"],
  ["a.asc, a.2dre", "a.tif, a.pal", "a.tif, a.pal"],
])("beside [%s], [%s] arrive as [%s]", ([present, brought, named]) => {
  expect(nameArrivals(filesOf(brought), filesOf(present))).toMatchObject(filesOf(named));
});

test("whatever is brought, no file on the disk changes, and all that was brought is there", () => {
  const name = fc
    .tuple(
      fc.constantFrom("a", "A", "a-2"),
      fc.constantFrom("tif", "prj", "hdr", "mor", "bil", "pal"),
    )
    .map((parts) => parts.join("."));
  const file = fc.record({ name, bytes: fc.uint8Array({ minLength: 1, maxLength: 1, max: 2 }) });
  fc.assert(
    fc.property(fc.array(fc.array(file, { maxLength: 3 }), { maxLength: 6 }), (drops) => {
      const disk = new Map<string, (typeof drops)[0][0]>();
      for (const brought of drops) {
        const arrivals = nameArrivals(brought, [...disk.values()]);
        for (const each of arrivals) {
          expect((disk.get(each.name.toLowerCase()) ?? each).bytes).toEqual(each.bytes);
          disk.set(each.name.toLowerCase(), each);
        }
        for (const { bytes } of brought)
          expect(arrivals.map((each) => each.bytes)).toContain(bytes);
      }
    }),
    { seed: 1985 },
  );
});

test("a file is removed with the companions that no other file needs", () => {
  const names = ["a.asc", "a.prj", "a.hdr", "a.mor", "b.bil", "b.hdr", "c.asc", "c.tif", "c.prj"];
  expect(["a.asc", "a.hdr", "b.bil", "c.asc"].map((name) => companionsOf(name, names))).toEqual([
    ["a.prj"],
    ["a.mor"],
    ["b.hdr"],
    [],
  ]);
});

test("a recording's name for its data finds the files of that data", () => {
  expect(isFileOf("nlcd.tif", "NLCD.tif.aux.xml")).toBe(true);
  expect(isFileOf("v1.2", "v1.2.2dre")).toBe(true);
  expect(isFileOf("hill (1).asc", "hill _1_.asc")).toBe(true);
  expect(isFileOf("hill.asc", "hills.asc")).toBe(false);
});
