import { expect, test } from "vitest";
import { VisitorDisk } from "../../../../qdem/ui/web/machine/visitor-disk.ts";

const [OLD, NEW] = [Uint8Array.of(1), Uint8Array.of(2)];
const named = (...names: string[]) => names.map((name) => ({ name, bytes: NEW }));

test("files that belong together stay together under sound names", () => {
  const disk = new VisitorDisk({});
  const { names } = disk.bring(named("Soils (1).shp", "Soils (1).DBF", "quit"));
  expect(names).toEqual(["Soils _1_.shp", "Soils _1_.DBF", "quit.dat"]);
  expect(disk.find(names[0])?.beside?.("Soils _1_.dbf")?.bytes).toBe(NEW);
});

test("a visitor's file never replaces the sample", () => {
  const disk = new VisitorDisk({ "hills.hdr": OLD });
  expect(disk.bring(named("hills.hdr", "hills.mor")).names).toEqual([
    "my-hills.hdr",
    "my-hills.mor",
  ]);
  expect(disk.find("hills.hdr")?.bytes).toBe(OLD);
});

test("undoing brings back the file of the same name", () => {
  const disk = new VisitorDisk({});
  disk.bring([{ name: "a.asc", bytes: OLD }]);
  disk.bring(named("a.asc", "a.prj")).undo();
  expect(disk.list()).toEqual(["a.asc"]);
  expect(disk.find("a.asc")?.bytes).toBe(OLD);
});
