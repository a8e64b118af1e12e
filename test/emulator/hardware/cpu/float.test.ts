// Floating-point arithmetic against exact fractions of BigInts.
import { expect, test } from "vitest";
import { Float } from "../../../../emulator/hardware/cpu/float.ts";
import { randomIntegers, randomWord } from "./machine.ts";

const random = randomIntegers(11);

function randomFloat(exponent: number) {
  const value = new Float();
  const first = (random(2) << 15) | (exponent << 7) | (randomWord(random) & 0x7f);
  value.unpack(first, randomWord(random), randomWord(random), randomWord(random));
  return value;
}

/** The 56 significant bits. */
const significand = (value: Float) =>
  [1, 2, 3].reduce(
    (bits, index) => (bits << 16n) | BigInt(value.word(index)),
    BigInt((value.word(0) & 0x7f) | 0x80),
  );

const described = (value: Float) => [value.sign, value.exponent, significand(value)];

const ZERO = [0, 0, 0n];

/** An integer times 2^scale, rounded to 56 bits with halves away from zero. */
function rounded(signed: bigint, scale: number) {
  if (signed === 0n) return ZERO;
  const magnitude = signed < 0n ? -signed : signed;
  const length = magnitude.toString(2).length;
  const bits = (((magnitude << 57n) >> BigInt(length)) + 1n) >> 1n;
  const carry = bits >> 56n;
  return [signed < 0n ? 1 : 0, 128 + length + scale + Number(carry), bits >> carry];
}

const signedSignificand = (value: Float) => (value.sign ? -1n : 1n) * significand(value);
const scaleOf = (value: Float) => value.exponent - 128 - 56;

function check(
  operation: "multiply" | "divide" | "add",
  spread: number,
  exact: (a: Float, b: Float) => unknown,
) {
  for (let turn = 0; turn < 20_000; turn++) {
    const [a, b] = [randomFloat(120 + random(spread)), randomFloat(120 + random(spread))];
    const operands = `${described(a)} and ${described(b)}`;
    const expected = String(exact(a, b));
    const isZero = !a[operation](b, true);
    a.round(true);
    const actual = String(isZero ? ZERO : described(a));
    if (actual !== expected) expect.fail(`${operands}: ${actual}, not ${expected}`);
  }
}

test("products are correctly rounded", () => {
  check("multiply", 16, (a, b) =>
    rounded(signedSignificand(a) * signedSignificand(b), scaleOf(a) + scaleOf(b)),
  );
});

test("quotients are correctly rounded", () => {
  check("divide", 16, (a, b) =>
    rounded((signedSignificand(a) << 80n) / signedSignificand(b), scaleOf(a) - scaleOf(b) - 80),
  );
});

test("sums are correctly rounded, however far apart their terms are", () => {
  const aligned = (value: Float) => signedSignificand(value) << BigInt(value.exponent - 120);
  for (const spread of [2, 70])
    check("add", spread, (a, b) => rounded(aligned(a) + aligned(b), 120 - 128 - 56));
});

test.each([1, -1, 32767, -32768, 2 ** 30, 2 ** 31 - 1, -(2 ** 31)])(
  "%i converts both ways",
  (integer) => {
    const value = new Float();
    value.fromInteger(integer);
    expect([value.toInteger(), value.toNumber()]).toEqual([integer, integer]);
  },
);
