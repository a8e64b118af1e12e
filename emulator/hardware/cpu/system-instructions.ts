// Traps, returns, the status word and the other mode's memory.
import { C, PC, Psw, SP, Vector, signFlags, signedByte, signedWord } from "./architecture.ts";
import { type Core, Deferred, type Routines } from "./core.ts";
import { KERNEL } from "./mmu.ts";

/** What MFPT reports for the F-11 chip set. */
const PROCESSOR_TYPE = 3;

export function systemInstructions(core: Core): Routines {
  const { bus, mmu, registers } = core;
  const inKernel = (): boolean => core.mode === KERNEL;

  function setMoveFlags(signedValue: number): void {
    core.flags = (core.flags & C) | signFlags(signedValue);
  }

  function returnFromTrap(): void {
    const pc = mmu.read(registers[SP]);
    const psw = mmu.read((registers[SP] + 2) & 0xffff);
    registers[SP] += 4;
    registers[PC] = pc;
    // A user's program can neither leave user mode nor change the priority.
    if (inKernel()) core.psw = psw;
    else core.loadPsw(psw | (core.psw & Psw.userMode), ~Psw.priority);
  }

  // There is one space for instructions and data, so MFPD and MTPD are MFPI and MTPI.
  function moveFromPrevious(word: number): void {
    const mode = core.previousMode;
    let value: number;
    if (word & 0o70) value = bus.read(mmu.translate(core.address(word, 2), false, mode));
    else value = (word & 7) === SP ? core.stackPointer(mode) : registers[word & 7];
    setMoveFlags(signedWord(value));
    core.push(value);
  }

  function moveToPrevious(word: number): void {
    const mode = core.previousMode;
    const value = mmu.read(registers[SP]);
    setMoveFlags(signedWord(value));
    core.step(SP, 2);
    if (word & 0o70) bus.write(mmu.translate(core.address(word, 2), true, mode), value);
    else if ((word & 7) === SP) core.setStackPointer(mode, value);
    else registers[word & 7] = value;
  }

  return {
    halt: () => (inKernel() ? core.suspend("halted") : core.trap(Vector.reserved)),
    wait: () => core.suspend("waiting"),
    reset() {
      if (inKernel()) bus.reset();
    },
    mfpt: () => (registers[0] = PROCESSOR_TYPE),
    bpt: () => core.trap(Vector.breakpoint),
    iot: () => core.trap(Vector.iot),
    emt: () => core.trap(Vector.emt),
    trap: () => core.trap(Vector.trap),
    rtt: returnFromTrap,
    rti() {
      returnFromTrap();
      if (core.psw & Psw.trace) core.defer(Deferred.trace);
    },
    mark(word) {
      const top = (registers[PC] + 2 * (word & 0o77)) & 0xffff;
      registers[PC] = registers[5];
      registers[5] = mmu.read(top);
      registers[SP] = top + 2;
    },
    mtps(word) {
      const byte = word & 0o70 ? mmu.readByte(core.address(word, 1)) : registers[word & 7];
      core.loadPsw(byte, inKernel() ? Psw.priority | Psw.flags : Psw.flags);
    },
    mfps(word) {
      const byte = signedByte(core.psw);
      const physical = word & 0o70 ? mmu.translate(core.address(word, 1), true, core.mode) : -1;
      // After any abort, but before the store, which wins if it is into the PSW itself.
      setMoveFlags(byte);
      if (physical >= 0) bus.writeByte(physical, byte & 0xff);
      else registers[word & 7] = byte;
    },
    mfpi: moveFromPrevious,
    mfpd: moveFromPrevious,
    mtpi: moveToPrevious,
    mtpd: moveToPrevious,
  };
}
