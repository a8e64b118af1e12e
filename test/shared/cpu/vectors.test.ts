import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Bus } from "../../../emulator/hardware/bus.ts";
import { V } from "../../../emulator/hardware/cpu/architecture.ts";
import { Cpu } from "../../../emulator/hardware/cpu/cpu.ts";
import { stepTranslated } from "../../emulator/hardware/cpu/machine.ts";
import { sharedPath } from "../../support/shared.ts";

interface State {
  r: number[];
  psw: number;
  mem: [address: number, word: number][];
  fps?: number;
  fec?: number;
  fea?: number;
  ac?: [number, number, number, number][];
}

const jsonLines = (name: string) =>
  gunzipSync(readFileSync(sharedPath(name)))
    .toString()
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

const vectors: { name: string; before: State; after: State; trap?: number }[] = jsonLines(
  "cpu/vectors-seed1.jsonl.gz",
);

/** By line: what the model of the F-11's microcode gives, where SIMH gives something else. */
const microcode = new Map<number, State>(
  jsonLines("cpu/f11-differences-seed1.jsonl.gz").map(({ line, after }) => [line, after]),
);
/** In these, the model's last bit depends on the stack pointer, which looks like its own flaw. */
const FLAWED = [13112, 13281, 13455, 13553, 14105];

/** The microcode's result, but a DIV that overflows keeps its registers, as in SIMH. */
function expectedAt(line: number) {
  const { name, after: simh } = vectors[line - 1];
  const chip = microcode.get(line);
  if (!chip || FLAWED.includes(line)) return simh;
  return name === "DIV" && chip.psw & V ? { ...chip, r: simh.r } : chip;
}

/** The instructions that translated code always hands to the interpreter. */
const INTERPRETED =
  /^(BPT|EMT|IOT|TRAP|RT[IT]|MARK|MFPT|.*RES.*|MOD.|..EXP|..FPS|STST|STC..|LDC[DF].)$/;

const bus = new Bus();
const cpu = new Cpu(bus);
const blankMemory = Buffer.alloc(0x10000);

function execute(before: State, step: () => unknown) {
  const { fpu } = cpu;
  cpu.reset();
  cpu.psw = before.psw;
  cpu.registers.set(before.r);
  for (const [address, word] of before.mem) bus.write(address, word);
  fpu.status = before.fps ?? 0;
  fpu.errorCode = before.fec ?? 0;
  fpu.errorAddress = before.fea ?? 0;
  before.ac?.forEach((words, index) => fpu.accumulators[index].unpack(...words));
  const traps: number[] = [];
  cpu.onTrap = (vector) => {
    traps.push(vector);
    return false;
  };

  const start = bus.scheduler.now;
  step();
  const time = bus.scheduler.now - start;

  const mem = before.mem.map(([address]) => [address, bus.read(address)]);
  for (const [address] of mem) bus.write(address, 0);
  const strayWrite = !blankMemory.equals(bus.bytes.subarray(0, blankMemory.length));
  if (strayWrite) bus.bytes.fill(0);
  const floating = before.ac && {
    fps: fpu.status,
    fec: fpu.errorCode,
    fea: fpu.errorAddress,
    ac: before.ac.map((_, index) => fpu.accumulator(index)),
  };
  const after = { r: [...cpu.registers], psw: cpu.psw, mem, ...floating };
  return { after, trap: traps.at(-1), strayWrite, time };
}

test("there are 19,985 vectors", () => {
  expect(vectors).toHaveLength(19_985);
});

test("where SIMH differs from the microcode, we agree with the microcode on 118, and in flags on 78", () => {
  cpu.translator.enabled = false;
  const agreements = [...microcode].map(([line, chip]) => {
    const { after } = execute(vectors[line - 1].before, () => cpu.run(1));
    if (isDeepStrictEqual(after, chip)) return "whole";
    return isDeepStrictEqual({ ...after, r: chip.r }, chip) ? "flags" : "neither";
  });
  const count = (kind: string) => agreements.filter((agreement) => agreement === kind).length;
  expect(["whole", "flags", "neither"].map(count)).toEqual([118, 78, FLAWED.length]);
});

// No vector meets the other departures from SIMH, which are in ../../emulator/hardware/cpu/scenarios.ts.
test.each([...new Set(vectors.map(({ name }) => name))].sort())(
  "%s agrees with its oracle",
  (wanted) => {
    let [cases, translated] = [0, 0];
    vectors.forEach(({ name, before, trap }, index) => {
      if (name !== wanted) return;
      const label = `line ${index + 1}: ${JSON.stringify(before)}`;
      cpu.translator.enabled = false;
      const interpreted = execute(before, () => cpu.run(1));
      const { time } = interpreted;
      const after = expectedAt(index + 1);
      expect(interpreted, label).toEqual({ after, trap, strayWrite: false, time });

      let isTranslated = false;
      const step = () => (isTranslated = stepTranslated(cpu, time));
      expect(execute(before, step), `translated, ${label}`).toEqual(interpreted);
      cases++;
      if (isTranslated) translated++;
    });
    // The rest trap, are traced, or have an unusual operand. ABS and NEG are translated only in mode 0.
    const share = /^(ABS|NEG)[FD]$/.test(wanted) ? 1 / 20 : 1 / 2;
    if (INTERPRETED.test(wanted)) expect(translated).toBe(0);
    else expect(translated).toBeGreaterThanOrEqual(share * cases);
  },
);
