import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../../../emulator/host/files.ts";
import { Qdem } from "../../../../qdem/ui/index.ts";
import { expectPicture } from "../../../support/pictures.ts";

const FOLDER = packagePath("roms/recordings");

test.each(readdirSync(FOLDER))("%s draws its golden picture", async (name) => {
  const qdem = await Qdem.replay(readFileSync(`${FOLDER}/${name}`));
  expect(qdem.text).toMatch(/Number or word \[shade\]: $/);
  expectPicture(qdem.frame(), `test/qdem/session/recording/golden/${name.replace(".rec", ".png")}`);
});
