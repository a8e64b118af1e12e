// The text of one instruction as it is written, with the addressing modes: the counterpart of
// `Core.address`. Only numbers are put into the text. Its variables:
//
//   r0 to r6   the registers             s, d, x   source, destination and result
//   n, v       N and V, in bit 15        a, p      a virtual address, and an index in memory
//   z, c       Z is z === 0; C is c
//
// The text of an instruction first finds all its operands, and leaves by `DECLINE` if one is not in
// plain memory. Only then does it change anything, so the interpreter can begin it afresh.
import { PC, PSW_ADDRESS, SP, STACK_LIMIT, isImmediate } from "../architecture.ts";
import { LAST_BLOCK_AS_USUAL } from "../block-table.ts";
import { strideOf } from "../core.ts";
import type { Mnemonic } from "../opcodes.ts";
import type { Assumptions, Stack } from "./assumptions.ts";

/** From the condition codes in x to the four variables, and back. */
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

/** Stands for the statement that hands the instruction to the interpreter. */
export const DECLINE = "DECLINE;";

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
    readonly memory: Assumptions,
    readonly place: Place,
  ) {
    this.fpsAfter = place.fps;
    this.next = place.address + 2;
  }

  emit(statements: string): void {
    this.code += `${statements};\n`;
  }

  declineIf(condition: string): void {
    this.code += `if (${condition}) ${DECLINE}\n`;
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
    if (typeof address === "number") {
      if (this.memory.placeOf(address) < 0) this.isUnusual = true;
      const place = this.memory.assumePlace(address, writing);
      if (place >= 0 && (!writing || this.memory.assumeData(place, size))) {
        return size === 2 ? `words[${place >> 1}]` : `bytes[${place}]`;
      }
      return this.atPlace(`${blocks}[${address >> 6}] + ${address}`, size, writing);
    }
    const stack = this.stackFor(address);
    if (address.startsWith("(")) {
      this.emit(`a = ${address}`);
      address = "a";
    }
    if (!stack) return this.atPlace(`${blocks}[${address} >> 6] + ${address}`, size, writing);
    this.declineIf(`${address} < ${stack.lowest}`);
    return this.element(`${address} + ${stack.offset}`, size);
  }

  /** The same for several words, which are declined unless they lie in one piece. */
  locateWords(address: Value, count: number, blocks: Blocks): string[] {
    const writing = blocks === "writable";
    const span = 2 * (count - 1);
    const eachWord = (text: (index: number) => string): string[] =>
      Array.from({ length: count }, (_, index) => text(index));
    if (typeof address === "number") {
      const places = eachWord((i) => this.locate((address + 2 * i) & 0xffff, 2, blocks));
      // Each has a constant index, unless it was looked up into p.
      if (!places.includes("words[p]")) return places;
    }
    const stack = this.stackFor(address);
    this.emit(`a = ${address}`);
    this.declineIf(`a > ${0xffff - span}`);
    if (stack) {
      this.declineIf(`a < ${stack.lowest}`);
      this.emit(`p = a + ${stack.offset} >> 1`);
    } else {
      this.emit(`p = ${blocks}[a >> 6] + a >> 1`);
      this.declineIf(`p < 0 || ${blocks}[a + ${span} >> 6] !== ${blocks}[a >> 6]`);
      if (writing) this.declineIf(eachWord((i) => `isCode[p + ${i}] !== 0`).join(" || "));
    }
    return eachWord((i) => (i === 0 ? "words[p]" : `words[p + ${i}]`));
  }

  /** The array element at a physical address. A store into translated code is declined. */
  atPlace(physical: string, size: number, writing: boolean): string {
    const element = this.element(physical, size);
    this.declineIf(writing ? `p < 0 || isCode[${size === 2 ? "p" : "p >> 1"}] !== 0` : "p < 0");
    return element;
  }

  private element(physical: string, size: number): string {
    this.emit(size === 2 ? `p = ${physical} >> 1` : `p = ${physical}`);
    return size === 2 ? "words[p]" : "bytes[p]";
  }

  /** An address that is made from SP is expected to be on the stack, and declined if it is not. */
  private stackFor(address: Value): Stack | undefined {
    return String(address).includes("r6") ? this.memory.assumeStack() : undefined;
  }

  /** A whole register, or else an operand that is read into s. */
  source(field: number, size: number): Value {
    return field & 0o70 ? this.read(field, size, "s") : this.register(field & 7);
  }

  /** Reads an operand that is not a register into a variable, unless it is a constant. */
  read(field: number, size: number, variable: string): Value {
    if (isImmediate(field)) return this.inlineWord() & (size === 2 ? 0xffff : 0xff);
    const address = this.address(field, size);
    if (address === PSW_ADDRESS && this.memory.placeOf(address) < 0) {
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
