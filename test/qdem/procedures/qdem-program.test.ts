// The rest of qdem.out's tests take longer, and are in test/shared/procedures.
import { expect, test } from "vitest";
import { qdemImage } from "../../../qdem/ui/1985/program.ts";
import { smallDisk } from "../../support/sessions.ts";
import { expectRefusal, filesOf, QdemOut } from "./qdem-out.ts";

test("it fits in 48 KB, which leaves one page for phys and one for the stack", () => {
  const [, text, data, bss] = new Uint16Array(qdemImage().buffer, 0, 4);
  expect(text + data + bss).toBeLessThanOrEqual(48 * 1024);
});

test("a wrong answer is explained in one line, and asked for again", () => {
  const qdem = new QdemOut(filesOf(smallDisk()));
  const steps = [
    ["sl0pe", "not a choice"],
    ["s", "could be"],
    ["x".repeat(600), "too long"],
    ["slope"],
    ["nowhere", "nowhere.2dre cannot be opened"],
    ["halves"],
    ["1,3", 'no class "3"'],
    ["1|file"],
    ["../up", "cannot name a file"],
    ["none", "cannot name a file"],
    ["stripes", "stripes! to replace it"],
    ["back|screen|varying"],
    ["5 x", '"x" is not a number'],
    ["1,5 2,5", '"1,5" is not a number'],
    ["9 5", "must rise"],
    ["5 91", "0 to 90"],
    [Array.from({ length: 16 }, (_, i) => i).join(), "room for 15"],
    ["back|equal"],
    ["17", "from 1 to 16"],
    ["2.5", "whole number"],
    ["1e99", "too large"],
    ["cancel|shade||||"],
    ["70 20", "smaller angle"],
    ["cancel|overlay|stripes"],
    ["1,2+1", "chosen twice"],
    ["1:grey", "The hues are"],
  ];
  for (const [answer, cause] of steps) {
    if (cause) expectRefusal(qdem, answer, cause);
    else qdem.answer(answer);
  }
  expect(qdem.answer("help").reply).toMatch(/back, cancel or quit.*Classes of Cover/s);
  expect(qdem.answer("quit").system.process.outcome).toEqual({ status: 0 });
});
