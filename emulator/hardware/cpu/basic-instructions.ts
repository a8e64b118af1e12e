// The basic instruction set: one and two operands, branches, jumps and condition codes.
//
// Each routine is a function of its own, made once, so that V8 can fit the helpers to it.
import * as architecture from "./architecture.ts";
import { BRANCHES } from "./branches.ts";
import type { Core, Routine, Routines } from "./core.ts";
import { OPCODES } from "./opcodes.ts";

// Copied for speed, as in core.ts.
const { C, N, PC, Psw, SP, V, Vector, Z, signedByte } = architecture;

/** An operand's size in bytes. */
type Size = 1 | 2;

/** Gives the result and sets the condition codes. */
type Operation = (size: Size, destination: number, source: number) => number;

function dataInstructions(core: Core): Routines {
  const { mmu, registers } = core;

  /** Sets the condition codes and gives the result. V is the sign bit of `overflow`. */
  function flagged(size: Size, value: number, overflow: number, carry: number): number {
    const spare = 32 - 8 * size;
    const top = value << spare;
    core.flags =
      ((top >> 28) & N) | (top === 0 ? Z : 0) | (((overflow << spare) >> 30) & V) | carry;
    return top >>> spare;
  }

  const logical = (size: Size, value: number): number => flagged(size, value, 0, core.flags & C);

  const sum = (size: Size, a: number, b: number, carry: number): number =>
    flagged(size, a + b, ~(a ^ b) & (a ^ (a + b)), carry);

  const difference = (size: Size, a: number, b: number, borrow: number): number =>
    flagged(size, a - b, (a ^ b) & (a ^ (a - b)), borrow);

  /** After a shift, V is N exclusive-or C. */
  const shifted = (size: Size, value: number, out: number): number =>
    flagged(size, value, value ^ -out, out);

  const topBit = (size: Size): number => 8 * size - 1;

  const mov: Operation = (size, _, s) => logical(size, s);
  const add: Operation = (size, d, s) => sum(size, d, s, (d + s) >> (8 * size));
  const sub: Operation = (size, d, s) => difference(size, d, s, (d - s) >>> 31);
  const cmp: Operation = (size, d, s) => difference(size, s, d, (s - d) >>> 31);
  const bit: Operation = (size, d, s) => logical(size, d & s);
  const bic: Operation = (size, d, s) => logical(size, d & ~s);
  const bis: Operation = (size, d, s) => logical(size, d | s);
  const xor: Operation = (size, d, s) => logical(size, d ^ s);
  const clr: Operation = (size) => flagged(size, 0, 0, 0);
  const sxt: Operation = (size) => logical(size, core.flags & N ? -1 : 0);
  const tst: Operation = (size, d) => flagged(size, d, 0, 0);
  const com: Operation = (size, d) => flagged(size, ~d, 0, C);
  const inc: Operation = (size, d) => sum(size, d, 1, core.flags & C);
  const dec: Operation = (size, d) => difference(size, d, 1, core.flags & C);
  const neg: Operation = (size, d) => sub(size, 0, d);
  const adc: Operation = (size, d) => add(size, d, core.flags & C);
  const sbc: Operation = (size, d) => sub(size, d, core.flags & C);
  const ror: Operation = (size, d) => shifted(size, (d >> 1) | (core.flags << topBit(size)), d & 1);
  const asr: Operation = (size, d) => shifted(size, (d >> 1) | (d & (1 << topBit(size))), d & 1);
  const rol: Operation = (size, d) => shifted(size, (d << 1) | (core.flags & C), d >> topBit(size));
  const asl: Operation = (size, d) => shifted(size, d << 1, d >> topBit(size));
  /** N and Z go by the new low byte. */
  const swab: Operation = (_, d) => (d << 8) | flagged(1, d >> 8, 0, 0);

  function register(field: number, size: Size): number {
    return registers[field & 7] & ((1 << (8 * size)) - 1);
  }

  function load(field: number, size: Size): number {
    const address = core.address(field, size);
    return size === 2 ? mmu.read(address) : mmu.readByte(address);
  }

  /** The source operand if it is in memory, and otherwise -1. */
  function fetch(word: number, size: Size): number {
    return word & 0o7000 ? load(word >> 6, size) : -1;
  }

  /** On this model a source register is read after the destination's mode has changed it. */
  function source(word: number, size: Size, fetched: number): number {
    return fetched < 0 ? register(word >> 6, size) : fetched;
  }

  /** Carries out an instruction that only reads its destination. */
  function read(word: number, size: Size, operation: Operation, fetched = 0): void {
    const destination = word & 0o70 ? load(word, size) : register(word, size);
    operation(size, destination, source(word, size, fetched));
  }

  function write(word: number, size: Size, operation: Operation, fetched = 0): void {
    if (word & 0o70) inMemory(word, size, operation, fetched, false);
    else inRegister(word, size, operation, fetched);
  }

  function modify(word: number, size: Size, operation: Operation, fetched = 0): void {
    if (word & 0o70) inMemory(word, size, operation, fetched, true);
    else inRegister(word, size, operation, fetched);
  }

  function inRegister(word: number, size: Size, operation: Operation, fetched: number): void {
    const result = operation(size, register(word, size), source(word, size, fetched));
    registers[word & 7] = size === 2 ? result : (registers[word & 7] & 0xff00) | result;
  }

  function inMemory(
    word: number,
    size: Size,
    operation: Operation,
    fetched: number,
    readsFirst: boolean,
  ): void {
    const address = core.address(word, size);
    let destination = readsFirst ? mmu.readToModify(address) : 0;
    if (size === 1) destination = (destination >> (8 * (address & 1))) & 0xff;
    const result = operation(size, destination, source(word, size, fetched));
    if (size === 2) mmu.write(address, result);
    else mmu.writeByte(address, result);
  }

  return {
    mov: (word) => write(word, 2, mov, fetch(word, 2)),
    movb(word) {
      write(word, 1, mov, fetch(word, 1));
      if ((word & 0o70) === 0) registers[word & 7] = signedByte(registers[word & 7]);
    },
    cmp: (word) => read(word, 2, cmp, fetch(word, 2)),
    cmpb: (word) => read(word, 1, cmp, fetch(word, 1)),
    bit: (word) => read(word, 2, bit, fetch(word, 2)),
    bitb: (word) => read(word, 1, bit, fetch(word, 1)),
    bic: (word) => modify(word, 2, bic, fetch(word, 2)),
    bicb: (word) => modify(word, 1, bic, fetch(word, 1)),
    bis: (word) => modify(word, 2, bis, fetch(word, 2)),
    bisb: (word) => modify(word, 1, bis, fetch(word, 1)),
    add: (word) => modify(word, 2, add, fetch(word, 2)),
    sub: (word) => modify(word, 2, sub, fetch(word, 2)),
    xor: (word) => modify(word, 2, xor, -1),
    swab: (word) => modify(word, 2, swab),
    sxt: (word) => write(word, 2, sxt),
    clr: (word) => write(word, 2, clr),
    clrb: (word) => write(word, 1, clr),
    tst: (word) => read(word, 2, tst),
    tstb: (word) => read(word, 1, tst),
    com: (word) => modify(word, 2, com),
    comb: (word) => modify(word, 1, com),
    inc: (word) => modify(word, 2, inc),
    incb: (word) => modify(word, 1, inc),
    dec: (word) => modify(word, 2, dec),
    decb: (word) => modify(word, 1, dec),
    neg: (word) => modify(word, 2, neg),
    negb: (word) => modify(word, 1, neg),
    adc: (word) => modify(word, 2, adc),
    adcb: (word) => modify(word, 1, adc),
    sbc: (word) => modify(word, 2, sbc),
    sbcb: (word) => modify(word, 1, sbc),
    ror: (word) => modify(word, 2, ror),
    rorb: (word) => modify(word, 1, ror),
    rol: (word) => modify(word, 2, rol),
    rolb: (word) => modify(word, 1, rol),
    asr: (word) => modify(word, 2, asr),
    asrb: (word) => modify(word, 1, asr),
    asl: (word) => modify(word, 2, asl),
    aslb: (word) => modify(word, 1, asl),
  };
}

