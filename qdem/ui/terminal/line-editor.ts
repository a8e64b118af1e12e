// The line being typed, with the usual editing keys.
import { clip, lettersOf, widthOf } from "../../../emulator/ui/terminal/columns.ts";

const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export class LineEditor {
  #before = "";
  #after = "";

  get text(): string {
    return this.#before + this.#after;
  }

  set text(text: string) {
    [this.#before, this.#after] = [text, ""];
  }

  insert(text: string): void {
    this.#before += text.replace(UNPRINTABLE, " ");
  }

  /** Keys that do no editing are ignored. */
  press(key: string): void {
    const [before, after] = [this.#before, this.#after];
    const shorterBefore = lettersOf(before).slice(0, -1).join("");
    const [next = "", ...further] = lettersOf(after);
    const edits: Partial<Record<string, readonly [before: string, after: string]>> = {
      left: [shorterBefore, this.text.slice(shorterBefore.length)],
      right: [before + next, further.join("")],
      home: ["", this.text],
      end: [this.text, ""],
      backspace: [shorterBefore, after],
      delete: [before, further.join("")],
      "ctrl-u": ["", after],
      "ctrl-k": [before, ""],
      "ctrl-w": [before.replace(/\S*\s*$/, ""), after],
    };
    [this.#before, this.#after] = edits[key] ?? [before, after];
  }

  /** The prompt and the line, slid to the left if need be to keep the caret in view. */
  show(prompt: string, width: number): { readonly text: string; readonly caret: number } {
    let left = prompt + this.#before;
    if (widthOf(left) >= width) {
      const backwards = clip(lettersOf(left).reverse().join(""), width - 2);
      left = `<${left.slice(left.length - backwards.length)}`;
    }
    return { text: clip(left + this.#after, width), caret: widthOf(left) };
  }
}
