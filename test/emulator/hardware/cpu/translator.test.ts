// The translator may change nothing but speed, so the interpreter is its oracle.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { PC, Psw, SP } from "../../../../emulator/hardware/cpu/architecture.ts";
import { Fps } from "../../../../emulator/hardware/cpu/fpu.ts";
import { KERNEL, Pdr, USER } from "../../../../emulator/hardware/cpu/mmu.ts";
import { encode } from "../../../../emulator/hardware/cpu/opcodes.ts";
import { packagePath } from "../../../../emulator/ui/host/files.ts";
import { Venix } from "../../../../emulator/systems/venix/venix.ts";
import { MemoryDisk } from "../../../../emulator/systems/venix/memory-disk.ts";
import { terak } from "../../../support/commands.ts";
import { aOut } from "../../systems/venix/guests.ts";
import { assemble } from "./assemble.ts";
import { ORIGIN, machineWith } from "./machine.ts";
import { countTranslated, runRandomProgram } from "./random-programs.ts";

function translating(source: string, threshold = 3) {
  const machine = machineWith(source);
  machine.cpu.translator.threshold = threshold;
  return machine;
}

function underVenix(source: string) {
  const machine = new Venix();
  machine.terak.cpu.translator.threshold = 3;
  const outcome = machine.spawn(aOut(source), ["a.out"]).run(1e6);
  expect(machine.terak.cpu.translator.regions).toBeGreaterThan(0);
  return outcome;
}

test("random programs with interrupts, faults, DMA and self-rewriting run as if interpreted", () => {
  let [instructions, translated] = [0, 0];
  for (let seed = 1; seed <= 24; seed++) {
    const run = runRandomProgram(seed, seed % 4 === 0 ? 0 : 3);
    expect(run.history, `seed ${seed}`).toEqual(runRandomProgram(seed, Infinity).history);
    instructions += run.cpu.instructions;
    translated += run.translated;
  }
  expect(translated / instructions).toBeGreaterThan(0.2);
});

test.each([1, 2, 3, 10, 97, 1000])("slices of %i instructions end where they should", (slice) => {
  const source =
    "a: inc r0; ash #3, r1; mov r0, -(sp); jsr pc, b; br a; b: mov (sp)+, (sp); rts pc";
  const [fast, plain] = [translating(source, 0), translating(source, Infinity)];
  for (let turn = 0; turn < 30; turn++) {
    const [ours, theirs] = [fast, plain].map(({ cpu, bus }) => {
      cpu.run(slice);
      return [...cpu.registers, cpu.psw, cpu.instructionPc, cpu.instructions, bus.scheduler.now];
    });
    expect(ours).toEqual(theirs);
  }
  expect(fast.cpu.translator.regions).toBeGreaterThan(0);
});

