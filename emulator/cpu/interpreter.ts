// Fetches instructions and hands each to its routine, letting the fast path go first.
import * as architecture from "./architecture.ts";
import { basicInstructions } from "./basic-instructions.ts";
import type { Core, Routine, Routines } from "./core.ts";
import { extendedInstructions } from "./extended-instructions.ts";
import { createFastPath } from "./fast-path.ts";
import { floatInstructions } from "./float-instructions.ts";
import { floatTransfers } from "./float-transfers.ts";
import { Exception, type Fpu } from "./fpu.ts";
import { mnemonicOf } from "./opcodes.ts";
import * as planning from "./plan.ts";
import { rehearse } from "./rehearsal.ts";
import { systemInstructions } from "./system-instructions.ts";
import { TRAP_TIME, instructionTime, nanoseconds } from "./timing.ts";

// Copied for speed, as in fast-path.ts.
const { PC, Vector } = architecture;
const { NO_PLAN, planFor } = planning;

const FIRST_FLOATING_CODE = 0o170000;

interface Decoded {
  readonly routine: Routine;
  /** In nanoseconds, with floating point in F mode and in D mode. */
  readonly time: number;
  readonly doubleTime: number;
}

/** Gives a function that runs instructions until the scheduler's countdown runs out. */
export function createInterpreter(core: Core, fpu: Fpu): () => void {
  const { mmu, registers } = core;
  const { scheduler, words } = core.bus;
  const routines: Routines = {
    ...basicInstructions(core),
    ...extendedInstructions(core),
    ...systemInstructions(core),
    ...floatInstructions(fpu),
    ...floatTransfers(core, fpu),
  };
  // Both go by instruction word, and are filled as words are first met.
  const decoded = new Array<Decoded | undefined>(0x10000).fill(undefined);
  const plans = new Int32Array(0x10000);
  const runFastPath = createFastPath(core, plans);
  rehearse(core, plans, runFastPath);

  function reserved(word: number): void {
    if (word >= FIRST_FLOATING_CODE) fpu.raise(Exception.opcode);
    else core.trap(Vector.reserved);
  }

  function decode(word: number): Decoded {
    const mnemonic = mnemonicOf(word);
    const [time, doubleTime] = [false, true].map((double) =>
      nanoseconds(mnemonic ? instructionTime(mnemonic, word, double) : TRAP_TIME),
    );
    if (mnemonic) plans[word] = planFor(mnemonic, word, time);
    return (decoded[word] = {
      routine: (mnemonic && routines[mnemonic]) ?? reserved,
      time,
      doubleTime,
    });
  }

  /** Saves starting the fast path for nothing, as between two floating-point instructions. */
  const mayBeFast = (): boolean => {
    const pc = registers[PC];
    const physical = mmu.readable[pc >> 6] | (pc & 63);
    return physical >= 0 && plans[words[physical >> 1]] !== NO_PLAN;
  };

  return function runBurst(): void {
    while (scheduler.countdown > 0) {
      if (mayBeFast()) runFastPath();
      const pc = registers[PC];
      core.instructionPc = pc;
      core.registerSteps = 0;
      core.burstInstructions++;
      const word = mmu.read(pc);
      registers[PC] = pc + 2;
      const { routine, time, doubleTime } = decoded[word] ?? decode(word);
      scheduler.countdown -= fpu.double ? doubleTime : time;
      routine(word);
    }
  };
}
