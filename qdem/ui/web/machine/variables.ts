// A running procedure's variables, read from its memory by the names in its a.out file.
import type { Process } from "../../../../emulator/systems/venix/process.ts";

export class Variables {
  readonly #addresses: ReadonlyMap<string, number>;

  constructor(readonly process: Process) {
    this.#addresses = new Map(process.program.symbols.map(({ name, address }) => [name, address]));
  }

  has(name: string): boolean {
    return this.#addresses.has(name);
  }

  addressOf(name: string): number {
    const address = this.#addresses.get(name);
    if (address === undefined) throw new Error(`the procedure has no ${name}`);
    return address;
  }

  /** An Int, or an element of an array of them. */
  int(name: string, index = 0): number {
    return ((this.process.space.peek(this.addressOf(name) + 2 * index) ?? 0) << 16) >> 16;
  }

  long(name: string): number {
    return (this.int(name) << 16) | (this.int(name, 1) & 0xffff);
  }
}
