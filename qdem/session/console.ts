// The dialogue's use of the Terak's console. Every character, in or out, passes through the device
// and takes its time on the 1985 clock.
import type { Venix } from "../../emulator/systems/venix/venix.ts";
import { plainText } from "../../emulator/common/text.ts";
import type { Node } from "../../emulator/systems/venix/node.ts";
import { CONSOLE_COLUMNS } from "./dialogue/question.ts";

const LINE_FEED = 10;
const WRAP = new RegExp(`.{1,${CONSOLE_COLUMNS}}(?= |$)|.{${CONSOLE_COLUMNS}}`, "gu");

export class DialogueConsole {
  /** The whole lines that have come out, of at most 80 letters. */
  readonly lines: string[] = [];
  /** What has come out since the last whole line. */
  openLine = "";
  /** Is given the bytes as they come out. */
  onOutput?: (bytes: Uint8Array) => void;

  readonly #device: Node;
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #unsent: number[] = [];
  /** The prompt that the output, sent or not, ends with. */
  #prompt = "";
  #keys = new Uint8Array();

  constructor(venix: Venix) {
    this.#device = venix.openTerminal({
      write: (bytes) => {
        this.#show(this.#decoder.decode(bytes, { stream: true }));
        this.onOutput?.(bytes);
      },
      read: () => this.#keys,
    }).device;
  }

  get hasUnsent(): boolean {
    return this.#unsent.length > 0;
  }

  /** The place in `lines` that the next line to be printed will have. */
  get nextLine(): number {
    return this.lines.length + this.#unsent.filter((byte) => byte === LINE_FEED).length;
  }

  /** Wraps at spaces. A line that does not begin with the open prompt is printed over it. */
  print(text: string): void {
    const indent = /^ */.exec(text)?.[0] ?? "";
    const [first = "", ...rest] = (indent + plainText(text)).match(WRAP) ?? [];
    const start = first.startsWith(this.#prompt) ? first.slice(this.#prompt.length) : `\r${first}`;
    this.#prompt = "";
    this.#queue([start, ...rest.map((line) => line.trimStart()), ""].join("\n"));
  }

  prompt(text: string): void {
    if (text !== this.#prompt) this.#queue(this.#prompt === "" ? text : `\r${text}`);
    this.#prompt = text;
  }

  /** Sends so many bytes of what has been printed. */
  send(most = Infinity): void {
    const bytes = Uint8Array.from(this.#unsent.splice(0, most));
    this.#device.write(0, bytes, 0, bytes.length);
  }

  /** Types a line on the keyboard, and gives it as the dialogue reads it. */
  type(line: string): string {
    this.#keys = new TextEncoder().encode(`${line}\n`);
    const read = new Uint8Array(this.#keys.length);
    this.#device.read(0, read, 0, read.length);
    return new TextDecoder().decode(read.subarray(0, -1));
  }

  #queue(text: string): void {
    for (const byte of new TextEncoder().encode(text)) this.#unsent.push(byte);
  }

  #show(text: string): void {
    for (const letter of text) {
      if (letter === "\n") this.lines.push(this.openLine);
      this.openLine = letter === "\n" || letter === "\r" ? "" : this.openLine + letter;
    }
  }
}
