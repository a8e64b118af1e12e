// The race between reading by cell and by block, on two monitors over the whole window.
import { paint } from "../canvas.ts";
import type { RaceView, Send } from "../messages.ts";
import { button, byId, part, setText, withCommas } from "./dom.ts";

export const RACE = {
  name: "race",
  title: "The race: by cell and by block",
  about:
    "QDEM fetched every height from the disk on its own, three for each cell. The authors meant to read whole blocks of 256 heights instead, but never said what that would save. Here two Teraks draw the same map, one each way. The times are our estimates.",
};

export class RaceTrack {
  readonly #dialog = byId("race", HTMLDialogElement);
  readonly #lanes = ["lane-cell", "lane-block"].map(part);
  readonly #send: Send;
  #isOver = false;

  constructor(send: Send) {
    this.#send = send;
    setText(part("race-title"), RACE.title);
    setText(part("race-about"), RACE.about);
    button("race-again", () => this.start());
    button("race-close", () => this.close());
    this.#dialog.addEventListener("close", () => this.isOn || send({ kind: "race", isOn: false }));
  }

  get isOn(): boolean {
    return this.#dialog.open;
  }

  get isOver(): boolean {
    return this.#isOver;
  }

  start(): void {
    this.#isOver = false;
    setText(part("race-result"), "");
    if (!this.isOn) this.#dialog.showModal();
    this.#send({ kind: "race", isOn: true });
  }

  close(): void {
    this.#dialog.close();
  }

  show({ seconds, lanes }: RaceView): void {
    setText(part("race-time"), clock(seconds));
    lanes.forEach(({ picture, fraction, seeks, seconds }, i) => {
      const [canvas, figures] = [
        this.#lanes[i].querySelector("canvas"),
        this.#lanes[i].querySelector("span"),
      ];
      const progress =
        seconds === undefined ? `${Math.floor(100 * fraction)}%` : `done in ${clock(seconds)}`;
      if (canvas && picture) paint(canvas, picture);
      if (figures) setText(figures, `${withCommas(seeks)} seeks, ${progress}`);
    });
    const [byCell, byBlock] = lanes.map((lane) => lane.seconds);
    this.#isOver = byCell !== undefined && byBlock !== undefined;
    setText(part("race-result"), result(byCell, byBlock));
  }
}

function result(byCell: number | undefined, byBlock: number | undefined): string {
  if (byBlock === undefined) return "";
  if (byCell === undefined) return "By block has finished.";
  return `The same picture, and reading by block saved ${Math.round(100 * (1 - byBlock / byCell))}% of the time.`;
}

/** Minutes and seconds. */
function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}
