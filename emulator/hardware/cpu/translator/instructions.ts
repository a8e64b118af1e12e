// Instructions as JavaScript text: the counterpart of basic-instructions.ts, branches.ts and
// extended-instructions.ts, which are the definition. operands.ts explains the variables.
import { C, N, PC, SP, V, Z, signedByte } from "../architecture.ts";
import { Fps } from "../fpu.ts";
import { type Mnemonic, mnemonicOf } from "../opcodes.ts";
import { instructionTime, nanoseconds, shiftTime } from "../timing.ts";
import { FLOATING_POINT } from "./floating-point.ts";
import { Operands, POP, PUSH } from "./operands.ts";
import type { CodeView, Place, Template, Templates, Value } from "./operands.ts";
import { SYSTEM, WRITING_PSW } from "./system.ts";

const signed = (word: Value): string => `(${word} << 16 >> 16)`;

/** The instructions on words (size 2), or their byte forms (size 1). */
function dataTemplates(size: 1 | 2): Record<"eitherSize" | "wordOnly", Templates> {
  const mask = size === 2 ? 0xffff : 0xff;
  const top = 8 * size - 1;
  const toBit15 = (value: string): string => (size === 2 ? value : `(${value}) << 8`);

  // Each of these leaves the result in x, and sets the condition codes.
  const nz = `n = z = ${toBit15("x")}`;
  const logical = (value: Value): string => `x = ${value}; v = 0; ${nz}`;
  const flagged = (value: string, overflow: string, carry: string): string =>
    `x = ${value}; v = ${toBit15(overflow)}; c = ${carry}; x &= ${mask}; ${nz}`;
  const sum = (a: Value, b: Value, carry = `x >> ${top + 1}`): string =>
    flagged(`${a} + ${b}`, `(${a} ^ x) & (${b} ^ x)`, carry);
  const difference = (a: Value, b: Value, borrow = "x >> 31 & 1"): string =>
    flagged(`${a} - ${b}`, `(${a} ^ ${b}) & (${a} ^ x)`, borrow);
  const shifted = (value: string, out: string): string =>
    flagged(value, `x ^ (${out}) << ${top}`, out);

  const instruction =
    (
      count: 1 | 2,
      access: "reads" | "writes" | "modifies",
      operation: (destination: Value, source: Value) => string,
    ): Template =>
    (operands, word) => {
      const sized = (value: Value): Value => (size === 2 ? value : `(${value} & 255)`);
      const fromMemory = count === 2 && word & 0o7000 ? operands.read(word >> 6, size, "s") : null;
      const inMemory = (word & 0o70) !== 0;
      let place = "";
      let destination: Value = "d";
      if (!inMemory) {
        place = operands.variable(word & 7);
        destination = sized(place);
      } else if (access === "reads") {
        destination = operands.read(word, size, "d");
      } else {
        place = operands.locate(operands.address(word, size), size, "writable");
        if (access === "modifies") operands.emit(`d = ${place}`);
      }
      operands.commit();
      operands.emit(
        operation(destination, fromMemory ?? sized(operands.register((word >> 6) & 7))),
      );

      if (access === "reads") return;
      if (inMemory || size === 2) operands.emit(`${place} = x`);
      else if (count === 2 && access === "writes")
        operands.emit(`${place} = x << 24 >> 24 & 65535`);
      else operands.emit(`${place} = ${place} & 65280 | x`);
    };

  return {
    eitherSize: {
      mov: instruction(2, "writes", (_, s) => logical(s)),
      cmp: instruction(2, "reads", (d, s) => difference(s, d)),
      bit: instruction(2, "reads", (d, s) => logical(`${d} & ${s}`)),
      bic: instruction(2, "modifies", (d, s) => logical(`${d} & ~${s}`)),
      bis: instruction(2, "modifies", (d, s) => logical(`${d} | ${s}`)),
      clr: instruction(1, "writes", () => "x = n = z = v = c = 0"),
      com: instruction(1, "modifies", (d) => `${logical(`${d} ^ ${mask}`)}; c = 1`),
      inc: instruction(1, "modifies", (d) => sum(d, 1, "c")),
      dec: instruction(1, "modifies", (d) => difference(d, 1, "c")),
      neg: instruction(1, "modifies", (d) => difference(0, d)),
      adc: instruction(1, "modifies", (d) => sum(d, "c")),
      sbc: instruction(1, "modifies", (d) => difference(d, "c")),
      tst: instruction(1, "reads", (d) => `${logical(d)}; c = 0`),
      ror: instruction(1, "modifies", (d) => shifted(`${d} >> 1 | c << ${top}`, `${d} & 1`)),
      rol: instruction(1, "modifies", (d) => shifted(`${d} << 1 | c`, `${d} >> ${top}`)),
      asr: instruction(1, "modifies", (d) => shifted(`${d} >> 1 | ${d} & ${1 << top}`, `${d} & 1`)),
      asl: instruction(1, "modifies", (d) => shifted(`${d} << 1`, `${d} >> ${top}`)),
    },
    wordOnly: {
      add: instruction(2, "modifies", (d, s) => sum(d, s)),
      sub: instruction(2, "modifies", (d, s) => difference(d, s)),
      xor: instruction(1, "modifies", (d, register) => logical(`${d} ^ ${register}`)),
      sxt: instruction(1, "writes", () => logical("n << 16 >> 31 & 65535")),
      swab: instruction(1, "modifies", (d) => {
        return `x = ${d} << 8 & 65535 | ${d} >> 8; n = z = ${d} & 65280; v = c = 0`;
      }),
    },
  };
}

