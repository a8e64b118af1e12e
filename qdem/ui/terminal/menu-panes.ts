// QDEM's menu in the panes: the dialogue, the line being typed, the readout and the progress bar.
import type { Size } from "../../../emulator/pictures/caption.ts";
import { clip, inverse, pad } from "../../../emulator/ui/terminal/columns.ts";
import type { TerminalEvent } from "../../../emulator/ui/terminal/input.ts";
import { helpRows, keyBar, standingHelp } from "../../../emulator/ui/terminal/key-hints.ts";
import { arrange, type Panes } from "../../../emulator/ui/terminal/layout.ts";
import type { PaneContents } from "../../../emulator/ui/terminal/live-panes.ts";
import type { PicturePane } from "../../../emulator/ui/terminal/picture-pane.ts";
import type { Renderer } from "../../../emulator/ui/terminal/renderer.ts";
import type { PaneTexts } from "../../../emulator/ui/terminal/tty.ts";
import type { Point } from "../../../emulator/ui/terminal/viewport.ts";
import type { MenuSystem } from "../../session/menu-system.ts";
import { marginRows, plainRows } from "./console-text.ts";
import { handle } from "./controls.ts";
import { HELP, hintsFor } from "./key-help.ts";
import { MenuState } from "./menu-state.ts";

export class MenuPanes implements PaneContents {
  readonly state: MenuState;
  readonly picture: PicturePane;
  version = 0;

  constructor(readonly system: MenuSystem) {
    this.state = new MenuState(system);
    this.picture = this.state.picture;
  }

  async handle(event: TerminalEvent, renderer: Renderer): Promise<void> {
    const { system } = this;
    handle(event, this.state, renderer);
    // The next key may depend on this answer, as an arrow on the palette menu does.
    if (system.session.prompt && !system.isIdle && !system.isReplaying) await this.tick();
  }

  async tick(): Promise<void> {
    await this.state.tick();
    this.version++;
  }

  arrange(window: Size): Panes {
    return arrange(window, this.state.view(window));
  }

  texts(panes: Panes, window: Size): { texts: PaneTexts; caret: Point } {
    const { texts, caret } = this.#dialogue(panes, window);
    return { texts: { ...texts, ...this.#surround(panes, window) }, caret };
  }

  /** The console or, in the picture view, the margin and the prompt's row. */
  #dialogue(panes: Panes, window: Size): { texts: PaneTexts; caret: Point } {
    const { state } = this;
    const { console: pane, margin } = panes;
    const { lines, prompt } = this.system.session;
    const { text, caret } = state.editor.show(this.#promptText(), pane?.width ?? window.width);
    if (!pane) {
      state.shownRows = margin ? marginRows(lines, state.firstUnread, prompt, margin) : [];
      const texts = { margin: state.shownRows.map((row) => row.text), prompt: [text] };
      return { texts, caret: { x: caret, y: panes.prompt?.y ?? 0 } };
    }
    const above = { width: pane.width, height: pane.height - 1 };
    const closing = ["", clip(" Esc closes this page.", pane.width), ""];
    state.shownRows = state.showsHelp
      ? plainRows([...helpRows(HELP, pane.width), ...closing].slice(0, above.height))
      : state.scrollback.rows(lines, state.firstUnread, above, prompt?.places);
    const rows = state.shownRows.map((row) => row.text);
    return { texts: { console: [...rows, text] }, caret: { x: caret, y: pane.y + rows.length } };
  }

  #promptText(): string {
    const { system, editor, typedAhead } = this.state;
    const { prompt, progress, isPrinting, openLine } = system.session;
    if (system.isReplaying && editor.text !== "")
      return "A recording is playing; Esc hands over to you: ";
    if (prompt) return prompt.text;
    if (isPrinting) return openLine;
    if (typedAhead.length === 0 && editor.text === "")
      return progress ? "Working; Esc stops it. " : "";
    return `Working. Typed ahead: ${typedAhead.map((line) => `${line}¶ `).join("")}`;
  }

  #surround(panes: Panes, window: Size): PaneTexts {
    const { system, showsHelp, reading, isBlank } = this.state;
    const { width } = window;
    const status = pad(
      reading ? `${Math.floor(100 * reading.fraction)}%  ${reading.task}` : system.status,
      width,
    );
    const done = Math.round(width * ((reading ?? system.session.progress)?.fraction ?? 0));
    const hints = hintsFor(system, this.state.view(window), !isBlank && "picture" in panes);
    return {
      help: showsHelp ? [] : standingHelp(HELP, panes),
      readout: [clip(this.#readout(), panes.readout?.width ?? 0)],
      status: [inverse(status.slice(0, done)) + status.slice(done)],
      keys: [keyBar(hints, width)],
    };
  }

  #readout(): string {
    const { cursor, readout } = this.picture;
    if (this.state.isBlank) return "Nothing is drawn yet.";
    if (!cursor) return readout || "An arrow key or a click reads out the map.";
    return [this.system.session.groundAt(cursor.x, cursor.y), readout].filter(Boolean).join("  ");
  }
}