describe("code that has changed runs as changed", () => {
  const DEC_R0 = encode("dec", 0);
  const LOOP = "mov #100, r1; a: inc r0; cmp r1, #40; bne b; CHANGE; b: sob r1, a; halt";

  function finalCount(machine: ReturnType<typeof translating>) {
    expect(machine.cpu.run(10_000)).toBe("halted");
    expect(machine.cpu.translator.regions).toBeGreaterThan(0);
    return machine.cpu.registers[0];
  }

  test("by the program", () => {
    const machine = translating(`${LOOP.replace("CHANGE", "mov c, a")}; c: dec r0`);
    expect(finalCount(machine)).toBe(33 - 31);
  });

  test("by the instruction before, in the same block", () => {
    const source = "mov #100, r1; a: mov r1, b+2; b: add #1, r0; sob r1, a; halt";
    expect(finalCount(translating(source, 0))).toBe((64 * 65) / 2);
  });

  test("by a store of floating point that only passes over it", () => {
    const source = `setd; ldf d, ac0; mov #100, r1; a: jsr pc, c; cmp r1, #40; bne b; stf ac0, e
      b: sob r1, a; halt; e: halt; c: inc r0; rts pc; halt; d: ccc 1; dec r0; rts pc; halt`;
    expect(finalCount(translating(source))).toBe(33 - 31);
  });

  test("by a store that was translated first", () => {
    const source = `mov #100, r1; a: mov r1, b+2; cmp r1, #40; bgt c; jsr pc, b; c: sob r1, a; halt
      b: add #0, r0; rts pc`;
    expect(finalCount(translating(source))).toBe((32 * 33) / 2);
  });

  test("by a push, when it runs on the stack", () => {
    const source = `mov #100, r1; a: mov #207, -(sp); mov r1, -(sp); mov #62700, -(sp)
      cmp r1, #20; bgt b; jsr pc, (sp); b: add #6, sp; sob r1, a; trap 1`;
    expect(underVenix(source)).toEqual({ status: (16 * 17) / 2 });
  });

  test("by Venix, which reads a file over it and then loads another program", () => {
    const machine = new Venix({
      disk: new MemoryDisk({ f: new Uint8Array(Uint16Array.of(encode("dec", 2)).buffer) }),
    });
    machine.terak.cpu.translator.threshold = 3;
    const statusOf = (first: string) => {
      const source = `trap 5; .word name; .word 0; mov #100, r1; a: ${first} r2; cmp r1, #40; bne b
        trap 3; .word a; .word 2; b: sob r1, a; mov r2, r0; trap 1; name: .word 146`;
      return machine.spawn(aOut(source), ["a.out"]).run(10_000);
    };
    expect(statusOf("inc")).toEqual({ status: 33 - 31 });
    expect(statusOf("tst")).toEqual({ status: 256 - 31 });
    expect(machine.terak.cpu.translator.regions).toBeGreaterThan(0);
  });

  test("by a device's DMA", () => {
    const machine = translating(LOOP.replace("CHANGE", "clr @#170000"));
    const write = () => void machine.bus.dmaWrite(machine.labels.a, Uint16Array.of(DEC_R0));
    machine.bus.attach({ address: 0o170000, words: 1, read: () => 0, write });
    expect(finalCount(machine)).toBe(33 - 31);
  });

  test("between two runs", () => {
    const { cpu, bus } = translating("a: inc r0; br a");
    cpu.run(200);
    bus.words[ORIGIN / 2] = DEC_R0;
    cpu.run(60);
    expect(cpu.registers[0]).toBe(100 - 30);
  });
});

describe("a page that has changed", () => {
  /** The loop crosses from one 64-byte block to the next. */
  function inUserMode() {
    const machine = translating(`a: inc r0; ${"ccc 0; ".repeat(40)} br a`);
    const { cpu } = machine;
    const map = (par: number, lastBlock = 0o177) =>
      cpu.mmu.setPage(USER, 0, par, (lastBlock << 8) | Pdr.readOnly);
    map(0);
    cpu.mmu.enabled = true;
    cpu.psw = Psw.userMode;
    cpu.run(42 * 10);
    expect(cpu.translator.regions).toBeGreaterThan(0);
    return { ...machine, map };
  }

  test("its place runs the code that is there", () => {
    const { cpu, bus, map } = inUserMode();
    bus.words.copyWithin((0o20000 + ORIGIN) / 2, ORIGIN / 2, ORIGIN / 2 + 42);
    bus.words[(0o20000 + ORIGIN) / 2] = encode("dec", 0);
    map(0o200);
    cpu.run(42 * 7);
    map(0);
    cpu.run(42 * 2);
    expect(cpu.registers[0]).toBe(10 - 7 + 2);
  });

  test("its place moves a constant address too", () => {
    const { cpu, bus } = translating("a: inc @#20000; br a");
    for (const page of [0, 1]) cpu.mmu.setPage(KERNEL, page, 0o200 * page, 0o77400 | Pdr.readWrite);
    cpu.mmu.enabled = true;
    bus.scheduler.at(1e6, () => cpu.mmu.setPage(KERNEL, 1, 0o400, 0o77400 | Pdr.readWrite));
    cpu.run(1000);
    // A turn takes 8.325 microseconds, and its INC comes first.
    expect([bus.read(0o20000), bus.read(0o40000)]).toEqual([121, 500 - 121]);
  });

  test("its length aborts at the first word beyond it", () => {
    const { cpu, map } = inUserMode();
    map(0, ORIGIN >> 6);
    cpu.onTrap = () => (cpu.stop(), true);
    expect(cpu.run(1000)).toBe("stopped");
    expect([cpu.registers[PC], cpu.instructions]).toEqual([ORIGIN + 64, 42 * 10 + 33]);
  });
});

