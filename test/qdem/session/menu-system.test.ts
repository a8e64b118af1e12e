import { expect, test } from "vitest";
import { MenuSystem } from "../../../qdem/session/menu-system.ts";
import type { Pace } from "../../../emulator/systems/pace.ts";
import { startSession } from "../../support/sessions.ts";

const TICK_MS = 20;

/** Its clock moves only between ticks. */
async function menuAt(pace: Pace, ...typed: string[]) {
  let now = 0;
  const system = new MenuSystem(await startSession(), () => now);
  system.pace = pace;
  for (const line of typed) system.enter(line);
  async function tickUntil(isDone: () => boolean) {
    const start = now;
    for (; !isDone(); now += TICK_MS) await system.tick();
    return (now - start) / 1000;
  }
  return { system, session: system.session, tickUntil };
}

test.each([
  ["1985", 1],
  ["10", 10],
] as const)("at pace %s a map takes its 1985 time over %i", async (pace, speed) => {
  const { session, tickUntil } = await menuAt(pace, "shade", "", "", "", "", "");
  await tickUntil(() => session.isWorking);
  const seconds = await tickUntil(() => !session.isWorking);
  expect((seconds * speed) / session.lastUsage!.seconds1985).toBeCloseTo(1, 0.7);
});

test("Escape stops a drawing and drops what was typed ahead; at a question it goes back", async () => {
  const { system, session, tickUntil } = await menuAt("1985", "shade", "", "", "", "", "", "band");
  await tickUntil(() => session.progress !== undefined);
  expect(system.status).toMatch(/^\d+% +about .* in 1985, [\d,]+ instructions, [\d,]+ seeks$/);
  system.escape();
  await tickUntil(() => system.isIdle);
  expect([session.inputs.at(-1)?.kind, session.prompt?.name]).toEqual(["stop", "menu"]);

  system.enter("band");
  await tickUntil(() => system.isIdle);
  system.escape();
  await tickUntil(() => system.isIdle);
  expect([session.inputs.at(-1), session.prompt?.name]).toMatchObject([{ text: "back" }, "menu"]);
});
