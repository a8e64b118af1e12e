// The KDF11-A, DEC's LSI-11/23, with memory management and floating point. This is its outer loop:
// what happens between instructions. HARDWARE.md lists the model's quirks and their sources.
// Left out: the console ODT microcode, power-fail traps, and the commercial instruction set.
//
// To read on: opcodes.ts is the instruction set; core.ts the registers, modes and trap sequence;
// interpreter.ts the fetch loop; and *-instructions.ts what each instruction does. translator/
// adds only speed.
import { Psw, Vector } from "./architecture.ts";
import { Core, Deferred, vectorOfAbort } from "./core.ts";
import { Fpu } from "./fpu.ts";
import { createInterpreter } from "./interpreter.ts";
import { KERNEL, USER } from "./mmu.ts";
import { ORDINARY_TIME, TRAP_SEQUENCE, nanoseconds } from "./timing.ts";
import { Translator } from "./translator/translator.ts";

/** Why `run` returned. "waiting" is a WAIT instruction that no interrupt has ended yet. */
export type StopReason = "limit" | "stopped" | "halted" | "waiting";

const DEFERRED_VECTORS = [
  [Deferred.trace, Vector.breakpoint],
  [Deferred.stackLimit, Vector.busError],
  [Deferred.floatingPoint, Vector.floatingPoint],
] as const;

const SHORTEST_INSTRUCTION = nanoseconds(ORDINARY_TIME);

export class Cpu extends Core {
  readonly fpu = new Fpu(this);
  readonly translator = new Translator(this, this.fpu);

  private readonly interpret = createInterpreter(this, this.fpu, this.translator);
  private earlierInstructions = 0;
  private stopping = false;

  /** How many instructions have been begun. */
  get instructions(): number {
    return this.earlierInstructions + this.burstInstructions;
  }

  /** Power-up: clears the processor and resets the devices. Memory and the counters are kept. */
  reset(): void {
    this.clear();
    this.bus.reset();
  }

  /** Clears the processor alone, as Venix does for a new process. */
  clear(): void {
    this.psw = 0;
    this.registers.fill(0);
    this.setStackPointer(USER, 0);
    for (let page = 0; page < 8; page++) {
      for (const mode of [KERNEL, USER]) this.mmu.setPage(mode, page, 0, 0);
    }
    this.deferred = 0;
    this.state = "running";
    this.fpu.reset();
  }

  /** Runs at most `limit` instructions, each with its traps. After a HALT it goes on from there. */
  run(limit: number): StopReason {
    const end = this.instructions + limit;
    this.bus.codeWatch.requireChecks();
    this.stopping = false;
    if (this.state === "halted") this.state = "running";
    for (;;) {
      const reason = this.reasonToStop(end) ?? this.advance(end);
      if (reason) return reason;
    }
  }

  /** From `onTrap` or a device: makes `run` return after the instruction in hand. */
  stop(): void {
    this.stopping = true;
    this.bus.scheduler.endBurst();
  }

  /**
   * From `onTrap`, after an abort: puts the registers back so that the instruction runs again.
   * A real kernel has to work this out from the instruction, since MMR1 reads 0 on this model.
   */
  backUp(): void {
    this.undoSteps();
    this.deferred = 0;
    this.earlierInstructions--;
  }

  private reasonToStop(end: number): StopReason | undefined {
    if (this.stopping) return "stopped";
    if (this.state === "halted") return "halted";
    return this.instructions >= end ? "limit" : undefined;
  }

  /** Takes an interrupt or runs a burst of instructions. */
  private advance(end: number): "waiting" | undefined {
    const { scheduler } = this.bus;
    scheduler.runDueEvents();
    let vector = this.grantInterrupt();
    if (vector === undefined && this.state === "waiting") {
      scheduler.skipToNextEvent();
      scheduler.runDueEvents();
      vector = this.grantInterrupt();
      if (vector === undefined) return "waiting";
    }
    if (vector === undefined) {
      this.runBurst(end - this.instructions);
    } else {
      this.state = "running";
      scheduler.advance(TRAP_SEQUENCE);
      this.divert(vector);
    }
    this.takeDeferredTraps();
    return undefined;
  }

  private grantInterrupt(): number | undefined {
    return this.bus.grantInterrupt((this.psw & Psw.priority) >> 5);
  }

  private runBurst(limit: number): void {
    const { scheduler } = this.bus;
    this.earlierInstructions += this.burstInstructions;
    this.burstInstructions = 0;
    const tracing = (this.psw & Psw.trace) !== 0;
    if (tracing) this.deferred |= Deferred.trace;
    scheduler.startBurst((tracing ? 1 : limit) * SHORTEST_INSTRUCTION);
    try {
      this.interpret();
    } catch (error) {
      const vector = vectorOfAbort(error);
      this.deferred &= Deferred.floatingPoint;
      scheduler.advance(TRAP_SEQUENCE);
      this.divert(vector);
    }
  }

  private takeDeferredTraps(): void {
    while (this.deferred !== 0 && this.state !== "halted") {
      const [trap, vector] =
        DEFERRED_VECTORS.find(([bit]) => this.deferred & bit) ?? DEFERRED_VECTORS[0];
      this.state = "running";
      this.bus.scheduler.advance(TRAP_SEQUENCE);
      this.deferred &= ~trap;
      this.divert(vector);
      // The stack-limit trap's own pushes do not raise it again.
      this.deferred &= ~trap;
    }
  }
}