describe("a translation outlives its process", () => {
  /** Two pages of text, a constant address and the stack. Gives R0 after a run at some place. */
  function timeSharing() {
    const { cpu, bus } = translating("", 100);
    cpu.mmu.enabled = true;
    cpu.onTrap = () => (cpu.stop(), true);
    function run(step: string, par: number, turns = 0o1000) {
      const main = `mov #${turns.toString(8)}, r1; clr @#20100; a: jsr pc, @#20000; sob r1, a
        mov @#20100, r0; trap 0`;
      bus.dmaWrite(64 * par, Uint16Array.from(assemble(main, 0).words));
      bus.dmaWrite(64 * (par + 7), Uint16Array.from(assemble(`${step}; rts pc`, 0o20000).words));
      cpu.mmu.setPage(USER, 0, par, Pdr.readOnly);
      cpu.mmu.setPage(USER, 1, par + 7, 0o1000 | Pdr.readWrite);
      cpu.psw = Psw.userMode;
      cpu.registers.set([0o20200, 0], SP);
      expect(cpu.run(10_000)).toBe("stopped");
      bus.scheduler.advance(2e9);
      return cpu.registers[0];
    }
    return { translator: cpu.translator, run, translated: countTranslated(cpu) };
  }

  test("and serves the same program elsewhere, after others have run at its addresses", () => {
    const { translator, run, translated } = timeSharing();
    const runAll = (pars: number[]) =>
      ["inc @#20100", "add #2, @#20100", "add #3, @#20100"].map((step, i) => run(step, pars[i]));
    for (let turn = 0; turn < 2; turn++) runAll([0o100, 0o200, 0o100]);
    const { regions } = translator;
    translated.instructions = 0;
    expect(runAll([0o200, 0o1234, 0o203])).toEqual([0o1000, 0o2000, 0o3000]);
    expect(translator.regions).toBe(regions);
    expect(translated.instructions).toBeGreaterThan(0.99 * 3 * 4 * 0o1000);
  });

  test("as its heat does, so that many short runs are translated too", () => {
    const { translator, run } = timeSharing();
    for (let par = 0o100; par < 0o500; par += 0o20) expect(run("inc @#20100", par, 1)).toBe(1);
    expect(translator.regions).toBeGreaterThan(0);
  });
});

test.each([
  ["mfps r1", 0o177750],
  ["mov #-1, r1; mtps #100; mfps r1", 0o100],
])("a translated MFPS extends the sign of the status byte: %s", (instructions, expected) => {
  const { cpu } = translating(`mtps #350; ${instructions}; br a; a: halt`, 0);
  const translated = countTranslated(cpu);
  cpu.run(1000);
  expect([cpu.registers[1], translated.instructions]).toEqual([expected, cpu.instructions - 1]);
});

