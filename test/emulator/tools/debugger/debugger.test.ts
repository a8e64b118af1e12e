import { describe, expect, test } from "vitest";
import { PC, SP } from "../../../../emulator/hardware/cpu/architecture.ts";
import { callStack } from "../../../../emulator/tools/debugger/call-stack.ts";
import { Debugger } from "../../../../emulator/tools/debugger/debugger.ts";
import { Inspector } from "../../../../emulator/tools/debugger/inspector.ts";
import { findTable, type SourceTable } from "../../../../emulator/tools/debugger/source-table.ts";
import { packagePath, readHostFile } from "../../../../emulator/ui/host/files.ts";
import { Venix } from "../../../../emulator/systems/venix/venix.ts";
import { parseProgram } from "../../../../emulator/systems/venix/a-out.ts";
import { SOURCE_TABLES } from "../../../../roms/built/sources.ts";
import { compileText } from "../compiler/harness.ts";
import { assemble } from "../../hardware/cpu/assemble.ts";
import { aOut } from "../../systems/venix/guests.ts";

/** Gives a function that types commands, and gives what the last one printed, single-spaced. */
function debugging(venix: Venix, table?: SourceTable) {
  let lines: string[] = [];
  const session = new Debugger(venix, (line) => lines.push(line.replace(/ +/g, " ")), { table });
  return async (...commands: string[]) => {
    for (const command of commands) {
      lines = [];
      await session.execute(command);
      if (!session.goal) continue;
      session.run(200_000);
      session.stop();
    }
    return lines;
  };
}

function debugImage(image: Uint8Array, table?: SourceTable) {
  const venix = new Venix({ console: { write: () => {}, read: () => Uint8Array.of(104, 105) } });
  venix.spawn(image, ["guest"]);
  return debugging(venix, table);
}

const SOURCE = `let calls: Int = 0;
  let total: Long = 70000;
  const bytes = new Uint8Array(4);
  function factorial(n: Int): Long {
    calls++;
    if (n < 2) return 1;
    return n * factorial(n - 1);
  }
  function mean(name: string, scale: Double, isOn: boolean): Double {
    let sum: Long = 0;
    for (let i: Int = 3; i < 5; i++) {
      sum += factorial(i);
    }
    return isOn ? (scale * sum) / 2 : 0;
  }
  export function main(): void {
    total += toLong(mean("mean", 0.5, true));
    read(0, bytes, 1, 2);
    exit(3);
  }`;
const [PROGRAM, COMPACT] = [false, true].map((isCompact) => compileText(SOURCE, {}, isCompact));
const debugProgram = ({ image, table } = PROGRAM) => debugImage(image, table);
const withoutAddresses = (lines: string[]) => lines.map((line) => line.replace(/ \d{6}/, ""));

