import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { storeCoverage } from "../../../../qdem/session/disk/store.ts";
import { filmReplay } from "../../../../qdem/session/recording/film.ts";
import { Player } from "../../../../qdem/session/recording/player.ts";
import { formatRecording, parseRecording } from "../../../../qdem/session/recording/recording.ts";
import { coverageOf } from "../../../support/ground.ts";
import { answer, samePicture, SMALL, smallDisk, startSession } from "../../../support/sessions.ts";

const SAMPLE = readFileSync(new URL("samples/v1.rec", import.meta.url), "utf8");
const SAMPLE_ANSWERS = "shade|||90|30,5|20 70|overlay|halves|2";

async function replay(text: string | Buffer, disk = smallDisk()) {
  const session = await startSession(disk);
  await new Player(session, parseRecording(Buffer.from(text), "a.rec")).playToEnd();
  return session;
}

test("version 1 is what a session records", async () => {
  const session = await answer(await startSession(), SAMPLE_ANSWERS);
  expect(formatRecording(session.inputs)).toBe(SAMPLE);
});

test.each([
  ["as it is", SAMPLE],
  ["as UTF-16 with CR LF", Buffer.from(`\ufeff${SAMPLE.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["with a title and blank lines", `\ufeffMy demo\n\n${SAMPLE.replaceAll("\n", "\n\n")}`],
  ["in capitals", SAMPLE.toUpperCase()],
  ["with a decimal comma", SAMPLE.replace("30.5", "30,5")],
])("it replays to the same pixels %s", async (_, text) => {
  const typed = await answer(await startSession(), SAMPLE_ANSWERS);
  expect(samePicture((await replay(text)).screen.frame(), typed.screen.frame())).toBe(true);
});

test("an answer whose task failed is left out", async () => {
  const session = await answer(await startSession(), "dem|tiny.asc crop 900,900,999,999");
  expect(session.refusal).toBeDefined();
  await answer(session, "tiny.asc");
  expect((await replay(formatRecording(session.inputs))).demName).toBe("tiny.asc");
});

test("a drawing that was stopped replays to the same pixels", async () => {
  const session = await answer(await startSession(), "shade||||");
  await session.enter("");
  await session.advance();
  session.stop();
  await session.settle();
  const text = formatRecording(session.inputs);
  expect(text).toMatch(/stop: Hill shading at \d\d?%\n$/);
  expect(samePicture((await replay(text)).screen.frame(), session.screen.frame())).toBe(true);
});

describe("a fault gives its line and cause", () => {
  test.each([
    ["altitude: 30.5", "altitude: 120", /a\.rec line 7: .*altitude.*120/],
    ["output: screen\n", "", /line 5: it answers "azimuth", but QDEM is asking "output"/],
    ["azimuth", "bearing", /line 6: QDEM has no question "bearing"/],
    ["overlay: halves", "overlay: gone", /line 10: gone: no such file/],
    ["recording 1", "recording 2", /version 2/],
  ])("%j edited to %j", async (from, to, cause) => {
    await expect(replay(SAMPLE.replace(from, to))).rejects.toThrow(cause);
  });

  test("data that has changed", async () => {
    const disk = smallDisk();
    storeCoverage(
      disk,
      "halves",
      coverageOf(SMALL, (x) => (x < 13 ? 1 : 2)),
    );
    await expect(replay(SAMPLE, disk)).rejects.toThrow(/line 11: halves has changed/);
  });
});

test("a film is a GIF of the screen's size with the painting in several frames", async () => {
  const session = await startSession();
  const player = new Player(session, parseRecording(Buffer.from(SAMPLE), "a.rec"));
  const gif = Buffer.from(await filmReplay(session, player));
  expect([gif.toString("latin1", 0, 6), gif.readUInt16LE(6), gif.readUInt16LE(8)]).toEqual([
    "GIF89a",
    640,
    480,
  ]);
  const frameControlBlock = "\0!\xf9\x04";
  expect(gif.toString("latin1").split(frameControlBlock).length).toBeGreaterThan(4);
});
