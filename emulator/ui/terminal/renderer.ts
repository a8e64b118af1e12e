// Draws the panes: their titles, the text that a system gives them, the picture and its legend.
import type { Area, Size } from "../../pictures/caption.ts";
import { moveTo } from "../../pictures/escapes.ts";
import { HALF_BLOCK } from "../../pictures/half-blocks.ts";
import { colourDepth, type Abilities, type Graphics } from "./abilities.ts";
import { BlockPainter } from "./block-painter.ts";
import { inverse, pad } from "./columns.ts";
import { PROTOCOLS } from "./images.ts";
import { withLegend, type Panes } from "./layout.ts";
import { fittedLegend, onBlack, swatchOf } from "./legend-text.ts";
import type { Captioned, Painter, PicturePane } from "./picture-pane.ts";
import { TilePainter } from "./tile-painter.ts";
import type { PaneTexts, Tty } from "./tty.ts";
import { WHOLE_SCREEN, type Point } from "./viewport.ts";

/** What is to be seen of a system. */
export interface Scene {
  readonly picture: PicturePane;
  arrange(window: Size): Panes;
  /** The picture and its words for so many half-block cells, where they are not the pane's own. */
  forBlocks?(room: Size): Captioned;
  texts(panes: Panes, window: Size): { texts: PaneTexts; caret: Point };
}

interface Plan {
  readonly panes: Panes;
  readonly graphics: Graphics;
  readonly cell: Size;
  /** The part of the colour screen that the picture's pane is for. */
  readonly bounds: Area;
  readonly shown: Captioned;
}

export class Renderer {
  readonly #depth = colourDepth();
  #painter?: Painter;
  /** The panes, graphics and zoom of the last paint. A change in them clears the window. */
  #basis = "";
  #legend = "";

  constructor(
    private readonly tty: Tty,
    private readonly scene: Scene,
    private readonly abilities: Abilities,
  ) {}

  get size(): Size {
    return this.tty.size;
  }

  get panes(): Panes {
    return this.#plan().panes;
  }

  /** Erases the picture. The next `paint` starts from a clear screen. */
  forget(): void {
    this.tty.write(this.#painter?.erase() ?? "");
    this.#painter = undefined;
    this.#legend = "";
  }

  paint(): void {
    const { panes, graphics, cell, bounds, shown } = this.#plan();
    const { picture } = this.scene;
    const basis = JSON.stringify([panes, graphics, cell, bounds, picture.viewport.zoom]);
    if (basis !== this.#basis) this.forget();
    const backdrop = this.#painter ? "" : this.#lay(panes);
    this.#painter ??=
      graphics === "blocks"
        ? new BlockPainter(this.#depth)
        : new TilePainter(PROTOCOLS[graphics], cell);
    this.#basis = basis;

    const painted = panes.picture ? picture.paint(this.#painter, shown, panes.picture, bounds) : "";
    const legend = panes.legend ? this.#paintLegend(panes.legend, shown) : "";
    const { texts, caret } = this.scene.texts(panes, this.size);
    this.tty.show({ ...texts, ...titles(panes) }, backdrop + painted + legend, caret);
  }

  /** Clears the window. Gives the black behind the picture, and between it and its legend. */
  #lay(panes: Panes): string {
    this.tty.lay(panes);
    const { picture, legend } = panes;
    if (!picture) return "";
    const width = legend && legend.x > picture.x ? legend.x - picture.x : picture.width;
    return blackPane({ ...picture, width }, []);
  }

  /** A pane that cannot show every pixel shows the map alone, and has its words as text. */
  #plan(): Plan {
    const { scene, abilities, size } = this;
    const panes = scene.arrange(size);
    let { graphics } = abilities;
    let cell = graphics === "blocks" ? HALF_BLOCK : abilities.cell(size);
    let shown: Captioned = [scene.picture.picture, scene.picture.caption];
    const { width = 0, height = 0 } = panes.picture ?? {};
    if (width * cell.width >= WHOLE_SCREEN.width && height * cell.height >= WHOLE_SCREEN.height) {
      return { panes, graphics, cell, bounds: WHOLE_SCREEN, shown };
    }
    if (graphics === "blocks" && panes.picture) shown = scene.forBlocks?.(panes.picture) ?? shown;
    const [, caption] = shown;
    // The palette menu's numbers are text, which cannot be written over sixels.
    if (caption.labels) [graphics, cell] = ["blocks", HALF_BLOCK];
    return { panes: withLegend(panes, caption, cell), graphics, cell, bounds: caption.area, shown };
  }

  /** The legend is written directly, because blessed has only 256 colours. */
  #paintLegend(pane: Area, [picture, caption]: Captioned): string {
    const swatch = swatchOf(picture, caption, this.#depth);
    const text = blackPane(pane, fittedLegend(caption.legend, pane, swatch));
    if (text === this.#legend) return "";
    return (this.#legend = text);
  }
}

function titles({ consoleTitle, pictureTitle }: Panes): PaneTexts {
  return {
    consoleTitle: [inverse(pad(" Terak 8510/b console", (consoleTitle?.width ?? 1) - 1))],
    pictureTitle: [inverse(pad(" 8600 colour screen", pictureTitle?.width ?? 0))],
  };
}

function blackPane({ x, y, width, height }: Area, rows: readonly string[]): string {
  const paintRow = (row: number): string => moveTo(x, y + row) + onBlack(rows.at(row) ?? "", width);
  return Array.from({ length: height }, (_, row) => paintRow(row)).join("");
}
