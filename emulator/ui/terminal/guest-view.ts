// Which of a guest's two screens is in view. A window too small for both turns by itself: to the
// picture when a drawing begins, and to the console when Return has brought only text.
import type { Size } from "../../pictures/caption.ts";
import { CONSOLE_ROWS } from "../../pictures/console-screen.ts";
import { fitsBoth, type View } from "./layout.ts";

/** A picture that has not changed for so long is finished, and a later change begins a drawing. */
const STILL_MS = 1000;

export class GuestView {
  /** In a window too small for both screens, the picture is the one in view. */
  facesPicture = true;
  /** In a window that holds both screens, the user has given it all to the picture. */
  #isEnlarged = false;
  /** The user has turned the view, so it stays until the next Return. */
  #hasTurned = false;
  /** Nothing has been drawn since the last Return. */
  #awaitsAnswer = false;
  #lastDrawn = -Infinity;

  in(window: Size, needsConsole = false): View {
    const isRoomy = holdsBoth(window);
    if (!needsConsole && (isRoomy ? this.#isEnlarged : this.facesPicture)) return "picture";
    return isRoomy ? "both" : "console";
  }

  turn(window: Size): void {
    if (holdsBoth(window)) this.#isEnlarged = !this.#isEnlarged;
    else this.facesPicture = !this.facesPicture;
    [this.#hasTurned, this.#awaitsAnswer] = [true, false];
  }

  noteReturn(): void {
    [this.#hasTurned, this.#awaitsAnswer] = [false, true];
  }

  noteDrawing(now: number): void {
    if (!this.#hasTurned && now - this.#lastDrawn > STILL_MS) this.facesPicture = true;
    [this.#lastDrawn, this.#awaitsAnswer] = [now, false];
  }

  /** The guest has printed something, and come to rest. */
  noteAnswer(): void {
    if (this.#awaitsAnswer && this.facesPicture)
      [this.facesPicture, this.#lastDrawn] = [false, -Infinity];
    this.#awaitsAnswer = false;
  }
}

function holdsBoth(window: Size): boolean {
  return fitsBoth(window) && window.height >= CONSOLE_ROWS;
}
