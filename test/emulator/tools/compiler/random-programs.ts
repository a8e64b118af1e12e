// Seeded programs that mix every operator, type, kind of operand and side effect. Each result is cut
// back to its type with toInt or toLong, which adds no code, so that JavaScript wraps as the CPU does.
import fc from "fast-check";

const { constantFrom: any, oneof, tuple } = fc;
type Text = fc.Arbitrary<string>;

/** A template whose holes are filled at random. */
const text = (fixed: TemplateStringsArray, ...holes: Text[]): Text =>
  tuple(...holes).map((parts) => String.raw(fixed, ...parts));

const intConstant = any(
  "0",
  "1",
  "2",
  "3",
  "8",
  "255",
  "256",
  "1000",
  "32767",
  "(-1)",
  "(-7)",
  "(-32768)",
);
const longConstant = any(
  "65535",
  "65536",
  "32768",
  "0x5555aaaa",
  "0x7fffffff",
  "(-65536)",
  "(-100000)",
);
const count = any("0", "1", "2", "3", "4", "8", "15", "16", "17", "31");
const relation = any("===", "!==", "<", "<=", ">", ">=");
const sign = any("+", "-", "&", "|", "^");
const small = any("s", "t", "g");

const grammar = fc.letrec<Record<"int" | "long" | "double" | "test" | "index", string>>((tie) => {
  const [int, long, double, test, index] = [
    tie("int"),
    tie("long"),
    tie("double"),
    tie("test"),
    tie("index"),
  ];
  const options = { maxDepth: 4, depthSize: "max", depthIdentifier: "expression" } as const;
  const either = (leaf: Text, ...branches: Text[]) =>
    oneof(options, { arbitrary: leaf, weight: Math.ceil(branches.length / 3) }, ...branches);
  const words = text`${any("ints", "bytes", "passed")}[${index}]`;
  return {
    index: either(
      any("0", "3", "k", "k + 1", "2 - k", "j++ & 7", "n++", "--n + 1"),
      text`${int} & 7`,
    ),
    int: either(
      any("a", "b", "s", "t", "g", "ints[2]", "bytes[1]", "passed[k]", "toInt(x)"),
      words,
      text`toInt(${int} ${sign} ${oneof(int, intConstant)})`,
      text`toInt(${oneof(int, intConstant)} ${any("+", "-", "*")} ${int})`,
      text`toInt(${int} * ${intConstant})`,
      text`toInt(${int} ${any("/", "%")} ((${int} & 255) + 1))`,
      text`toInt((${int} | 1) ${any("/", "%")} (-2 - (${int} & 63)))`,
      text`toInt(${int} ${any("<<", ">>")} ${oneof(count, text`(${int} & 31)`)})`,
      text`toInt(${any("-", "~", "+")}${int})`,
      text`toInt(${oneof(long, double)})`,
      text`toInt(Math.abs(${int}))`,
      text`Math.${any("min", "max")}(${int}, ${oneof(int, intConstant)})`,
      text`(${test} ? ${int} : ${oneof(int, intConstant)})`,
      text`(${any("a", "b")} = ${int})`,
      text`(${small} ${any("+=", "-=", "|=", "&=", "^=")} ${int} & 63)`,
      text`(${small}${any("++", "--")})`,
      text`(${any("++", "--")}${small})`,
      text`(${words}${any("++", "--")})`,
      text`toInt(${words} ${any("=", "+=", "-=", "^=", "*=")} ${int})`,
      text`mix(${int}, ${long}, ${test})`,
    ),
    long: either(
      any("x", "y", "z", "m", "longs[1]", "toLong(a)"),
      text`longs[${index}]`,
      text`toLong(${long} ${sign} ${oneof(long, int, longConstant, intConstant)})`,
      text`toLong(${oneof(int, longConstant)} ${sign} ${long})`,
      text`toLong(toLong(${int}) * ${oneof(int, intConstant)})`,
      text`toLong(${long} * ${oneof(int, intConstant, text`(${long} >> 11)`)})`,
      text`toLong(${long} ${any("/", "%")} ((${oneof(int, long)} >> 4 | 3) - 1))`,
      text`(${long} ${any("<<", ">>")} ${oneof(count, text`(${int} & 31)`)})`,
      text`toLong(${any("-", "~")}${long})`,
      text`Math.${any("min", "max")}(${long}, ${oneof(int, long)})`,
      text`(${test} ? ${long} : ${int})`,
      text`(${any("x", "y", "z")} ${any("=", "&=", "|=", "^=")} ${oneof(int, long)})`,
      text`(${any("x", "z")} ${any("<<=", ">>=")} ${count})`,
      text`(m ${any("+=", "-=")} ${int})`,
      any("(m++)", "(--m)"),
      text`toLong(longs[${index}] ${any("=", "+=", "-=", "|=")} ${oneof(int, long)})`,
      text`toLong(${double})`,
    ),
    // Small multiples of a power of two, which both formats hold exactly.
    double: either(
      any("d", "e", "h", "doubles[1]", "(a / 4)"),
      text`doubles[${index}]`,
      text`(${double} ${any("+", "-")} ${oneof(double, int, any("0.25", "1000.125"))})`,
      text`(${double} ${any("*", "/")} ${any("0.5", "2", "(-2.0)")})`,
      text`((${int} & 3) * ${double})`,
      text`(${long} / 65536)`,
      text`(-${double})`,
      text`Math.${any("abs", "trunc")}(${double} + 0.5)`,
      text`Math.max(${double}, ${double})`,
      text`(${test} ? ${double} : ${int})`,
      text`(${oneof(any("d", "e", "h"), text`doubles[${index}]`)} ${any("=", "+=", "-=")} ${double})`,
      any("(d++)", "(--h)", "(doubles[k]++)"),
      text`halve(${double})`,
    ),
    test: either(
      any("flag", "(a < b)", "(x >= y)", "(d > e)"),
      ...[int, long, double].map(
        (side) => text`(${side} ${relation} ${oneof(side, int, any("0"))})`,
      ),
      text`(${oneof(intConstant, longConstant)} ${relation} ${oneof(int, long, double)})`,
      text`(${test} ${any("&&", "||", "===", "!==")} ${test})`,
      text`(!${test})`,
      text`(flag = ${test})`,
    ),
  };
});