const CONDITIONS: Partial<Record<Mnemonic, string | undefined>> = {
  br: undefined,
  bne: "z !== 0",
  beq: "z === 0",
  bge: "((n ^ v) & 32768) === 0",
  blt: "((n ^ v) & 32768) !== 0",
  bgt: "((n ^ v | z - 1 >> 31) & 32768) === 0",
  ble: "((n ^ v | z - 1 >> 31) & 32768) !== 0",
  bpl: "(n & 32768) === 0",
  bmi: "(n & 32768) !== 0",
  bhi: "(c | z - 1 >> 31) === 0",
  blos: "(c | z - 1 >> 31) !== 0",
  bvc: "(v & 32768) === 0",
  bvs: "(v & 32768) !== 0",
  bcc: "c === 0",
  bcs: "c !== 0",
};

/** The target of JMP or JSR: a constant, or else the variable d. */
function target(operands: Operands, word: number): Value {
  if ((word & 0o70) === 0) operands.isUnusual = true;
  const address = operands.address(word, 2);
  if (typeof address === "number") return address;
  operands.emit(`d = ${address}`);
  return "d";
}

const changeFlags =
  (on: boolean): Template =>
  (operands, word) => {
    if (word & N) operands.emit(on ? "n = 32768" : "n = 0");
    if (word & Z) operands.emit(on ? "z = 0" : "z = 1");
    if (word & V) operands.emit(on ? "v = 32768" : "v = 0");
    if (word & C) operands.emit(on ? "c = 1" : "c = 0");
  };

function controlTemplates(): Templates {
  const templates: Templates = {
    jmp(operands, word) {
      const to = target(operands, word);
      operands.commit();
      operands.jump = { to };
    },
    jsr(operands, word) {
      const to = target(operands, word);
      const link = (word >> 6) & 7;
      const top = operands.locate(operands.address(PUSH, 2), 2, "writable");
      operands.commit();
      operands.emit(`${top} = ${operands.register(link)}`);
      if (link !== PC) operands.emit(`r${link} = ${operands.register(PC)}`);
      operands.jump = { to, isCall: true };
    },
    rts(operands, word) {
      const link = word & 7;
      if (link === SP) operands.isUnusual = true;
      operands.read(POP, 2, "s");
      operands.commit();
      if (link !== PC) operands.emit(`d = r${link}; r${link} = s`);
      operands.jump = { to: link === PC ? "s" : "d" };
    },
    sob(operands, word) {
      const counter = operands.variable((word >> 6) & 7);
      operands.emit(`${counter} = ${counter} - 1 & 65535`);
      operands.jump = { to: operands.register(PC, -2 * (word & 0o77)), when: `${counter} !== 0` };
    },
    ccc: changeFlags(false),
    scc: changeFlags(true),
  };
  for (const [mnemonic, when] of Object.entries(CONDITIONS)) {
    templates[mnemonic as Mnemonic] = (operands, word) => {
      operands.jump = { to: operands.register(PC, 2 * signedByte(word)), when };
    };
  }
  return templates;
}

