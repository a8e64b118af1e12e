// The pace, the progress of the work, and the ways to stop it.
import { PACES } from "../../../session/pace.ts";
import type { Send, View } from "../messages.ts";
import { button, byId, part, setAvailable, setText } from "./dom.ts";

export class RunningControls {
  readonly #progress = byId("progress", HTMLProgressElement);
  readonly #status = part("status");
  readonly #stop: HTMLButtonElement;
  readonly #back: HTMLButtonElement;

  constructor(send: Send) {
    const choosePace = (): void => {
      const value = part("pace").querySelector<HTMLInputElement>(":checked")?.value;
      send({ kind: "pace", pace: PACES.find((pace) => pace === value) ?? "full" });
    };
    part("pace").addEventListener("change", choosePace);
    choosePace();

    const escapeButton = (id: string): HTMLButtonElement => {
      const key = button(id, () => key.ariaDisabled === "false" && send({ kind: "escape" }));
      return key;
    };
    this.#stop = escapeButton("stop");
    this.#back = escapeButton("back");
    addEventListener("keydown", ({ key, defaultPrevented, target }) => {
      if (key !== "Escape" || defaultPrevented) return;
      const isAtMachine = target === part("line") || target === part("glass");
      (isAtMachine && this.#back.ariaDisabled === "false" ? this.#back : this.#stop).click();
    });
  }

  show({ activity, prompt, status, fraction }: View): void {
    setText(this.#status, status);
    this.#progress.value = fraction ?? 0;
    setAvailable(this.#stop, activity === "working" || activity === "replaying");
    setAvailable(this.#back, activity === "asking" && prompt?.name !== "menu");
  }
}
