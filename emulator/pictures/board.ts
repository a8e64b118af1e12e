// A blank picture of any size, on which smaller pictures and their labels are laid out.
import type { Picture } from "../hardware/colour/picture.ts";
import { traceText } from "../hardware/colour/strokes.ts";

/** All that is put on it must lie inside it. */
export class Board {
  readonly indices: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
    paper: number,
  ) {
    this.indices = new Uint8Array(width * height).fill(paper);
  }

  fill(left: number, top: number, width: number, height: number, colour: number): void {
    for (let y = top; y < top + height; y++) {
      this.indices.fill(colour, y * this.width + left, y * this.width + left + width);
    }
  }

  /** In the 8600's font, enlarged `scale` times. */
  write(left: number, top: number, text: string, colour: number, scale = 1): void {
    traceText(0, 0, text, (x, y) =>
      this.fill(left + x * scale, top + y * scale, scale, scale, colour),
    );
  }

  /** `firstColour` is the board's index for the picture's index 0. */
  paste(left: number, top: number, picture: Omit<Picture, "colours">, firstColour = 0): void {
    const { width, height } = picture;
    const indices = firstColour
      ? picture.indices.map((index) => firstColour + index)
      : picture.indices;
    for (let y = 0; y < height; y++) {
      this.indices.set(indices.subarray(y * width, (y + 1) * width), (top + y) * this.width + left);
    }
  }
}