function extendedTemplates(): Templates {
  /** N and Z of a signed 32-bit x, which then goes to a pair of registers. */
  const toPair = (high: string, low: string): string =>
    `${high} = n = x >> 16 & 65535; ${low} = x & 65535; z = n | ${low}`;

  function fetch(operands: Operands, word: number): [source: Value, high: string, low: string] {
    const source = operands.source(word, 2);
    return [source, operands.variable((word >> 6) & 7), operands.variable(((word >> 6) & 7) | 1)];
  }

  /** The time depends on the count, so a count that is not a constant is charged as it runs. */
  const shift =
    (mnemonic: "ash" | "ashc"): Template =>
    (operands, word) => {
      const [count, high, low] = fetch(operands, word);
      const spare = mnemonic === "ash" ? 16 : 0;
      const leftwards = `s = d << ${spare} << a - 1; c = s >> 31 & 1; x = s << 1 >> ${spare};
        v = x >> a === d ? 0 : 32768`;
      const rightwards = "s = d >> ~a; c = s & 1; x = s >> 1; v = 0";
      const neither = "x = d; v = c = 0";
      let shifting = `if (a > 0) { ${leftwards} } else if (a < 0) { ${rightwards} } else { ${neither} }`;
      if (typeof count === "number") {
        const places = (count << 26) >> 26;
        operands.emit(`a = ${places}`);
        operands.nanoseconds += shiftTime(mnemonic, places);
        shifting = [rightwards, neither, leftwards][Math.sign(places) + 1];
      } else {
        operands.emit(`a = ${count} << 26 >> 26; x = shiftTime("${mnemonic}", a)`);
        operands.declineIf("left <= x");
        operands.emit("left = left - x | 0");
      }
      operands.commit();
      operands.emit(`d = ${mnemonic === "ash" ? signed(high) : `${high} << 16 | ${low}`}`);
      operands.emit(shifting);
      operands.emit(mnemonic === "ash" ? `${high} = n = z = x & 65535` : toPair(high, low));
    };

  return {
    mul(operands, word) {
      const [source, high, low] = fetch(operands, word);
      operands.commit();
      operands.emit(`x = Math.imul(${signed(source)}, ${signed(high)}); ${toPair(high, low)}`);
      operands.emit(`v = 0; c = x === ${signed("x")} ? 0 : 1`);
    },
    /** A division that fails is declined. */
    div(operands, word) {
      const [source, , low] = fetch(operands, word);
      const register = (word >> 6) & 7;
      const high = operands.variable(register & ~1);
      const pair = `${operands.register(register)} << 16 | ${operands.register(register | 1)}`;
      operands.emit(`s = ${signed(source)}; d = ${pair}; x = d / s | 0`);
      operands.declineIf(`x !== ${signed("x")} || s === 0`);
      operands.commit();
      operands.emit(`${high} = n = z = x & 65535; ${low} = d - Math.imul(x, s) & 65535; v = c = 0`);
    },
    ash: shift("ash"),
    ashc: shift("ashc"),
  };
}

function allTemplates(): Templates {
  const { eitherSize, wordOnly } = dataTemplates(2);
  const byteForms = Object.entries(dataTemplates(1).eitherSize).map(
    ([name, template]) => [`${name}b`, template] as const,
  );
  return {
    ...eitherSize,
    ...wordOnly,
    ...Object.fromEntries(byteForms),
    ...controlTemplates(),
    ...extendedTemplates(),
    ...FLOATING_POINT,
    ...SYSTEM,
  };
}

const TEMPLATES = allTemplates();

/** Writes one instruction. Gives undefined if it is left to the interpreter. */
export function translateInstruction(memory: CodeView, place: Place): Operands | undefined {
  const word = memory.wordAt(place.address);
  const mnemonic = mnemonicOf(word);
  if (!mnemonic) return undefined;
  for (const template of [TEMPLATES[mnemonic], WRITING_PSW[mnemonic]]) {
    if (!template) continue;
    const operands = new Operands(memory, place);
    template(operands, word);
    const double = (place.fps & Fps.double) !== 0;
    operands.nanoseconds += nanoseconds(instructionTime(mnemonic, word, double));
    if (!operands.isUnusual) return operands;
  }
  return undefined;
}
