import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FolderDataDisk } from "../../../../qdem/ui/host/folder-data-disk.ts";
import { expectMistake, qdem, scratchFolder, terak } from "../../../support/commands.ts";
import { smallDisk } from "../../../support/sessions.ts";

function onSmallDisk() {
  const cwd = scratchFolder();
  smallDisk(new FolderDataDisk(cwd));
  const run = (line: string, options = {}) =>
    qdem(line.split(" ").filter(Boolean), { cwd, ...options });
  return { cwd, run, read: (name: string) => readFileSync(join(cwd, name), "latin1") };
}

test("--json tells the engine, the origin and what the machine did", () => {
  const report = JSON.parse(onSmallDisk().run("map slope --json").stdout);
  // Three heights for each cell with both neighbours, and one for each on the east or south edge.
  const seeks = 3 * 23 * 19 + 24 + 19;
  expect(report).toMatchObject({
    engine: "cpu",
    origin: [0, 40],
    zoom: 20,
    calls: { lseek: seeks },
  });
  expect(report.instructions).toBeGreaterThan(seeks);
  expect(report.seconds1985).toBeGreaterThan(report.instructions * 2e-6);
});

test("without -o the picture goes to the terminal, in the colours that it has", () => {
  const { run } = onSmallDisk();
  expect(run("map band", { env: { COLORTERM: "truecolor" } }).stdout).toMatch(
    /\[48;2;\d+;\d+;\d+m▀/,
  );
  expect(run("map band", { env: { TERM: "xterm-256color" } }).stdout).toMatch(/\[48;5;\d+m▀/);
});

test("a DEM is imported, mapped to a file, counted and converted", () => {
  const { run, read } = onSmallDisk();
  expect(run("import tiny.asc --name hill").stdout).toMatch(/2 x 2 cells.*hill\.hdr and hill\.mor/);
  expect(read("hill.mor")).toBe("\x01\0\x02\0\x03\0\x04\0");
  run("map band hill --breaks 2 -o low.2dre");
  expect(JSON.parse(run("stats low.2dre hill --json").stdout).classes).toMatchObject([
    { cells: 1, share: 0.25, areaKm2: 0.1296 },
    { cells: 3, heights: { minimum: 2, mean: 3, maximum: 4 } },
  ]);
  run("convert low low.asc");
  expect(read("low.asc")).toMatch(/yllcorner +-600\n[^]*\n1 2\n2 2\n$/);
});

test("--save-job leaves a procedure that terak runs to the same count", () => {
  const { cwd, run } = onSmallDisk();
  const { instructions } = JSON.parse(run("map aspect --save-job job --json").stdout);
  const { stderr } = terak(["run", "map.out", "--disk", "job", "--usage"], { cwd });
  expect(JSON.parse(stderr).instructions).toBe(instructions);
});

test("stats --by lays a second coverage on the first one's grid", () => {
  const { stdout, stderr } = onSmallDisk().run("stats halves --by tiny.asc --csv");
  // Its cells are 12 of the DEM's each way, and its north edge is 4 rows above the DEM's.
  const rows = stdout.split("\n").map((row) => row.split(",").slice(0, 5).join());
  expect(rows.join(" "), stderr).toBe(
    "class,name,by_class,by_name,cells 1,,1,,96 1,,3,,144 2,,2,,96 2,,4,,144 ",
  );
});

test.each([
  ["map relief", /relief.*band, slope, aspect, shade/],
  ["map band nothing.dem", /nothing\.dem: no such file/],
  ["map band halves.2dre", /coverage, not a DEM/],
  ["map band --classes many", /--classes.*whole number/],
  ["map shade --breaks 1,2", /--breaks is for band and slope/],
  ["map slope --within halves=7", /7/],
  ["map band --within jacksboro=1", /is a DEM, not a coverage.*--coverage/],
  ["map band --overlay halves", /--overlay is for shade/],
])("qdem %s is one line, and spoils no file", (line, cause) => {
  const { cwd, run, read } = onSmallDisk();
  writeFileSync(join(cwd, "out.png"), "old");
  const before = readdirSync(cwd);
  expectMistake(run(`${line} -o out.png`), cause);
  expect([read("out.png"), readdirSync(cwd)]).toEqual(["old", before]);
});

test.each([
  "map band tiny.asc -o ./tiny.asc",
  "map band --within tiny.asc=1 -o tiny.asc",
  "convert tiny.asc tiny.asc",
])("qdem %s will not replace its own input", (line) =>
  expectMistake(onSmallDisk().run(line), /tiny\.asc is the input/),
);

test("from a pipe the menu is plain lines, and its recording replays to the same picture", () => {
  const { run } = onSmallDisk();
  const typing = (limits: string) =>
    run("--record a.rec -o typed.png", { input: `2\n\n\n\n${limits}\n\nquit\n` });
  expectMistake(typing("steep"), /line 5 of the input: "steep" is not a number/);
  const { stdout } = typing("10 20");
  expect(stdout).toMatch(/rising \[[\d ]+\]: 10 20\n[^]*Drawn: /);
  expect(stdout).not.toContain("\x1b");
  expect(run("replay a.rec --compare typed.png").status).toBe(0);
  expect(run("replay a.rec --plane 0 --compare typed.png").status).toBe(1);
});

test("with no terminal and no input, the shading and its overlay go to a PNG", () => {
  const { cwd, run, read } = onSmallDisk();
  writeFileSync(join(cwd, "zones.2dre"), readFileSync(join(cwd, "halves.2dre")));
  expect(run("").stdout).toContain("qdem.png");
  run("map shade --shade-limits 20,70 --overlay zones -o expected.png");
  expect(read("qdem.png") === read("expected.png")).toBe(true);
});
