// Binary arithmetic coding. Writing and reading have one shape, so that one routine can do either.
// Zeros take the low end of the range and trailing zero bytes are not stored: a tile in which
// nothing unexpected happens takes no bytes.
import { GrowingList } from "../growing-list.ts";

/** Each bit of a context starts with a little weight, so that neither is ever impossible. */
const FIRST_WEIGHT = 2;
const WEIGHT_OF_ONE_BIT = 5;
const TOP_BYTE = 2 ** 24;

export abstract class BitCoder {
  // The ends of the range are unsigned, but are held in signed form, which JavaScript does not box.
  protected low = 0;
  #high = -1;
  /** The weight of a zero and the weight of a one, for each context. */
  readonly #weights: Int32Array;

  constructor(contexts: number) {
    this.#weights = new Int32Array(2 * contexts).fill(FIRST_WEIGHT);
  }

  /** The writer codes `bit` and gives it back; the reader ignores it and gives what was written. */
  code(context: number, bit: boolean): boolean {
    const weights = this.#weights;
    const coded = this.codeAtOdds(weights[2 * context], weights[2 * context + 1], bit);
    weights[2 * context + (coded ? 1 : 0)] += WEIGHT_OF_ONE_BIT;
    return coded;
  }

  codeAtOdds(zeros: number, ones: number, bit: boolean): boolean {
    const range = (this.#high - this.low) >>> 0;
    const lastZero = (this.low + (((range * zeros) / (zeros + ones)) | 0)) | 0;
    const coded = this.decide(lastZero, bit);
    if (coded) this.low = (lastZero + 1) | 0;
    else this.#high = lastZero;
    while (this.low >>> 24 === this.#high >>> 24) {
      this.shift();
      this.low <<= 8;
      this.#high = (this.#high << 8) | 0xff;
    }
    return coded;
  }

  protected abstract decide(lastZero: number, bit: boolean): boolean;
  /** Is called when the top byte of the range is settled. */
  protected abstract shift(): void;
}

export class BitWriter extends BitCoder {
  readonly #bytes = new GrowingList(Uint8Array);

  finish(): Uint8Array {
    this.#bytes.push(Math.ceil((this.low >>> 0) / TOP_BYTE));
    const { items } = this.#bytes;
    return items.subarray(0, items.findLastIndex((byte) => byte !== 0) + 1);
  }

  protected decide(_: number, bit: boolean): boolean {
    return bit;
  }

  protected shift(): void {
    this.#bytes.push(this.low >>> 24);
  }
}

export class BitReader extends BitCoder {
  readonly #bytes: Uint8Array;
  #next = 0;
  #value = 0;

  constructor(contexts: number, bytes: Uint8Array) {
    super(contexts);
    this.#bytes = bytes;
    for (let i = 0; i < 4; i++) this.shift();
  }

  protected decide(lastZero: number): boolean {
    return this.#value >>> 0 > lastZero >>> 0;
  }

  protected shift(): void {
    const byte = this.#next < this.#bytes.length ? this.#bytes[this.#next++] : 0;
    this.#value = (this.#value << 8) | byte;
  }
}
