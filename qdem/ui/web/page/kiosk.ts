// A kiosk: it plays the tour for ever, gives way to a touch, and starts afresh after a rest.
import { part, setText } from "./dom.ts";

const REST_MS = 60_000;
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

export class Kiosk {
  readonly #tour: Tour;
  #isTouring = false;
  /** To the next demonstration on the tour; to the fresh start during a visit. */
  #timer?: number;
  #turn = 0;

  constructor(tour: Tour) {
    this.#tour = tour;
    const options = { capture: true, passive: true };
    for (const name of TOUCHES) addEventListener(name, () => this.#giveWay(), options);
    for (const name of SIGNS_OF_LIFE)
      addEventListener(name, () => this.#isTouring || this.#giveWay(), options);
    part("kiosk-sign").hidden = false;
    // It would lead away from the exhibit, with no way back.
    part("licences").removeAttribute("href");
  }

  /** Call once something is playing. */
  begin(): void {
    this.#setTouring(true);
    this.#showParagraph();
  }

  /** Call whenever it is known whether the demonstration has ended. */
  notice(hasEnded: boolean): void {
    if (!this.#isTouring || !hasEnded || this.#timer !== undefined) return;
    this.#timer = window.setTimeout(
      () => {
        this.#timer = undefined;
        this.#turn++;
        this.#showParagraph();
        this.#tour.playNext();
      },
      this.#tour.isAtFullPace() ? HOLD_MS.full : HOLD_MS.paced,
    );
  }

  /** The machine has failed, and there may be no one to reload the page. */
  recover(): void {
    setTimeout(() => location.reload(), REST_MS);
  }

  #giveWay(): void {
    this.#setTouring(false);
    this.#timer = window.setTimeout(() => {
      this.#tour.startAfresh();
      this.#turn = 0;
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

  #showParagraph(): void {
    const paragraphs = [...part("story-words").children];
    paragraphs.forEach(({ classList }, i) =>
      classList.toggle("turn", i === this.#turn % paragraphs.length),
    );
  }
}
