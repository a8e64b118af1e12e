// No command ignores what it is given, or replaces a file that was not named as its output.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectMistake, qdem, scratchFolder } from "../../../support/commands.ts";
import { asciiGrid, tiff } from "../../formats/import/made-files.ts";

function folderWith(files: Record<string, string | Uint8Array>) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const contents = () => readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]);
  return { contents, run: (line: string) => qdem(line.split(" ").slice(1), { cwd }) };
}

const FILES = {
  "srtm.tif": tiff(Int16Array.of(500, 600, 700, 800)),
  "srtm.hdr": "BYTEORDER I\nNROWS 2\nNCOLS 2\n",
  "a.asc": asciiGrid([[1]], { yllcorner: 1970, cellsize: 30 }),
};

test.each([
  ["qdem import srtm.tif", /srtm\.hdr is not QDEM's own.*--name or --disk/],
  ["qdem map band a.asc --engine cpu --engine host -o b.asc", /--engine is given twice/],
  ["qdem -o b.png map band a.asc -o c.png", /--output is given twice, as b\.png and as c\.png/],
  ["qdem map shade srtm.tif --overlay a.asc --commands a.asc", /a\.asc is an input/],
])("%s is refused, and changes no file", (line, cause) => {
  const { contents, run } = folderWith(FILES);
  const before = contents();
  expectMistake(run(line), cause);
  expect(contents()).toEqual(before);
});

test("an import over our own files says that it replaced them", () => {
  const { run } = folderWith({ ...FILES, "b.hdr": "QDEM header 1\n" });
  expect(run("qdem import a.asc --name b").stdout).toMatch(/replaced b\.hdr and b\.mor/);
});

test("options that had no effect get a note", () => {
  const { status, stderr } = folderWith(FILES).run(
    "qdem map band a.asc --json --sheet --disk mpas",
  );
  expect(stderr).toMatch(/--disk is not used, as there is no folder mpas\n.*--sheet is not used/);
  expect(status).toBe(0);
});

test("an option before a terrain command reaches it", () => {
  const { contents, run } = folderWith(FILES);
  run("qdem -o b.qdt terrain quadtree a.asc");
  expect(contents().map(([name]) => name)).toContain("b.qdt");
});
