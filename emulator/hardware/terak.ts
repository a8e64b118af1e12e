// The Terak 8510/b: a KDF11-A and 256 KB on a bus with the console, the line clock and the 8600's
// port. It is hardware alone, and runs whatever is in its memory. ../systems has what is put on it.
import { Bus } from "./bus.ts";
import { ColourSystem } from "./colour/colour-system.ts";
import { Pen, type Screen } from "./colour/pen.ts";
import { ColourPort } from "./colour/port.ts";
import { Cpu } from "./cpu/cpu.ts";
import { ConsolePort } from "./devices/console.ts";
import { LineClock } from "./devices/line-clock.ts";

/** A word that the host sends to the 8600 takes as long as one that Unix copies, in nanoseconds. */
const PEN_WORD_TIME = 15_600;

export class Terak {
  readonly bus = new Bus();
  readonly cpu = new Cpu(this.bus);
  readonly clock = new LineClock(this.bus);
  readonly consolePort = new ConsolePort(this.bus, () => undefined);
  readonly colourPort: ColourPort;
  readonly screen: Screen;
  /** How the host draws. */
  readonly pen: Pen;

  constructor(colour = new ColourSystem()) {
    this.screen = colour;
    this.colourPort = new ColourPort(colour);
    this.bus.attach(this.colourPort);
    const { scheduler } = this.bus;
    this.pen = new Pen(this.colourPort, (words) => scheduler.advance(words * PEN_WORD_TIME));
  }

  /** The 1985 clock. */
  get seconds(): number {
    return this.bus.scheduler.now / 1e9;
  }
}
