// FP11 arithmetic. A D number has 56 significant bits, three more than a JavaScript number, so the
// fraction is kept in two 30-bit halves: 56 bits and four guard bits.

export const BIAS = 128;
export const F_BITS = 24;
export const D_BITS = 56;

const HALF_BITS = 30;
/** A shift, since V8 would keep a power, and every field made from it, as a boxed number. */
const HALF = 1 << HALF_BITS;
const HALF_MASK = HALF - 1;
/** The leading bit of `high`, which memory does not store. */
export const HIDDEN_BIT = HALF >> 1;
/** The bits of `high` beyond an F number's 24. */
const BEYOND_F = 0o77;
const GUARD = 0o17;
/** A sum ignores an operand that lies more than this many bits below the other's last bit. */
const ADDER_REACH = 2;

/** The bits of a product of two halves above the 30 that `Math.imul` gives exactly. */
function productHigh(a: number, b: number): number {
  return ((a * b - (Math.imul(a, b) & HALF_MASK)) / HALF + 0.5) | 0;
}

/** (-1)^sign x 0.high low x 2^(exponent - 128), or zero if the exponent is 0, whatever the rest. */
export class Float {
  sign = 0;
  /** An operation may leave this outside 1 to 255. */
  exponent = 0;
  high = HIDDEN_BIT;
  low = 0;

  /** Loads the four words of D format, most significant first. */
  unpack(first: number, second: number, third: number, fourth: number): void {
    this.sign = first >> 15;
    this.exponent = (first >> 7) & 0xff;
    this.high = HIDDEN_BIT | ((first & 0x7f) << 22) | (second << 6) | (third >> 10);
    this.low = ((third & 0x3ff) << 20) | (fourth << 4);
  }

  /** Word 0 to 3 of D format. The first two are F format. */
  word(index: number): number {
    const { sign, exponent, high, low } = this;
    if (index === 0) return ((sign << 15) | (exponent << 7) | ((high >> 22) & 0x7f)) & 0xffff;
    if (index === 1) return (high >> 6) & 0xffff;
    return (index === 2 ? (high << 10) | (low >> 20) : low >> 4) & 0xffff;
  }

  /** In memory, minus zero is the "undefined variable". */
  get isMinusZero(): boolean {
    return this.exponent === 0 && this.sign === 1;
  }

  /** Any zero becomes the clean one. */
  setSign(sign: number): void {
    if (this.exponent === 0) this.clear();
    else this.sign = sign;
  }

  clear(): void {
    this.sign = this.exponent = this.low = 0;
    this.high = HIDDEN_BIT;
  }

  /** Copies a number, or its F half with zeros after it. */
  load(from: Float, double: boolean): void {
    this.sign = from.sign;
    this.exponent = from.exponent;
    this.high = double ? from.high : from.high & ~BEYOND_F;
    this.low = double ? from.low : 0;
  }

  /** Copies a number without its guard bits, or its F half while leaving the other half as it was. */
  store(from: Float, double: boolean): void {
    this.sign = from.sign;
    this.exponent = from.exponent;
    this.high = double ? from.high : (from.high & ~BEYOND_F) | (this.high & BEYOND_F);
    if (double) this.low = from.low & ~GUARD;
  }

  /** Loads a signed 32-bit integer. Gives false for 0, as the arithmetic below does. */
  fromInteger(value: number): boolean {
    const magnitude = (value < 0 ? -value : value) | 0;
    this.sign = value >>> 31;
    return this.normalise(BIAS + 2 * HALF_BITS, magnitude >>> HALF_BITS, magnitude & HALF_MASK);
  }

  /** The whole part. It is exact below 2^53. */
  toInteger(): number {
    const bits = this.exponent - BIAS;
    if (bits <= 0) return 0;
    const whole =
      bits <= HALF_BITS
        ? this.high >> (HALF_BITS - bits)
        : Math.floor((this.high * HALF + (this.low & ~0x7f)) * 2 ** (bits - 2 * HALF_BITS));
    return this.sign ? -whole : whole;
  }

  /** The nearest JavaScript number. */
  toNumber(): number {
    if (this.exponent === 0) return 0;
    const magnitude = (this.high * HALF + this.low) * 2 ** (this.exponent - BIAS - 2 * HALF_BITS);
    return this.sign ? -magnitude : magnitude;
  }

  /** Negative, zero or positive as this number's magnitude is below, at or above the other's. */
  compareMagnitude(other: Float): number {
    return this.exponent - other.exponent || this.high - other.high || this.low - other.low;
  }

  // The arithmetic leaves its result unrounded. Where that is zero, it gives false instead.

