// A system in the panes: takes the terminal over, hands on its keys, paints between ticks, and
// gives the terminal back.
import type { System } from "../../systems/system.ts";
import { Abilities, LATE_REPLY_MS, REPLY_MS, type GraphicsChoice } from "./abilities.ts";
import type { TerminalEvent } from "./input.ts";
import { Renderer, type Scene } from "./renderer.ts";
import { Tty } from "./tty.ts";

/** What the panes show of a system, and what its keys do. */
export interface PaneContents extends Scene {
  readonly system: System;
  /** A value that changes whenever there is something new to paint. */
  readonly version: string | number;
  /** Ctrl-C and Ctrl-Z are keys like any other, and send no signal. */
  readonly takesSignalKeys?: boolean;
  /** While this is true, the later keys are kept for whoever has the terminal next. */
  readonly wantsToLeave?: boolean;
  handle(event: TerminalEvent, renderer: Renderer): void | Promise<void>;
  /** Gives the system one tick. */
  tick(): Promise<void>;
  /** Is called before each paint. Gives any escapes for the terminal itself, such as a bell. */
  prepare?(isAfresh: boolean): string;
}

const FRAME_MS = 33;
/** The next paint waits so many times as long as the last one took. */
const WORK_TO_PAINT = { flatOut: 19, paced: 2 };

export class LivePanes {
  readonly #abilities: Abilities;
  readonly #events: TerminalEvent[] = [];
  #window?: { readonly tty: Tty; readonly renderer: Renderer };
  #painted?: PaneContents["version"];
  #lastPaint = { end: 0, length: 0 };

  /** `wake` is called when there is input to see to. */
  constructor(
    private readonly contents: PaneContents,
    graphics: GraphicsChoice = "auto",
    private readonly wake: () => void,
  ) {
    this.#abilities = new Abilities(graphics, process.env);
  }

  get isOpen(): boolean {
    return this.#window !== undefined;
  }

  /** Asks which graphics the terminal has. A reply that comes after the wait is still used. */
  async open(): Promise<void> {
    const tty = this.#take();
    this.#abilities.ask((query) => tty.write(query));
    await this.#abilities.untilAnswered(REPLY_MS);
  }

  /** Waits first for any reply that the shell would otherwise read. Gives the keys that are left. */
  async close(): Promise<string> {
    if (this.isOpen) await this.#abilities.untilAnswered(LATE_REPLY_MS);
    this.#release();
    const left = this.#events.splice(0).filter(({ kind }) => kind !== "mouse");
    return left.map(({ raw }) => raw).join("");
  }

  async tick(): Promise<void> {
    const { contents } = this;
    const hadInput = this.#events.length > 0;
    for (let event; this.#window && !contents.wantsToLeave && (event = this.#events.shift());) {
      await contents.handle(event, this.#window.renderer);
    }
    if (!this.isOpen || contents.wantsToLeave) return;
    await contents.tick();
    if (contents.system.activity === "ended") return;
    if (hadInput || contents.system.restMs === Infinity || this.#paintInMs <= 0) this.paint();
  }

  get restMs(): number {
    return this.#events.length > 0 ? 0 : Math.min(this.contents.system.restMs, this.#paintInMs);
  }

  paint(): void {
    if (!this.#window) return;
    const start = performance.now();
    this.#window.tty.write(this.contents.prepare?.(this.#painted === undefined) ?? "");
    this.#window.renderer.paint();
    this.#painted = this.contents.version;
    const end = performance.now();
    this.#lastPaint = { end, length: end - start };
  }

  get #paintInMs(): number {
    if (this.#painted === undefined) return 0;
    if (this.#painted === this.contents.version) return Infinity;
    const { end, length } = this.#lastPaint;
    const ratio = WORK_TO_PAINT[this.contents.system.restMs === 0 ? "flatOut" : "paced"];
    return end + Math.max(FRAME_MS - length, ratio * length) - performance.now();
  }

  #take(): Tty {
    const tty = new Tty((events) => this.#receive(events));
    this.#window = { tty, renderer: new Renderer(tty, this.contents, this.#abilities) };
    this.#painted = undefined;
    for (const [emitter, name, listener] of this.#listeners)
      emitter.prependListener(name, listener);
    return tty;
  }

  #release(): void {
    const window = this.#window;
    if (!window) return;
    this.#window = undefined;
    window.renderer.forget();
    window.tty.close();
    for (const [emitter, name, listener] of this.#listeners) emitter.off(name, listener);
  }

  readonly #listeners: [NodeJS.EventEmitter, string, () => void][] = [
    [process, "exit", () => this.#release()],
    [process.stdout, "resize", () => this.#resize()],
    [process.stdin, "end", () => this.#hangUp()],
    [process.stdin, "error", () => this.#hangUp()],
  ];

  #receive(events: readonly TerminalEvent[]): void {
    for (const event of events) {
      if (event.kind === "reply" && this.#abilities.hear(event.text)) {
        this.#painted = undefined;
        continue;
      }
      const key = event.kind === "key" && !this.contents.takesSignalKeys ? event.name : undefined;
      if (key === "ctrl-c") process.emit("SIGINT");
      else if (key === "ctrl-z") this.#suspend();
      else this.#events.push(event);
    }
    this.wake();
  }

  #hangUp(): void {
    this.#abilities.giveUp();
    process.emit("SIGHUP");
  }

  #suspend(): void {
    if (!this.isOpen || process.platform === "win32") return;
    this.#release();
    // Stops the whole job, as the terminal itself would, and returns when the shell resumes it.
    process.kill(0, "SIGTSTP");
    this.#take();
  }

  #resize(): void {
    this.#window?.renderer.forget();
    this.#painted = undefined;
    // The font, and so the size of a cell, may have changed too.
    if (this.#abilities.graphics !== "blocks") {
      this.#abilities.ask((query) => this.#window?.tty.write(query), "sizes");
    }
    this.wake();
  }
}
