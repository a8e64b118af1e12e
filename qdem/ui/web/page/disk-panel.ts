// The visitor's disk: the files that they brought and that QDEM wrote, to save, open or remove.
// Files that will not be there after a reload are listed apart.
import type { DiskEntry, Send, View } from "../messages.ts";
import { button, make, part, setText } from "./dom.ts";
import { ask } from "./question.ts";

const WHY_NOT_KEPT = {
  "not-stored": "the browser would not store it",
  replayed: "written by the replay",
};

export class DiskPanel {
  readonly #send: Send;
  #shown = "";

  constructor(send: Send, empty: () => void, isKiosk: boolean) {
    this.#send = send;
    const lasts = isKiosk
      ? "are erased when the exhibit starts afresh"
      : "stay in this browser until you remove them";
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
    const lists = {
      disk: files.filter(({ fate }) => fate === "kept"),
      passing: files.filter(({ fate }) => fate !== "kept"),
    };
    for (const [id, listed] of Object.entries(lists)) {
      part(`${id}-list`).replaceChildren(...listed.map((file) => this.#itemFor(file)));
      part(id).hidden = listed.length === 0;
    }
    part("empty-disk").hidden = files.every(({ fate }) => fate === "replayed");
  }

  #itemFor(file: DiskEntry): HTMLElement {
    const { name, fate, canOpen } = file;
    const item = make("span");
    const add = (text: string, onclick: () => void, more: Partial<HTMLButtonElement> = {}): void =>
      item.append(make("button", { type: "button", onclick, ...more }, text));
    add(name, () => this.#send({ kind: "fetch", file }));
    if (canOpen)
      add("Open", () => this.#send({ kind: "open", name }), { ariaLabel: `Open ${name}` });
    if (fate !== "replayed") {
      const label = `Remove ${name}`;
      add("", () => this.#askToRemove(file), {
        ariaLabel: label,
        title: label,
        className: "remove",
      });
    }
    if (fate !== "kept") item.append(make("small", {}, WHY_NOT_KEPT[fate]));
    return item;
  }

  #askToRemove({ name, companions }: DiskEntry): void {
    const others = companions.length > 0 ? `, and so is ${companions.join(", and ")}` : "";
    ask(`Remove ${name}?`, `It is taken off your disk in this browser${others}.`, [
      { label: "Remove it", action: () => this.#send({ kind: "remove", name }) },
    ]);
  }
}
