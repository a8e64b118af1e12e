import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { isGuest } from "../../../../../qdem/ui/web/guest/door.ts";
import { GuestMachine } from "../../../../../qdem/ui/web/guest/machine.ts";
import { bootDisk } from "../../../../emulator/systems/boot/boot-disks.ts";
import { aOut } from "../../../../emulator/systems/venix/guests.ts";

/** Copies one line from the console to the file "note". */
const NOTE_TAKER = aOut(`trap 10; .word name, 666; mov r0, r2; clr r0; trap 3; .word line, 4
  mov r2, r0; trap 4; .word line, 4; clr r0; trap 1; line: .word 0, 0; name: .ascii note`);

function visit() {
  const reports = [];
  let now = 0;
  const machine = new GuestMachine({
    now: () => (now += 5),
    report: (report) => reports.push(report),
    fetchQdem: async () => [],
  });
  const last = (kind: string) => reports.findLast((report) => report.kind === kind);
  async function ask(request) {
    await machine.handle(request);
    for (let i = 0; i < 5; i++) await machine.tick();
    machine.show();
    return last("view")?.view;
  }
  const start = (files: Record<string, Uint8Array>) =>
    ask({
      kind: "start-guest",
      pace: "full",
      files: Object.entries(files).map(([name, bytes]) => ({ name, bytes })),
    });
  return { ask, start, last };
}

test("a program's line is edited, and its file counts as unkept until it is taken home", async () => {
  const { ask, start, last } = visit();
  expect(await start({ "data.txt": Uint8Array.of(1), taker: NOTE_TAKER })).toMatchObject({
    name: "taker",
    activity: "asking",
  });
  const view = await ask({ kind: "keys", text: "abx\bc\r" });
  expect(view).toMatchObject({ activity: "over", changed: [{ name: "note", isKept: false }] });
  expect(view.console.rows[0][0].text).toBe("abc");
  expect((await ask({ kind: "take-home", name: "note" })).changed).toEqual([
    { name: "note", isKept: true },
  ]);
  expect(Buffer.from(last("file").file.bytes).toString()).toBe("abc\n");

  await ask({ kind: "start-again" });
  expect((await ask({ kind: "keys", text: "xyz\r" })).changed).toEqual([
    { name: "note", isKept: false },
  ]);
});

test.each([
  [{ "a.dsk.gz": gzipSync(bootDisk("rk", "halt")).subarray(0, 99) }, /a.dsk.gz cannot be unpacked/],
  [{ "a.dsk.zst": Buffer.from("28b52ffd0000", "hex") }, /a.dsk.zst cannot be unpacked/],
  [{ "a.out": NOTE_TAKER, "b.out": NOTE_TAKER }, /only one can run/],
  [{ "a.out": Buffer.from("not a program at all") }, /a.out/],
])("a guest that cannot start leaves the one before running: %#", async (files, cause) => {
  const { start, last } = visit();
  await start({ taker: NOTE_TAKER });
  expect(await start(files)).toMatchObject({ name: "taker", activity: "asking" });
  expect(last("fault").message).toMatch(cause);
});

test.each([
  ["rl0.dsk.zst", [], true],
  ["RT11.RK05", [], true],
  ["mix", [7, 1], true],
  ["v6.img", [7, 1], true],
  ["erdas.img", [69, 72], false],
  ["N44W072.hgt", [7, 1], false],
  ["helens.dem.gz", [0x1f, 0x8b], false],
])("whether %s is a guest", async (name, bytes, verdict) => {
  expect(await isGuest([new File([Uint8Array.from(bytes)], name)])).toBe(verdict);
});
