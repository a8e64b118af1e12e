// A kiosk: it plays the tour for ever, gives way to a touch, and starts afresh after a rest.
// Giving way moves nothing on the page, so that the first touch reaches what is under the finger.
import { DEMOS_FILE, fetchAsset } from "../assets.ts";
import { button, part, setText } from "./dom.ts";

const REST_MS = 60_000;
const RETRY_MS = 5000;
/** How long a finished picture stays up. At full pace no one is meant to read it. */
const HOLD_MS = { paced: 8000, full: 500 };
const TOUCHES = ["pointerdown", "keydown", "wheel", "dragover", "drop"];
/** These keep a visit going, but a mouse that is merely jolted does not begin one. */
const SIGNS_OF_LIFE = ["pointermove", "input", "change"];

export interface Tour {
  /** Forgets the visitor and their files, and plays the first demonstration. */
  startAfresh(): void;
  playNext(): void;
  isAtFullPace(): boolean;
}

/**
 * For a kiosk that has failed, with no one there to reload it. It waits until its server answers,
 * since the browser's own error page would stay for ever.
 */
export function reloadWhenServed(): void {
  setTimeout(
    () => void fetchAsset(DEMOS_FILE).then(() => location.reload(), reloadWhenServed),
    RETRY_MS,
  );
}

export class Kiosk {
  readonly #tour: Tour;
  #isTouring = false;
  /** The timer runs to the next demonstration on the tour, and to the fresh start during a visit. */
  #timer?: number;
  #turn = 0;

  constructor(tour: Tour) {
    this.#tour = tour;
    const options = { capture: true, passive: true };
    for (const name of TOUCHES) addEventListener(name, () => this.#giveWay(), options);
    for (const name of SIGNS_OF_LIFE)
      addEventListener(name, () => this.#isTouring || this.#giveWay(), options);
    button("read-on", () => this.#showParagraph(this.#turn + 1));
    part("kiosk-sign").hidden = part("read-on").hidden = false;
    // This link would lead away from the exhibit, with no way back.
    part("licences").removeAttribute("href");
  }

  /** Call once something is playing. */
  begin(): void {
    this.#setTouring(true);
    this.#showParagraph(0);
  }

  /** Call whenever it is known whether the demonstration has ended. */
  notice(hasEnded: boolean): void {
    if (!this.#isTouring || !hasEnded || this.#timer !== undefined) return;
    this.#timer = window.setTimeout(
      () => {
        this.#timer = undefined;
        this.#showParagraph(this.#turn + 1);
        this.#tour.playNext();
      },
      this.#tour.isAtFullPace() ? HOLD_MS.full : HOLD_MS.paced,
    );
  }

  #giveWay(): void {
    this.#setTouring(false);
    this.#timer = window.setTimeout(() => {
      this.#tour.startAfresh();
      this.begin();
    }, REST_MS);
  }

  #setTouring(isTouring: boolean): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#isTouring = isTouring;
    document.body.dataset.kiosk = isTouring ? "touring" : "visited";
    setText(
      part("kiosk-sign"),
      isTouring ? "Touch to take over" : "It starts afresh after a minute's rest",
    );
  }

  #showParagraph(turn: number): void {
    this.#turn = turn;
    const paragraphs = [...part("story-words").children];
    paragraphs.forEach(({ classList }, i) =>
      classList.toggle("turn", i === this.#turn % paragraphs.length),
    );
  }
}
