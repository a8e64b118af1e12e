// Finds the calls in progress. Our compiler keeps no frame pointer and a Unix kernel comes with no
// tables, so this reads the code: it follows a function on to its return, noting what happens to
// the stack and the registers. A function that never returns is followed from its entry instead.
import { PC, signedByte, SP } from "../../hardware/cpu/architecture.ts";
import { Fps } from "../../hardware/cpu/fpu.ts";
import {
  FORMS,
  mnemonicOf,
  OPCODES,
  type Field,
  type Mnemonic,
} from "../../hardware/cpu/opcodes.ts";
import { inlineWords, type Inspector } from "./inspector.ts";

export interface Frame {
  /** A view of the frame's address space. */
  readonly view: Inspector;
  /** R0 to the PC. In a caller, only R2 to the PC mean anything. */
  readonly registers: readonly number[];
  /** An address in the instruction in hand, which for a caller is its call. */
  readonly address: number;
  /** Where its return address lies, if that is known. */
  readonly base?: number;
  /** Whether a trap or an interrupt left it, rather than a call. */
  readonly isInterrupted: boolean;
}

const SYS_EXIT = 1;
/** C's `jsr r5, csv` builds a frame, and is known by how it begins: `mov r5, r0` or `mov r5, r1`. */
const CSV_BEGINNINGS: readonly (number | undefined)[] = [0o010500, 0o010501];
const R5 = 5;

export const linksByR5 = (jsr: number): boolean => ((jsr >> 6) & 7) === R5;

/** The frames, innermost first. The list ends where no caller can be found. */
export function* callStack(inspector: Inspector): Generator<Frame, void> {
  let view = inspector.within(inspector.space);
  let registers = [...view.cpu.registers];
  let [address, isInterrupted] = [registers[PC], false];
  for (;;) {
    const caller = findCaller(view, registers);
    yield { view, registers, address, isInterrupted, base: caller?.base };
    if (!caller) return;
    const space = caller.psw === undefined ? view.space : caller.psw >> 14;
    if (space !== view.space) caller.registers[SP] = view.cpu.stackPointer(space);
    else if (caller.registers[SP] <= registers[SP]) return;
    // Only a less trusted mode can lie beneath another.
    if (space < view.space) return;
    [view, registers] = [view.within(space), caller.registers];
    isInterrupted = caller.psw !== undefined;
    address = registers[PC] - (isInterrupted ? 0 : 1);
  }
}

export function innermostFrame(view: Inspector): Frame {
  const [frame] = callStack(view);
  return frame;
}

interface Caller {
  readonly registers: number[];
  readonly base: number;
  /** The status word that is restored, if the return is by RTI. */
  readonly psw?: number;
}

function findCaller(view: Inspector, registers: readonly number[]): Caller | undefined {
  for (const path of explore(new Path(view, registers))) {
    const caller = path.caller();
    // A function that takes its arguments off the stack has moved its return address over them.
    if (caller)
      return { ...caller, base: caller.base - popsOf(view, view.symbolAt(registers[PC])?.address) };
  }
  return callerFromEntry(view, registers);
}

const popsOf = ({ table }: Inspector, entry = NaN): number => table?.pops?.[entry] ?? 0;

/** Starts with a tag in each register, to learn how deep the stack is and where each was saved. */
function callerFromEntry(view: Inspector, registers: readonly number[]): Caller | undefined {
  const entry = view.symbolAt(registers[PC])?.address;
  if (entry === undefined) return undefined;
  const tags = registers.slice(0, SP).map((_, n) => -1 - n);
  for (const path of explore(new Path(view, [...tags, registers[SP], entry]))) {
    if (path.registers[PC] !== registers[PC]) continue;
    const depth = registers[SP] - path.registers[SP];
    const saved = tags.map((tag, n) => {
      const [at] = [...path.pushed].find(([, word]) => word === tag) ?? [];
      return at === undefined ? registers[n] : (view.peek(at + depth) ?? 0);
    });
    const base = registers[SP] + depth;
    const pc = view.peek(base) ?? 0;
    const sp = base + 2 + popsOf(view, entry);
    return followsCall(view, pc) ? { registers: [...saved, sp, pc], base } : undefined;
  }
  return undefined;
}

/** Each instruction that can be reached, once, with the state in which one path finds it. */
function* explore(start: Path): Generator<Path, void> {
  const seen = new Set<number>();
  for (const paths = [start]; paths.length > 0;) {
    const [path] = paths.splice(-1);
    if (seen.has(path.registers[PC])) continue;
    seen.add(path.registers[PC]);
    yield path;
    paths.push(...path.step());
  }
}

function followsCall(view: Inspector, address: number): boolean {
  const isCall = (at: number): boolean => mnemonicOf(view.peek(at & 0xffff) ?? 0) === "jsr";
  return address % 2 === 0 && (isCall(address - 2) || isCall(address - 4));
}

interface Operand {
  readonly register?: number;
  readonly address?: number;
  readonly onStack?: boolean;
}

/**
 * One way through the code, tried on a copy of the registers. It carries out only moves, sums of
 * constants and the addressing modes, since nothing else builds or takes down a frame.
 */
class Path {
  readonly registers: number[];
  /** What it has put on the stack, by address. */
  pushed = new Map<number, number>();
  #fps: number;

  constructor(
    readonly view: Inspector,
    registers: readonly number[],
  ) {
    this.registers = [...registers];
    this.#fps = view.cpu.fpu.status;
  }