const statement = oneof(
  text`show(${oneof(grammar.int, grammar.long)});`,
  text`show(toLong(${grammar.double} * 16));`,
  text`if (${grammar.test}) show(1); else show(0);`,
  text`${oneof(grammar.int, grammar.long, grammar.double)};`,
  text`${any("a", "ints[k]", "bytes[n++]")} = ${grammar.int};`,
  text`for (let i = 0; i < 2; i++) { const v = ${grammar.long}; y = v ^ ${grammar.int}; }`,
);
const body = fc.array(statement, { minLength: 1, maxLength: 3 }).map((lines) => lines.join("\n"));

export function randomProgram(seed: number, functions: number): string {
  const bodies = fc.sample(body, { seed, numRuns: functions });
  const values = fc.sample(tuple(fc.integer({ min: -32768, max: 32767 }), fc.integer()), {
    seed,
    numRuns: functions,
  });
  return `
    const ints = new Int16Array(64), others = new Int16Array(64), bytes = new Uint8Array(64);
    const longs = new Int32Array(64), doubles = new Float64Array(64);
    let g: Int = 0, z: Long = 0, h: Double = 0, n: Int = 0;
    function reset(a: Int, x: Long): void {
      for (let i = 0; i < 64; i++) {
        ints[i] = (a >> 1) ^ (i * 99); others[i] = (a >> 2) - i; bytes[i] = a ^ i;
        longs[i] = x >> (i & 15); doubles[i] = (a >> (i & 7)) / 8;
      }
      g = a >> 8; z = ~x; h = a / 16; n = 30;
    }
    function showAll(): void {
      let sum: Long = 0;
      for (let i = 0; i < 64; i++) {
        sum = (sum << 1) ^ (sum >> 31) ^ ints[i] ^ others[i] ^ bytes[i] ^ longs[i] ^ toLong(doubles[i]);
      }
      show(sum); show(g); show(z); show(toLong(h)); show(n);
    }
    function mix(a: Int, x: Long, flag: boolean): Int { g ^= 5; z ^= x; ints[2] = a; return flag ? a : toInt(x >> 3); }
    function halve(d: Double): Double { h -= 1; return d / 2; }
    ${bodies
      .map(
        (lines, i) => `
    function f${i}(a: Int, x: Long, d: Double, passed: Int16Array, k: Int): void {
      reset(a, x);
      let b = toInt(x >> 7), y = x ^ a, e = d - 3, s = a >> 9, t = 1, m: Long = 65535, j = 0, flag = a > 0;
      ${lines}
      show(a); show(b); show(x); show(y); show(s); show(t); show(m); show(j); show(toLong(d + e));
      showAll();
    }`,
      )
      .join("")}
    export function main(): void {
      ${values.map(([a, x], i) => `f${i}(${a}, ${x}, ${a / 4}, others, ${i % 3});`).join("\n")}
    }`;
}
