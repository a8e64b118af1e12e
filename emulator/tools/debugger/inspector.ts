// The machine as text, in octal and with a program's names and lines. Looking changes nothing.
import { IO_PAGE, MEMORY_BYTES } from "../../hardware/bus.ts";
import type { SourceLine } from "../compiler/tree.ts";
import { PC, Psw } from "../../hardware/cpu/architecture.ts";
import type { Cpu } from "../../hardware/cpu/cpu.ts";
import { disassemble, octal, REGISTER_NAMES } from "../../hardware/cpu/disassemble.ts";
import { KERNEL, USER } from "../../hardware/cpu/mmu.ts";
import { mnemonicOf } from "../../hardware/cpu/opcodes.ts";
import { InputError } from "../../common/input-error.ts";
import type { Program, ProgramSymbol } from "../../systems/venix/a-out.ts";
import type { Outcome } from "../../systems/venix/process.ts";
import { signalMeaning } from "../../systems/venix/signals.ts";
import { addressInFile, fileName, sourceLineAt, type SourceTable } from "./source-table.ts";

const WORDS_IN_ROW = 8;
const UNMAPPED = "------";

/** How many words follow `sys n` in V7, by n. */
const INLINE_WORDS = "1012220022121032312303100030102112010100000140002001313020031100";

/** How many words after this instruction are a Unix call's arguments, and not code. */
export const inlineWords = (word: number): number =>
  mnemonicOf(word) === "trap" ? Number(INLINE_WORDS[word & 0o77]) : 0;

/** The address spaces are the processor's modes, and this. */
export const PHYSICAL = -1;
const SPACES = new Map([
  ["k:", KERNEL],
  ["u:", USER],
  ["p:", PHYSICAL],
]);

/** A process, or with no program a whole machine. */
export interface Subject {
  readonly cpu: Cpu;
  readonly program?: Program;
}

export class Inspector {
  readonly cpu: Cpu;
  /** The program's names, by rising address. */
  readonly symbols: readonly ProgramSymbol[];
  readonly #subject: Subject;
  readonly #names: ReadonlyMap<number, string>;
  readonly #space: number | undefined;

  /** Without `space`, addresses are the process's, or those of the processor's present mode. */
  constructor(
    subject: Subject,
    readonly table?: SourceTable,
    space?: number,
  ) {
    this.#subject = subject;
    this.#space = space ?? (subject.program ? USER : undefined);
    this.cpu = subject.cpu;
    this.symbols = subject.program?.symbols.toSorted((a, b) => a.address - b.address) ?? [];
    this.#names = new Map(this.symbols.map(({ address, name }) => [address, name]));
  }

  get pc(): number {
    return this.cpu.registers[PC];
  }

  get space(): number {
    return this.#space ?? this.cpu.mode;
  }

  get isProcess(): boolean {
    return this.#subject.program !== undefined;
  }

  /** A view that stays with one address space. A process's names belong to the user's alone. */
  within(space: number): Inspector {
    return space === this.#space ? this : new Inspector({ cpu: this.cpu }, undefined, space);
  }

  /** Undefined where nothing is mapped. */
  physical(address: number): number | undefined {
    if (this.space === PHYSICAL) return address < MEMORY_BYTES ? address : undefined;
    const physical = this.cpu.mmu.probe(address & 0xffff, false, this.space);
    return physical < 0 ? undefined : physical;
  }

  /** Undefined outside memory. Reading a device's register could change it. */
  peek(address: number): number | undefined {
    const physical = this.physical(address) ?? IO_PAGE;
    return physical < IO_PAGE ? this.cpu.bus.words[physical >> 1] : undefined;
  }

  /** An address in octal, with its space unless it is a process's. */
  spell(address: number): string {
    const prefix = [...SPACES].find(([, space]) => space === this.space)?.[0] ?? "";
    return (this.isProcess ? "" : prefix) + octal(address);
  }

  symbolAt(address: number): ProgramSymbol | undefined {
    return this.symbols.findLast((candidate) => candidate.address <= address);
  }

  /** Such as "getHeight+14"; empty below the first symbol. */
  place(address: number): string {
    const symbol = this.symbolAt(address);
    if (!symbol) return "";
    const offset = address - symbol.address;
    return offset === 0 ? symbol.name : `${symbol.name}+${offset.toString(8)}`;
  }

  sourceLine(address = this.pc): SourceLine | undefined {
    return this.table && sourceLineAt(this.table, address);
  }

  /** Such as "heights.ts:26"; empty where there is no source. */
  sourcePlace(address: number): string {
    const line = this.sourceLine(address);
    return line ? `${fileName(line.path)}:${line.number}` : "";
  }

  /** A value that may begin with k:, u: or p:, and the view of that space. */
  locate(expression: string): [view: Inspector, address: number] {
    const space = SPACES.get(expression.slice(0, 2).toLowerCase());
    const view = this.within(space ?? this.space);
    return [view, view.value(expression.slice(space === undefined ? 0 : 2))];
  }

