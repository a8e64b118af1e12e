// The graphic cursor. The 1985 paper says only that there was one; its shape is reconstructed.
import { BLACK, WHITE, type Picture } from "./picture.ts";

export interface Cursor {
  readonly x: number;
  readonly y: number;
  readonly visible: boolean;
}

const ARM = 9;
const GAP = 2;

/** A white cross edged in black, in two added colours. Its open centre shows the pixel it is on. */
export function withCursor(picture: Picture, cursor: Cursor): Picture {
  const { width, height, colours } = picture;
  const indices = picture.indices.slice();
  const [edge, core] = [colours.length, colours.length + 1];
  for (let y = Math.max(cursor.y - ARM, 0); y <= Math.min(cursor.y + ARM, height - 1); y++) {
    for (let x = Math.max(cursor.x - ARM, 0); x <= Math.min(cursor.x + ARM, width - 1); x++) {
      const offsets = [Math.abs(x - cursor.x), Math.abs(y - cursor.y)];
      const [along, across] = [Math.max(...offsets), Math.min(...offsets)];
      if (across > 1 || along < GAP) continue;
      indices[y * width + x] = across === 0 && along > GAP && along < ARM ? core : edge;
    }
  }
  return { width, height, indices, colours: [...colours, BLACK, WHITE] };
}
