import { expect, test } from "vitest";
import { BlockTable, LAST_BLOCK_AS_USUAL } from "../../../../emulator/hardware/cpu/block-table.ts";
import { randomIntegers } from "./machine.ts";

test("a page holds what it was last given, whatever it held before", () => {
  const random = randomIntegers(11);
  const table = new BlockTable(3);
  const elsewhere = table.offsets[0];
  for (let turn = 0; turn < 2000; turn++) {
    const holdsPsw = random(5) === 0;
    const offset = 64 * random(2);
    const first = random(2) * random(128);
    const end = holdsPsw ? 0 : [0, 128, random(129)][random(3)];
    table.setPage(1, offset, first, end, holdsPsw);
    const expected = new Int32Array(3 * 128).fill(elsewhere).fill(offset, 128 + first, 128 + end);
    if (holdsPsw) expected[255] = LAST_BLOCK_AS_USUAL;
    expect(table.offsets.join(), `turn ${turn}`).toBe(expected.join());
  }
});
