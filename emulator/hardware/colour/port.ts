// The 8600's command port on the 8510/b's bus. No description of the real interface is known, so
// all of this is reconstructed, after the pattern of DEC's simple devices.
//
//   175000 status  read:  bit 15 a command was refused, bit 7 ready (always)
//                  write: drops a half-sent command and clears bit 15
//   175002 data    write: the next word of a command (see commands.ts); arguments are signed
//                  read:  the reply to the last command that reads a pixel or the cursor
import type { Device } from "../bus.ts";
import { InputError } from "../../common/input-error.ts";
import type { ColourSystem } from "./colour-system.ts";
import {
  BOX,
  CLEAR,
  COLOUR,
  DOT,
  HIDE_CURSOR,
  LINE,
  PALETTE,
  PLACE_CURSOR,
  READ_CURSOR_X,
  READ_CURSOR_Y,
  READ_DOT,
  TEXT,
} from "./commands.ts";
import { GLYPH_WIDTH } from "../../../roms/font.ts";

export const COLOUR_STATUS = 0o175000;
export const COLOUR_DATA = 0o175002;

const READY = 0o200;
const REFUSED = 0o100000;
const NO_PIXEL = 0o177777;
const IDLE = 0;

export const ARGUMENT_COUNTS: readonly (number | undefined)[] = Object.assign([], {
  [COLOUR]: 1,
  [DOT]: 2,
  [LINE]: 4,
  [BOX]: 4,
  [CLEAR]: 1,
  [PALETTE]: 4,
  [TEXT]: 3,
  [READ_DOT]: 2,
  [PLACE_CURSOR]: 2,
  [HIDE_CURSOR]: 0,
  [READ_CURSOR_X]: 0,
  [READ_CURSOR_Y]: 0,
});

/** Sees what reaches the port. Commands are given as their signed words, once carried out. */
export interface PortWatcher {
  /** Each word written to the data register, as it arrives. */
  word?(word: number): void;
  /** A TEXT comes without its letters, which follow one by one. */
  command?(words: readonly number[]): void;
  letter?(code: number): void;
  refusal?(words: readonly number[]): void;
}

/** An unknown command, or one with an argument out of range, does nothing but set bit 15. */
export class ColourPort implements Device {
  readonly address = COLOUR_STATUS;
  readonly words = 2;

  readonly #screen: ColourSystem;
  readonly #arguments = new Int16Array(4);
  #command = IDLE;
  #wanted = 0;
  #received = 0;
  #text = { x: 0, y: 0, lettersLeft: 0 };
  #status = READY;
  #reply = NO_PIXEL;
  #watchers: readonly PortWatcher[] = [];

  constructor(screen: ColourSystem) {
    this.#screen = screen;
  }

  /** Gives a function that ends the watching. */
  watch(watcher: PortWatcher): () => void {
    this.#watchers = [...this.#watchers, watcher];
    return () => (this.#watchers = this.#watchers.filter((other) => other !== watcher));
  }

  read(address: number): number {
    return address === COLOUR_STATUS ? this.#status : this.#reply;
  }

  write(address: number, word: number): void {
    if (address === COLOUR_STATUS) return this.reset();
    if (this.#watchers.length > 0) for (const watcher of this.#watchers) watcher.word?.(word);
    if (this.#command !== IDLE) this.#takeArgument(word);
    else if (this.#text.lettersLeft > 0) this.#takeLetter(word);
    else this.#takeCommand(word);
  }

  /** The picture, the palette, the drawing colour and the cursor stay as they are. */
  reset(): void {
    this.#command = IDLE;
    this.#text.lettersLeft = 0;
    this.#status = READY;
    this.#reply = NO_PIXEL;
  }

  #takeCommand(word: number): void {
    const wanted = ARGUMENT_COUNTS[word];
    if (wanted === undefined) return this.#refuse([word]);
    this.#command = word;
    this.#wanted = wanted;
    this.#received = 0;
    if (wanted === 0) this.#finishCommand();
  }

  #takeArgument(word: number): void {
    this.#arguments[this.#received++] = word;
    if (this.#received === this.#wanted) this.#finishCommand();
  }

  #finishCommand(): void {
    try {
      this.#execute(this.#arguments);
      if (this.#watchers.length > 0) {
        for (const watcher of this.#watchers) watcher.command?.(this.#words());
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#refuse(this.#words());
    }
    this.#command = IDLE;
  }

  #words(): number[] {
    return [this.#command, ...this.#arguments.subarray(0, this.#wanted)];
  }

  #refuse(words: readonly number[]): void {
    this.#status |= REFUSED;
    for (const watcher of this.#watchers) watcher.refusal?.(words);
  }

  #takeLetter(word: number): void {
    const text = this.#text;
    this.#screen.text(text.x, text.y, String.fromCharCode(word & 0xff));
    text.x += GLYPH_WIDTH;
    text.lettersLeft--;
    for (const watcher of this.#watchers) watcher.letter?.(word & 0xff);
  }

  #execute(words: Int16Array): void {
    const screen = this.#screen;
    switch (this.#command) {
      case COLOUR:
        return screen.setColour(words[0]);
      case DOT:
        return screen.dot(words[0], words[1]);
      case LINE:
        return screen.line(words[0], words[1], words[2], words[3]);
      case BOX:
        return screen.box(words[0], words[1], words[2], words[3]);
      case CLEAR:
        return screen.clear(words[0]);
      case PALETTE:
        return screen.setPaletteEntry(words[0], words[1], words[2], words[3]);
      case TEXT:
        if (words[2] < 0) throw new InputError("a text cannot have fewer than 0 letters");
        this.#text = { x: words[0], y: words[1], lettersLeft: words[2] };
        return;
      case READ_DOT:
        // This reply stands if the pixel is off the screen and the command is refused.
        this.#reply = NO_PIXEL;
        this.#reply = screen.readDot(words[0], words[1]);
        return;
      case PLACE_CURSOR:
        screen.moveCursor(words[0], words[1]);
        return screen.showCursor();
      case HIDE_CURSOR:
        return screen.showCursor(false);
      case READ_CURSOR_X:
        this.#reply = screen.cursor.x;
        return;
      case READ_CURSOR_Y:
        this.#reply = screen.cursor.y;
    }
  }
}
