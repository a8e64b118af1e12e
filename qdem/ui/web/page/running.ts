// Running the machine: the pace, pausing and stopping, and the time line.
import { PACES, type Pace } from "../../../../emulator/systems/pace.ts";
import type { Send, TimeLineView, PanelView } from "../messages.ts";
import {
  button,
  byId,
  isDoubleClick,
  make,
  part,
  setAvailable,
  setText,
  withCommas,
} from "./dom.ts";

export const USUAL_PACE: Pace = "100";

export class RunningControls {
  readonly #send: Send;
  readonly #paces = [...part("pace").querySelectorAll("input")];
  readonly #racePace = byId("race-pace", HTMLSelectElement);
  readonly #slider = byId("time-line", HTMLInputElement);
  readonly #paintings = byId("paintings", HTMLSelectElement);
  readonly #pause: HTMLButtonElement;
  readonly #stop: HTMLButtonElement;
  readonly #back: HTMLButtonElement;
  #pace = USUAL_PACE;
  #isPaused = false;
  #timeLine?: TimeLineView;

  constructor(send: Send) {
    this.#send = send;
    for (const control of [...this.#paces, this.#racePace]) {
      control.addEventListener("change", () => {
        this.pace = PACES.find((pace) => pace === control.value) ?? USUAL_PACE;
      });
    }
    const seek = (done: number): void =>
      send({ kind: "seek", painting: this.#paintings.selectedIndex, done });
    this.#slider.addEventListener("input", () => seek(this.#slider.valueAsNumber));
    // Without a pause, the thumb would move on from under the pointer.
    this.#slider.addEventListener("pointerdown", () => send({ kind: "pause", isPaused: true }));
    this.#paintings.addEventListener("change", () => seek(0));

    const whenAvailable = (
      id: string,
      action: (event: MouseEvent) => unknown,
    ): HTMLButtonElement => {
      const key = button(id, (event) => key.ariaDisabled === "false" && action(event));
      return key;
    };
    this.#pause = whenAvailable("pause", () => send({ kind: "pause", isPaused: !this.#isPaused }));
    this.#stop = whenAvailable("stop", () => send({ kind: "escape" }));
    this.#back = whenAvailable("back", (event) => isDoubleClick(event) || send({ kind: "escape" }));
    addEventListener("keydown", ({ key, defaultPrevented, target }) => {
      if (key !== "Escape" || defaultPrevented || document.querySelector("dialog[open]")) return;
      const isAtMachine = target === part("line") || target === part("glass");
      (isAtMachine && this.#back.ariaDisabled === "false" ? this.#back : this.#stop).click();
    });
  }

  get pace(): Pace {
    return this.#pace;
  }

  set pace(pace: Pace) {
    this.#pace = this.#racePace.value = pace;
    for (const radio of this.#paces) radio.checked = radio.value === pace;
    this.#send({ kind: "pace", pace });
  }

  show({ activity, prompt, status, timeLine }: PanelView): void {
    const isBusy = activity !== "asking" && activity !== "over";
    this.#isPaused = activity === "paused" || activity === "seeking";
    setText(part("status"), status);
    setText(this.#pause, this.#isPaused ? "Play" : "Pause");
    setAvailable(this.#pause, isBusy);
    setAvailable(this.#stop, isBusy);
    setAvailable(this.#back, activity === "asking" && prompt?.name !== "menu");
    this.#showTimeLine(timeLine);
  }

  #showTimeLine(timeLine: TimeLineView | undefined): void {
    const { paintings = [], current = 0, done = 0 } = timeLine ?? {};
    const names = ({ paintings }: Pick<TimeLineView, "paintings">): string[] =>
      paintings.map(({ task }, i) => `${i + 1}. ${task}`);
    if (String(names({ paintings })) !== String(this.#timeLine ? names(this.#timeLine) : [])) {
      this.#paintings.replaceChildren(
        ...names({ paintings }).map((name) => make("option", {}, name)),
      );
    }
    this.#timeLine = timeLine;
    this.#paintings.hidden = paintings.length < 2;
    if (this.#paintings.selectedIndex !== current) this.#paintings.selectedIndex = current;
    const total = paintings.at(current)?.total ?? 0;
    this.#slider.disabled = total === 0;
    this.#slider.max = String(total);
    this.#slider.valueAsNumber = done;
    this.#slider.ariaValueText = `${withCommas(done)} of ${withCommas(total)}`;
  }
}
