// A guest on the user's terminal. It has the plain console until it first draws, and the panes
// from then on. What it printed in the panes is printed again on leaving them.
import { constants } from "node:os";
import type { Command } from "commander";
import { ConsoleScreen } from "../../pictures/console-screen.ts";
import { endsMidLine } from "../../systems/line-discipline.ts";
import type { Pace } from "../../systems/pace.ts";
import type { System } from "../../systems/system.ts";
import { hasTerminal, isInBackground, passOutputThrough } from "../host/terminal-modes.ts";
import type { GraphicsChoice } from "../terminal/abilities.ts";
import type { GuestPanes, KeyTaker } from "../terminal/guest-panes.ts";
import type { LivePanes } from "../terminal/live-panes.ts";
import { EXIT_ON_SIGNAL, tell } from "./command-line.ts";
import { Driver, type FrontEnd } from "./drive.ts";
import { addFilmOptions, type ScreenOutput } from "./screen-output.ts";

export interface WatchOptions {
  readonly pace?: Pace;
  readonly plain?: boolean;
  readonly graphics?: GraphicsChoice;
  readonly film?: string;
}

export function addWatchOptions(command: Command): Command {
  return addFilmOptions(command).option(
    "--plain",
    "no panes: the bare console, and the picture at the end",
  );
}

interface Guest {
  readonly keyTaker: KeyTaker;
  /** Its sleeps take no real time even in the panes, as a script's run must not depend on them. */
  readonly keepsOwnTime?: boolean;
  /** Must make the plain console give up standard input and output, for good. */
  readonly leavePlainConsole?: () => void;
}

/** In bytes. The first is more than the pane's scrollback, and the second more than a terminal's. */
const KEPT = { forPane: 1 << 18, forLeaving: 1 << 24 };
/** The pane has already rung the bells and answered a VT100's questions. */
// eslint-disable-next-line no-control-regex
const NOT_AGAIN = /[\x05\x07]|\x1b(Z|\[[?>]?[\d;]*[cnx])/g;
const BARE_LINE_FEED = /(?<!\r)\n/;

export class GuestTerminal implements FrontEnd {
  #hasDrawn = false;
  #isMidLine = false;
  readonly #forPane = new Backlog(KEPT.forPane);
  readonly #forLeaving = new Backlog(KEPT.forLeaving);
  #shown?: { readonly panes: LivePanes; readonly contents: GuestPanes };

  /** Sets the system's pace. Without a terminal, or with --plain, it does no more than tick. */
  constructor(
    private readonly driver: Driver,
    private readonly screen: ScreenOutput,
    private readonly options: WatchOptions,
    private readonly guest: Guest,
  ) {
    if (!isWatching(options)) return;
    const { system } = driver;
    const { terak } = system;
    system.pace = options.pace ?? "full";
    system.watchConsole((bytes) => {
      this.#forPane.add(bytes);
      if (this.#shown) this.#forLeaving.add(bytes);
      this.#isMidLine = endsMidLine(bytes, this.#isMidLine);
    });
    const { revision } = terak.screen;
    // This is noticed in mid-tick, or the rest of that tick would skip the guest's first pauses.
    const notice = (): void => {
      if (terak.screen.revision === revision) return;
      this.#hasDrawn = true;
      if (!guest.keepsOwnTime) system.isWatched = true;
      stopWatching();
    };
    const stopWatching = terak.colourPort.watch({ command: notice, letter: notice });
  }

  get hasLeftPlainConsole(): boolean {
    return this.#shown !== undefined;
  }

  get wantsDebugger(): boolean {
    return this.#shown?.contents.wantsToLeave ?? false;
  }

  get restMs(): number {
    if (!this.#hasDrawn) return this.driver.system.restMs;
    return this.#shown?.panes.isOpen ? this.#shown.panes.restMs : 0;
  }

  async tick(): Promise<void> {
    if (!this.#hasDrawn) return this.driver.system.tick();
    const shown = this.#shown ?? (await this.#load());
    if (this.driver.signal) return;
    if (!this.#shown) this.guest.leavePlainConsole?.();
    this.#shown = shown;
    if (!shown.panes.isOpen) {
      shown.contents.wantsToLeave = false;
      await shown.panes.open();
    }
    await shown.panes.tick();
  }

  /** Gives the terminal back, until the next tick. What follows a Ctrl-E is left to be read again. */
  async leavePanes(): Promise<void> {
    if (!this.#shown) return;
    const keys = await this.#shown.panes.close();
    if (this.wantsDebugger) process.stdin.unshift(Buffer.from(keys));
    const printed = this.#forLeaving.take().toString("latin1").replace(NOT_AGAIN, "");
    const text = this.#isMidLine ? `${printed}\r\n` : printed;
    this.#isMidLine = false;
    if (text === "") return;
    const restore = BARE_LINE_FEED.test(text) ? passOutputThrough() : undefined;
    process.stdout.write(text, "latin1");
    restore?.();
  }

  async #load(): Promise<{ panes: LivePanes; contents: GuestPanes }> {
    const { system, wake } = this.driver;
    const { keyTaker } = this.guest;
    const { LivePanes } = await import("../terminal/live-panes.ts");
    const { GuestPanes } = await import("../terminal/guest-panes.ts");
    let takesReplies = false;
    const console = await ConsoleScreen.open({
      onReply: (keys) => takesReplies && system.type(keys),
    });
    const update = (): void => console.write(this.#forPane.take());
    // The user's own terminal has answered whatever was asked so far.
    update();
    takesReplies = keyTaker !== "script";
    const contents = new GuestPanes(system, console, keyTaker, this.screen.lettering, update);
    return { panes: new LivePanes(contents, this.options.graphics, wake), contents };
  }
}

function isWatching({ plain }: WatchOptions): boolean {
  return hasTerminal() && !plain && !isInBackground();
}

/** Call after a run that was not watched. A film has its own use for the pace. */
export function noteIdlePace(command: string, options: WatchOptions): void {
  const { pace = "full", film } = options;
  if (pace === "full" || film !== undefined || isWatching(options)) return;
  const use = options.plain ? "is for the panes, and not --plain" : "is for watching on a terminal";
  tell(command, `--pace ${pace} ${use}; this ran at full speed`);
}

/** Runs a system that takes no keys. False if a signal ended it, which sets the exit status. */
export async function watchToEnd(
  system: System,
  screen: ScreenOutput,
  options: WatchOptions,
): Promise<boolean> {
  system.isWatched = false;
  const driver = new Driver(system);
  const terminal = new GuestTerminal(driver, screen, options, { keyTaker: "script" });
  try {
    await driver.run(terminal);
  } finally {
    await terminal.leavePanes();
  }
  noteIdlePace("terak", options);
  if (driver.signal) process.exitCode = EXIT_ON_SIGNAL + constants.signals[driver.signal];
  return !driver.signal;
}

/** Bytes that wait to be taken. Of more than `most`, the oldest are dropped. */
class Backlog {
  #bytes = Buffer.alloc(0);
  #length = 0;

  constructor(private readonly most: number) {}

  add(bytes: Uint8Array): void {
    if (this.#length + bytes.length > this.#bytes.length) {
      const kept = this.#bytes.subarray(Math.max(this.#length - this.most, 0), this.#length);
      this.#bytes = Buffer.concat([kept], 2 * (kept.length + bytes.length));
      this.#length = kept.length;
    }
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  take(): Buffer {
    const taken = this.#bytes.subarray(0, this.#length);
    [this.#bytes, this.#length] = [Buffer.alloc(0), 0];
    return taken;
  }
}
