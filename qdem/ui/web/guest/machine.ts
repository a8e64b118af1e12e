// Runs a guest for the page, and describes it. It touches no browser API but what it is given.
import { InputError, sentence } from "../../../../emulator/common/input-error.ts";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../../../emulator/hardware/colour/frame-buffer.ts";
import { ConsoleScreen, textOfRow } from "../../../../emulator/pictures/console-screen.ts";
import { Key } from "../../../../emulator/systems/line-discipline.ts";
import type { Pace } from "../../../../emulator/systems/pace.ts";
import { DIRECTIONS, type Point } from "../../../session/pointing.ts";
import type { NamedBytes, Pixel } from "../messages.ts";
import { guestOf, ProgramGuest, type SystemGuest, type Surroundings } from "./guests.ts";
import type { GuestProbe } from "./inside.ts";
import type { Arrow, ConsoleView, GuestReport, GuestRequest, GuestView } from "./messages.ts";
import { unpacked } from "./unpack.ts";

export interface MachineHost {
  readonly now: () => number;
  readonly report: (report: GuestReport) => void;
  /** qdem.out first, and then the sample disk. */
  readonly fetchQdem: () => Promise<readonly NamedBytes[]>;
}

const SCROLLBACK = 300;
const QUICK_STEP = 16;
const ARROW_LETTERS = { up: "A", down: "B", right: "C", left: "D" };

/** A guest that has started. */
class Visit {
  isPaused = false;
  probe?: GuestProbe;
  /** Where the visitor points while the guest hides the graphic cursor. */
  pointer?: Point;

  #revisionSent?: number;
  #versionSent?: number;

  constructor(
    readonly guest: ProgramGuest | SystemGuest,
    readonly kind: GuestView["kind"],
    private readonly console: ConsoleScreen,
  ) {
    guest.system.watchConsole((bytes) => console.write(bytes));
  }

  get pixel(): Pixel | undefined {
    const { screen } = this.guest.system.terak;
    const at = screen.cursor.visible ? screen.cursor : this.pointer;
    return at && { x: at.x, y: at.y, index: screen.readDot(at.x, at.y), ground: "" };
  }

  point({ x, y }: Point): void {
    const within = (value: number, size: number): number => Math.min(Math.max(value, 0), size - 1);
    this.pointer = { x: within(x, SCREEN_WIDTH), y: within(y, SCREEN_HEIGHT) };
    this.guest.system.point(x, y);
  }

  type(keys: Uint8Array): void {
    this.isPaused = false;
    this.guest.system.type(keys);
  }

  /** It moves the graphic cursor while that shows, and is otherwise the guest's key. */
  pressArrow(arrow: Arrow, length: number): void {
    const { cursor } = this.guest.system.terak.screen;
    const { x = 0, y = 0 } = DIRECTIONS[arrow] ?? {};
    if (cursor.visible) return this.point({ x: cursor.x + x * length, y: cursor.y + y * length });
    const lead = this.console.wantsApplicationArrows ? "O" : "[";
    this.type(new TextEncoder().encode(`\x1b${lead}${ARROW_LETTERS[arrow]}`));
  }

  view(): GuestView {
    const { guest } = this;
    const { activity, terak } = guest.system;
    const { screen } = terak;
    const indices = screen.revision === this.#revisionSent ? undefined : screen.frame().indices;
    const isNew = this.#revisionSent === undefined;
    this.#revisionSent = screen.revision;
    const usage = guest.effort;
    const isOver = activity === "ended";
    const isAsking = activity === "waiting";
    return {
      name: guest.name,
      isNew,
      kind: this.kind,
      activity: isOver ? "over" : this.isPaused ? "paused" : isAsking ? "asking" : "working",
      status: isOver ? `${guest.ending}  ${usage}` : usage,
      indices,
      palette: screen.palette,
      cursor: this.pixel,
      inside: this.probe?.read(),
      position: { answers: 0, work: isOver ? undefined : { procedure: 1, done: 0 } },
      console: this.#consoleView(),
      changed: guest.changed,
    };
  }

