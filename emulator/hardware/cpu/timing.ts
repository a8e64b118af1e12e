// How long instructions take, in microseconds: a base time plus a time for each operand's mode.
// "Documented" means the KDF11-B's tables, with the MMU on: the same chips on a later board.
// "Measured" means counted in a model of the chips' microcode. HARDWARE.md gives the sources.
import { isImmediate } from "./architecture.ts";
import { type Mnemonic, OPCODES } from "./opcodes.ts";

/** Documented for ordinary operations and branches. No instruction is quicker. */
export const ORDINARY_TIME = 2.025;
/** Documented for EMT and TRAP; assumed for interrupts and for the processor's own traps. */
export const TRAP_TIME = 9.525;

// Documented, by addressing mode 0 to 7.
const SOURCE = [0, 1.425, 1.425, 2.85, 1.725, 3.15, 3.15, 4.575];
const SYSTEM_SOURCE = [1.275, 1.725, 1.725, 2.85, 1.725, 3.15, 3.15, 4.575];
const WRITTEN = [0, 2.025, 2.025, 3.15, 2.025, 3.45, 3.45, 4.875];
const TESTED = [0, 1.725, 1.725, 2.85, 1.725, 3.15, 3.15, 4.575];
const MODIFIED = [0, 2.85, 2.85, 4.275, 2.85, 4.575, 4.575, 6.0];
const JUMPED_TO = [TRAP_TIME, 2.325, 2.625, 3.45, 2.625, 3.75, 3.75, 5.175];

/** Documented, but for the last row, which is measured. A shift adds its `shiftTime`. */
const BASE: Partial<Record<Mnemonic, number>> = {
  ...{ jmp: 0, rts: 3.75, sob: 2.925, mark: 5.325, ccc: 2.925, scc: 2.925, wait: 3.375 },
  ...{ mtps: 3.6, mfpi: 4.05, mfpd: 4.05, mtpi: 4.725, mtpd: 4.725, rti: 6.225, rtt: 7.5 },
  ...{ emt: TRAP_TIME, trap: TRAP_TIME, iot: 10.5, bpt: 10.5 },
  ...{ ash: 4.1, ashc: 8.4, mul: 24, div: 42 },
};

/** On an accumulator or a register, in F mode and in D mode. */
const FLOATING: [Mnemonic[], number, number][] = [
  // Measured. Where the time depends on the numbers, this is the middle of the range.
  [["cfcc"], 4.7, 4.7],
  [["setf", "setd"], 5.3, 5.3],
  [["ldf"], 10, 12],
  [["stf"], 6, 8],
  [["tstf"], 10, 11],
  [["clrf"], 12, 13],
  [["absf", "negf"], 14, 16],
  [["cmpf"], 22, 25],
  [["ldcif"], 30.5, 28.5],
  [["stcfi"], 24, 25],
  [["addf", "subf"], 52, 62.5],
  [["mulf"], 88.5, 216],
  [["divf"], 93, 242],
  [["modf"], 235, 237.5],
  // Assumed, from the measured instruction that is most alike.
  [["seti", "setl", "ldfps", "stfps", "stst"], 5.3, 5.3],
  [["ldexp", "stexp"], 10, 12],
  [["ldcdf", "stcfd"], 24, 25],
];

/** Measured: each word of a floating operand in memory. */
const FLOATING_WORD = 1.5;

/** Which table the operand in the low six bits goes by, when it is not MODIFIED. */
const LOW_OPERAND: [Mnemonic[], number[]][] = [
  [["mov", "movb", "clr", "clrb", "com", "comb", "sxt", "mfps", "mtpi", "mtpd"], WRITTEN],
  [["cmp", "cmpb", "bit", "bitb", "tst", "tstb"], TESTED],
  [["mtps", "mfpi", "mfpd"], SYSTEM_SOURCE],
  [["mul", "div", "ash", "ashc"], SOURCE],
  [["jmp", "jsr"], JUMPED_TO],
];

/** The time of the instruction that `word` begins, with floating point in D mode or in F mode. */
export function instructionTime(mnemonic: Mnemonic, word: number, double: boolean): number {
  const { form } = OPCODES[mnemonic];
  const lowMode = /general|float/.test(form) ? (word >> 3) & 7 : 0;
  const floating = FLOATING.find(([group]) => group.includes(mnemonic));
  if (floating) {
    const base = floating[double ? 2 : 1];
    if (lowMode === 0 || !form.includes("float")) return base + SOURCE[lowMode];
    const converts = mnemonic === "ldcdf" || mnemonic === "stcfd";
    const words = isImmediate(word) ? 1 : double === converts ? 2 : 4;
    return base + SOURCE[lowMode] - SOURCE[1] + words * FLOATING_WORD;
  }
  const source = form === "general,general" ? SOURCE[(word >> 9) & 7] : 0;
  const table = LOW_OPERAND.find(([group]) => group.includes(mnemonic))?.[1] ?? MODIFIED;
  return (BASE[mnemonic] ?? ORDINARY_TIME) + source + table[lowMode];
}

/** Measured: the nanoseconds that a shift adds, for a count that is positive leftwards. */
export function shiftTime(mnemonic: "ash" | "ashc", left: number): number {
  if (mnemonic === "ashc") return 1200 * Math.abs(left);
  return 900 * Math.abs(left) + (left > 0 ? 1200 : 0);
}

export const nanoseconds = (microseconds: number): number => Math.round(microseconds * 1000) | 0;

/** `TRAP_TIME` in nanoseconds. */
export const TRAP_SEQUENCE = nanoseconds(TRAP_TIME);