test("a caller meets whichever overlay is in place, and is not translated each time", () => {
  const { cpu, bus } = translating(
    `mov #2000, r1
    a: mov #200, @#172342; jsr pc, @#20000; mov #400, @#172342; jsr pc, @#20000; sob r1, a; halt`,
    100,
  );
  // Both begin with the same word.
  bus.words.set([encode("ccc", 0), encode("inc", 0), encode("rts", PC)], 0o20000 / 2);
  bus.words.set([encode("ccc", 0), encode("inc", 2), encode("rts", PC)], 0o40000 / 2);
  for (const [page, par] of [
    [0, 0],
    [1, 0],
    [7, 0o7600],
  ]) {
    cpu.mmu.setPage(KERNEL, page, par, 0o77400 | Pdr.readWrite);
  }
  cpu.mmu.enabled = true;
  expect(cpu.run(5000)).toBe("limit");
  const { regions } = cpu.translator;
  expect(cpu.run(20_000)).toBe("halted");
  expect([cpu.registers[0], cpu.registers[2]]).toEqual([0o2000, 0o2000]);
  expect(cpu.translator.regions).toBe(regions);
});

test.each([
  ...["mov r1,", "movb r1,", "bis r1,", "bisb r1,", "bic r1,", "bicb r1,", "clr", "clrb"].map(
    (start) => `${start} @#177776`,
  ),
  ...["mov pc, @#177776", "mov @#177776, r1", "movb @#177776, r1", "bit r1, @#177776"],
  ...["mtps r1", "mfps r1", "mfpi sp; mtpi sp", "mov r1, -(sp); mtpd sp; mfpd sp; add (sp)+, r1"],
])("the status word and the previous mode, with interrupts: %s", (instruction) => {
  const [fast, plain] = [0, Infinity].map((threshold) => {
    const { cpu, bus } = translating(
      `a: add #12345, r1; bic #140000, r1; ${instruction}; adc r2; add @#177776, r2; br a`,
      threshold,
    );
    const seen: string[] = [];
    const look = () => seen.push(`${cpu.registers} ${cpu.psw} ${bus.scheduler.now}`) > 0;
    cpu.onTrap = look;
    cpu.psw = Psw.previousMode;
    for (let turn = 0; turn < 40; turn++) {
      bus.setInterrupt(0o60, turn % 2 === 0);
      cpu.run(37);
      look();
    }
    return seen;
  });
  expect(fast).toEqual(plain);
});

test.each([
  ["the seam of two pages", "r1", "17740", "2"],
  ["the start of the code", "r1", "740", "2"],
  ["the top of the stack", "sp", "177740", "2"],
  ["the foot of the stack", "sp", "177530", "-2"],
])("floating point, in each mode, as its operand walks over %s", (_, pointer, start, step) => {
  const source = `b: inc r0; mov #${start}, ${pointer}; mov #24, r2
    a: ldf (${pointer}), ac1; ldcif r2, ac0; divf #40740, ac0; mulf ac0, ac0; stf ac0, (${pointer})
    stf ac0, @#4000; add @#4002, r3; add @#4006, r3; add #${step}, ${pointer}; sob r2, a; br b`;
  const [fast, plain] = [0, Infinity].map((threshold) => {
    const { cpu, bus } = translating(source, threshold);
    cpu.mmu.setPage(USER, 0, 0, 0o77400 | Pdr.readWrite);
    cpu.mmu.setPage(USER, 1, 0o600, 0o77400 | Pdr.readWrite);
    cpu.mmu.setPage(USER, 7, 0o200, 0o76400 | Pdr.downward | Pdr.readWrite);
    cpu.mmu.enabled = true;
    cpu.psw = Psw.userMode;
    cpu.mmu.write((cpu.registers[SP] = 0o177700), 0);
    cpu.onTrap = () => ((cpu.registers[PC] = ORIGIN), true);
    // Each pair begins with a new translation, which then meets the other rounding.
    const [d, t] = [Fps.double, Fps.truncate];
    return [d, d | t, d | t, d, 0, t].map((mode, turn) => {
      if (turn % 2 === 0) cpu.translator.forget();
      cpu.fpu.status = mode;
      cpu.run(1500);
      const memory = createHash("md5").update(bus.bytes).digest("hex");
      return JSON.stringify([cpu.registers, cpu.fpu.status, cpu.fpu.accumulators, memory]);
    });
  });
  expect(fast).toEqual(plain);
});

