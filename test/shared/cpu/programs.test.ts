import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Bus } from "../../../emulator/hardware/bus.ts";
import { PC, Psw, Vector } from "../../../emulator/hardware/cpu/architecture.ts";
import { Cpu } from "../../../emulator/hardware/cpu/cpu.ts";
import { Pdr, USER } from "../../../emulator/hardware/cpu/mmu.ts";
import { encode } from "../../../emulator/hardware/cpu/opcodes.ts";
import { scratchFolder } from "../../support/commands.ts";
import { sharedPath } from "../../support/shared.ts";

const HEADER_BYTES = 16;
const SYS_WRITE = encode("trap", 4);
const SYS_EXIT = encode("trap", 1);

/** Runs an a.out in mapped user mode on the bare processor, serving only `write` and `exit`. */
function run(path: string) {
  const cpu = new Cpu(new Bus());
  const { mmu, registers } = cpu;
  cpu.bus.bytes.set(readFileSync(path).subarray(HEADER_BYTES), 0o200000);
  for (let page = 0; page < 8; page++) {
    mmu.setPage(USER, page, 0o2000 + page * 0o200, 0o77400 | Pdr.readWrite);
  }
  mmu.enabled = true;
  cpu.psw = Psw.userMode;

  let output = "";
  cpu.onTrap = (vector) => {
    expect(vector).toBe(Vector.trap);
    if (mmu.read(cpu.instructionPc) === SYS_WRITE) {
      const [buffer, count] = [0, 2].map((offset) => mmu.read(registers[PC] + offset));
      for (let i = 0; i < count; i++) output += String.fromCharCode(mmu.readByte(buffer + i));
      registers[0] = count;
      registers[PC] += 4;
      cpu.flags &= ~Psw.c;
    } else {
      expect(mmu.read(cpu.instructionPc)).toBe(SYS_EXIT);
      cpu.stop();
    }
    return true;
  };
  expect(cpu.run(400_000_000)).toBe("stopped");
  return { output, instructions: cpu.instructions };
}

const expectSimhOutput = (stem: string) =>
  expect(run(`${stem}.out`).output).toBe(readFileSync(`${stem}.expected`, "utf8"));

test("the torture program prints what SIMH does", () => {
  expectSimhOutput(sharedPath("cpu/torture-seed1"));
});

test.each([2, 3, 4, 1985])("so does the one from seed %i", (seed) => {
  const folder = scratchFolder();
  const generator = sharedPath("cpu/make_programs.py");
  execFileSync("python3", ["-B", generator, String(seed), folder, "--no-bench"]);
  expectSimhOutput(join(folder, `torture-seed${seed}`));
});

test("the benchmark prints what SIMH does, in as many instructions", () => {
  expect(run(sharedPath("cpu/bench.out"))).toEqual({
    output: readFileSync(sharedPath("cpu/bench.expected"), "utf8"),
    instructions: 299_864_909,
  });
});
