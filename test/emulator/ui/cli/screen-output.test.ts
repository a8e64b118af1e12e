import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, terak } from "../../../support/commands.ts";
import { assemble } from "../../hardware/cpu/assemble.ts";

test("terak boot fails when its script ends well but the screen differs", () => {
  const cwd = scratchFolder();
  const { words } = assemble(
    `.word 240; mov #175002, r0; mov #2, (r0); mov #3, (r0); mov #4, (r0)
    mov #101, @#177566; spin: br spin`,
    0,
  );
  const block = new Uint16Array(256);
  block.set(words);
  writeFileSync(join(cwd, "a.dsk"), block);
  writeFileSync(join(cwd, "script"), "expect A\n");
  writeFileSync(join(cwd, "blank.raw"), new Uint8Array(640 * 480));
  const args = "boot a.dsk --drive rk --script script --compare blank.raw".split(" ");
  expect(terak(args, { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("1 pixel differs, starting at x 3, y 4"),
  });
});