  /** The caller, if the next instruction is a return to a likely place. */
  caller(): Caller | undefined {
    const word = this.#read(this.registers[PC]);
    const mnemonic = mnemonicOf(word);
    const base = this.registers[SP];
    if (mnemonic === "rti" || mnemonic === "rtt") {
      const registers = this.registers.with(SP, base + 4).with(PC, this.#read(base));
      return { registers, base, psw: this.#read(base + 2) };
    }
    if (mnemonic !== "rts") return undefined;
    const link = word & 7;
    const registers = this.registers.with(SP, base + 2).with(PC, this.registers[link]);
    registers[link] = this.#read(base);
    // With another link than the PC, arguments may lie between the call and the return.
    return link !== PC || followsCall(this.view, registers[PC]) ? { registers, base } : undefined;
  }

  /** Goes past one instruction, and gives the paths that lead on. */
  step(): Path[] {
    const { registers } = this;
    if (this.view.peek(registers[PC]) === undefined) return [];
    const word = this.#fetch();
    const mnemonic = mnemonicOf(word);
    if (!mnemonic || ["rts", "rti", "rtt", "mark", "halt"].includes(mnemonic)) return [];
    const fields: readonly Field[] = FORMS[OPCODES[mnemonic].form];
    const last = fields.at(-1);
    if (last?.kind === "branch" || last?.kind === "loop") {
      const distance = last.kind === "loop" ? -(word & last.mask) : signedByte(word);
      const taken = this.#copyAt(registers[PC] + 2 * distance);
      return mnemonic === "br" ? [taken] : [taken, this];
    }
    if (mnemonic === "trap") {
      registers[PC] += 2 * inlineWords(word);
      return (word & 0o77) === SYS_EXIT ? [] : [this];
    }
    const [first, second] = fields
      .filter(({ kind }) => kind === "general" || kind === "float")
      .map(({ kind, shift }) => this.#operand(word >> shift, this.#size(mnemonic, kind)));
    if (mnemonic === "jmp") {
      const isFixed = (word & 0o77) === 0o37 || (word & 0o77) === 0o67;
      return isFixed ? [this.#copyAt(first.address ?? 0)] : [];
    }
    if (mnemonic === "mov") this.#store(second, this.#value(first));
    if ((mnemonic === "add" || mnemonic === "sub") && second.register !== undefined) {
      const change = (mnemonic === "add" ? 1 : -1) * this.#value(first);
      registers[second.register] = (registers[second.register] + change) & 0xffff;
    }
    if (mnemonic === "jsr" && linksByR5(word)) this.#enterIfC(first.address ?? 0);
    if (mnemonic === "jsr") registers[SP] += popsOf(this.view, first.address);
    if (mnemonic === "mfpi" || mnemonic === "mfpd") this.#push(0);
    if (mnemonic === "mtpi" || mnemonic === "mtpd") registers[SP] += 2;
    if (mnemonic === "setd" || mnemonic === "setf") this.#setMode(Fps.double, mnemonic === "setd");
    if (mnemonic === "setl" || mnemonic === "seti") this.#setMode(Fps.long, mnemonic === "setl");
    return [this];
  }

  #enterIfC(routine: number): void {
    const { registers } = this;
    if (!CSV_BEGINNINGS.includes(this.view.peek(routine))) return;
    this.#push(registers[R5]);
    registers[R5] = registers[SP];
    for (const word of [registers[4], registers[3], registers[2], 0]) this.#push(word);
  }

  #size(mnemonic: Mnemonic, kind: Field["kind"]): number {
    if (kind === "float") {
      const isOther = mnemonic === "ldcdf" || mnemonic === "stcfd";
      return ((this.#fps & Fps.double) !== 0) !== isOther ? 8 : 4;
    }
    return (mnemonic === "ldcif" || mnemonic === "stcfi") && this.#fps & Fps.long ? 4 : 2;
  }

  #operand(field: number, size: number): Operand {
    const { registers } = this;
    const [mode, register] = [(field >> 3) & 7, field & 7];
    if (mode === 0) return { register };
    const isDeferred = mode > 1 && mode % 2 === 1;
    const stride = isDeferred || register === PC ? 2 : size;
    if (mode >> 1 === 2) registers[register] -= stride;
    const index = mode >> 1 === 3 ? this.#fetch() : 0;
    const address = (index + registers[register]) & 0xffff;
    if (mode >> 1 === 1) registers[register] += stride;
    return isDeferred ? { address: this.#read(address) } : { address, onStack: register === SP };
  }

  #value({ register, address = 0 }: Operand): number {
    return register === undefined ? this.#read(address) : this.registers[register];
  }

  #store({ register, address = 0, onStack }: Operand, word: number): void {
    if (register !== undefined) this.registers[register] = word;
    else if (onStack) this.pushed.set(address, word);
  }

  #push(word: number): void {
    this.pushed.set((this.registers[SP] -= 2), word);
  }

  #fetch(): number {
    return this.#read((this.registers[PC] += 2) - 2);
  }

  #read(address: number): number {
    return this.pushed.get(address) ?? this.view.peek(address) ?? 0;
  }

  #setMode(bit: number, isOn: boolean): void {
    this.#fps = isOn ? this.#fps | bit : this.#fps & ~bit;
  }

  #copyAt(address: number): Path {
    const copy = new Path(this.view, this.registers.with(PC, address & 0xffff));
    copy.pushed = new Map(this.pushed);
    copy.#fps = this.#fps;
    return copy;
  }
}
