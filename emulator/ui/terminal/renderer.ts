// Draws the terminal: the text of each pane, and the picture.
import { PROTOCOLS } from "./images.ts";
import { fittedLegend, onBlack, swatchOf } from "./legend-text.ts";
import { HALF_BLOCK } from "../../pictures/half-blocks.ts";
import type { Rectangle } from "../../../qdem/data/grid-source.ts";
import type { Point } from "../../../qdem/session/pointing.ts";
import {
  colourDepth,
  type Abilities,
  type Graphics,
} from "./abilities.ts";
import { BlockPainter } from "./block-painter.ts";
import { clip, inverse, pad } from "./columns.ts";
import { choiceAt, marginRows } from "../../../qdem/ui/terminal/console-text.ts";
import { HELP_ROWS, helpRows, keyBar } from "../../../qdem/ui/terminal/key-help.ts";
import type { Size } from "../../pictures/caption.ts";
import { arrange, contains, withLegend, type Panes } from "./layout.ts";
import { moveTo } from "../../pictures/escapes.ts";
import type { Painter } from "./picture-pane.ts";
import type { TerminalState } from "../../../qdem/ui/terminal/menu-panes.ts";
import { TilePainter } from "./tile-painter.ts";
import type { PaneTexts, Tty } from "./tty.ts";
import { WHOLE_SCREEN } from "./viewport.ts";

export class Renderer {
  readonly #tty: Tty;
  readonly #state: TerminalState;
  readonly #abilities: Abilities;
  readonly #depth = colourDepth();
  #painter?: Painter;
  /** The panes, graphics and zoom of the last paint. A change in them clears the window. */
  #basis = "";
  #legend = "";
  #texts: PaneTexts = {};

  constructor(tty: Tty, state: TerminalState, abilities: Abilities) {
    this.#tty = tty;
    this.#state = state;
    this.#abilities = abilities;
  }

  get size(): Size {
    return this.#tty.size;
  }

  get panes(): Panes {
    return this.#plan().panes;
  }

  /** There is something in view for the graphic cursor to move over. */
  get hasPicture(): boolean {
    return this.panes.picture !== undefined && !this.#state.picture.isBlank;
  }

