// What every instruction works on: the registers, the status word, the eight addressing modes, the
// stack and the way into a trap.
import { type Bus, BusTimeout, registerBlock } from "../bus.ts";
import * as architecture from "./architecture.ts";
import { KERNEL, Mmu, MmuAbort } from "./mmu.ts";
import type { Mnemonic } from "./opcodes.ts";

// V8 folds a module's own constants into compiled code, but looks up an import at every use.
const { PC, PSW_ADDRESS, Psw, SP, STACK_LIMIT, Vector, signedByte } = architecture;

/** Carries out the instruction that a word begins, once the PC has moved past that word. */
export type Routine = (word: number) => void;
export type Routines = Partial<Record<Mnemonic, Routine>>;

/** Traps that wait for the end of the instruction, most urgent first. */
export const Deferred = { trace: 1, stackLimit: 2, floatingPoint: 4 } as const;

/** Where the stack is put when a trap cannot be pushed on it. */
const EMERGENCY_STACK = 4;

/** The vector through which an error thrown by a memory access traps. Other errors pass on. */
export function vectorOfAbort(error: unknown): number {
  if (error instanceof MmuAbort) return Vector.mmu;
  if (error instanceof BusTimeout) return Vector.busError;
  throw error;
}

export class Core {
  /** R0 to R5, the current mode's SP, and PC. With a buffer of its own, it never moves in memory. */
  readonly registers = new Uint16Array(new ArrayBuffer(16));
  /** The condition codes: the low four bits of the status word. */
  flags = 0;
  /** The address of the instruction in hand, or of the last one begun. */
  instructionPc = 0;
  /** When that instruction began, on the emulated clock. Not an integer at first, as in scheduler.ts. */
  instructionBegun = -Infinity;
  state: "running" | "waiting" | "halted" = "running";
  /** A set of `Deferred` bits. */
  deferred = 0;
  /** This instruction's auto-increments and decrements, a byte each: 8 x change + register. */
  registerSteps = 0;
  /** This burst's instructions are counted apart from the total, to stay a small integer. */
  burstInstructions = 0;
  readonly mmu: Mmu;

  /**
   * Lets the host stand in for a kernel. It is called before each trap or interrupt, with nothing
   * yet pushed. If it returns true, the program goes on from the registers as it left them.
   */
  onTrap: (vector: number) => boolean = () => false;

  /** The status word without its condition codes. */
  private status = 0;
  /** Each mode's stack pointer. The current mode's is stale: the true one is in `registers`. */
  private readonly stackPointers = new Uint16Array(4);

  constructor(readonly bus: Bus) {
    this.mmu = new Mmu(bus, () => this.instructionPc);
    bus.attach(
      registerBlock(PSW_ADDRESS, 1, {
        read: () => this.psw,
        write: (_, word) => this.loadPsw(word, ~Psw.trace),
      }),
    );
  }

  get psw(): number {
    return this.status | this.flags;
  }

  /** A change of mode also changes the stack pointer. */
  set psw(word: number) {
    const mode = (word >> 14) & 3;
    if (mode !== this.mode) {
      this.stackPointers[this.mode] = this.registers[SP];
      this.registers[SP] = this.stackPointers[mode];
      this.mmu.setMode(mode);
    }
    const status = word & Psw.implemented & ~Psw.flags;
    // A new priority or trace bit counts from the next instruction.
    if (status & Psw.trace || this.bus.isInterrupting) this.bus.scheduler.endBurst();
    this.status = status;
    this.flags = word & Psw.flags;
  }

  /** Loads the chosen bits of the status word and keeps the rest. */
  loadPsw(word: number, bits: number): void {
    this.psw = (this.psw & ~bits) | (word & bits);
  }

  /** Loads the status word if nothing comes of that: no new mode, and no interrupt let in. */
  loadPswQuietly(word: number): boolean {
    if (word >> 14 !== this.mode || this.bus.isInterrupting) return false;
    this.status = word & Psw.implemented & ~Psw.flags;
    return true;
  }

  get mode(): number {
    return this.status >> 14;
  }

  get previousMode(): number {
    return (this.status >> 12) & 3;
  }

  stackPointer(mode: number): number {
    return mode === this.mode ? this.registers[SP] : this.stackPointers[mode];
  }

  setStackPointer(mode: number, address: number): void {
    if (mode === this.mode) this.registers[SP] = address;
    else this.stackPointers[mode] = address;
  }

