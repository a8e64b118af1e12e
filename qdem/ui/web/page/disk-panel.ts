// The visitor's disk: the files that they brought and that QDEM wrote, to save, open or erase.
import type { Request, Send, View } from "../messages.ts";
import { button, make, part, setText } from "./dom.ts";
import { ask } from "./question.ts";

export class DiskPanel {
  readonly #send: Send;
  readonly #open: (request: Request) => void;
  #shown = "";

  constructor(send: Send, open: (request: Request) => void, empty: () => void, isKept: boolean) {
    this.#send = send;
    this.#open = open;
    const lasts = isKept
      ? "stay in this browser until you empty it"
      : "are erased when the exhibit starts afresh";
    setText(
      part("disk-words"),
      `Your disk has these files, which ${lasts}. Click a name to save that file.`,
    );
    button("empty-disk", () =>
      ask(
        "Empty your disk?",
        "The files that you brought, and those that QDEM wrote, are removed from this browser. The samples stay.",
        [{ label: "Empty it", action: empty }],
      ),
    );
  }

  show({ files }: View): void {
    if (JSON.stringify(files) === this.#shown) return;
    this.#shown = JSON.stringify(files);
    const items = files.map(({ name, canOpen }) => {
      const save = make(
        "button",
        { type: "button", onclick: () => this.#send({ kind: "fetch", name }) },
        name,
      );
      const open = make(
        "button",
        {
          type: "button",
          ariaLabel: `Open ${name}`,
          onclick: () => this.#open({ kind: "open", names: [name] }),
        },
        "Open",
      );
      return make("span", {}, save, ...(canOpen ? [open] : []));
    });
    part("disk-list").replaceChildren(...items);
    part("disk").hidden = files.length === 0;
  }
}
