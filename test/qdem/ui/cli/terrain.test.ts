import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodePng } from "../../../../emulator/ui/host/png.ts";
import { expectMistake, qdem, scratchFolder } from "../../../support/commands.ts";

const GRID = `ncols 4
nrows 4
xllcorner 0
yllcorner 0
cellsize 30
NODATA_value -9999
10 10 20 20
10 12 20 20
30 30 -9999 40
30 30 41 47
`;

function inFolder() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "a.asc"), GRID);
  const run = (line: string) => qdem(line.split(" "), { cwd });
  const json = (line: string) => JSON.parse(run(`${line} --json`).stdout);
  return { run, json, read: (name: string) => readFileSync(join(cwd, name)) };
}

test("a quadtree is reported, drawn, saved and asked for a point", () => {
  const { json, read } = inFolder();
  const report = json("terrain quadtree a.asc --surface average --error 2 -o a.qdt -o a.png");
  expect(report).toMatchObject({ nodes: 6, cells: 15, wrongCells: 4, maxError: 1.5 });
  expect(report.fileBytes).toBe(read("a.qdt").length);
  expect(decodePng(read("a.png"), "a.png")).toMatchObject({ width: 640, height: 480 });
  expect(json("terrain read a.qdt --at 1,1").height).toBe(10.5);
});

test("a window goes into a pyramid, and comes back through convert", () => {
  const { run, json, read } = inFolder();
  expect(json("terrain pyramid a.asc --rows 2,3 --columns 1,3 -o a.pyr").maxError).toBe(0);
  run("convert a.pyr b.asc");
  expect(String(read("b.asc"))).toMatch(/xllcorner +30\s[^]*\s30 -\d+ 40\s+30 41 47\s*$/);
});

test("the comparison has the Morton file and every method of all four structures", () => {
  const rows: { structure: string; maxError: number }[] = inFolder().json("terrain compare a.asc");
  expect(rows[0]).toMatchObject({ structure: "Morton file", bytes: 32, maxError: 0 });
  const words = rows.slice(1).map(({ structure }) => structure.split(" ")[0]);
  expect([...new Set(words)]).toEqual(["quadtree", "pyramid", "restricted", "bisect"]);
});

test.each([
  ["terrain quadtree a.asc -o ./a.asc", /a\.asc is the input/],
  ["terrain pyramid a.asc --rows 0,4", /rows must be a first and a last from 0 to 3/],
])("%s is a mistake", (line, cause) => {
  expectMistake(inFolder().run(line), cause);
});
