// The instruction set of the KDF11-A with its floating-point option. The interpreter's decoder,
// the disassembler and the compiler's encoder all read this one table.

/** How an operand is written and what its bits mean. */
export type OperandKind =
  | "general" // mode and register; modes 6 and 7, and 2 and 3 on the PC, take a further word
  | "float" // the same, but mode 0 names an accumulator
  | "register"
  | "ac" // accumulators 0 to 3
  | "branch" // signed distance in words from the next instruction
  | "loop" // the same, unsigned and backwards
  | "flags" // N, Z, V and C
  | "number";

export interface Field {
  readonly kind: OperandKind;
  readonly shift: number;
  readonly mask: number;
}

const low = (kind: OperandKind, mask: number): Field => ({ kind, shift: 0, mask });
const high = (kind: OperandKind, mask: number): Field => ({ kind, shift: 6, mask });

/** The operand fields of each form, in the order that assembly language writes them. */
export const FORMS = {
  none: [],
  general: [low("general", 0o77)],
  "general,general": [high("general", 0o77), low("general", 0o77)],
  "general,register": [low("general", 0o77), high("register", 7)],
  "register,general": [high("register", 7), low("general", 0o77)],
  register: [low("register", 7)],
  "register,loop": [high("register", 7), low("loop", 0o77)],
  branch: [low("branch", 0o377)],
  flags: [low("flags", 0o17)],
  count: [low("number", 0o77)],
  code: [low("number", 0o377)],
  float: [low("float", 0o77)],
  "float,ac": [low("float", 0o77), high("ac", 3)],
  "ac,float": [high("ac", 3), low("float", 0o77)],
  "general,ac": [low("general", 0o77), high("ac", 3)],
  "ac,general": [high("ac", 3), low("general", 0o77)],
} as const satisfies Record<string, readonly Field[]>;

export type Form = keyof typeof FORMS;

