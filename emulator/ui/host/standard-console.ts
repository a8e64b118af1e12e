// The Terak's console on this process's standard input and output.
import { isatty } from "node:tty";
import type { HostConsole } from "../../systems/venix/terminal-driver.ts";
import { passOutputThrough } from "./terminal-modes.ts";

const CONTROL_C = 3;

export class StandardConsole implements HostConsole {
  #typed: Uint8Array = new Uint8Array();
  #hasEnded = false;
  #isListening = false;
  #wake?: () => void;
  #restoreOutput?: () => void;

  /** With `echoesPipe`, what is read from a pipe or a file is printed too. */
  constructor(private readonly echoesPipe = false) {}

  write(bytes: Uint8Array): void {
    process.stdout.write(bytes);
  }

  writeError(bytes: Uint8Array): void {
    process.stderr.write(bytes);
  }

  read(most: number): Uint8Array | undefined {
    if (this.#typed.length === 0 && !this.#hasEnded) return undefined;
    const taken = this.#typed.subarray(0, most);
    this.#typed = this.#typed.subarray(taken.length);
    if (this.echoesPipe && !isatty(0)) this.write(taken);
    return taken;
  }

  isTerminal(descriptor: number): boolean {
    return isatty(descriptor);
  }

  passKeys(atOnce: boolean): void {
    this.passLineFeeds(false);
    if (!isatty(0)) return;
    process.stdin.setRawMode(atOnce);
    // Ctrl-C now comes as a key, which must be seen even if the program never reads.
    if (atOnce) this.#listen();
  }

  /** Call after `passKeys`, which undoes it. */
  passLineFeeds(bare: boolean): void {
    this.#restoreOutput?.();
    this.#restoreOutput = bare ? passOutputThrough() : undefined;
  }

  /** Resolves when there is more to read. Until a program asks, standard input is left alone. */
  nextInput(): Promise<void> {
    this.#listen();
    return new Promise((resolve) => (this.#wake = resolve));
  }

  close(): void {
    this.handOver();
    if (this.#isListening) process.stdin.destroy();
  }

  /** Gives up standard input, and whatever has come from it but has not been read. */
  handOver(): Uint8Array {
    this.passKeys(false);
    if (this.#isListening) process.stdin.off("data", this.#receive).pause();
    return this.#typed;
  }

  #listen(): void {
    const { stdin } = process;
    if (!this.#isListening) {
      this.#isListening = true;
      const end = (): void => {
        this.#hasEnded = true;
        this.#wake?.();
      };
      stdin.on("data", this.#receive).on("end", end).on("error", end);
    }
    stdin.resume();
  }

  readonly #receive = (chunk: Buffer): void => {
    const { stdin } = process;
    if (stdin.isRaw && chunk.includes(CONTROL_C)) return void process.emit("SIGINT");
    this.#typed = Buffer.concat([this.#typed, chunk]);
    if (!stdin.isRaw) stdin.pause();
    this.#wake?.();
  };
}