function controlInstructions(core: Core): Routines {
  const { mmu, registers } = core;
  const routines: Routines = {
    jmp(word) {
      if (word & 0o70) registers[PC] = core.address(word, 2);
      else core.trap(Vector.busError);
    },
    jsr(word) {
      if ((word & 0o70) === 0) {
        core.trap(Vector.busError);
        return;
      }
      const target = core.address(word, 2);
      const link = (word >> 6) & 7;
      // JSR SP pushes the stack pointer as the push leaves it.
      core.push(link === SP ? registers[SP] - 2 : registers[link]);
      registers[link] = registers[PC];
      registers[PC] = target;
    },
    rts(word) {
      const link = word & 7;
      registers[PC] = registers[link];
      const saved = mmu.read(registers[SP]);
      registers[SP] += 2;
      registers[link] = saved;
    },
    sob(word) {
      if (--registers[(word >> 6) & 7] !== 0) registers[PC] -= 2 * (word & 0o77);
    },
    ccc: (word) => (core.flags &= ~word),
    scc: (word) => (core.flags |= word & Psw.flags),
  };
  /** The branches' truth tables, by the high byte of the instruction. */
  const takenWhen = new Uint16Array(256);
  const branch: Routine = (word) => {
    if ((takenWhen[word >> 8] >> core.flags) & 1) registers[PC] += 2 * signedByte(word);
  };
  for (const [mnemonic, truthTable] of BRANCHES) {
    takenWhen[OPCODES[mnemonic].code >> 8] = truthTable;
    routines[mnemonic] = branch;
  }
  return routines;
}

export function basicInstructions(core: Core): Routines {
  return { ...dataInstructions(core), ...controlInstructions(core) };
}
