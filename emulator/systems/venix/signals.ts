// V7's signals, and the traps that raise them.
import { Vector } from "../../hardware/cpu/architecture.ts";

/** The signals, in order of their numbers, from 1. */
const SIGNALS = {
  SIGHUP: "hangup",
  SIGINT: "interrupt",
  SIGQUIT: "quit",
  SIGILL: "illegal instruction",
  SIGTRAP: "trace or breakpoint trap",
  SIGIOT: "IOT instruction",
  SIGEMT: "EMT instruction",
  SIGFPE: "floating-point exception",
  SIGKILL: "killed",
  SIGBUS: "bus error",
  SIGSEGV: "segmentation violation",
  SIGSYS: "bad system call",
  SIGPIPE: "broken pipe",
  SIGALRM: "alarm clock",
  SIGTERM: "terminated",
  SIG16: "unassigned signal",
} as const;

export type Signal = keyof typeof SIGNALS;

const NAMES = Object.keys(SIGNALS) as Signal[];

export const signalNumber = (signal: Signal): number => NAMES.indexOf(signal) + 1;
export const signalMeaning = (signal: Signal): string => SIGNALS[signal];
export const signalNumbered = (number: number): Signal | undefined => NAMES[number - 1];

export const SIGNAL_OF_VECTOR: ReadonlyMap<number, Signal> = new Map([
  [Vector.busError, "SIGBUS"],
  [Vector.reserved, "SIGILL"],
  [Vector.breakpoint, "SIGTRAP"],
  [Vector.iot, "SIGIOT"],
  [Vector.emt, "SIGEMT"],
  [Vector.floatingPoint, "SIGFPE"],
  [Vector.mmu, "SIGSEGV"],
]);
