import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { linkSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { expectMistake, nodeArguments, scratchFolder, terak } from "../../../support/commands.ts";
import { bootDisk } from "../../systems/boot/boot-disks.ts";

/** Asks, and gives each key back in the other case. */
const ECHO = `mov #question, r2; jsr pc, print
  mov #tick, @#100; mov #100, @#177546; mtps #0; br again; tick: rti
  again: wait; tstb @#177560; bpl again; jsr pc, key; mov #40, r2; xor r2, r0; bis #200, r0; jsr pc, put; br again
  question: .ascii Name?`;
/** Fills block after block from the eighth with 123, and prints a dot when told that each is done. */
const WRITER = `mov #10000, r2; fill: mov #123, (r2)+; cmp r2, #11000; bne fill; mov #10, 6(r1)
  again: mov #10000, 4(r1); mov #-400, 2(r1); mov #3, (r1); writing: tstb (r1); bpl writing
  mov #56, r0; jsr pc, put; tst (r1); bpl again; halt`;

/** A folder that holds the program as a.dsk. */
function folderWith(source: string) {
  const cwd = scratchFolder();
  const disk = bootDisk("rk", source);
  writeFileSync(join(cwd, "a.dsk"), disk);
  const boot = (options: string, input = "") =>
    terak(["boot", "a.dsk", ...options.split(" ").filter(Boolean)], { cwd, input });
  return { cwd, disk, boot, read: (name = "a.dsk") => readFileSync(join(cwd, name)) };
}

function expectWritten(image: Buffer, blocks: number) {
  const written = image.subarray(8 * 512, (8 + blocks) * 512);
  expect(written.equals(Buffer.alloc(blocks * 512, Buffer.of(0o123, 0)))).toBe(true);
}

describe("a script", () => {
  test("types ten keys a second, and the console is printed in seven bits", () => {
    const script = "expect Name?\nsend terak\nexpect TERAK-";
    const { status, stdout, stderr } = folderWith(ECHO).boot("--script - --usage", script);
    expect([status, stdout]).toEqual([0, "Name?TERAK-"]);
    expect(JSON.parse(stderr).seconds1985).toBeCloseTo(0.63, 1);
  });

  test("matches only beyond the last match, and the limit names the line that waited", () => {
    const result = folderWith(ECHO).boot("--script - --limit 9000", "expect ame\n\nexpect Name");
    expectMistake(result, /standard input, line 3 \(expect Name\): reached the limit of 9000 /);
    expect(result.status).toBe(124);
  });

  test("that missed only by case, quotes and spaces is told what was printed", () => {
    const { boot } = folderWith(ECHO);
    const run = (script: string) => boot("--script - --limit 9000", script);
    expectMistake(run('expect "name?" '), /the console did print "Name\?"/);
    expect(run("expect Name\nexpect name").stderr).not.toContain("did print");
  });

  test("that waits on an idle guest shows the console meanwhile, and heeds Ctrl-C", async () => {
    const command = [...nodeArguments("terak"), "boot", "a.dsk", "--script", "-", "--limit", "0"];
    const child = spawn(process.execPath, command, { cwd: folderWith(ECHO).cwd });
    onTestFinished(() => void child.kill("SIGKILL"));
    child.stdin.end("expect never");
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([130, null]);
  });

  test("draws on the 8600, for the picture options", () => {
    const words = [1, 5, 4, 0, 0, 99, 99, 1, -8, 4, 50, 50, 149, 149];
    const stores = words.map((word) => `mov #${word.toString(8)}, @#175002`).join("; ");
    const { boot, read } = folderWith(`${stores}; ${ECHO}`);
    const options = "--script - --indices a.raw --commands a.txt --png a.png";
    expect(boot(options, "expect ?").status).toBe(0);
    expect([10, 60, 120].map((at) => read("a.raw")[641 * at])).toEqual([5, 13, 8]);
    expect(read("a.txt").toString()).toContain("color -8\nbox 50 50 149 149");
    expect(read("a.png").toString("latin1", 1, 4)).toBe("PNG");
  });
});

test("piped lines are typed, and the run ends once the guest is idle", () => {
  const { status, stdout, stderr } = folderWith(ECHO).boot("", "abc\n");
  expect([status, stdout]).toEqual([0, "Name?ABC-"]);
  expect(stderr).toContain("standard input has ended");
});

test.each([
  ["ccc 0; halt", /line 1 \(expect x\): the processor halted at 001002, with PC 001004/],
  ["wait", /waits for an interrupt that cannot come, at PC 001002/],
])("%s is told with its PC", (source, cause) => {
  expectMistake(folderWith(source).boot("--script -", "expect x"), cause);
});

test("an image that goes nowhere is doubted, with its drive", () => {
  const { boot, cwd } = folderWith("halt");
  writeFileSync(join(cwd, "a.dsk"), bootDisk("rl", "lost: br lost"));
  expectMistake(boot("--limit 900000"), /a.dsk may not be bootable from an RK05 \(see --drive\)/);
});

test("a halt on a drive that was guessed from the size says so", () => {
  const { boot } = folderWith("halt");
  expectMistake(boot(""), /halted .*the RK05 was a guess from the size of a.dsk \(see --drive\)/);
  expect(boot("--drive rk").stderr).not.toContain("guess");
});

test("Ctrl-E's prompt mounts a file, sends Ctrl-E, and keeps a changed image", async () => {
  // Prints each key as a capital, and then the first byte of drive 1, to which it writes.
  const { cwd, read } = folderWith(`again: jsr pc, key; bis #100, r0; jsr pc, put
    mov #20000, 6(r1); mov #10000, 4(r1); mov #-1, 2(r1); mov #5, (r1); a: tstb (r1); bpl a
    mov @#10000, r0; jsr pc, put
    mov #20001, 6(r1); mov #10000, 4(r1); mov #-1, 2(r1); mov #3, (r1); b: tstb (r1); bpl b; br again`);
  writeFileSync(join(cwd, "x.tar"), "x");
  const child = spawn(process.execPath, [...nodeArguments("terak"), "boot", "a.dsk"], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  let stdout = "";
  child.stdout.on("data", (chunk) => (stdout += chunk));
  child.stdin.write("\x05mount x.tar\nsend\nbreak 1000\nstep\ncontinue\n");
  await expect.poll(() => stdout, { timeout: 30_000 }).toContain("breakpoint");
  child.stdin.end('mount x.tar\nkeep "y z.dsk"\nmount x.tar\nquit\n');
  await once(child, "close");
  expect(stdout).toMatch(
    /1 {2}RK05 {2}x.tar[^]*Ex[^]*has changed drive 1: keep it first[^]*kept drive 1 in y z.dsk[^]*x.tar\n/,
  );
  expect([read("y z.dsk")[512], read("x.tar").length]).toEqual([120, 1]);
});

test("a sound image is not doubted because the limit left it no time", () => {
  expectMistake(folderWith(ECHO).boot("--limit 2"), /limit of 2 instructions .* at PC \d+\n$/);
});

test("a drive may be named as DEC wrote it", () => {
  const { boot } = folderWith(ECHO);
  expect(boot("--drive RK05 --script -", "expect Name?").status).toBe(0);
  expectMistake(boot("--drive RX01"), /choices are rk, rl, rk05, rl01, rl02/);
});

test("a run that a closed pipe cuts short is not a success", async () => {
  const command = [...nodeArguments("terak"), "boot", "a.dsk", "--script", "-"];
  const child = spawn(process.execPath, command, { cwd: folderWith(ECHO).cwd });
  child.stdout.destroy();
  child.stdin.end("expect never");
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect([status, stderr]).toEqual([
    141,
    expect.stringMatching(/^terak: standard output was closed.*\n$/),
  ]);
});

test("no picture may replace an image", () => {
  const { boot, disk, read } = folderWith(ECHO);
  expectMistake(boot("--indices a.dsk"), /a.dsk is an input/);
  expect(read().equals(disk)).toBe(true);
});

describe("the guest's writes", () => {
  test("are dropped without --write, and the user is told", () => {
    const { boot, disk, read } = folderWith(WRITER);
    const { status, stderr } = boot("--script -", "expect ...");
    expect(stderr).toBe("terak: the guest's writes to a.dsk were dropped; --write keeps them\n");
    expect([status, read().equals(disk)]).toEqual([0, true]);
  });

  test("have one writer under any name, whose reader is told, and whose kill frees the image", async () => {
    const { cwd, boot } = folderWith(ECHO);
    linkSync(join(cwd, "a.dsk"), join(cwd, "twin.dsk"));
    const command = [...nodeArguments("terak"), "boot", "twin.dsk", "--write"];
    const child = spawn(process.execPath, command, { cwd });
    onTestFinished(() => void child.kill("SIGKILL"));
    await once(child.stdout, "data");
    const ask = (options: string) => boot(`${options} --script -`, "expect Name?");
    expectMistake(ask("--write"), /cannot write a.dsk: another terak is writing it/);
    expect(ask("")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/another terak is writing a.dsk/),
    });
    child.kill("SIGKILL");
    await once(child, "close");
    expect(ask("--write")).toMatchObject({ status: 0, stderr: "" });
  });

  test("survive a kill with --write", async () => {
    const { cwd, read } = folderWith(WRITER);
    const command = [...nodeArguments("terak"), "boot", "a.dsk", "--write"];
    const child = spawn(process.execPath, command, { cwd });
    let dots = 0;
    child.stdout.on("data", (chunk) => {
      dots += chunk.length;
      child.kill("SIGKILL");
    });
    await once(child, "close");
    expect(dots).toBeGreaterThan(0);
    expectWritten(read(), dots);
  });

  test("stop at the host's first refusal, which the guest never hears of as a success", () => {
    const { cwd, read } = folderWith(WRITER);
    const command = [process.execPath, ...nodeArguments("terak"), "boot", "a.dsk", "--write"];
    // No file may pass 300 blocks of 512 bytes.
    const limited = ["-c", 'ulimit -f 300; exec "$@"', "sh", ...command];
    const result = spawnSync("sh", limited, { cwd, encoding: "utf8" });
    expectMistake(result, /cannot write a.dsk/);
    expect(result.stdout).toBe(".".repeat(read().length / 512 - 8));
    expectWritten(read(), result.stdout.length);
  });
});
