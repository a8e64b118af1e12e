// The menu, a replay and the pictures, with no terminal at either end.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { decode } from "sixel";
import { expect, it } from "vitest";
import { decodePng } from "../../emulator/ui/host/png.ts";
import { expectMistake, qdem, scratchFolder, terak } from "../support/commands.ts";

const HILL = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 9\n1 5 9 4 4 2\n";
const BANDS = "band\n\n\n\n\n\n";

function folderWithHill() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "hill.asc"), HILL);
  return cwd;
}

it.each([
  ["volcano\nsave\n\n", /line 1 of the input: "volcano" is not a choice/],
  [`dem\nhill.asc\n${BANDS}dem\nnowhere\n`, /line 10 of the input: nowhere: no such file/],
  [`dem\nhill.asc\n${BANDS}slope\n\n`, /ended half way, at the question "Output \[screen\]"/],
  ["reading\nblock\n", /nothing was drawn, so out.png was not written/],
])("the input %j fails, and writes nothing", (input, cause) => {
  const cwd = folderWithHill();
  expectMistake(qdem(["-o", "out.png"], { cwd, input }), cause);
  expect(readdirSync(cwd)).toEqual(["hill.asc"]);
});

it("a failed dialogue keeps its recording, which may not be the picture", () => {
  const cwd = scratchFolder();
  expectMistake(qdem(["--record", "a.rec"], { cwd, input: "slope\n" }), /half way/);
  expect(readFileSync(join(cwd, "a.rec"), "utf8")).toContain("menu: slope");
  expectMistake(qdem(["--record", "a.png", "-o", "./a.png"], { cwd, input: "" }), /two outputs/);
});

it("a recording made from a pipe replays beside its data, from another folder", () => {
  const [home, cwd] = [folderWithHill(), scratchFolder()];
  const input = `\ufeffdem\r\n${home}/hill.asc\r\n${BANDS}?\nsave\nkept\nslope\nexit\n`;
  const made = qdem(["--record", "a.rec", "-o", "a.png"], { cwd: home, input });
  expect([made.status, made.stderr]).toEqual([0, ""]);
  mkdirSync(join(cwd, "sent"));
  for (const name of ["a.rec", "hill.asc"]) renameSync(join(home, name), join(cwd, "sent", name));

  const played = qdem(["replay", "sent/a.rec", "--compare", join(home, "a.png")], { cwd });
  expect([played.status, readdirSync(cwd)]).toEqual([0, ["sent"]]);
  expect(played.stderr).toMatch(/kept.png was not kept/);
  expectMistake(qdem(["replay", "sent/a.rec", "--indices", "sent/a.rec"], { cwd }), /is an input/);
});

it("a replay adds its files to a disk that is named, and replaces none", () => {
  const cwd = scratchFolder();
  const saves = ["old", "new"].map((name) => `menu: save\npicture-name: ${name}\n`);
  writeFileSync(join(cwd, "a.rec"), `QDEM recording 1\n${saves.join("")}`);
  writeFileSync(join(cwd, "old.png"), "mine");
  expect(qdem(["replay", "a.rec", "--disk", "."], { cwd }).stderr).toMatch(
    /old.png is on the disk/,
  );
  expect(readdirSync(cwd)).toEqual(["a.rec", "new.png", "old.png"]);
  expect(readFileSync(join(cwd, "old.png"), "utf8")).toBe("mine");
});

it("an option before the command counts for the command, or is refused", () => {
  const [disk, cwd] = [folderWithHill(), scratchFolder()];
  expect(qdem(["--disk", disk, "map", "band", "hill.asc", "--json"], { cwd }).status).toBe(0);
  expectMistake(qdem(["--plain", "map", "band"], { cwd }), /--plain is for the menu/);
});

const READERS = {
  sixel: (text: string) => decode(/\p{Cc}P[\d;]*q(.*?)\p{Cc}\\/su.exec(text)![1]).data8,
  kitty: (text: string) =>
    inflateSync(
      Buffer.from(
        Array.from(text.matchAll(/_G[^;]*;([\w+/=]*)/g), ([, part]) => part).join(""),
        "base64",
      ),
    ),
};

it.each([
  ["qdem map band hill.asc", "sixel"],
  ["qdem terrain quadtree hill.asc", "kitty"],
  ["qdem replay a.rec", "kitty"],
  ["qdem", "sixel"],
  ["terak draw a.txt", "sixel"],
] as const)("%s --graphics %s sends the pixels of its PNG", (line, kind) => {
  const cwd = folderWithHill();
  writeFileSync(join(cwd, "a.txt"), "color 9\nline 0 0 639 479\ntext 9 99 Hill\n");
  writeFileSync(
    join(cwd, "a.rec"),
    "QDEM recording 1\nmenu: dem\ndem: hill.asc\nmenu: overlay\noverlay: none\n",
  );
  const [command, ...args] = [...line.split(" "), "--graphics", kind, "-o", "a.png"];
  const { stdout, status } = { qdem, terak }[command]!(args, {
    cwd,
    input: `dem\nhill.asc\n${BANDS}`,
  });
  expect(status).toBe(0);
  const [sent, { data }] = [
    READERS[kind](stdout),
    decodePng(readFileSync(join(cwd, "a.png")), "a.png"),
  ];
  expect(sent.length).toBe(data.length);
  // Sixel colours are whole percentages.
  expect(data.findIndex((level, at) => Math.abs(level - sent[at]) > 1)).toBe(-1);
});

it.each([
  "map band --json --graphics sixel",
  "map band -o a.2dre --graphics sixel",
  "terrain pyramid --json --graphics kitty",
])("qdem %s is refused", (line) =>
  expectMistake(qdem(line.split(" "), { cwd: scratchFolder() }), /--graphics/),
);