  /** The address of an operand of `size` bytes, from the low six bits of `field`. Not for mode 0. */
  address(field: number, size: number): number {
    const registers = this.registers;
    const register = field & 7;
    let address = registers[register];
    // Each odd mode is the even one before it, deferred.
    const deferred = field & 0o10;
    switch ((field >> 4) & 3) {
      case 0: // (R)
        return address;
      case 1: // (R)+, where an immediate operand is always one word
        this.step(register, register === PC ? 2 : strideOf(register, deferred, size));
        break;
      case 2: // -(R)
        this.step(register, -strideOf(register, deferred, size));
        address = registers[register];
        if (register === SP) this.checkStack();
        break;
      default: {
        // X(R)
        const index = this.mmu.read(registers[PC]);
        registers[PC] += 2;
        address = (registers[register] + index) & 0xffff;
      }
    }
    return deferred ? this.mmu.read(address) : address;
  }

  /** The word operand that the low six bits of an instruction name. */
  readOperand(field: number): number {
    return field & 0o70 ? this.mmu.read(this.address(field, 2)) : this.registers[field & 7];
  }

  writeOperand(field: number, word: number): void {
    if (field & 0o70) this.mmu.write(this.address(field, 2), word);
    else this.registers[field & 7] = word;
  }

  push(word: number): void {
    this.step(SP, -2);
    this.mmu.write(this.registers[SP], word);
    this.checkStack();
  }

  /** Moves a register on or back in a way that `undoSteps` can reverse. */
  step(register: number, change: number): void {
    this.registers[register] += change;
    this.registerSteps = ((this.registerSteps & 0xff) << 8) | ((change & 31) << 3) | register;
  }

  /** Asks for a trap at the end of this instruction. */
  defer(trap: number): void {
    this.deferred |= trap;
    this.bus.scheduler.endBurst();
  }

  /** Ends this instruction with a trap, which takes the place of its trace trap. */
  trap(vector: number): void {
    this.deferred &= ~Deferred.trace;
    this.divert(vector);
  }

  /** Hands a trap or an interrupt to the host, or failing that to the program's own handler. */
  divert(vector: number): void {
    if (this.onTrap(vector)) return;
    let abort = this.enterHandler(vector);
    // A failure on the user's stack is an ordinary abort.
    if (abort !== undefined && this.mode !== KERNEL) abort = this.enterHandler(abort);
    if (abort === undefined) {
      this.checkStack();
      return;
    }
    this.setStackPointer(KERNEL, EMERGENCY_STACK);
    if (this.enterHandler(Vector.busError) !== undefined) this.suspend("halted");
    this.deferred = 0;
  }

  suspend(state: "waiting" | "halted"): void {
    this.state = state;
    this.bus.scheduler.endBurst();
  }

  /** Undoes the aborted instruction's changes to the registers, so that it can start again. */
  protected undoSteps(): void {
    for (let steps = this.registerSteps; steps !== 0; steps >>>= 8) {
      this.registers[steps & 7] -= signedByte(steps) >> 3;
    }
    this.registerSteps = 0;
    this.registers[PC] = this.instructionPc;
  }

  private checkStack(): void {
    if (this.registers[SP] < STACK_LIMIT && this.mode === KERNEL) this.defer(Deferred.stackLimit);
  }

  /**
   * Loads the vector's PSW, pushes the old PSW and PC on the new mode's stack, and loads the PC.
   * If memory refuses, it gives the vector of that abort, and the new PSW stays in force.
   */
  private enterHandler(vector: number): number | undefined {
    const { bus, mmu, registers } = this;
    try {
      const pc = bus.read(mmu.translate(vector, false, KERNEL));
      const psw = bus.read(mmu.translate(vector + 2, false, KERNEL));
      const oldPsw = this.psw;
      this.psw = (psw & ~Psw.previousMode) | (this.mode << 12);
      const sp = registers[SP];
      mmu.write((sp - 2) & 0xffff, oldPsw);
      mmu.write((sp - 4) & 0xffff, registers[PC]);
      registers[SP] = sp - 4;
      registers[PC] = pc;
      return undefined;
    } catch (error) {
      return vectorOfAbort(error);
    }
  }
}

/** A pointer is a word, and SP and PC stay even. */
export function strideOf(register: number, deferred: number, size: number): number {
  return deferred !== 0 || (register >= SP && size === 1) ? 2 : size;
}
