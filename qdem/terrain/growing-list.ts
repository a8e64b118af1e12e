type Numbers = Uint8Array | Uint32Array | Float64Array;

const FIRST_CAPACITY = 1024;

/** A typed array whose length is not known beforehand. */
export class GrowingList<Items extends Numbers> {
  readonly #kind: new (length: number) => Items;
  #items: Items;
  #length = 0;

  constructor(kind: new (length: number) => Items) {
    this.#kind = kind;
    this.#items = new kind(FIRST_CAPACITY);
  }

  push(value: number): void {
    if (this.#length === this.#items.length) {
      const larger = new this.#kind(2 * this.#length);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.#length++] = value;
  }

  /** The items so far, as a view and not a copy. */
  get items(): Items {
    return this.#items.subarray(0, this.#length) as Items;
  }
}
