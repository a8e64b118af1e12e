import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SAMPLE_FOLDER } from "../../../../qdem/ui/host/folder-data-disk.ts";
import { qdemImage } from "../../../../qdem/ui/1985/program.ts";
import { expectMistake, qdem, scratchFolder } from "../../../support/commands.ts";

test("from a pipe it prints plain lines, sees the sample, and writes on the user's disk", () => {
  const disk = scratchFolder();
  const input = "band\ncounties\nScott\nfile\nhigh\nequal\n2\n";
  const { status, stdout } = qdem(["1985", "--disk", disk], { input });
  expect(stdout).toContain("Number of classes [8]: 2\n");
  expect([status, readdirSync(disk)]).toEqual([0, ["high.2dre"]]);
  const title = "title: Contour bands of Jacksboro, Tennessee in Counties: Scott\n";
  expect(readFileSync(join(disk, "high.2dre"), "utf8")).toContain(title);
});

test("--copy writes the program and the sample, and replaces nobody's file", () => {
  const folder = join(scratchFolder(), "new");
  expect(qdem(["1985", "--copy", folder]).status).toBe(0);
  expect(readdirSync(folder)).toEqual([...readdirSync(SAMPLE_FOLDER), "qdem.out"].sort());
  expect(readFileSync(join(folder, "qdem.out")).equals(qdemImage())).toBe(true);
  expect(statSync(join(folder, "qdem.out")).mode & 0o111).toBe(0o111);
  expect(qdem(["1985", "--copy", folder]).status).toBe(0);

  writeFileSync(join(folder, "zones.2dre"), "mine");
  expectMistake(qdem(["1985", "--copy", folder]), /zones.2dre is another file/);
  expect(readFileSync(join(folder, "zones.2dre"), "utf8")).toBe("mine");
});