test("a routine that is copied in after a change of floating mode runs in that mode", () => {
  const source = `mov #10, r2; a: mov #4000, r1; jsr pc, store; sob r2, a
    mov #20, r2; b: jsr pc, both; sob r2, b; halt
    both: setd; clrf ac0; setf; store: stf ac0, (r1)+; rts pc`;
  const { cpu } = translating(source, 24);
  expect(cpu.run(1e6)).toBe("halted");
  expect(cpu.registers[1]).toBe(0o4000 + 4 * (1 + 0o20));
});

describe("a stack under Venix", () => {
  const SUM = "sum: mov r1, -(sp); dec r1; beq done; jsr pc, sum; done: add (sp)+, r0; rts pc";
  const sumTo = (last: number) => ({ status: ((last * (last + 1)) / 2) % 256 });

  test("grows past its page", () => {
    expect(underVenix(`mov #5001, r1; jsr pc, sum; trap 1; ${SUM}`)).toEqual(sumTo(0o5001));
  });

  test("is left for another, after the code has been translated", () => {
    const twice = "mov #40, r1; jsr pc, sum; clr r0; mov #top, sp; mov #21, r1; jsr pc, sum";
    const source = `${twice}; trap 1; ${SUM}; ${"halt; ".repeat(40)} top: halt`;
    expect(underVenix(source)).toEqual(sumTo(0o21));
  });
});

test("a hot loop still meets the stack limit", () => {
  const { cpu } = translating("a: clr -(sp); br a");
  cpu.onTrap = () => (cpu.stop(), true);
  cpu.run(1000);
  expect(cpu.registers[6]).toBe(0o376);
});

test("a loop that keeps rewriting itself is not translated again and again", () => {
  const { cpu } = translating("a: inc b+2; b: mov #0, r0; br a", 100);
  cpu.run(150_000);
  expect(cpu.registers[0]).toBe(50_000);
  expect(cpu.translator.regions).toBeLessThan(20);
});

test("a guest decides nothing in generated code but its numbers", () => {
  const sources: string[] = [];
  const construct = (target: FunctionConstructor, texts: string[]) => {
    sources.push(texts.at(-1)!);
    return new target(...texts);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  onTestFinished(() => void vi.unstubAllGlobals());
  runRandomProgram(4, 0);

  const folder = packagePath("emulator/hardware/cpu/translator");
  const wordsOf = (text: string) => new Set(text.match(/[a-z]+/gi));
  const ours = wordsOf(
    readdirSync(folder)
      .map((name) => readFileSync(join(folder, name)))
      .join(),
  );
  const generated = sources.join();
  expect(sources.length).toBeGreaterThan(20);
  expect([...wordsOf(generated)].filter((word) => !ours.has(word))).toEqual([]);
  expect(generated).not.toMatch(/undefined|NaN|null/);
});

describe("where the host forbids generated code", () => {
  test("it is asked once, and the interpreter carries on", () => {
    const { cpu } = translating("a: inc r0; br a");
    const refuse = vi.fn(function () {
      throw new EvalError("Code generation from strings disallowed for this context");
    });
    vi.stubGlobal("Function", refuse);
    onTestFinished(() => void vi.unstubAllGlobals());
    cpu.run(2000);
    expect([cpu.registers[0], refuse.mock.calls.length]).toEqual([1000, 1]);
  });

  test("as Node can, a command does the same work in the same 1985 time", () => {
    const [free, bound] = ["", "--disallow-code-generation-from-strings"].map((NODE_OPTIONS) => {
      const env = { ...process.env, NODE_OPTIONS };
      return terak(["run", "ridges", "--limit", "500000", "--usage"], { env }).stderr;
    });
    expect(free).toContain('"instructions":500000');
    expect(bound).toBe(free);
  });
});