describe("with source", () => {
  test("a stop shows its line, and a line can be a breakpoint", async () => {
    const type = debugProgram();
    expect((await type("break factorial", "continue")).at(-1)).toMatch(
      /^main.ts:4 function factorial/,
    );
    expect((await type("delete", "break main.ts:14", "c")).at(-1)).toMatch(
      /^main.ts:14 return isOn/,
    );
    expect(await type("list pc 3")).toEqual([
      " main.ts:13 }",
      expect.stringMatching(/^> main.ts:14 return isOn/),
      " main.ts:15 }",
    ]);
    await expect(type("break main.ts:2")).rejects.toThrow("no code for line 2");
    await expect(type("break other.ts:2")).rejects.toThrow("no source file other.ts");
  });

  test.each([PROGRAM, COMPACT])(
    "backtrace gives each call's arguments and line, through a main that never returns (%#)",
    async (program) => {
      const lines = await debugProgram(program)("break factorial", "c", "c", "c", "backtrace");
      expect(withoutAddresses(lines)).toEqual([
        "#0 factorial(n = 1) at main.ts:4",
        "#1 factorial(n = 2) at main.ts:7",
        "#2 factorial(n = 3) at main.ts:7",
        '#3 mean(name = "mean", scale = 0.5, isOn = true) at main.ts:12',
        "#4 main() at main.ts:17",
        "#5 start+6",
      ]);
    },
  );

  test.each([PROGRAM, COMPACT])(
    "finish passes over deeper returns to the same place, and tells the result (%#)",
    async (program) => {
      const type = debugProgram(program);
      await type("break factorial", "c", "c", "delete");
      expect((await type("finish"))[0]).toBe("factorial returned 2");
      expect((await type("finish"))[0]).toBe("factorial returned 6");
      expect((await type("finish"))[0]).toBe("mean returned 7.5");
      await expect(debugProgram()("finish")).rejects.toThrow("no call to finish");
    },
  );

  test("print reads locals and a module's variables by their types", async () => {
    const type = debugProgram();
    await type("break main.ts:12", "c", "c");
    expect(await type("print")).toEqual(expect.arrayContaining(["sum = 6", "i = 4"]));
    expect(await type("print total")).toEqual(["total = 70000"]);
    await expect(type("print bytes[4]")).rejects.toThrow("no element 4");
    await expect(type("print nothing")).rejects.toThrow("no variable nothing");
  });

  test("print reads text at odd and even addresses, and tables", async () => {
    const { image, table } = compileText(`const names = new Array<string>(3).fill("odd or even");
      function done(): void {}
      export function main(): void { names[0] = names[2].slice(1); names[1] += 1; done(); }`);
    expect(await debugImage(image, table)("break done", "c", "print names")).toEqual([
      'names = ["dd or even", "odd or even1", "odd or even"]',
    ]);
  });

  test("watch stops after each change, also by a system call, and at no other time", async () => {
    const type = debugProgram();
    await type("watch total", "watch bytes[2]", "watch bytes[3]");
    expect((await type("continue")).slice(0, 2)).toEqual([
      "watch total: 70000 -> 70007",
      expect.stringMatching(/^after .* mov r1, @#\S+ main.ts:17$/),
    ]);
    expect((await type("continue")).slice(0, 2)).toEqual([
      "watch bytes[2]: 0 -> 105",
      expect.stringMatching(/trap 0 main.ts:18$/),
    ]);
    expect(await type("continue")).toEqual(["exited with status 3"]);
  });

  test("a watch is deleted by name, and the user's own change does not set it off", async () => {
    const type = debugProgram();
    await type("watch calls", "set calls 12");
    expect((await type("continue"))[0]).toBe("watch calls: 10 -> 11");
    expect(await type("delete calls", "continue")).toEqual(["exited with status 3"]);
  });

  test("after the stack overflows, backtrace still shows the calls", async () => {
    const { image, table } = compileText(`function down(n: Int): void { down(n + 1); }
      export function main(): void { down(0); }`);
    const type = debugImage(image, table);
    expect((await type("continue"))[0]).toMatch(/^SIGSEGV .*main.ts:1/);
    const depths = (await type("bt 3"))
      .slice(0, 3)
      .map((line) => Number(/n = (\d+)/.exec(line)?.[1]));
    expect(depths[0]).toBeGreaterThan(14_000);
    expect(depths).toEqual([depths[0], depths[0] - 1, depths[0] - 2]);
  });

  test("a shipped program finds its table by its code, and a changed one finds none", () => {
    const image = Uint8Array.from(readHostFile(packagePath("roms/built/map.out")));
    const table = findTable(SOURCE_TABLES, parseProgram(image, "any"))!;
    const view = new Inspector(new Venix().spawn(image, ["any"]), table);
    const line = view.sourceLine(view.value("getHeight"))!;
    const file = new TextDecoder().decode(readHostFile(packagePath(line.path))).split("\n");
    expect(file[line.number - 1].trim()).toBe(line.text);
    expect(file.slice(line.number - 2, line.number).join()).toContain("function getHeight(");
    image[100]++;
    expect(findTable(SOURCE_TABLES, parseProgram(image, "any"))).toBeUndefined();
  });
});

/** As V7's compiler writes them: r5 frames, made and taken down by csv and cret. */
const C_PROGRAM = aOut(`start: setd; jsr pc, outer; trap 1
  outer: jsr r5, csv; sub #6, sp; mov #3, r4
  again: mov r4, (sp); jsr pc, @#inner; sob r4, again; jmp cret
  inner: jsr r5, csv; stf ac0, -(sp); jsr pc, leaf; add #10, sp; jmp cret
  leaf: mov r5, -(sp); trap 4; .word 207, 0; mov (sp)+, r5; rts pc
  csv: mov r5, r0; mov sp, r5; mov r4, -(sp); mov r3, -(sp); mov r2, -(sp); tst -(sp); jmp (r0)
  cret: mov r5, r2; mov -(r2), r4; mov -(r2), r3; mov -(r2), r2; mov r5, sp; mov (sp)+, r5; rts pc`);

test.each([
  ["our compiler's code", PROGRAM.image, 10_000],
  ["the example", readHostFile(packagePath("roms/built/ridges.out")), 30_000],
  ["C's frames", C_PROGRAM, 1000],
  ["a compact program", COMPACT.image, 1000],
])("at every instruction of %s, the calls found are those that were made", (_, image, steps) => {
  const guest = new Venix().spawn(image, ["guest"]);
  const view = new Inspector(guest, findTable({ compact: COMPACT.table }, guest.program));
  const [made, seen] = [[] as number[], new Set<number>()];
  for (let i = 0; i < steps && !guest.outcome; i++) {
    const { pc } = view;
    if (!seen.has(pc) && !view.place(pc).startsWith("csv")) {
      const found = [...callStack(view)].slice(1).map(({ registers }) => registers[PC]);
      expect(found, view.place(pc)).toEqual(made.toReversed());
    }
    seen.add(pc);
    const word = view.peek(pc)!;
    if (word >> 6 === 0o47) made.push(view.instruction(pc).next);
    if (word === 0o207) made.pop();
    guest.run(1);
  }
  expect(seen.size).toBeGreaterThan(25);
});

test("a call's arguments are not disassembled, and next passes over csv", async () => {
  const type = debugImage(C_PROGRAM);
  expect(
    (await type("disassemble leaf+2 4")).map((line) => line.split(" ").slice(3).join(" ")),
  ).toEqual(["trap 4", ".word 000207", ".word 000000", "mov (sp)+, r5"]);
  expect((await type("step 2", "next"))[0]).toMatch(/outer\+4 .* sub #6, sp/);
});

test.each([
  ["step 1 2", /"2" is one too many/],
  ["finish now", /"now" is one too many/],
  ["watch r1", /only memory/],
  ["watch 100000", /no memory to watch/],
  ["delete 4", /no breakpoint or watch/],
  ["list", /no source/],
  ["print x", /no source/],
])("%s is refused", async (command, cause) => {
  await expect(debugImage(C_PROGRAM)(command)).rejects.toThrow(cause);
});

describe("on a whole machine", () => {
  /** The user's page 0 lies at 200000. Its program counts in its word 100, and calls the kernel. */
  function machine() {
    const venix = new Venix();
    const kernel = assemble(
      `mov #1000, sp; mov #serve, @#30; mov #tick, @#100
      mov #77406, @#172300; mov #77406, @#172316; mov #7600, @#172356
      mov #77406, @#177600; mov #2000, @#177640; inc @#177572
      mov #170000, -(sp); clr -(sp); rti
      serve: mov r0, -(sp); jsr pc, work; back: mov (sp)+, r0; rti
      work: inc @#100+400; rts pc
      tick: rti`,
      0o1000,
    );
    const user = assemble(
      "mov #2000, sp; loop: jsr pc, call; after: br loop; call: inc @#100; emt 0; out: rts pc",
      0,
    );
    venix.terak.bus.words.set(kernel.words, 0o1000 / 2);
    venix.terak.bus.words.set(user.words, 0o200000 / 2);
    venix.terak.cpu.registers[PC] = 0o1000;
    const at = (label: string) =>
      ({ ...kernel.labels, ...user.labels })[label].toString(8).padStart(6, "0");
    return { venix, at, type: debugging(venix) };
  }

  test("an address is the kernel's, the user's or physical", async () => {
    const { type, at } = machine();
    await type(`break k:${at("work")}`, "continue");
    expect((await type("registers"))[1]).toMatch(/ksp 000770 usp 001776 kernel mode, priority 0$/);
    expect(await type("memory u:100 1")).toEqual(["u:000100 000001 .."]);
    expect(await type("set p:200100 7", "memory u:100 1")).toEqual(["u:000100 000007 .."]);
    expect((await type("memory 100 1"))[0]).toContain(`k:000100 ${at("tick")}`);
    expect((await type("memory 177572 1"))[0]).toMatch(/^k:177572 000001/);
    expect((await type("memory p:760000 1"))[0]).toMatch(/^p:760000 ------/);
    expect(await type("disassemble p:200000 1")).toEqual(["p:200000 012706 002000 mov #2000, sp"]);
    await expect(type("set u:20000 1")).rejects.toThrow("no memory at u:020000");
    await expect(type("watch k:177560")).rejects.toThrow("no memory to watch");
  });

  test("backtrace and finish cross from the kernel to the user", async () => {
    const { type, at, venix } = machine();
    expect(await type(`break k:${at("work")}`, "continue", "backtrace")).toEqual([
      `#0 k:${at("work")}`,
      `#1 k:${at("back")}`,
      `#2 u:${at("out")} (trap or interrupt)`,
      `#3 u:${at("after")}`,
    ]);
    expect(await type("finish", "finish")).toEqual([`u:${at("out")} 000207 rts pc`]);
    expect(venix.terak.cpu.registers[SP]).toBe(0o1776);
  });

  test("a breakpoint keeps to its mode, and catches an interrupt's first instruction", async () => {
    const { type, at, venix } = machine();
    venix.terak.bus.scheduler.at(1e6, () => venix.terak.bus.setInterrupt(0o100, true));
    const lines = await type(`break k:${at("call")}`, `break k:${at("tick")}`, "continue");
    expect(lines).toEqual(["breakpoint", `k:${at("tick")} 000002 rti`]);
  });

  test("a watch sees DMA", async () => {
    const { type, venix } = machine();
    venix.terak.bus.scheduler.at(1e6, () =>
      venix.terak.bus.dmaWrite(0o300002, Uint16Array.of(0o777)),
    );
    expect((await type("watch p:300000 2", "continue"))[0]).toBe(
      "watch p:300000+2: 000000 -> 000777",
    );
    expect(venix.terak.seconds).toBeCloseTo(0.001, 4);
  });
});
