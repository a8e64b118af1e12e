// qdem.out against today's menu: the same questions, pixels, files and statistics.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../../emulator/ui/host/files.ts";
import { parseRecording } from "../../../qdem/session/recording/recording.ts";
import { BothMenus, filesOf } from "../../qdem/procedures/qdem-out.ts";
import { GROUNDS, walk } from "../../qdem/procedures/random-walk.ts";
import { smallDisk } from "../../support/sessions.ts";

const filesIn = (folder: string) =>
  readdirSync(packagePath(folder)).map(
    (name) => [name, readFileSync(packagePath(`${folder}/${name}`))] as const,
  );
const SAMPLE = Object.fromEntries(filesIn("roms/disk"));

test.each(filesIn("roms/recordings"))("the answers of %s", async (name, bytes) => {
  const both = await BothMenus.start(SAMPLE);
  for (const input of parseRecording(bytes, name).inputs) {
    if (input.kind === "answer") await both.answer(input.text);
  }
  expect(both.compared.maps).toBeGreaterThan(0);
  if (name === "statistics.rec") expect(both.compared).toMatchObject({ files: 1, tables: 1 });
});

test("windows, crossed statistics, picked hues, mixing, a new view and back, in plain ASCII", async () => {
  const both = await BothMenus.start(filesOf(smallDisk()));
  await both.answer("slope|halves|2|file|steep|equal|5|statistics||statistics|steep by stripes");
  await both.answer("overlay|stripes|1+3:green,2|overlay|halves|1:pick");
  both.point(100, 100);
  await both.answer("|mix|view|7|3 2|aspect|||3|pick|9|back|20|||");
  expect(both.compared).toMatchObject({ files: 1, tables: 2 });
  expect(both.old.text).toMatch(/^([ -~]{0,80}\n|.*\]: .*\n)*[^\n]*$/);
});

test("a palette of which every entry is changed", async () => {
  const both = await BothMenus.start(filesOf(smallDisk()));
  await both.answer("aspect|||16||palette|build");
  for (let entry = 0; entry < 64; entry++) {
    await both.answer(`${entry}|${entry % 8} ${entry >> 3} 5|${entry < 63 ? "another" : "save"}`);
  }
  await both.answer("");
  expect(both.compared.files).toBe(1);
});

test.each(Object.keys(GROUNDS).map((name, i) => [name, i] as const))(
  "a random walk over ground of this kind: %s",
  async (name, place) => {
    const seed = Number(process.env.SEED ?? 0) + place;
    const { compared } = await walk(GROUNDS[name as keyof typeof GROUNDS](), seed, 200);
    for (const count of Object.values(compared)) expect(count).toBeGreaterThan(0);
  },
);
