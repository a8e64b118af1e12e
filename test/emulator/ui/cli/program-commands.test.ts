import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectMistake, nodeArguments, scratchFolder, terak } from "../../../support/commands.ts";
import { aOut } from "../../systems/venix/guests.ts";

/** Copies the file that its last argument names, or else standard input. */
const CAT = `start: cmp (sp), #1; beq copy
    mov (sp), r1; asl r1; add sp, r1; mov (r1), name; trap 5; name: .word 0, 0; bcs done; mov r0, r2
  copy: mov r2, r0; trap 3; .word 1000, 1000; mov r0, count; beq done; jsr pc, put; br copy
  done: trap 1
  put: mov #1, r0; trap 4; .word 1000; count: .word 0; rts pc`;

function folderWith(source: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "a.out"), aOut(source, { bss: 1024 }));
  return cwd;
}

describe("terak run", () => {
  test("passes standard input through", () => {
    const input = "0123456789".repeat(20_000);
    expect(terak(["run", "a.out"], { cwd: folderWith(CAT), input })).toMatchObject({
      stdout: input,
      status: 0,
    });
  });

  test("gives short options to the program, takes --disk anywhere, and passes on the status", () => {
    const [cwd, disk] = [folderWith(CAT), scratchFolder()];
    writeFileSync(join(disk, "notes"), "hello");
    expect(terak(["run", "a.out", "-h", "-V", "notes", "--disk", disk], { cwd }).stdout).toBe(
      "hello",
    );
    expect(terak(["run", "a.out", "notes"], { cwd }).status).toBe(2);
  });

  test("tells a fault's signal, PC and instruction", () => {
    const result = terak(["run", "a.out"], { cwd: folderWith("main: clr r0; tst @#100000") });
    expectMistake(result, /SIGSEGV .* PC 000002 \(main\+2\): tst @#100000/);
    expect(result.status).toBe(128 + 11);
  });

  test("traces each instruction, and stops at the limit", () => {
    const { stderr, status } = terak(["run", "--trace", "--limit", "3", "a.out"], {
      cwd: folderWith("spin: inc r1; br spin"),
    });
    expect(stderr.split("\n").map((line) => line.replace(/ +/g, " "))).toEqual([
      expect.stringMatching(/^000000 spin 005201 inc r1 r0 000000 r1 000000/),
      expect.stringMatching(/^000002 spin\+2 000776 br spin r0 000000 r1 000001/),
      expect.stringMatching(/^000000 spin 005201 inc r1/),
      expect.stringMatching(/limit of 3 instructions.* 000002/),
      "",
    ]);
    expect(status).toBe(124);
  });

  test.each(["spin: br spin", "clr r0; trap 3; .word 1000, 1"])(
    "Ctrl-C stops `%s`",
    async (stuck) => {
      const cwd = folderWith(`trap 60; .word 2, 1; mov #1, r0; trap 4; .word 0, 1; ${stuck}`);
      const child = spawn(process.execPath, [...nodeArguments("terak"), "run", "a.out"], { cwd });
      await once(child.stdout, "data");
      child.kill("SIGINT");
      const [[message], [status]] = await Promise.all([
        once(child.stderr, "data"),
        once(child, "exit"),
      ]);
      expect([String(message), status]).toEqual([expect.stringContaining("SIGINT"), 130]);
    },
  );

  test("refuses a mistyped option of two dashes, unless it follows --", () => {
    const cwd = folderWith(CAT);
    writeFileSync(join(cwd, "--pgn"), "hello");
    expectMistake(
      terak(["run", "a.out", "-n", "--pgn", "a.png", "--", "x"], { cwd }),
      /unknown option '--pgn'/,
    );
    expectMistake(terak(["debug", "a.out", "--pgn=a.png"], { cwd }), /unknown option '--pgn/);
    expect(terak(["run", "a.out", "-n", "--", "--pgn"], { cwd })).toMatchObject({
      stdout: "hello",
      status: 0,
    });
  });

  test("compares the screen, and fails on a difference without hiding the program's own failure", () => {
    const drawDot = (status: number) => `trap 5; .word port, 1; trap 4; .word dot, 6
      mov #${status}, r0; trap 1; dot: .word 2, 3, 4; port: .ascii /dev/colour`;
    const cwd = folderWith(drawDot(0));
    const expected = new Uint8Array(640 * 480);
    writeFileSync(join(cwd, "blank.raw"), expected);
    writeFileSync(join(cwd, "dot.raw"), expected.with(4 * 640 + 3, 7));
    const compare = (file: string) => terak(["run", "a.out", "--compare", file], { cwd });
    expect(compare("dot.raw").status).toBe(0);
    expect(compare("blank.raw")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("1 pixel differs, starting at x 3, y 4"),
    });
    writeFileSync(join(cwd, "a.out"), aOut(drawDot(5)));
    expect(compare("blank.raw").status).toBe(5);
  });

  test("names a missing program or disk", () => {
    expectMistake(terak(["run", "nothing.out"]), /nothing\.out.*no such file/);
    expectMistake(terak(["run", "ridges", "--disk", "nowhere"]), /nowhere.*no such file/);
  });
});

test("terak debug steps, breaks and shows, in octal and by name", () => {
  const script = [
    "break put",
    "continue",
    "hi",
    "registers",
    "memory 1000 2",
    "disassemble put 2",
    "set r3 17",
    "bogus",
    "delete",
    "step 3",
    "next",
    "c",
    "^D",
    "step",
  ];
  const { stdout } = terak(["debug", "a.out"], { cwd: folderWith(CAT), input: script.join("\n") });
  const replies = stdout
    .replace(/ +/g, " ")
    .split(/\(terak\) .*\n/)
    .slice(1);
  expect(replies).toEqual(
    [
      /^break at \d+ put 012700 000001 mov #1, r0\n$/,
      /hi\nbreakpoint\n\d+ put /,
      /^r0 000003 r1 000000 /,
      /^001000 064550 000012 hi\.\.\n$/,
      /mov #1, r0\n\d+ put\+4 104404 trap 4\n$/,
      /r3 000017/,
      /no command "bogus"/,
      /no breakpoints/,
      /^hi\n\d+ copy\+\d+ \d+ br copy\n$/,
      /^\d+ copy \d+ mov r2, r0\n$/,
      /exited with status 0\n$/,
      /has ended/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("terak debug's next runs a call through to its return", () => {
  const cwd = folderWith("jsr pc, twice; back: trap 1; twice: inc r0; inc r0; rts pc");
  expect(terak(["debug", "a.out"], { cwd, input: "next\nr" }).stdout).toMatch(
    /back +104401[^]*r0 000002/,
  );
});

test("terak debug shows a shipped program's source and saves its screen, and tells of an unread argument", () => {
  const cwd = scratchFolder();
  const input = "break drawSky\ncontinue\nbacktrace\nscreen a.png\n";
  const { stdout, stderr } = terak(["debug", "ridges", "spare"], { cwd, input });
  expect(stdout).toMatch(
    /^ridges\.ts:\d+ {2}function drawSky\(\)[^]*#1 .* main\(\) at ridges\.ts:\d+/m,
  );
  expect(readFileSync(join(cwd, "a.png")).toString("latin1", 1, 4)).toBe("PNG");
  expect(stderr).toMatch(/spare has no effect/);
});
