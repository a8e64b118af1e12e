// An elevation pyramid (Shaffer 1989) over the bytes of its .pyr file, which it reads only as asked.
import { InputError } from "../../../emulator/common/input-error.ts";
import type { Grid } from "../../data/grid.ts";
import { rootLevel } from "../../data/tiles.ts";
import { CODINGS, type Coding } from "../methods.ts";
import type { ByteSource } from "../../data/source-file.ts";
import { PYRAMID_FORMAT } from "../saved/formats.ts";
import { SavedFile, Section, type Description } from "../saved/saved-file.ts";
import type { EdgeVisitor, Structure } from "../structure.ts";
import { frameOfWindow } from "../../data/grid-source.ts";
import { checkCell, coarsened, windowOf, type Spans } from "../window.ts";
import { losslessReader, publishedReader, type LevelReader } from "./codings.ts";
import { TILE_LEVELS } from "./tile.ts";

/** The leaves are the cells, which would cover the screen, so a higher level's nodes are drawn. */
const DRAWN_LEVEL = 4;

export class Pyramid implements Structure {
  readonly coding: Coding;
  readonly description: Description;
  /** The lowest and highest heights of the DEM that the pyramid was built from. */
  readonly range: { readonly minimum: number; readonly maximum: number };
  /** The level that is one cell. Level 0 is the grid. */
  readonly topLevel: number;
  readonly #source: ByteSource;
  readonly #size: number;
  readonly #readLevel: LevelReader;

  constructor(source: ByteSource) {
    const file = new SavedFile(PYRAMID_FORMAT, source);
    const { fields, description } = file;
    this.coding = fields.choice("coding", CODINGS);
    this.description = description;
    this.range = { minimum: fields.number("minimum"), maximum: fields.number("maximum") };
    this.topLevel = rootLevel(description.frame);
    this.#source = source;
    this.#size = file.size;
    this.#readLevel =
      this.coding === "lossless" ? losslessReader(file) : publishedReader(file, this.coding);
  }

  get name(): string {
    return `Pyramid, ${this.coding} coding`;
  }

  get figures(): { levels: number; bytes: number } {
    return { levels: this.topLevel + 1, bytes: this.#size };
  }

  toFile(): Uint8Array {
    return new Section(this.#source).read(0, this.#size);
  }

  /** Gives NaN for a void. */
  heightAt(x: number, y: number, level = 0): number {
    checkCell(this.description.frame, x, y);
    return this.read({ columns: [x, x], rows: [y, y], level }).heights[0];
  }

  /**
   * The rows and columns are those of the full grid. A cell of a higher level stands for 2^level
   * on a side: in the published codings by a floor under them, and in the lossless by the NW one.
   */
  read({ level = 0, ...spans }: Spans & { readonly level?: number } = {}): Grid {
    if (!Number.isInteger(level) || level < 0 || level > this.topLevel) {
      throw new InputError(`${this.#source.name} has levels 0 to ${this.topLevel}, not ${level}`);
    }
    const { frame } = this.description;
    const window = coarsened(windowOf(frame, spans), level);
    const heights = this.#readLevel(window, level);
    return { ...this.description, frame: frameOfWindow(frame, window, level), heights };
  }

  rebuild(): Grid {
    return this.read();
  }

  forEachEdge(visit: EdgeVisitor): void {
    const { width, height } = this.description.frame;
    const side = 1 << (this.coding === "lossless" ? TILE_LEVELS : DRAWN_LEVEL);
    for (let x = 0; x < width; x += side) visit(x, 0, x, height);
    for (let y = 0; y < height; y += side) visit(0, y, width, y);
    visit(width, 0, width, height);
    visit(0, height, width, height);
  }
}
