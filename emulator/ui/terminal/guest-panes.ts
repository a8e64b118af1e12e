// Any guest in the panes: a real console screen beside the picture. Keys go to the guest as they
// are, but for those that work the panes and, while the graphic cursor shows, the arrows.
import { clockText, type Size } from "../../pictures/caption.ts";
import { CONSOLE_ROWS, type ConsoleScreen } from "../../pictures/console-screen.ts";
import type { Lettering } from "../../pictures/lettering.ts";
import type { Picture } from "../../hardware/colour/picture.ts";
import type { System } from "../../systems/system.ts";
import { clip } from "./columns.ts";
import { ConsolePane } from "./console-pane.ts";
import { GuestView } from "./guest-view.ts";
import type { Key, Mouse, TerminalEvent } from "./input.ts";
import { helpRows, keyBar, paceAndZoomKeys, paceHint, standingHelp } from "./key-hints.ts";
import { TURNS, WHEEL_ROWS, type Hint, type KeyActions } from "./key-hints.ts";
import { arrangeWholeConsole, contains, type Panes } from "./layout.ts";
import type { PaneContents } from "./live-panes.ts";
import { ARROWS, PicturePane, type Captioned } from "./picture-pane.ts";
import type { Renderer } from "./renderer.ts";
import type { PaneTexts } from "./tty.ts";
import type { Point } from "./viewport.ts";

/** Who has the keys: a program under our Venix, a whole machine with its debugger, or a script. */
export type KeyTaker = "program" | "machine" | "script";

const HELP: readonly Hint[] = [
  ["F5", "turn to the other screen, or enlarge the picture"],
  ["Arrows, mouse", "move the graphic cursor, while the guest shows it"],
  ["Shift-arrows", "move it quickly; with Ctrl or Alt, one pixel at a time"],
  ["F3 F4", "zoom nearer to the cursor and farther; so does the wheel"],
  ["F2", "pace: full speed, 1985's, 10 times or 100 times that"],
  ["PgUp PgDn", "scroll the console; so does the wheel"],
  ["F1", "show these keys"],
  ["Shift-F1 to F4", "send a VT100's PF1 to PF4"],
];
const LEAVING: Record<KeyTaker, Hint> = {
  program: ["^C", "interrupt"],
  machine: ["^E", "debug or quit"],
  script: ["^C", "quit"],
};
const PF_KEYS: Partial<Record<string, string>> = { f1: "P", f2: "Q", f3: "R", f4: "S" };

export class GuestPanes implements PaneContents {
  readonly picture: PicturePane;
  readonly takesSignalKeys: boolean;
  /** The user of a whole machine has pressed Ctrl-E. */
  wantsToLeave = false;

  readonly #console: ConsolePane;
  readonly #view = new GuestView();
  #showsHelp = false;
  #keyModes = "";
  #bellsRung: number;
  /** The console's version, when Return was last pressed. */
  #askedAt = 0;
  #drawn: number;
  #lifted?: { readonly from: Picture; readonly room: string; readonly to: Captioned };

  /** `afterTick` brings `screen` up to date. */
  constructor(
    readonly system: System,
    private readonly screen: ConsoleScreen,
    private readonly keyTaker: KeyTaker,
    private readonly lettering: Lettering,
    private readonly afterTick: () => void,
  ) {
    this.picture = new PicturePane(system.terak.screen);
    this.takesSignalKeys = keyTaker === "machine";
    this.#console = new ConsolePane(screen);
    this.#drawn = system.terak.screen.revision;
    this.#bellsRung = screen.bells;
  }

