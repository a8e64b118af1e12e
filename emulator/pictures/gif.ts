// Pictures as an animated GIF that loops. After the first, a frame stores only what has changed.
import * as gifenc from "gifenc";
import { InputError } from "../common/input-error.ts";
import { BLACK, toRgba, type Picture } from "../hardware/colour/picture.ts";

// gifenc is CommonJS, whose exports Node puts under `default` and bundlers offer by name.
const createEncoder = gifenc.GIFEncoder ?? gifenc.default.GIFEncoder;

/** The disposal method that leaves a frame in place under the next. */
const KEEP = 1;
/** A GIF counts hundredths of a second in 16 bits, and browsers slow down anything under two. */
export const SHORTEST_FRAME_MS = 20;
const LONGEST_FRAME_MS = 655_350;

export class GifWriter {
  readonly #encoder = createEncoder();
  /** The colour of every pixel so far, as RGBA. */
  #shown?: Int32Array;
  /** The last frame is held back, since a repeat of it only lengthens its time. */
  #held?: { readonly changes: Picture; milliseconds: number };
  #frames = 0;

  /** What has been written so far. */
  get size(): { readonly frames: number; readonly bytes: number } {
    return { frames: this.#frames, bytes: this.#encoder.bytesView().length };
  }

  /** Shows a picture for so long. All pictures must be of one size. */
  add(picture: Picture, milliseconds: number): void {
    const held = this.#held;
    if (held && (held.changes.width !== picture.width || held.changes.height !== picture.height)) {
      throw new InputError("the pictures of a GIF must all be of one size");
    }
    const now = new Int32Array(toRgba(picture).data.buffer);
    const indices = picture.indices.slice();
    const changed =
      this.#shown && clearUnchanged(indices, now, this.#shown, picture.colours.length);
    if (held && changed === 0) {
      held.milliseconds += milliseconds;
    } else {
      this.#writeHeld();
      this.#shown = now;
      this.#held = { changes: { ...picture, indices }, milliseconds };
    }
  }

  /** The whole file. */
  finish(): Uint8Array {
    if (!this.#held) throw new InputError("a GIF needs at least one picture");
    this.#writeHeld();
    this.#encoder.finish();
    return this.#encoder.bytes();
  }

  #writeHeld(): void {
    if (!this.#held) return;
    const { changes, milliseconds } = this.#held;
    this.#frames++;
    this.#encoder.writeFrame(changes.indices, changes.width, changes.height, {
      palette: [...changes.colours, BLACK],
      delay: Math.min(Math.max(milliseconds, SHORTEST_FRAME_MS), LONGEST_FRAME_MS),
      transparent: true,
      transparentIndex: changes.colours.length,
      dispose: KEEP,
    });
  }
}

/** Sets each pixel that has kept its colour to the index `clear`, and counts the others. */
function clearUnchanged(
  indices: Uint8Array,
  now: Int32Array,
  before: Int32Array,
  clear: number,
): number {
  let changed = 0;
  for (let i = 0; i < indices.length; i++) {
    if (now[i] === before[i]) indices[i] = clear;
    else changed++;
  }
  return changed;
}