  /**
   * An octal number, a register or a symbol, or a sum of them, which may begin with FILE:LINE or
   * FILE:NAME. C's underscore may be left off.
   */
  value(expression: string): number {
    const most = this.space === PHYSICAL ? MEMORY_BYTES - 1 : 0xffff;
    const terms = expression.split(/(?=[+-](?!.*:))/).map((term) => {
      const text = term.replace(/^[+-]/, "");
      const value = this.#term(text);
      if (value === undefined || value > most) {
        const number = most > 0xffff ? "an octal address of 18 bits" : "an octal word";
        throw new InputError(`"${text}" is not a symbol, a register or ${number}`);
      }
      return term.startsWith("-") ? -value : value;
    });
    return terms.reduce((sum, term) => sum + term) & most;
  }

  #term(text: string): number | undefined {
    const { cpu, table, space } = this;
    const colon = text.lastIndexOf(":");
    if (colon >= 0) {
      if (!table) throw new InputError(`there is no source in which to find ${text}`);
      return addressInFile(table, text.slice(0, colon), text.slice(colon + 1));
    }
    if (text.toLowerCase() === "sp" && space !== PHYSICAL) return cpu.stackPointer(space);
    const register = REGISTER_NAMES.findIndex((name) => name === text.toLowerCase());
    if (register >= 0) return cpu.registers[register];
    const symbol = this.symbols.find(({ name }) => name === text || name === `_${text}`);
    return symbol?.address ?? (/^[0-7]+$/.test(text) ? parseInt(text, 8) : undefined);
  }

  /** With `isData`, the word there is shown as a number. */
  instruction(address: number, isData = false): { line: string; text: string; next: number } {
    const read = (at: number): number =>
      this.peek(this.#beyond(address, (at - address) & 0xffff)) ?? 0;
    const { text, words } = isData
      ? { text: `.word ${octal(read(address))}`, words: [read(address)] }
      : disassemble(address & 0xffff, read, (at) => this.#names.get(at));
    const code =
      this.peek(address) === undefined ? UNMAPPED : words.map(octal).join(" ").padEnd(22) + text;
    const place = this.symbols.length > 0 ? this.place(address).padEnd(19) + " " : "";
    return {
      line: `${this.spell(address)}  ${place}${code}`,
      text,
      next: this.#beyond(address, 2 * words.length),
    };
  }

  /** All but the PC, then the condition codes. */
  registers(): string {
    const { registers, flags } = this.cpu;
    const values = REGISTER_NAMES.slice(0, PC).map((name, i) => `${name} ${octal(registers[i])}`);
    const codes = (["n", "z", "v", "c"] as const).map((code) =>
      flags & Psw[code] ? code.toUpperCase() : "-",
    );
    return `${values.join(" ")} ${codes.join("")}`;
  }

  /** What the debugger's `registers` prints. */
  registerLines(): string[] {
    const { cpu, pc } = this;
    const { psw, fpu } = cpu;
    const stacks = `ksp ${octal(cpu.stackPointer(KERNEL))} usp ${octal(cpu.stackPointer(USER))}`;
    const mode = `${cpu.mode === KERNEL ? "kernel" : "user"} mode, priority ${(psw & Psw.priority) >> 5}`;
    const where = this.isProcess ? this.place(pc) : `${stacks} ${mode}`;
    return [
      this.registers(),
      `pc ${octal(pc)} psw ${octal(psw)} fps ${octal(fpu.status)} ${where}`.trimEnd(),
      fpu.accumulators.map((_, i) => `ac${i} ${fpu.approximate(i)}`).join("  "),
    ];
  }

  memory(address: number, count: number, read = (at: number) => this.peek(at)): string[] {
    return Array.from({ length: Math.ceil(count / WORDS_IN_ROW) }, (_, row) => {
      const start = this.#beyond(address & ~1, 2 * WORDS_IN_ROW * row);
      const length = Math.min(count - WORDS_IN_ROW * row, WORDS_IN_ROW);
      const words = Array.from({ length }, (_, i) => read(this.#beyond(start, 2 * i)));
      const letters = words.flatMap((word = 0) => [word & 0xff, word >> 8]);
      const text = String.fromCharCode(...letters).replace(/[^ -~]/g, ".");
      const digits = words.map((word) => (word === undefined ? UNMAPPED : octal(word)));
      return `${this.spell(start)}  ${digits.join(" ").padEnd(7 * WORDS_IN_ROW)}${text}`;
    });
  }

  outcome(outcome: Outcome): string {
    if ("status" in outcome) return `exited with status ${outcome.status}`;
    const { signal, pc, instruction } = outcome;
    const names = [this.place(pc), this.sourcePlace(pc)].filter(Boolean).join(", ");
    return `${signal} (${signalMeaning(signal)}) at PC ${octal(pc)}${names && ` (${names})`}: ${instruction}`;
  }

  /** Addresses wrap round at the end of their space. */
  #beyond(address: number, bytes: number): number {
    return (address + bytes) % (this.space === PHYSICAL ? MEMORY_BYTES : 0x10000);
  }
}