export const OPCODES = {
  halt: { code: 0o000000, form: "none" },
  wait: { code: 0o000001, form: "none" },
  rti: { code: 0o000002, form: "none" },
  bpt: { code: 0o000003, form: "none" },
  iot: { code: 0o000004, form: "none" },
  reset: { code: 0o000005, form: "none" },
  rtt: { code: 0o000006, form: "none" },
  mfpt: { code: 0o000007, form: "none" },
  jmp: { code: 0o000100, form: "general" },
  rts: { code: 0o000200, form: "register" },
  ccc: { code: 0o000240, form: "flags" },
  scc: { code: 0o000260, form: "flags" },
  jsr: { code: 0o004000, form: "register,general" },
  mark: { code: 0o006400, form: "count" },
  sob: { code: 0o077000, form: "register,loop" },
  emt: { code: 0o104000, form: "code" },
  trap: { code: 0o104400, form: "code" },

  br: { code: 0o000400, form: "branch" },
  bne: { code: 0o001000, form: "branch" },
  beq: { code: 0o001400, form: "branch" },
  bge: { code: 0o002000, form: "branch" },
  blt: { code: 0o002400, form: "branch" },
  bgt: { code: 0o003000, form: "branch" },
  ble: { code: 0o003400, form: "branch" },
  bpl: { code: 0o100000, form: "branch" },
  bmi: { code: 0o100400, form: "branch" },
  bhi: { code: 0o101000, form: "branch" },
  blos: { code: 0o101400, form: "branch" },
  bvc: { code: 0o102000, form: "branch" },
  bvs: { code: 0o102400, form: "branch" },
  bcc: { code: 0o103000, form: "branch" },
  bcs: { code: 0o103400, form: "branch" },

  clr: { code: 0o005000, form: "general" },
  clrb: { code: 0o105000, form: "general" },
  com: { code: 0o005100, form: "general" },
  comb: { code: 0o105100, form: "general" },
  inc: { code: 0o005200, form: "general" },
  incb: { code: 0o105200, form: "general" },
  dec: { code: 0o005300, form: "general" },
  decb: { code: 0o105300, form: "general" },
  neg: { code: 0o005400, form: "general" },
  negb: { code: 0o105400, form: "general" },
  adc: { code: 0o005500, form: "general" },
  adcb: { code: 0o105500, form: "general" },
  sbc: { code: 0o005600, form: "general" },
  sbcb: { code: 0o105600, form: "general" },
  tst: { code: 0o005700, form: "general" },
  tstb: { code: 0o105700, form: "general" },
  ror: { code: 0o006000, form: "general" },
  rorb: { code: 0o106000, form: "general" },
  rol: { code: 0o006100, form: "general" },
  rolb: { code: 0o106100, form: "general" },
  asr: { code: 0o006200, form: "general" },
  asrb: { code: 0o106200, form: "general" },
  asl: { code: 0o006300, form: "general" },
  aslb: { code: 0o106300, form: "general" },
  swab: { code: 0o000300, form: "general" },
  sxt: { code: 0o006700, form: "general" },
  mtps: { code: 0o106400, form: "general" },
  mfps: { code: 0o106700, form: "general" },
  mfpi: { code: 0o006500, form: "general" },
  mfpd: { code: 0o106500, form: "general" },
  mtpi: { code: 0o006600, form: "general" },
  mtpd: { code: 0o106600, form: "general" },

  mov: { code: 0o010000, form: "general,general" },
  movb: { code: 0o110000, form: "general,general" },
  cmp: { code: 0o020000, form: "general,general" },
  cmpb: { code: 0o120000, form: "general,general" },
  bit: { code: 0o030000, form: "general,general" },
  bitb: { code: 0o130000, form: "general,general" },
  bic: { code: 0o040000, form: "general,general" },
  bicb: { code: 0o140000, form: "general,general" },
  bis: { code: 0o050000, form: "general,general" },
  bisb: { code: 0o150000, form: "general,general" },
  add: { code: 0o060000, form: "general,general" },
  sub: { code: 0o160000, form: "general,general" },
  xor: { code: 0o074000, form: "register,general" },
  mul: { code: 0o070000, form: "general,register" },
  div: { code: 0o071000, form: "general,register" },
  ash: { code: 0o072000, form: "general,register" },
  ashc: { code: 0o073000, form: "general,register" },

  // Floating point goes by its F and I names, whatever the mode: addf is also ADDD, ldcif LDCLD.
  cfcc: { code: 0o170000, form: "none" },
  setf: { code: 0o170001, form: "none" },
  seti: { code: 0o170002, form: "none" },
  setd: { code: 0o170011, form: "none" },
  setl: { code: 0o170012, form: "none" },
  ldfps: { code: 0o170100, form: "general" },
  stfps: { code: 0o170200, form: "general" },
  stst: { code: 0o170300, form: "general" },
  clrf: { code: 0o170400, form: "float" },
  tstf: { code: 0o170500, form: "float" },
  absf: { code: 0o170600, form: "float" },
  negf: { code: 0o170700, form: "float" },
  mulf: { code: 0o171000, form: "float,ac" },
  modf: { code: 0o171400, form: "float,ac" },
  addf: { code: 0o172000, form: "float,ac" },
  ldf: { code: 0o172400, form: "float,ac" },
  subf: { code: 0o173000, form: "float,ac" },
  cmpf: { code: 0o173400, form: "float,ac" },
  divf: { code: 0o174400, form: "float,ac" },
  ldcdf: { code: 0o177400, form: "float,ac" },
  stf: { code: 0o174000, form: "ac,float" },
  stcfd: { code: 0o176000, form: "ac,float" },
  stexp: { code: 0o175000, form: "ac,general" },
  stcfi: { code: 0o175400, form: "ac,general" },
  ldexp: { code: 0o176400, form: "general,ac" },
  ldcif: { code: 0o177000, form: "general,ac" },
} as const satisfies Record<string, { code: number; form: Form }>;

export type Mnemonic = keyof typeof OPCODES;

const PATTERNS = (Object.keys(OPCODES) as Mnemonic[]).map((mnemonic) => {
  const { code, form } = OPCODES[mnemonic];
  const fields: readonly Field[] = FORMS[form];
  const operandBits = fields.reduce((bits, { shift, mask }) => bits | (mask << shift), 0);
  return { mnemonic, code, operandBits };
});

/** The instruction that a word begins; undefined for a reserved code. */
export function mnemonicOf(word: number): Mnemonic | undefined {
  return PATTERNS.find(({ code, operandBits }) => (word & ~operandBits) === code)?.mnemonic;
}

/** An instruction's first word, from its operand fields in written order: ("mov", 0o27, 0o01). */
export function encode(mnemonic: Mnemonic, ...operands: number[]): number {
  const { code, form } = OPCODES[mnemonic];
  const fields: readonly Field[] = FORMS[form];
  if (operands.length !== fields.length) {
    throw new RangeError(`${mnemonic} takes ${fields.length} operands, not ${operands.length}`);
  }
  return fields.reduce<number>((word, { kind, shift, mask }, index) => {
    const value = operands[index];
    const least = kind === "branch" ? -128 : 0;
    if (value < least || value > least + mask) {
      throw new RangeError(`${value} does not fit the ${kind} field of ${mnemonic}`);
    }
    return word | ((value & mask) << shift);
  }, code);
}
