import { expect, test } from "vitest";
import { VisitorFiles } from "../../../../qdem/ui/web/machine/visitor-files.ts";

const [OLD, NEW] = [Uint8Array.of(1), Uint8Array.of(2)];
const named = (...names: string[]) => names.map((name) => ({ name, bytes: NEW }));

test("files that belong together stay together under sound names", () => {
  const files = new VisitorFiles({});
  const { names } = files.bring(named("Soils (1).shp", "Soils (1).DBF", "quit"));
  expect(names).toEqual(["Soils _1_.shp", "Soils _1_.DBF", "quit.dat"]);
  expect(files.disk.find(names[0])?.beside?.("Soils _1_.dbf")?.bytes).toBe(NEW);
});

test("a visitor's file never replaces the sample", () => {
  const files = new VisitorFiles({ "hills.hdr": OLD });
  expect(files.bring(named("hills.hdr", "hills.mor")).names).toEqual([
    "my-hills.hdr",
    "my-hills.mor",
  ]);
  expect(files.disk.find("hills.hdr")?.bytes).toBe(OLD);
});

test("undoing brings back the file of the same name", () => {
  const files = new VisitorFiles({});
  files.bring([{ name: "a.asc", bytes: OLD }]);
  files.bring(named("a.asc", "a.prj")).undo();
  expect(files.disk.list()).toEqual(["a.asc"]);
  expect(files.disk.find("a.asc")?.bytes).toBe(OLD);
});

test("a file never inherits a companion that came with another", () => {
  const files = new VisitorFiles({});
  files.bring(named("a.asc", "a.prj", "b.asc", "b.prj"));
  expect(files.bring(named("a.asc")).names).toEqual(["a.asc"]);
  expect(files.bring(named("b.tif", "b.tif.aux.xml")).names).toEqual([
    "my-b.tif",
    "my-b.tif.aux.xml",
  ]);
  expect(files.names).toEqual(["a.asc", "b.asc", "b.prj", "my-b.tif", "my-b.tif.aux.xml"]);
});

test("the keeper's copy follows every change, and brings the files back", () => {
  const stored = new Map();
  const files = new VisitorFiles({}, [], (name, file) =>
    file ? stored.set(name, file) : stored.delete(name),
  );
  files.bring(named("a.asc"));
  files.bring(named("b.asc")).undo();
  files.keepWritten({ name: "c.pal", bytes: OLD });
  const later = new VisitorFiles({}, stored);
  expect([later.names, later.brought]).toEqual([["a.asc", "c.pal"], ["a.asc"]]);
  files.empty();
  expect(stored.size).toBe(0);
});
