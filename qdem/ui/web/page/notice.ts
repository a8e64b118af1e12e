// One message at a time, at the head of the window. A fault stays until it is dismissed.
import { button, part } from "./dom.ts";

const NEWS_MS = 6000;

export class Notice {
  readonly #box = part("notice");
  readonly #text = part("notice-text");
  #timer?: number;

  constructor() {
    button("notice-close", () => this.clear());
  }

  tell(message: string): void {
    this.#show("news", message);
    this.#timer = window.setTimeout(() => this.clear(), NEWS_MS);
  }

  warn(message: string): void {
    this.#show("fault", message);
  }

  clear(): void {
    this.#show("", "");
  }

  #show(kind: string, message: string): void {
    clearTimeout(this.#timer);
    this.#box.className = kind;
    this.#text.textContent = message;
  }
}