  /**
   * Adds a number, which is taken to have `sign`. As on the chip, the smaller is negated before it
   * is aligned, so the bits that it loses round the sum down. The chip's seven guard bits then give
   * the same results as our four.
   */
  add(other: Float, double: boolean, sign = other.sign): boolean {
    if (other.exponent === 0) return this.exponent !== 0;
    const larger = this.compareMagnitude(other) < 0 ? other : this;
    const smaller = larger === this ? other : this;
    const distance = larger.exponent - smaller.exponent;
    let high = 0;
    let low = 0;
    if (smaller.exponent !== 0 && distance <= (double ? D_BITS : F_BITS) + ADDER_REACH) {
      const direction = this.sign === sign ? 1 : -1;
      low = Math.imul(direction, smaller.low);
      high = Math.imul(direction, smaller.high) + (low >> HALF_BITS);
      low =
        distance < HALF_BITS
          ? (high << (HALF_BITS - distance)) | ((low & HALF_MASK) >> distance)
          : high >> (distance - HALF_BITS);
      high >>= Math.min(distance, HALF_BITS);
    }
    low = larger.low + (low & HALF_MASK);
    high += larger.high + (low >> HALF_BITS);
    if (larger !== this) this.sign = sign;
    return this.normalise(larger.exponent, high, low & HALF_MASK);
  }

  subtract(other: Float, double: boolean): boolean {
    return this.add(other, double, other.sign ^ 1);
  }

  multiply(other: Float): boolean {
    if (this.exponent === 0 || other.exponent === 0) return false;
    const { high: a, low: b } = this;
    const { high: c, low: d } = other;
    // The product has four halves. The third counts only for its carry, the fourth not at all.
    const third = (Math.imul(a, d) & HALF_MASK) + (Math.imul(b, c) & HALF_MASK) + productHigh(b, d);
    const second =
      (Math.imul(a, c) & HALF_MASK) + productHigh(a, d) + productHigh(b, c) + (third >>> HALF_BITS);
    const first = productHigh(a, c) + (second >>> HALF_BITS);
    this.sign ^= other.sign;
    const exponent = this.exponent + other.exponent - BIAS;
    return this.normalise(exponent, first, second & HALF_MASK);
  }

  /** The divisor must not be zero. */
  divide({ sign, exponent, high, low }: Float): boolean {
    if (this.exponent === 0) return false;
    // Halve the dividend, so that the quotient is below 1.
    this.low = ((this.high & 1) << (HALF_BITS - 1)) | (this.low >> 1);
    this.high >>= 1;
    const first = this.nextQuotientHalf(high, low);
    const second = this.nextQuotientHalf(high, low);
    this.sign ^= sign;
    return this.normalise(this.exponent + 1 - exponent + BIAS, first, second);
  }

  /** Rounds to F or D, halves away from zero, and drops the guard bits. */
  round(double: boolean): void {
    const low = this.low + (double ? 0o10 : 0);
    const high = this.high + (double ? low >> HALF_BITS : 0o40);
    // A carry out of the fraction leaves a power of two.
    const carry = high >> HALF_BITS;
    this.exponent += carry;
    this.high = high >> carry;
    this.low = low & HALF_MASK & ~GUARD;
  }

  /** Keeps the first `bits` bits of the fraction. */
  truncate(bits: number): void {
    this.high &= leadingMask(bits);
    this.low &= leadingMask(bits - HALF_BITS);
  }

  /** Keeps what lies after the first `bits` bits of the fraction. False if that is nothing. */
  dropLeading(bits: number): boolean {
    const low = this.low & ~leadingMask(bits - HALF_BITS);
    return this.normalise(this.exponent, this.high & ~leadingMask(bits), low);
  }

  /** A step of long division by the halves c and d. The fraction is the remainder, before and after. */
  private nextQuotientHalf(c: number, d: number): number {
    // Shaded down by more than its rounding error, the estimate is right or one too small.
    let digit = (((this.high * HALF + this.low) * HALF) / (c * HALF + d) - 1 / 1024) | 0;
    let low = -(Math.imul(digit, d) & HALF_MASK) | 0;
    const borrow = productHigh(digit, d) - (low >> HALF_BITS);
    // The terms wrap at 32 bits, but the remainder that they leave fits.
    let high = ((this.high << HALF_BITS) + this.low - Math.imul(digit, c) - borrow) | 0;
    low &= HALF_MASK;
    if (high > c || (high === c && low >= d)) {
      digit++;
      low -= d;
      high += (low >> HALF_BITS) - c;
    }
    this.high = high;
    this.low = low & HALF_MASK;
    return digit;
  }

  /** Takes a fraction of up to 61 bits and moves its leading 1 to the hidden bit. False if 0. */
  private normalise(exponent: number, high: number, low: number): boolean {
    if ((high | low) === 0) return false;
    if (high === 0) {
      high = low;
      low = 0;
      exponent -= HALF_BITS;
    }
    const shift = Math.clz32(high) - (32 - HALF_BITS);
    this.exponent = exponent - shift;
    if (shift < 0) {
      this.high = high >> 1;
      this.low = ((high & 1) << (HALF_BITS - 1)) | (low >> 1);
    } else {
      this.high = (high << shift) | (low >> (HALF_BITS - shift));
      this.low = (low << shift) & HALF_MASK;
    }
    return true;
  }
}

/** The first `bits` bits of a half. */
function leadingMask(bits: number): number {
  return HALF_MASK & ~(HALF_MASK >> Math.max(0, Math.min(HALF_BITS, bits)));
}
