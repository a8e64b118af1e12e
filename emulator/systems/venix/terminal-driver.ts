// The console as a file: every byte passes through its registers on the bus, at their pace.
import type { Bus } from "../../hardware/bus.ts";
import {
  CHARACTER_TIME,
  type ConsolePort,
  KEYBOARD_DATA,
  OUTPUT_DATA,
} from "../../hardware/devices/console.ts";
import { deviceStatus, onIoPage } from "./drivers.ts";
import { NOT_YET, type Node } from "./node.ts";

/** The host's side of the console. Without `read`, the input has ended. */
export interface HostConsole {
  write(bytes: Uint8Array): void;
  /** Takes the output of descriptor 2, if that is to be kept apart. */
  writeError?(bytes: Uint8Array): void;
  /** Up to `most` bytes; none at the end of the input; undefined if none has come yet. */
  read?(most: number): Uint8Array | undefined;
  /** Whether descriptor 0, 1 or 2 is a terminal. Otherwise it acts as a pipe. */
  isTerminal?(descriptor: number): boolean;
  /** While true, the host passes on each key at once, and leaves the echo to Venix. */
  passKeys?(atOnce: boolean): void;
  /** While true, a line feed reaches the screen with no carriage return before it. */
  passLineFeeds?(bare: boolean): void;
}

const Flag = { cbreak: 0o2, echo: 0o10, mapReturn: 0o20, raw: 0o40 } as const;
const FLAGS_BYTE = 4;
const BAUD_9600 = 13;
const [BACKSPACE, LINE_FEED, RETURN, CONTROL_U] = [8, 10, 13, 21];

const mapsReturns = (flags: number): boolean =>
  (flags & (Flag.mapReturn | Flag.raw)) === Flag.mapReturn;

export class TerminalDriver {
  /** Standard input, output and error. */
  readonly standard: readonly Node[];
  /** /dev/tty. */
  readonly device: Node;

  #modes: Uint8Array = Uint8Array.of(
    BAUD_9600,
    BAUD_9600,
    BACKSPACE,
    CONTROL_U,
    Flag.echo | Flag.mapReturn,
    0,
  );

  constructor(
    private readonly bus: Bus,
    private readonly port: ConsolePort,
    private readonly host: HostConsole,
  ) {
    this.standard = [0, 1, 2].map((n) => this.#node(n === 2, host.isTerminal?.(n) ?? true));
    this.device = this.#node(true, true);
  }

  #node(isError: boolean, isTerminal: boolean): Node {
    const node: Node = {
      isPipe: !isTerminal,
      status: () => deviceStatus(3),
      read: (_, into, start, count) => this.#read(into, start, count),
      write: (_, from, start, count) => this.#write(from.subarray(start, start + count), isError),
    };
    if (!isTerminal) return node;
    return Object.defineProperty(node, "modes", {
      get: () => this.#modes,
      set: (modes: Uint8Array) => {
        this.#modes = modes;
        this.host.passKeys?.(this.#takesKeysAtOnce());
        this.host.passLineFeeds?.(!mapsReturns(modes[FLAGS_BYTE]));
      },
    });
  }

  #takesKeysAtOnce(): boolean {
    const isTyped = this.host.isTerminal?.(0) ?? true;
    return (
      isTyped && (this.#modes[FLAGS_BYTE] & (Flag.cbreak | Flag.raw | Flag.echo)) !== Flag.echo
    );
  }

  #read(into: Uint8Array, start: number, count: number): number {
    const typed = this.host.read ? this.host.read(count) : [];
    if (!typed) return NOT_YET;
    const flags = this.#takesKeysAtOnce() ? this.#modes[FLAGS_BYTE] : 0;
    this.port.type(typed);
    for (let i = 0; i < typed.length; i++) {
      this.#awaitCharacter();
      const key = this.bus.read(onIoPage(KEYBOARD_DATA));
      into[start + i] = mapsReturns(flags) && key === RETURN ? LINE_FEED : key;
    }
    if (flags & Flag.echo) this.#write(into.subarray(start, start + typed.length), true);
    return typed.length;
  }

  #write(bytes: Uint8Array, isError: boolean): void {
    const { onOutput } = this.port;
    const sent: number[] = [];
    this.port.onOutput = (byte) => sent.push(byte);
    for (const byte of bytes) {
      this.bus.write(onIoPage(OUTPUT_DATA), byte);
      this.#awaitCharacter();
    }
    this.port.onOutput = onOutput;
    const shown = Uint8Array.from(sent);
    if (isError && this.host.writeError) this.host.writeError(shown);
    else this.host.write(shown);
  }

  #awaitCharacter(): void {
    this.bus.scheduler.advance(CHARACTER_TIME);
    this.bus.scheduler.runDueEvents();
  }
}
