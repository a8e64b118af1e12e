// Turns keys into what a program reads, as a Unix terminal driver does: whole lines, with erasing.

export const Key = { interrupt: 3, end: 4, erase: 8, lineFeed: 10, return: 13, kill: 21 } as const;
const [SPACE, DELETE] = [32, 127];
const RUB_OUT = [Key.erase, SPACE, Key.erase];

export class LineDiscipline {
  /** While true, each key can be read at once, and none is echoed or erased. */
  passesKeys = false;

  /** What can be read. An empty line is the end of the input, for one read. */
  readonly #ready: number[][] = [];
  #line: number[] = [];

  constructor(private readonly echo: (bytes: Uint8Array) => void) {}

  type(key: number): void {
    if (this.passesKeys) this.#ready.push([key]);
    else if (key === Key.erase || key === DELETE) this.#erase(1);
    else if (key === Key.kill) this.#erase(Infinity);
    else if (key === Key.end) this.#ready.push(this.#line.splice(0));
    else if (key === Key.return || key === Key.lineFeed) {
      this.#ready.push([...this.#line.splice(0), Key.lineFeed]);
      this.echo(Uint8Array.of(Key.return, Key.lineFeed));
    } else {
      this.#line.push(key);
      // An escape that was echoed as it is would move the caret.
      this.echo(Uint8Array.of(key < SPACE ? "?".charCodeAt(0) : key));
    }
  }

  /** At most one line. Undefined if nothing is ready. */
  read(most: number): Uint8Array | undefined {
    const line = this.#ready.at(0);
    if (!line) return undefined;
    const taken = Uint8Array.from(line.splice(0, most));
    if (line.length === 0) this.#ready.shift();
    return taken;
  }

  /** Drops all that has been typed, as an interrupt does. */
  flush(): void {
    this.#ready.length = 0;
    this.#line = [];
  }

  #erase(count: number): void {
    for (; count > 0 && this.#line.length > 0; count--) {
      // A letter of UTF-8 goes whole.
      while (((this.#line.pop() ?? 0) & 0xc0) === 0x80);
      this.echo(Uint8Array.from(RUB_OUT));
    }
  }
}

/** Text as a screen needs it, with a carriage return before each line feed. */
export function withReturns(bytes: Uint8Array): Uint8Array {
  const shown: number[] = [];
  for (const byte of bytes) {
    if (byte === Key.lineFeed) shown.push(Key.return);
    shown.push(byte);
  }
  return Uint8Array.from(shown);
}

/** Whether the caret is in a line that holds text after these bytes, given whether it was before. */
export function endsMidLine(bytes: Uint8Array, wasMidLine: boolean): boolean {
  const last = bytes.findLast((byte) => byte >= SPACE || byte === Key.lineFeed);
  return last === undefined ? wasMidLine : last !== Key.lineFeed;
}
