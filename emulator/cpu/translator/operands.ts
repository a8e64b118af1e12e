// The text of one instruction as it is written, with the addressing modes: the counterpart of
// `Core.address`. Only numbers are put into the text. Its variables:
//
//   r0 to r6   the registers             s, d, x   source, destination and result
//   n, v       N and V, in bit 15        a, p      a virtual and a physical address
//   z, c       Z is z === 0; C is c
//
// The text of an instruction first finds all its operands, and leaves by `DECLINE` if one is not in
// plain memory. Only then does it change anything, so the interpreter can begin it afresh.
import { IMMEDIATE, PC, PSW_ADDRESS, SP, STACK_LIMIT } from "../architecture.ts";
import { LAST_BLOCK_AS_USUAL } from "../block-table.ts";
import { strideOf } from "../core.ts";
import type { Mnemonic } from "../opcodes.ts";
import type { Assumptions } from "./assumptions.ts";

/** From the condition codes in x to the four variables, and back. */
export const UNPACK_FLAGS = "n = x << 12; z = ~x & 4; v = x << 14; c = x & 1";
export const PACKED_FLAGS = "n >> 12 & 8 | z - 1 >> 31 & 4 | v >> 14 & 2 | c";
export const PSW = `(core.status | ${PACKED_FLAGS})`;

/** The operand fields of -(SP) and (SP)+. */
export const PUSH = 0o46;
export const POP = 0o26;

/** A constant, or JavaScript for a number. */
export type Value = number | string;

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
  locate(address: Value, size: number, blocks: "readable" | "writable"): string {
    const writing = blocks === "writable";
    if (typeof address === "number") {
      if (this.memory.placeOf(address) < 0) this.isUnusual = true;
      const place = this.memory.assumePlace(address, writing);
      if (place >= 0) {
        if (writing) this.declineIf(`isCode[${place >> 1}] !== 0`);
        return size === 2 ? `words[${place >> 1}]` : `bytes[${place}]`;
      }
      this.emit(`p = ${blocks}[${address >> 6}] + ${address}`);
    } else if (address.startsWith("(")) {
      this.emit(`a = ${address}; p = ${blocks}[a >> 6] + a`);
    } else {
      this.emit(`p = ${blocks}[${address} >> 6] + ${address}`);
    }
    return this.atPlace(size, writing);
  }

  /** The array element at the physical address p. A store into translated code is declined. */
  atPlace(size: number, writing: boolean): string {
    this.declineIf(writing ? "p < 0 || isCode[p >> 1] !== 0" : "p < 0");
    return size === 2 ? "words[p >> 1]" : "bytes[p]";
  }

  /** A whole register, or else an operand that is read into s. */
  source(field: number, size: number): Value {
    return field & 0o70 ? this.read(field, size, "s") : this.register(field & 7);
  }

  /** Reads an operand that is not a register into a variable, unless it is a constant. */
  read(field: number, size: number, variable: string): Value {
    if ((field & 0o77) === IMMEDIATE) return this.inlineWord() & (size === 2 ? 0xffff : 0xff);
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
  declineUnlessPsw(address: Value, blocks: "readable" | "writable"): void {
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