  #consoleView(): ConsoleView | undefined {
    const { console } = this;
    if (console.version === this.#versionSent) return undefined;
    this.#versionSent = console.version;
    const above = console.rows(-console.rowsAbove, console.rowsAbove).map(textOfRow).join("\n");
    return { above, rows: console.rows(), caret: console.caret };
  }
}

export class GuestMachine {
  #visit?: Visit;
  #pace: Pace = "full";

  constructor(private readonly host: MachineHost) {}

  /** How long the worker may rest before the next tick, unless a request comes. */
  get restMs(): number {
    return !this.#visit || this.#visit.isPaused ? Infinity : this.#visit.guest.system.restMs;
  }

  async handle(request: GuestRequest): Promise<void> {
    try {
      if (request.kind === "start-guest") await this.#start(request.files, request.pace);
      else if (this.#visit) await this.#handle(request, this.#visit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#tell("fault", error.menuMessage);
    }
  }

  async tick(): Promise<void> {
    const visit = this.#visit;
    if (!visit || visit.isPaused) return;
    visit.guest.system.pace = this.#pace;
    await visit.guest.system.tick();
    if (visit.guest.system.activity === "working") visit.probe?.finishCell();
  }

  show(): void {
    if (this.#visit) this.host.report({ kind: "view", view: this.#visit.view() });
  }

  async #start(files: readonly NamedBytes[] | "1985", pace: Pace): Promise<void> {
    const around: Surroundings = {
      now: this.host.now,
      warn: (message) => this.#tell("note", message),
    };
    this.#pace = pace;
    if (files === "1985") {
      const [program, ...sample] = await this.host.fetchQdem();
      return this.#begin(new ProgramGuest(program, sample, around), "qdem");
    }
    const guest = guestOf(await Promise.all(files.map(unpacked)), around);
    await this.#begin(guest, guest instanceof ProgramGuest ? "program" : "system");
  }

  async #begin(guest: Visit["guest"], kind: Visit["kind"]): Promise<void> {
    const onReply = (keys: Uint8Array): void => guest.system.type(keys);
    this.#visit = new Visit(
      guest,
      kind,
      await ConsoleScreen.open({ scrollback: SCROLLBACK, onReply }),
    );
  }

  async #handle(request: GuestRequest, visit: Visit): Promise<void> {
    const { guest } = visit;
    const { report } = this.host;
    switch (request.kind) {
      case "start-again":
        guest.startAgain();
        return this.#begin(guest, visit.kind);
      case "add-files":
        guest.add(await Promise.all(request.files.map(unpacked)));
        return;
      case "take-home": {
        const file = guest.take(request.name);
        if (file) report({ kind: "file", file });
        return;
      }
      case "keys":
        visit.type(new TextEncoder().encode(request.text));
        return;
      case "arrow":
        visit.pressArrow(request.arrow, request.isQuick ? QUICK_STEP : 1);
        return;
      case "escape":
        visit.type(Uint8Array.of(Key.interrupt));
        return;
      case "point":
        visit.point(request.at);
        return;
      case "hide-cursor":
        visit.pointer = undefined;
        return;
      case "pick":
        if (visit.pixel) report({ kind: "picked", index: visit.pixel.index });
        // QDEM takes the colour under its cursor at a Return. Other guests have their own ways.
        if (visit.kind === "qdem" && guest.system.terak.screen.cursor.visible)
          visit.type(Uint8Array.of(Key.return));
        return;
      case "pace":
        this.#pace = request.pace;
        return;
      case "pause":
        visit.isPaused = request.isPaused;
        return;
      case "look-inside":
        visit.probe?.close();
        visit.probe =
          request.isOpen && guest instanceof ProgramGuest
            ? new (await import("./inside.ts")).GuestProbe(guest)
            : undefined;
        return;
      case "step":
        visit.isPaused = guest.system.activity === "working";
        if (visit.isPaused) visit.probe?.step(request.by);
    }
  }

  #tell(kind: "fault" | "note", message: string): void {
    this.host.report({ kind, message: sentence(message) });
  }
}
