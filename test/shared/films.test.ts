// Whole films, which take too long for the unit tests.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { qdem, scratchFolder, terak } from "../support/commands.ts";
import { onFilm, readGif, type GifFrame } from "../support/gif.ts";

const SHORTEST_PAUSE_MS = 1000;
const lengthOf = (frames: GifFrame[]) => frames.reduce((sum, frame) => sum + frame.milliseconds, 0);

test("in two-overlays, the shading and the overlays last a hundredth of their 1985 times", () => {
  const cwd = scratchFolder();
  const { stdout } = qdem(["replay", "two-overlays", "--film", "a.gif", "-o", "b.gif"], { cwd });
  const seconds = Array.from(
    stdout.matchAll(/about (?:(\d+) min )?(\d+) s in 1985/g),
    ([, minutes = 0, rest]) => 60 * Number(minutes) + Number(rest),
  );
  const { frames } = readGif(readFileSync(join(cwd, "a.gif")), [onFilm(400, 400)]);
  const stretches: GifFrame[][] = [[]];
  for (const frame of frames) {
    if (frame.milliseconds >= SHORTEST_PAUSE_MS) stretches.push([]);
    else stretches.at(-1)!.push(frame);
  }
  const works = stretches.filter((stretch) => stretch.length > 0);
  expect([seconds.length, works.length]).toEqual([3, 3]);
  // The questions around a piece of work take some 1985 time too.
  works.forEach((work, i) => expect(Math.abs(lengthOf(work) - 10 * seconds[i])).toBeLessThan(40));
  expect([works[0][0], works[0].at(-1)!, frames.at(-1)!].map(({ colours }) => colours[0])).toEqual([
    "0,0,0",
    expect.stringMatching(/^([1-9]\d*),\1,\1$/),
    expect.stringMatching(/^[1-9]\d*,0,0$/),
  ]);

  const plain = qdem(["replay", "two-overlays", "-o", "c.gif"], { cwd });
  expect(plain.stdout).toBe(stdout);
  expect(readFileSync(join(cwd, "b.gif")).equals(readFileSync(join(cwd, "c.gif")))).toBe(true);
});

test.each([
  ["one long wait", "wait 20000", 20_000, 250],
  [
    "a long animation",
    "palette 7 7 0 0\nwait 0.125\npalette 7 0 7 0\nwait 0.125\n".repeat(400),
    100,
    760,
  ],
])("%s keeps its time in fewer frames", (_, script, seconds, mostFrames) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "script"), `dot 0 0\n${script}`);
  expect(terak(["draw", "script", "--film", "a.gif", "--pace", "1985"], { cwd }).status).toBe(0);
  const { frames } = readGif(readFileSync(join(cwd, "a.gif")));
  expect(frames.length).toBeLessThan(mostFrames);
  expect(Math.abs(lengthOf(frames) - 3000 - 1000 * seconds)).toBeLessThan(200);
});