  get version(): string {
    const { system } = this;
    // The status line is brought up to date once a second.
    const second = Math.floor(system.pace === "1985" ? system.seconds : system.now() / 1000);
    return [this.#drawn, this.screen.version, second, this.#view.facesPicture].join();
  }

  async tick(): Promise<void> {
    const { system } = this;
    await system.tick();
    this.afterTick();
    const { revision, cursor } = system.terak.screen;
    if (revision !== this.#drawn) this.#view.noteDrawing(system.now());
    else if (system.restMs > 0 && this.screen.version > this.#askedAt && !cursor.visible) {
      this.#view.noteAnswer();
    }
    this.#drawn = revision;
  }

  handle(event: TerminalEvent, renderer: Renderer): void {
    if (event.kind === "mouse") return this.#point(event, renderer.panes);
    const closesHelp = this.#showsHelp;
    this.#showsHelp = false;
    if (event.kind !== "key") return this.#type(event.raw);
    if (closesHelp && ["f1", "escape", "enter"].includes(event.name)) return;
    const action = this.#actionOf(event, renderer);
    if (action) return void action();
    if (event.name === "enter") {
      this.#view.noteReturn();
      this.#askedAt = this.screen.version;
    }
    this.#type(event.raw);
  }

  #actionOf({ name, modifier }: Key, renderer: Renderer): (() => unknown) | undefined {
    const { system, picture } = this;
    const { cursor } = system.terak.screen;
    const [arrow, pfKey] = [ARROWS[name], PF_KEYS[name]];
    if (pfKey && modifier) return () => this.#type(`\x1bO${pfKey}`);
    if (arrow && cursor.visible && this.keyTaker !== "script") {
      const step = picture.stepLength(modifier);
      return () => this.#moveCursor({ x: cursor.x + arrow.x * step, y: cursor.y + arrow.y * step });
    }
    const page = (direction: number): void => {
      if (renderer.panes.console) this.#console.back += direction * (CONSOLE_ROWS - 2);
      else this.#view.turn(renderer.size);
    };
    const actions: KeyActions = {
      ...paceAndZoomKeys(system, picture.viewport),
      f1: () => (this.#showsHelp = true),
      f5: () => this.#view.turn(renderer.size),
      "page-up": () => page(1),
      "page-down": () => page(-1),
      "ctrl-e": this.keyTaker === "machine" ? () => (this.wantsToLeave = true) : undefined,
    };
    return actions[name];
  }

  #type(keys: string): void {
    this.#console.back = 0;
    if (this.keyTaker !== "script") this.system.type(Buffer.from(keys));
  }

  #point({ action, column, row }: Mouse, panes: Panes): void {
    const { picture } = this;
    const isOnPicture = contains(panes.picture, column, row);
    const pixel = isOnPicture ? picture.pixelAt(column, row) : undefined;
    if (action === "wheel-up" || action === "wheel-down") {
      const isUp = action === "wheel-up";
      if (!isOnPicture) this.#console.back += isUp ? WHEEL_ROWS : -WHEEL_ROWS;
      else if (!isUp) picture.viewport.zoomOut();
      else if (pixel) {
        picture.focus = pixel;
        picture.viewport.zoomIn();
      }
    } else if (pixel && action !== "other" && this.keyTaker !== "script") {
      this.#moveCursor(pixel);
    }
  }

  #moveCursor({ x, y }: Point): void {
    this.system.point(x, y);
    this.#view.facesPicture = true;
  }

  /** The user's terminal is put in the guest's key modes, so that its keys can pass unchanged. */
  prepare(isAfresh: boolean): string {
    const { screen } = this;
    this.picture.refresh();
    const modes =
      (screen.wantsApplicationArrows ? "\x1b[?1h" : "\x1b[?1l") +
      (screen.wantsApplicationKeypad ? "\x1b=" : "\x1b>");
    const escapes =
      (isAfresh || modes !== this.#keyModes ? modes : "") +
      (screen.bells > this.#bellsRung ? "\x07" : "");
    [this.#keyModes, this.#bellsRung] = [modes, screen.bells];
    return escapes;
  }

  arrange(window: Size): Panes {
    return arrangeWholeConsole(window, this.#view.in(window, this.#showsHelp));
  }

  forBlocks({ width, height }: Size): Captioned {
    const [{ picture: from }, room] = [this.picture, `${width} ${height}`];
    if (this.#lifted?.from !== from || this.#lifted.room !== room) {
      this.#lifted = { from, room, to: this.lettering.lift(from, { width, height }) };
    }
    return this.#lifted.to;
  }

  texts(panes: Panes, window: Size): { texts: PaneTexts; caret: Point } {
    const help = [...HELP, LEAVING[this.keyTaker]];
    const bars = {
      help: this.#showsHelp ? [] : standingHelp(help, panes),
      readout: [clip(this.picture.readout, panes.readout?.width ?? 0)],
      status: [clip(this.#status(), panes.status?.width ?? 0)],
      keys: [keyBar(this.#hints(window), panes.keys?.width ?? 0)],
    };
    const { console: pane, margin, prompt } = panes;
    if (!pane) {
      const texts = {
        margin: margin && this.#console.margin(margin),
        prompt: [this.#console.caretRow(window.width)],
      };
      const x = Math.min(this.screen.caret.column, window.width - 1);
      return { texts: { ...bars, ...texts }, caret: { x, y: prompt?.y ?? 0 } };
    }
    const { rows, caret } = this.#showsHelp
      ? {
          rows: [...helpRows(help, pane.width), "", clip(" Esc closes this page.", pane.width)],
          caret: { x: 0, y: 0 },
        }
      : this.#console.whole(pane);
    return { texts: { ...bars, console: rows }, caret: { x: caret.x, y: pane.y + caret.y } };
  }

  #status(): string {
    const { seconds, terak } = this.system;
    const count = String(terak.cpu.instructions).replace(/\B(?=(\d{3})+$)/g, ",");
    return `${clockText(seconds)} in 1985, ${count} instructions`;
  }

  #hints(window: Size): Hint[] {
    const movesCursor = this.system.terak.screen.cursor.visible && this.keyTaker !== "script";
    return [
      ["F5", TURNS[this.#view.in(window, this.#showsHelp)]],
      LEAVING[this.keyTaker],
      ["F1", "help"],
      paceHint(this.system.pace),
      ...(movesCursor ? [["←↑↓→", "cursor"] as const] : []),
      ["F3/F4", "zoom"],
    ];
  }
}
