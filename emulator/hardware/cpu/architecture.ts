// Names for the fixed numbers of the PDP-11.

export const SP = 6;
export const PC = 7;

/** The operand field of `#n`. */
export const IMMEDIATE = 0o27;
export const isImmediate = (field: number): boolean => (field & 0o77) === IMMEDIATE;

/** A push on the kernel's stack below this address traps. */
export const STACK_LIMIT = 0o400;

/** The condition codes, in the processor status word and in the floating-point status alike. */
export const N = 0o10;
export const Z = 0o4;
export const V = 0o2;
export const C = 0o1;

export const PSW_ADDRESS = 0o177776;

/** The processor status word. */
export const Psw = {
  c: C,
  v: V,
  z: Z,
  n: N,
  flags: 0o17,
  trace: 0o20,
  priority: 0o340,
  previousMode: 0o30000,
  currentMode: 0o140000,
  /** User now and user before, as a Unix process runs. */
  userMode: 0o170000,
  implemented: 0o170777,
} as const;

export const Vector = {
  /** Also a jump to a register, and a kernel stack below its limit. */
  busError: 0o4,
  /** Also HALT in user mode. */
  reserved: 0o10,
  /** Also the trace bit. */
  breakpoint: 0o14,
  iot: 0o20,
  emt: 0o30,
  trap: 0o34,
  floatingPoint: 0o244,
  mmu: 0o250,
} as const;

export const signedWord = (word: number): number => (word << 16) >> 16;
export const signedByte = (byte: number): number => (byte << 24) >> 24;

/** N and Z as a signed value sets them. */
export const signFlags = (value: number): number => (value < 0 ? N : 0) | (value === 0 ? Z : 0);
