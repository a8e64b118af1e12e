// The text of one instruction as it is written, with the addressing modes: the counterpart of
// `Core.address`. Only numbers are put into the text. Its variables:
//
//   r0 to r6   the registers             s, d, x   source, destination and result
//   n, v       N and V, in bit 15        a, p      a virtual address, and an index in memory
//   z, c       Z is z === 0; C is c
//
// The text of an instruction first finds all its operands, and leaves by `declineIf` if one is not in
// plain memory. Only then does it change anything, so the interpreter can begin it afresh.
import { PC, PSW_ADDRESS, SP, STACK_LIMIT, isImmediate } from "../architecture.ts";
import { LAST_BLOCK_AS_USUAL } from "../block-table.ts";
import { type Core, strideOf } from "../core.ts";
import { KERNEL } from "../mmu.ts";
import type { Mnemonic } from "../opcodes.ts";

/** The text that spreads the condition codes from x over n, z, v and c, and that gathers them. */
export const UNPACK_FLAGS = "n = x << 12; z = ~x & 4; v = x << 14; c = x & 1";
export const PACKED_FLAGS = "n >> 12 & 8 | z - 1 >> 31 & 4 | v >> 14 & 2 | c";
export const PSW = `(core.status | ${PACKED_FLAGS})`;

/** The operand fields of -(SP) and (SP)+. */
export const PUSH = 0o46;
export const POP = 0o26;

/** A constant, or JavaScript for a number. */
export type Value = number | string;

/** The table in which an access looks up its address. */
export type Blocks = "readable" | "writable";

/** Added to the address of the instruction that a translation stops before. */
export const Stop = {
  /** The instruction has to do with more than plain memory. */
  declined: 0x10000,
  /** The instruction's block would outlast the burst. */
  refused: 0x20000,
} as const;

/** The statement that ends a translation's run, with the next PC or a `Stop`. */
export const leave = (exit: Value): string => `{ pc = ${exit}; break run; }`;

/** The current mode's memory, as the translator reads it. */
export interface CodeView {
  readonly inKernel: boolean;
  /** Whether an address is mapped, and is no device's. */
  isPlain(address: number): boolean;
  wordAt(address: number): number;
}

export function codeView({ mmu, mode }: Core): CodeView {
  const isPlain = (address: number): boolean => address <= 0xffff && mmu.placeToRead(address) >= 0;
  const wordAt = (address: number): number => (isPlain(address) ? mmu.read(address) : 0);
  return { inKernel: mode === KERNEL, isPlain, wordAt };
}

export interface Place {
  readonly address: number;
  /** The floating-point status that is likely here. */
  readonly fps: number;
}

/** Where the instruction goes after its code, always or on a condition. */
export interface Jump {
  readonly to: Value;
  readonly when?: string;
  readonly isCall?: boolean;
}

/** Writes the instruction that a word begins. */
export type Template = (operands: Operands, word: number) => void;
export type Templates = Partial<Record<Mnemonic, Template>>;

export class Operands {
  code = "";
  /** The address after the words that have been taken so far. */
  next: number;
  /** Set when the instruction proves to be one for the interpreter. */
  isUnusual = false;
  jump: Jump | undefined;
  nanoseconds = 0;
  /** The floating-point status that is likely afterwards. */
  fpsAfter: number;
  /** The bits of `place.fps` that the text relies on. */
  fpsBits = 0;
  setsMode = false;

  /** By register: the auto-increments and decrements that `commit` has yet to make. */
  private readonly steps = [0, 0, 0, 0, 0, 0, 0];

  constructor(
    readonly memory: CodeView,
    readonly place: Place,
  ) {
    this.fpsAfter = place.fps;
    this.next = place.address + 2;
  }

  emit(statements: string): void {
    this.code += `${statements};\n`;
  }

  declineIf(condition: string): void {
    this.code += `if (${condition}) ${leave(Stop.declined + this.place.address)}\n`;
  }

  /** A register's value, with its steps and a further `offset`. */
  register(register: number, offset = 0): Value {
    if (register === PC) return (this.next + offset) & 0xffff;
    const change = this.steps[register] + offset;
    return change === 0 ? `r${register}` : `(r${register} + ${change} & 65535)`;
  }

