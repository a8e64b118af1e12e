// Fetches instructions and hands each to its routine; a translator may go first.
import * as architecture from "./architecture.ts";
import { basicInstructions } from "./basic-instructions.ts";
import type { Core, Routine, Routines } from "./core.ts";
import { extendedInstructions } from "./extended-instructions.ts";
import { floatInstructions } from "./float-instructions.ts";
import { floatTransfers } from "./float-transfers.ts";
import { Exception, type Fpu } from "./fpu.ts";
import { mnemonicOf } from "./opcodes.ts";
import { systemInstructions } from "./system-instructions.ts";
import { TRAP_TIME, instructionTime, nanoseconds } from "./timing.ts";
import type { Translator } from "./translator/translator.ts";

// Copied for speed, as in core.ts.
const { PC, Vector } = architecture;

const FIRST_FLOATING_CODE = 0o170000;

/** Gives a function that runs instructions until the scheduler's countdown runs out. */
export function createInterpreter(core: Core, fpu: Fpu, translator: Translator): () => void {
  const { mmu, registers } = core;
  const { scheduler } = core.bus;
  const routines: Routines = {
    ...basicInstructions(core),
    ...extendedInstructions(core),
    ...systemInstructions(core),
    ...floatInstructions(fpu),
    ...floatTransfers(core, fpu),
  };
  const known: Routine[] = [decodeAndRun, reserved, ...Object.values(routines)];
  // By instruction word, and filled as words are first met: an index into `known`, and a time.
  const decoded = new Uint8Array(0x10000);
  /** The times in nanoseconds: all with floating point in F mode, then all in D mode. */
  const times = new Int32Array(2 * 0x10000);

  function reserved(word: number): void {
    if (word >= FIRST_FLOATING_CODE) fpu.raise(Exception.opcode);
    else core.trap(Vector.reserved);
  }

  function charge(word: number): void {
    scheduler.countdown -= times[word >= FIRST_FLOATING_CODE && fpu.double ? word + 0x10000 : word];
  }

  function decodeAndRun(word: number): void {
    const mnemonic = mnemonicOf(word);
    const time = (double: boolean): number =>
      nanoseconds(mnemonic ? instructionTime(mnemonic, word, double) : TRAP_TIME);
    times[word] = time(false);
    times[word + 0x10000] = time(true);
    const routine = (mnemonic && routines[mnemonic]) ?? reserved;
    decoded[word] = known.indexOf(routine);
    charge(word);
    routine(word);
  }

  return function interpret(): void {
    while (scheduler.countdown > 0) {
      if (translator.enabled) translator.run();
      const pc = registers[PC];
      core.instructionPc = pc;
      core.instructionBegun = scheduler.now;
      core.registerSteps = 0;
      core.burstInstructions++;
      const word = mmu.read(pc);
      registers[PC] = pc + 2;
      charge(word);
      const routine = known[decoded[word]];
      routine(word);
    }
  };
}