  choiceAt(column: number, row: number): string | undefined {
    const name = this.panes.console ? "console" : "margin";
    const pane = this.panes[name];
    if (!contains(pane, column, row)) return undefined;
    const choices = this.#state.system.session.prompt?.choices ?? [];
    return choiceAt(this.#texts[name]?.at(row - pane.y) ?? "", column - pane.x, choices);
  }

  /** Erases the picture. The next `paint` starts from a clear screen. */
  forget(): void {
    this.#tty.write(this.#painter?.erase() ?? "");
    this.#painter = undefined;
    this.#legend = "";
  }

  paint(): void {
    const { panes, graphics, cell, bounds } = this.#plan();
    const { picture } = this.#state;
    const basis = JSON.stringify([panes, graphics, cell, bounds, picture.viewport.zoom]);
    if (basis !== this.#basis) this.forget();
    const backdrop = this.#painter ? "" : this.#lay(panes);
    this.#painter ??=
      graphics === "blocks"
        ? new BlockPainter(this.#depth)
        : new TilePainter(PROTOCOLS[graphics], cell);
    this.#basis = basis;

    const painted = panes.picture ? picture.paint(this.#painter, panes.picture, bounds) : "";
    const legend = panes.legend ? this.#paintLegend(panes.legend) : "";
    const { texts, caret } = this.#dialogue(panes);
    this.#texts = { ...texts, ...this.#surround(panes) };
    this.#tty.show(this.#texts, backdrop + painted + legend, caret);
  }

  /** Clears the window. Gives the black behind the picture, and between it and its legend. */
  #lay(panes: Panes): string {
    this.#tty.lay(panes);
    const { picture, legend } = panes;
    if (!picture) return "";
    const width = legend && legend.x > picture.x ? legend.x - picture.x : picture.width;
    return blackPane({ ...picture, width }, []);
  }

  /** A pane that cannot show every pixel shows the map alone, and has its words as text. */
  #plan(): { panes: Panes; graphics: Graphics; cell: Size; bounds: Rectangle } {
    const { caption } = this.#state.picture;
    const panes = arrange(this.size, this.#state.view(this.size));
    let { graphics } = this.#abilities;
    let cell = graphics === "blocks" ? HALF_BLOCK : this.#abilities.cell(this.size);
    const { width = 0, height = 0 } = panes.picture ?? {};
    if (width * cell.width >= WHOLE_SCREEN.width && height * cell.height >= WHOLE_SCREEN.height) {
      return { panes, graphics, cell, bounds: WHOLE_SCREEN };
    }
    // The palette menu's numbers are text, which cannot be written over sixels.
    if (caption.labels) [graphics, cell] = ["blocks", HALF_BLOCK];
    return { panes: withLegend(panes, caption, cell), graphics, cell, bounds: caption.area };
  }

  /** Written directly, because blessed has only 256 colours. */
  #paintLegend(pane: Rectangle): string {
    const { picture, caption } = this.#state.picture;
    const swatch = swatchOf(picture, caption, this.#depth);
    const text = blackPane(pane, fittedLegend(caption.legend, pane, swatch));
    if (text === this.#legend) return "";
    return (this.#legend = text);
  }

  /** The console or, in the picture view, the margin and the prompt's row. */
  #dialogue({ console: pane, margin, prompt: promptRow }: Panes): {
    texts: PaneTexts;
    caret: Point;
  } {
    const { system, editor, scrollback, firstUnread, showsHelp } = this.#state;
    const { lines, prompt } = system.session;
    const { text, caret } = editor.show(this.#promptText(), pane?.width ?? this.size.width);
    if (!pane) {
      const rows = margin ? marginRows(lines.slice(firstUnread), prompt, margin) : [];
      return { texts: { margin: rows, prompt: [text] }, caret: { x: caret, y: promptRow?.y ?? 0 } };
    }
    const above = { width: pane.width, height: pane.height - 1 };
    const rows = showsHelp
      ? [...helpRows(pane.width), "", clip(" Esc closes this page.", pane.width), ""].slice(
          0,
          above.height,
        )
      : scrollback.rows(lines, firstUnread, above);
    return { texts: { console: [...rows, text] }, caret: { x: caret, y: pane.y + rows.length } };
  }

  #promptText(): string {
    const { system, editor, typedAhead } = this.#state;
    const { prompt, progress, isPrinting, openLine } = system.session;
    if (system.isReplaying && editor.text !== "")
      return "A recording is playing; Esc hands over to you: ";
    if (prompt) return prompt.text;
    if (isPrinting) return openLine;
    if (typedAhead.length === 0 && editor.text === "")
      return progress ? "Working; Esc stops it. " : "";
    return `Working. Typed ahead: ${typedAhead.map((line) => `${line}¶ `).join("")}`;
  }

  #surround({ consoleTitle, pictureTitle, help, readout }: Panes): PaneTexts {
    const { system, picture, showsHelp, reading } = this.#state;
    const { width } = this.size;
    const title = (text: string, columns = 1): string[] => [inverse(pad(text, columns - 1))];
    const status = pad(
      reading ? `${Math.floor(100 * reading.fraction)}%  ${reading.task}` : system.status,
      width,
    );
    const done = Math.round(width * ((reading ?? system.session.progress)?.fraction ?? 0));
    return {
      consoleTitle: title(" Terak 8510/b console", consoleTitle?.width),
      pictureTitle: title(" 8600 colour screen", (pictureTitle?.width ?? 0) + 1),
      help: help && help.height > HELP_ROWS && !showsHelp ? ["", ...helpRows(help.width - 1)] : [],
      readout: [clip(picture.readout, readout?.width ?? 0)],
      status: [inverse(status.slice(0, done)) + status.slice(done)],
      keys: [keyBar(system, this.#state.view(this.size), this.hasPicture, width)],
    };
  }
}

function blackPane({ x, y, width, height }: Rectangle, rows: readonly string[]): string {
  const paintRow = (row: number): string => moveTo(x, y + row) + onBlack(rows.at(row) ?? "", width);
  return Array.from({ length: height }, (_, row) => paintRow(row)).join("");
}