  /** The variable that holds a register. */
  variable(register: number): string {
    if (register === PC) this.isUnusual = true;
    return `r${register}`;
  }

  /** The address of an operand, good until the next access or `commit`. Not for mode 0. */
  address(field: number, size: number): Value {
    const register = field & 7;
    const deferred = field & 0o10;
    const stride = strideOf(register, deferred, size);
    let address = this.register(register);
    switch ((field >> 4) & 3) {
      case 0: // (R)
        return address;
      case 1: // (R)+
        if (register === PC && deferred) return this.inlineWord();
        if (register === PC) this.next += 2;
        else this.steps[register] += stride;
        break;
      case 2: // -(R)
        if (register === PC) this.isUnusual = true;
        else this.steps[register] -= stride;
        address = this.register(register);
        if (register === SP && this.memory.inKernel) this.declineIf(`${address} < ${STACK_LIMIT}`);
        break;
      default: // X(R)
        address = this.register(register, this.inlineWord());
    }
    if (!deferred) return address;
    this.emit(`a = ${this.locate(address, 2, "readable")}`);
    return "a";
  }

  /** Finds an address in memory. Gives the array element that it is, good until the next access. */
  locate(address: Value, size: number, blocks: Blocks): string {
    const writing = blocks === "writable";
    if (typeof address === "string") {
      return this.atPlace(`${blocks}[(a = ${address}) >> 6] + a`, size, writing);
    }
    if (!this.memory.isPlain(address)) this.isUnusual = true;
    return this.atPlace(`${blocks}[${address >> 6}] + ${address}`, size, writing);
  }

  /** Finds several words in memory. They are declined unless they lie in one piece. */
  locateWords(address: Value, count: number, blocks: Blocks): string[] {
    const span = 2 * (count - 1);
    const indices = Array.from({ length: count }, (_, i) => (i === 0 ? "p" : `p + ${i}`));
    this.emit(`a = ${address}`);
    this.declineIf(`a > ${0xffff - span}`);
    this.emit(`p = ${blocks}[a >> 6] + a >> 1`);
    this.declineIf(`p < 0 || ${blocks}[a + ${span} >> 6] !== ${blocks}[a >> 6]`);
    if (blocks === "writable") {
      this.declineIf(indices.map((index) => `isCode[${index}] !== 0`).join(" || "));
    }
    return indices.map((index) => `words[${index}]`);
  }

  /** The array element at a physical address. A store into translated code is declined. */
  atPlace(physical: string, size: number, writing: boolean): string {
    this.emit(size === 2 ? `p = ${physical} >> 1` : `p = ${physical}`);
    this.declineIf(writing ? `p < 0 || isCode[${size === 2 ? "p" : "p >> 1"}] !== 0` : "p < 0");
    return size === 2 ? "words[p]" : "bytes[p]";
  }

  /** A whole register, or else an operand that is read into s. */
  source(field: number, size: number): Value {
    return field & 0o70 ? this.read(field, size, "s") : this.register(field & 7);
  }

  /** Reads an operand that is not a register into a variable, unless it is a constant. */
  read(field: number, size: number, variable: string): Value {
    if (isImmediate(field)) return this.inlineWord() & (size === 2 ? 0xffff : 0xff);
    const address = this.address(field, size);
    if (address === PSW_ADDRESS && !this.memory.isPlain(address)) {
      this.declineUnlessPsw(address, "readable");
      this.emit(`${variable} = ${PSW} & ${size === 2 ? 0xffff : 0xff}`);
    } else {
      this.emit(`${variable} = ${this.locate(address, size, "readable")}`);
    }
    return variable;
  }

  /** The status word is the one register that translated code reaches by its address. */
  declineUnlessPsw(address: Value, blocks: Blocks): void {
    if (address !== PSW_ADDRESS) this.isUnusual = true;
    this.declineIf(`${blocks}[${PSW_ADDRESS >> 6}] !== ${LAST_BLOCK_AS_USUAL}`);
  }

  /** Makes the steps. Nothing may be declined after this. */
  commit(): void {
    this.steps.forEach((change, register) => {
      if (change !== 0) this.emit(`r${register} = ${this.register(register)}`);
    });
    this.steps.fill(0);
  }

  inlineWord(): number {
    this.next += 2;
    return this.memory.wordAt(this.next - 2);
  }
}
