// What the processor promises to the code that drives it.
import { describe, expect, test } from "vitest";
import { PC, Psw, SP, Vector } from "../../../../emulator/hardware/cpu/architecture.ts";
import { Pdr, USER } from "../../../../emulator/hardware/cpu/mmu.ts";
import { ORIGIN, machineWith } from "./machine.ts";

describe("run", () => {
  test.each([0, 1, 2, 7, 1000, 123_457])("stops after exactly %i instructions", (limit) => {
    const { cpu } = machineWith("a: inc r0; mul r1, r1; jmp a");
    expect(cpu.run(limit)).toBe("limit");
    expect(cpu.instructions).toBe(limit);
    expect(cpu.registers[0]).toBe(Math.ceil(limit / 3));
    if (limit > 0) expect(cpu.instructionPc).toBe(ORIGIN + 2 * ((limit - 1) % 3));
  });

  test("goes on from a HALT, but not from a WAIT that nothing ends", () => {
    const { cpu } = machineWith("halt; wait; halt");
    expect([cpu.run(9), cpu.run(9), cpu.run(9)]).toEqual(["halted", "waiting", "waiting"]);
  });

  test("halts when not even the emergency stack takes a trap", () => {
    const { cpu } = machineWith("mov #1, @#177572");
    expect(cpu.run(9)).toBe("halted");
  });

  test("an error in the host's own code is not mistaken for a trap", () => {
    const { cpu } = machineWith("trap 1");
    cpu.onTrap = () => {
      throw new TypeError("host");
    };
    expect(() => cpu.run(1)).toThrow("host");
  });
});

describe("onTrap", () => {
  test("stands in for the kernel, and nothing is pushed", () => {
    const { cpu, labels } = machineWith("trap 4; .word 5; adc r0; a: trap 1; halt");
    cpu.onTrap = (vector) => {
      expect(vector).toBe(Vector.trap);
      if (cpu.instructionPc === labels.a) {
        cpu.stop();
      } else {
        cpu.registers[0] = cpu.mmu.read(cpu.registers[PC]);
        cpu.registers[PC] += 2;
        cpu.flags |= Psw.c;
      }
      return true;
    };
    expect(cpu.run(100)).toBe("stopped");
    expect([cpu.registers[0], cpu.registers[SP], cpu.instructions]).toEqual([6, ORIGIN, 3]);
  });

  test.each([
    "mov (r1)+, -(sp)",
    "mov -(sp), (r1)+",
    "cmpb (r1)+, -(sp)",
    "add -(r1), @-(sp)",
    "scc 1; adc -(sp)",
    "scc 10; mfps -(sp)",
    "jsr r5, @#a; a:",
    "mfpi (r1)+",
    "mtpi -10(sp)",
    "setd; ldcif #1, ac0; add #4, sp; stf ac0, -(sp)",
    "setd; add #4, sp; addf -(sp), ac0",
  ])("restarts %s once the stack has grown", (instruction) => {
    const stateWithStackFrom = (block: number) => {
      const { bus, cpu } = machineWith(`mov #177000, sp; mov #1000, r1; ${instruction}; emt 0`);
      const mapStack = (first: number) =>
        cpu.mmu.setPage(USER, 7, 0o200, (first << 8) | Pdr.downward | Pdr.readWrite);
      cpu.mmu.setPage(USER, 0, 0, 0o77400 | Pdr.readWrite);
      mapStack(block);
      cpu.mmu.enabled = true;
      cpu.psw = Psw.userMode;
      let aborts = 0;
      cpu.onTrap = (vector) => {
        if (vector === Vector.mmu) {
          aborts++;
          expect(cpu.mmu.faultAddress >> 6).toBe(0o1767);
          mapStack(0);
          cpu.backUp();
        } else cpu.stop();
        return true;
      };
      cpu.run(100);
      const stack = bus.words.slice(0o36760 / 2, 0o37010 / 2);
      return { aborts, registers: cpu.registers, psw: cpu.psw, count: cpu.instructions, stack };
    };
    expect(stateWithStackFrom(0o170)).toEqual({ ...stateWithStackFrom(0), aborts: 1 });
  });
});

test("MMR1 reads 0 even after an abort", () => {
  const { bus, cpu } = machineWith("tst (r0)+");
  cpu.mmu.setPage(0, 0, 0, (1 << 8) | Pdr.downward | Pdr.readWrite);
  cpu.mmu.enabled = true;
  cpu.onTrap = () => true;
  cpu.run(1);
  expect([bus.read(0o777572), bus.read(0o777574)]).toEqual([0o40001, 0]);
});

test.each([
  ["mov r0, r1", 2025],
  ["mov (r0)+, -(sp)", 2025 + 1425 + 2025],
  ["cmp 2(r0), #1", 2025 + 3150 + 1725],
  ["add @2(r0), (r1)", 2025 + 4575 + 2850],
  ["br a; a:", 2025],
  ["jmp (r0)", 2325],
  ["jsr pc, a; a:", 5775],
  ["trap 0", 9525],
])("%s takes the documented %i ns", (source, time) => {
  const { bus, cpu } = machineWith(source);
  cpu.run(1);
  expect(bus.scheduler.now).toBe(time);
});

function microsecondsOfLast(source: string) {
  const { bus, cpu } = machineWith(source);
  cpu.run(source.split(";").length - 1);
  const start = bus.scheduler.now;
  cpu.run(1);
  return (bus.scheduler.now - start) / 1000;
}

test.each([
  ["mov #1, r0; ash r0, r1", 5.3 + 0.9],
  ["mov #17, r0; ash r0, r1", 5.3 + 0.9 * 15],
  ["mov #-4, r0; ash r0, r1", 4.1 + 0.9 * 4],
  ["mov #20, r0; ashc r0, r2", 8.4 + 1.2 * 16],
  ["mov #-3, r0; ashc r0, r2", 8.4 + 1.2 * 3],
  ["mul r0, r1", 24],
  ["inc r0; div r0, r2", 42],
  ["cfcc", 4.7],
  ["setd", 5.3],
])("%s takes the microcode's %f µs", (source, time) => {
  expect(microsecondsOfLast(source)).toBeCloseTo(time, 6);
});

test.each([
  ["addf ac0, ac1", [47, 57], [57, 68]],
  ["mulf ac0, ac1", [85, 92], [202, 230]],
  ["ldcif #3, ac0; divf ac0, ac1", [93], [242]],
  ["modf ac0, ac1", [221, 249], [223, 252]],
  ["cmpf ac0, ac1", [22], [25]],
  ["ldf ac0, ac1", [10], [12]],
  ["ldf (r0), ac1", [13], [18]],
  ["stf ac1, (r0)", [9], [14]],
  ["tstf ac0", [10], [11]],
  ["clrf ac0", [12], [13]],
  ["negf ac0", [14], [16]],
  ["ldcif r0, ac0", [25, 36], [23, 34]],
  ["stcfi ac0, r0", [24], [25]],
])("%s takes the microcode's %j µs in F mode and %j in D mode", (source, ...ranges) => {
  ["setf", "setd"].forEach((mode, index) => {
    const time = microsecondsOfLast(`${mode}; ${source}`);
    expect(time).toBeGreaterThanOrEqual(Math.min(...ranges[index]));
    expect(time).toBeLessThanOrEqual(Math.max(...ranges[index]));
  });
});
