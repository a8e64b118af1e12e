import { expect, test } from "vitest";
import { DrawSystem } from "../../../emulator/systems/draw/script.ts";
import { Film, type FilmSettings } from "../../../emulator/systems/film.ts";
import type { System } from "../../../emulator/systems/system.ts";
import { MenuSystem } from "../../../qdem/session/menu-system.ts";
import { onFilm, readGif, spells } from "../../support/gif.ts";
import { startSession } from "../../support/sessions.ts";

const [RED, GREEN, BLUE, WHITE, BLACK] = ["255,0,0", "0,255,0", "0,0,255", "255,255,255", "0,0,0"];
const CLOSING_MS = 3000;

async function filmOf(system: System, settings: FilmSettings) {
  const film = await Film.start(system, settings);
  while (system.activity !== "ended") await system.tick();
  return film.finish();
}

function script(lines: string, now?: () => number) {
  const system = new DrawSystem(lines.replaceAll("; ", "\n"), "script", { now });
  system.isWatched = false;
  return system;
}

const cycle = (red: number, green: number) =>
  `dot 0 0; palette 7 7 0 0; wait ${red}; palette 7 0 7 0; wait ${green}; palette 7 0 0 7`;

test.each([
  ["1985", 0.25, 0.5],
  ["100", 25, 50],
  ["full", 0.25, 0.5],
] as const)("at pace %s each picture lasts in proportion to its wait", async (pace, red, green) => {
  const { frames } = readGif(await filmOf(script(cycle(red, green)), { pace }), [onFilm(0, 0)]);
  expect(spells(frames)).toEqual([
    [RED, 250],
    [GREEN, 500],
    [BLUE, CLOSING_MS],
  ]);
});

test("a picture too brief for a GIF is shown, and the next one makes up the time", async () => {
  const { frames } = readGif(await filmOf(script(cycle(0.1, 9.9)), { pace: "100" }), [
    onFilm(0, 0),
  ]);
  expect(spells(frames).slice(0, 2)).toEqual([
    [RED, 20],
    [GREEN, 80],
  ]);
});

test("the host's clock does not choose the frames", async () => {
  const lines = Array.from({ length: 4000 }, (_, i) => `dot ${i % 640} ${i >> 4}`).join("\n");
  let milliseconds = 0;
  const paced = script(lines, () => (milliseconds += 7));
  paced.pace = "1985";
  const [flatOut, watched] = [
    await filmOf(script(lines), { pace: "1985" }),
    await filmOf(paced, { pace: "1985" }),
  ];
  expect(readGif(flatOut).frames).toHaveLength(3);
  expect(Buffer.compare(flatOut, watched)).toBe(0);
});

test("the cursor is filmed", async () => {
  const gif = await filmOf(script("cursor 20 0; wait 1; cursor off"), { pace: "10" });
  expect(spells(readGif(gif, [onFilm(25, 0)]).frames)).toEqual([
    [WHITE, 100],
    [BLACK, CLOSING_MS],
  ]);
});

test("with the fields in turn, a line one pixel high flickers, under three times a second", async () => {
  const gif = await filmOf(script("line 0 0 9 0; line 0 3 9 3"), { pace: "100", interlace: true });
  const { frames } = readGif(gif, [onFilm(0, 0), onFilm(0, 3)]);
  const faded = "51,51,51";
  expect(frames.slice(0, 3)).toEqual([
    { milliseconds: 200, colours: [WHITE, faded] },
    { milliseconds: 200, colours: [faded, WHITE] },
    { milliseconds: 200, colours: [WHITE, faded] },
  ]);
  expect(frames).toHaveLength(CLOSING_MS / 200);
});

test("the console is filmed, and stands still to be read before each answer", async () => {
  const system = new MenuSystem(await startSession(), () => 0);
  const film = await Film.start(system, { pace: "100" });
  for (const line of ["shade", "none"]) {
    system.enter(line);
    while (!system.isIdle) await system.tick();
  }
  const topRow = Array.from({ length: 480 }, (_, x): [number, number] => [18 + x, 24]);
  const { frames } = readGif(film.finish(), topRow);
  expect(frames.map(({ colours }) => new Set(colours).size).slice(-2)).toEqual([2, 2]);
  expect(frames.at(-2)!.milliseconds).toBeGreaterThan(1000);
});
