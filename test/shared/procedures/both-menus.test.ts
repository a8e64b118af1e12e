// qdem.out against today's menu: the same questions, pixels, files and statistics.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../../emulator/ui/host/files.ts";
import { parseRecording } from "../../../qdem/session/recording/recording.ts";
import { BothMenus } from "../../qdem/procedures/qdem-out.ts";
import { GROUNDS, walk } from "../../qdem/procedures/random-walk.ts";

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

test.each(Object.keys(GROUNDS).map((name, i) => [name, i] as const))(
  "a random walk over ground of this kind: %s",
  async (name, place) => {
    const seed = Number(process.env.SEED ?? 0) + place;
    const { compared } = await walk(GROUNDS[name as keyof typeof GROUNDS](), seed, 300);
    for (const count of Object.values(compared)) expect(count).toBeGreaterThan(0);
  },
);
