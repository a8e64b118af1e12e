import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { qdem, scratchFolder, terak } from "../support/commands.ts";
import { imagePath } from "./images.ts";

/** Gives what the console printed. In `script`, " | " parts the lines. */
function boot(args: string[], script: string) {
  const input = script.replaceAll(" | ", "\n");
  const options = ["--script", "-", "--limit", "200000000"];
  const { status, stdout, stderr } = terak(["boot", ...args, ...options], { input });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const BSD = "expect 40Boot | expect : | send rl(0,0)rlunix | expect Erase= | expect #";

test("RT-11 lists its disk", () => {
  const script = "expect .D 56=0 | expect . | send DIR | expect Free blocks";
  const listing = boot([imagePath("rk1.dsk")], script);
  expect(listing).toMatch(/RT11SJ\.SYS +\d+/);
  const files = listing.slice(listing.indexOf(".DIR")).match(/\.[A-Z0-9 ]{3} +\d+/g) ?? [];
  expect(listing).toContain(` ${files.length} Files`);
});

test("2.9BSD's clock keeps emulated time", () => {
  const printed = boot([imagePath("rl0.dsk")], `${BSD} | send time sleep 30 | expect #`);
  expect(printed).toMatch(/real +(29|30|31)\./);
});

test.each(["band", "slope --within counties=Campbell", "aspect --within counties=Scott --io cell"])(
  "map.out gives the same bytes under 2.9BSD as under our Venix: %s",
  (query) => {
    const cwd = scratchFolder();
    const job = join(cwd, "job");
    const args = ["map", ...query.split(" "), "--save-job", "job", "-o", "map.2dre"];
    expect(qdem(args, { cwd }).status).toBe(0);
    execFileSync("sh", ["-ec", "chmod +x map.out; tar --format=v7 -cf ../job.tar *"], { cwd: job });
    writeFileSync(join(cwd, "rl0.dsk"), readFileSync(imagePath("rl0.dsk")));
    boot(
      [join(cwd, "rl0.dsk"), join(cwd, "job.tar"), "--write"],
      `${BSD} | send tar xf /dev/rl1 && ./map.out && tar cf /dev/rl1 result tally; sync | expect #`,
    );
    execFileSync("tar", ["xf", "job.tar", "result", "tally"], { cwd });
    expect(terak(["run", "map.out"], { cwd: job }).status).toBe(0);
    for (const name of ["result", "tally"]) {
      expect(readFileSync(join(cwd, name)).equals(readFileSync(join(job, name))), name).toBe(true);
    }
  },
);

const rsts = (crashDump: string) =>
  `expect Option: | send START | expect changes? | send NO | expect suboption? | send EXIT
  ${crashDump} | expect YY? | send 11-MAR-85 | expect M? | send 12:00 | expect Detaching
  send  | send HELLO 11,70 | expect Password: | send PDP | expect Ready
  send PRINT 6*7 | expect  42`;

/** These are from the same place, and are run if they are in the folder. */
for (const [name, system, script] of [
  ["rk2.dsk", "RSTS/E V6 runs BASIC", rsts("")],
  ["rl2.dsk", "RSTS/E V7 runs BASIC", rsts("expect dump? | send NO")],
  ["rk4.dsk", "RT-11 V3 lists its disk", "expect 56=0 | expect . | send DIR | expect Free blocks"],
  [
    "rk5.dsk",
    "RT-11 V5 lists its disk",
    "expect MSCPCK | expect . | send DIR | expect Free blocks",
  ],
]) {
  test.runIf(existsSync(imagePath(name)))(system, () => void boot([imagePath(name)], script));
}
