import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectMistake, qdem, scratchFolder } from "../../../support/commands.ts";

const asc = (...rows: string[]) =>
  `ncols 3\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 30\n${rows.join("\n")}\n`;

function onHill() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "hill.asc"), asc("0 0 0", "0 8 0", "0 0 0"));
  writeFileSync(join(cwd, "zones.asc"), asc("1 1 1", "1 2 1", "1 1 1"));
  const run = (line: string) => qdem(["terrain", ...line.split(" "), "hill.asc"], { cwd });
  const json = (line: string) => JSON.parse(run(`${line} --json`).stdout);
  return { run, json, read: (name: string) => readFileSync(join(cwd, name), "latin1") };
}

test("a restricted quadtree is written as OBJ, GLB and isolines", () => {
  const { json, read } = onHill();
  const report = json("restricted --borders whole --isolines 5 -o a.obj -o a.glb -o a.geojson");
  expect(report).toMatchObject({ leaves: 1, triangles: 4, isolines: 1, maxError: 0 });
  expect(read("a.obj")).toContain("\nv 30 30 8\n");
  expect(read("a.glb")).toMatch(/^glTF/);
  expect(JSON.parse(read("a.geojson")).features).toMatchObject([{ properties: { height: 5 } }]);
});

test("bisection refines in the class in focus, and on the coast", () => {
  const { json } = onHill();
  expect(json("bisect --focus zones.asc=1")).toMatchObject({ triangles: 2, maxError: 8 });
  expect(json("bisect --focus zones.asc=2")).toMatchObject({ triangles: 4, maxError: 0 });
  expect(json("bisect --error 50 --coast 0 --coast-weight 7")).toMatchObject({ triangles: 4 });
});

test.each([
  ["bisect -o a.geojson", /add --isolines/],
  ["bisect --focus-weight 2", /need --focus/],
  ["restricted --block 8", /needs --build combined/],
])("%s is a mistake", (line, cause) => {
  expectMistake(onHill().run(line), cause);
});
