// qdem.out under 2.9BSD, where it reaches the 8600 through phys, against our Venix.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { sharedPath } from "../support/shared.ts";
import { padded, usgsBlocks } from "../qdem/formats/import/made-files.ts";
import { QdemOut } from "../qdem/procedures/qdem-out.ts";
import { qdem, scratchFolder, terak } from "../support/commands.ts";
import { hills } from "../support/ground.ts";
import { imagePath } from "./images.ts";

const ST_HELENS = sharedPath("data/usgs/SainteHelens.dem");
/** In the green column of Figure 1. */
const POINT = [350, 100] as const;
const GREEN = 4;

/** Prepares a DEM, writes two bands of height, and tints the upper one over the shading. */
const JOB = "prepare|quad.dem|quad|band||file|high|equal|2|overlay|high|2:pick|POINT".split("|");

const typing = (answers: string[]) =>
  answers.map((answer) =>
    answer === "POINT"
      ? `expect ]: \npoint ${POINT.join(" ")}\nsend`
      : `expect ]: \nsend ${answer}`,
  );

/** Runs qdem.out in a folder of the sample and `files`. Gives the console and the screen. */
function underBsd(files: Record<string, Uint8Array>, script: string[]) {
  const cwd = scratchFolder();
  expect(qdem(["1985", "--copy", "."], { cwd }).status).toBe(0);
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
  execFileSync("tar", ["--format=v7", "-cf", "qdem.tar", ...readdirSync(cwd)], { cwd });
  const input = [
    "expect 40Boot\nexpect :\nsend rl(0,0)rlunix\nexpect Erase=\nexpect #",
    "send tar xf /dev/rl1\nexpect #\nsend time ./qdem.out",
    ...script,
  ].join("\n");
  const options = ["--script", "-", "--indices", "screen", "--limit", "2000000000"];
  const run = terak(["boot", imagePath("rl0.dsk"), "qdem.tar", ...options], { cwd, input });
  expect(run.status, run.stdout + run.stderr).toBe(0);
  return { printed: run.stdout, indices: readFileSync(join(cwd, "screen")) };
}

/** Gives the minutes of 1985 that the job took under each kernel. */
function expectSamePixels(quadrangle: Uint8Array) {
  const files = { "quad.dem": quadrangle };
  const { printed, indices } = underBsd(files, [...typing([...JOB, "quit"]), "expect sys"]);
  const ours = new QdemOut(files);
  for (const answer of JOB) {
    if (answer === "POINT") ours.system.point(...POINT);
    ours.answer(answer === "POINT" ? "" : answer);
  }
  expect(indices.equals(ours.screen.frame().indices), printed).toBe(true);
  const greens = [...new Set(indices)].filter((index) => index >> 3 === GREEN);
  expect(greens.length).toBeGreaterThan(4);

  const clock = /real +([\d:.]+)/.exec(printed)![1];
  const seconds = clock.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
  return { "2.9BSD": seconds / 60, "Our Venix": ours.system.seconds / 60 };
}

const madeQuadrangle = () => {
  const profiles = Array.from({ length: 60 }, (_, x) => ({
    x: 600_000 + 30 * x,
    y: 4_200_000,
    values: Array.from({ length: 50 }, (_, y) => hills(x, y)),
  }));
  return Buffer.from(padded(usgsBlocks(profiles)), "latin1");
};

test("2.9BSD prepares, shades and picks a colour to the pixels that our Venix gives", () => {
  expectSamePixels(madeQuadrangle());
});

test.runIf(existsSync(ST_HELENS))("so it does for St Helens, in the times of docs/1985.md", () => {
  const page = readFileSync(packagePath("docs/1985.md"), "utf8");
  for (const [kernel, minutes] of Object.entries(expectSamePixels(readFileSync(ST_HELENS)))) {
    const published = new RegExp(`^\\| ${kernel} +\\| (\\d+)`, "m").exec(page)?.[1];
    expect.soft(Number(published) / minutes, `${kernel}: ${minutes} minutes`).toBeCloseTo(1, 1);
  }
});

test("under 2.9BSD, Ctrl-C stops a map, and a name too long for a directory is refused", () => {
  const { printed } = underBsd({}, [
    ...typing(["slope", "none", "file", "a-very-long-name"]),
    "expect keeps 14 letters",
    ...typing(["short", "", ""]),
    "expect ...\npress ^C\nexpect Stopped.",
    ...typing(["statistics", "counties", "quit"]),
    "expect sys\nexpect #\nsend ls\nexpect zones.2dre\nexpect #",
  ]);
  expect(printed).toMatch(/Anderson +28322/);
  expect(printed).not.toMatch(/short\.2dre|qdem-draft/);
});
