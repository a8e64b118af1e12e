import { expect, test } from "vitest";
import { Operator } from "../../../qdem/session/operator.ts";
import type { Pace } from "../../../qdem/session/pace.ts";
import { startSession } from "../../support/sessions.ts";

const TICK_MS = 20;

/** Its clock moves only between ticks. */
async function operatorAt(pace: Pace, ...typed: string[]) {
  let now = 0;
  const operator = new Operator(await startSession(), () => now);
  operator.pace = pace;
  for (const line of typed) operator.type(line);
  async function tickUntil(isDone: () => boolean) {
    const start = now;
    for (; !isDone(); now += TICK_MS) await operator.tick();
    return (now - start) / 1000;
  }
  return { operator, session: operator.session, tickUntil };
}

test.each([
  ["1985", 1],
  ["10", 10],
] as const)("at pace %s a map takes its 1985 time over %i", async (pace, speed) => {
  const { session, tickUntil } = await operatorAt(pace, "shade", "", "", "", "", "");
  await tickUntil(() => session.isWorking);
  const seconds = await tickUntil(() => !session.isWorking);
  expect((seconds * speed) / session.lastUsage!.seconds1985).toBeCloseTo(1, 0.7);
});

test("Escape stops a drawing and drops what was typed ahead; at a question it goes back", async () => {
  const { operator, session, tickUntil } = await operatorAt(
    "1985",
    "shade",
    "",
    "",
    "",
    "",
    "",
    "band",
  );
  await tickUntil(() => session.progress !== undefined);
  expect(operator.status).toMatch(/^\d+% +about .* in 1985, [\d,]+ instructions, [\d,]+ seeks$/);
  operator.escape();
  await tickUntil(() => operator.isIdle);
  expect([session.inputs.at(-1)?.kind, session.prompt?.name]).toEqual(["stop", "menu"]);

  operator.type("band");
  await tickUntil(() => operator.isIdle);
  operator.escape();
  await tickUntil(() => operator.isIdle);
  expect([session.inputs.at(-1), session.prompt?.name]).toMatchObject([{ text: "back" }, "menu"]);
});
