// QDEM on a terminal: takes it over, runs until the session ends or the user leaves, and gives it back.
import { constants } from "node:os";
import type { MenuSystem } from "../../../qdem/session/menu-system.ts";
import {
  Abilities,
  REPLY_MS,
  SIZE_QUERY,
  type GraphicsChoice,
} from "./abilities.ts";
import { handle } from "../../../qdem/ui/terminal/controls.ts";
import { Renderer } from "./renderer.ts";
import type { TerminalEvent } from "./input.ts";
import { TerminalState } from "../../../qdem/ui/terminal/menu-panes.ts";
import { Tty } from "./tty.ts";

const FRAME_MS = 33;
const READING_FRAME_MS = 100;
/** Painting takes at most one part in this many of the time while the Terak works. */
const PAINT_SHARE = 5;
const SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const;

/** Leaving by Ctrl-C or a signal sets the exit code as a shell would. */
export async function runTerminal(
  system: MenuSystem,
  graphics: GraphicsChoice = "auto",
): Promise<void> {
  await new Terminal(system, new Abilities(graphics, process.env)).run();
}

class Terminal {
  readonly #state: TerminalState;
  readonly #abilities: Abilities;
  readonly #events: TerminalEvent[] = [];
  #tty: Tty;
  #renderer: Renderer;
  #isOpen = true;
  #wake?: () => void;
  #finish?: () => void;

  constructor(system: MenuSystem, abilities: Abilities) {
    this.#state = new TerminalState(system);
    this.#abilities = abilities;
    [this.#tty, this.#renderer] = this.#open();
  }

  async run(): Promise<void> {
    const hangUp = (): void => this.#leave("SIGHUP");
    const listeners: [NodeJS.EventEmitter, string, () => void][] = [
      [process, "exit", () => this.#close()],
      [process.stdout, "resize", () => this.#resize()],
      [process.stdin, "end", hangUp],
      [process.stdin, "error", hangUp],
    ];
    for (const signal of SIGNALS) listeners.push([process, signal, () => this.#leave(signal)]);
    for (const [emitter, name, listener] of listeners) emitter.prependListener(name, listener);
    try {
      // Ctrl-C or a signal ends the race, even while a task is waiting for its file.
      await Promise.race([
        new Promise<void>((resolve) => (this.#finish = resolve)),
        this.#converse(),
      ]);
    } finally {
      this.#close();
      for (const [emitter, name, listener] of listeners) emitter.off(name, listener);
    }
  }

  async #converse(): Promise<void> {
    await this.#askTerminal();
    const state = this.#state;
    const { system } = state;
    const { session } = system;
    let nextPaint = 0;
    session.onReading = (task, fraction) => {
      if (!this.#isLive() || performance.now() < nextPaint) return;
      state.reading = { task, fraction };
      this.#renderer.paint();
      nextPaint = performance.now() + READING_FRAME_MS;
    };
    while (this.#isLive()) {
      const start = performance.now();
      const hadInput = this.#events.length > 0;
      for (let event; this.#isLive() && (event = this.#events.shift());) {
        handle(event, state, this.#renderer);
        // The next key may depend on this answer, as an arrow on the palette menu does.
        if (session.prompt && !system.isIdle && !system.isReplaying) await state.tick();
      }
      if (this.#isLive() && !system.isIdle) await state.tick();
      if (!this.#isLive()) return;

      const paintStart = performance.now();
      if (system.isIdle || hadInput || (paintStart >= nextPaint && !this.#tty.isBehind)) {
        this.#renderer.paint();
        nextPaint = paintStart + PAINT_SHARE * (performance.now() - paintStart);
      }
      if (this.#events.length > 0) continue;
      const isFlatOut = session.isWorking && system.pace === "full";
      await this.#sleep(
        system.isIdle ? Infinity : isFlatOut ? 0 : start + FRAME_MS - performance.now(),
      );
    }
  }

  /** Asks which graphics the terminal has. A reply that comes after the wait is still used. */
  async #askTerminal(): Promise<void> {
    const { query } = this.#abilities;
    if (query === "") return;
    this.#tty.write(query);
    const end = performance.now() + REPLY_MS;
    while (this.#isLive() && !this.#abilities.hasAnswered && performance.now() < end) {
      await this.#sleep(end - performance.now());
    }
  }

  /** Input or a resize cuts it short. */
  async #sleep(milliseconds: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (milliseconds <= 0) setImmediate(resolve);
      else if (milliseconds < Infinity) timer = setTimeout(resolve, milliseconds);
    });
    clearTimeout(timer);
  }

  #isLive(): boolean {
    return this.#isOpen && !this.#state.system.session.isOver;
  }

  #open(): [Tty, Renderer] {
    const tty = new Tty((events) => {
      for (const event of events) {
        if (event.kind === "reply") this.#abilities.hear(event.text);
        else if (event.kind === "key" && event.name === "ctrl-c") this.#leave("SIGINT");
        else if (event.kind === "key" && event.name === "ctrl-z") this.#suspend();
        else this.#events.push(event);
      }
      this.#wake?.();
    });
    this.#isOpen = true;
    return [tty, new Renderer(tty, this.#state, this.#abilities)];
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#renderer.forget();
    this.#tty.close();
    this.#wake?.();
  }

  #leave(signal: (typeof SIGNALS)[number]): void {
    process.exitCode = 128 + constants.signals[signal];
    this.#close();
    this.#finish?.();
  }

  #suspend(): void {
    if (!this.#isOpen || process.platform === "win32") return;
    this.#close();
    // Stops the whole job, as the terminal itself would, and returns when the shell resumes it.
    process.kill(0, "SIGTSTP");
    [this.#tty, this.#renderer] = this.#open();
  }

  #resize(): void {
    this.#renderer.forget();
    // The font, and so the size of a cell, may have changed too.
    if (this.#abilities.graphics !== "blocks") this.#tty.write(SIZE_QUERY);
    this.#wake?.();
  }
}
