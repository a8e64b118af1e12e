import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { encodePng } from "../../../../emulator/ui/host/png.ts";
import { FolderDataDisk } from "../../../../qdem/ui/host/folder-data-disk.ts";
import { qdem, scratchFolder } from "../../../support/commands.ts";
import { drawnBy } from "../../../support/pictures.ts";
import { smallDisk } from "../../../support/sessions.ts";

test.each([
  "map band",
  "map slope --within halves=1",
  "map aspect --engine host",
  "map shade --overlay stripes --overlay halves",
  "terrain quadtree",
  "terrain pyramid",
  "terrain restricted --zoom 40 --pan 2,2",
  "terrain bisect",
  "--plain",
])("the --commands of qdem %s draw the same indices and the same picture", (command) => {
  const cwd = scratchFolder();
  smallDisk(new FolderDataDisk(cwd));
  const args = `${command} -o a.png --indices a.raw --commands a.txt`.split(" ");
  expect(qdem(args, { cwd, input: "overlay\nhalves\nall\n" }).status).toBe(0);
  const read = (name: string) => readFileSync(join(cwd, name));
  const picture = drawnBy(read("a.txt"));
  expect(new Set(picture.indices).size).toBeGreaterThan(2);
  expect(read("a.raw").equals(picture.indices)).toBe(true);
  expect(read("a.png").equals(encodePng(picture))).toBe(true);
});
