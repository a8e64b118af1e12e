// What a visitor can take away: the picture, the palette, the recording, and a link.
import { formatPalette, type Palette } from "../../../../emulator/hardware/colour/palette.ts";
import { attempt, InputError } from "../../../../emulator/common/input-error.ts";
import type { Picture } from "../../../../emulator/hardware/colour/picture.ts";
import { encodePng } from "../canvas.ts";
import type { NamedBytes, View } from "../messages.ts";
import { button, byId, make, part, setAvailable, setText } from "./dom.ts";
import { demoFragment, recordingFragment, type Moment } from "./link.ts";
import type { Notice } from "./notice.ts";

/** How long the browser has to begin a download. */
const DOWNLOAD_MS = 60_000;
const LOOPBACK = ["127.0.0.1", "localhost"];

export function download({ name, bytes }: NamedBytes): void {
  const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** What the visitor sees at this moment. */
export interface Sight {
  readonly picture?: Picture;
  readonly palette?: Palette;
  /** The shipped recording that the session began with. */
  readonly demo?: string;
  readonly moment: Moment;
}

export class Downloads {
  readonly #sight: () => Sight;
  readonly #notice: Notice;
  readonly #link = byId("link", HTMLInputElement);
  readonly #needRecording: HTMLButtonElement[];
  #view?: View;

  constructor(notice: Notice, sight: () => Sight) {
    this.#sight = sight;
    this.#notice = notice;
    button("save-picture", () => void savePicture(sight().picture));
    button("save-palette", () => {
      const { palette } = sight();
      if (palette) downloadText("custom.pal", formatPalette(palette));
    });
    this.#needRecording = [
      button("save-recording", () => downloadText("qdem.rec", this.#recording)),
      button("copy-link", () => void this.#share()),
    ];
    this.#link.addEventListener("focus", () => this.#link.select());
  }

  show(view: View): void {
    this.#view = view;
    for (const each of this.#needRecording) setAvailable(each, view.recording !== undefined);
    if (!part("link-box").hidden && attempt(() => this.#showLink()) instanceof InputError)
      this.hideLink();
  }

  hideLink(): void {
    part("link-box").hidden = true;
    part("link-cautions").textContent = this.#link.value = "";
  }

  get #recording(): string {
    const recording = this.#view?.recording;
    if (recording === undefined) throw new InputError("nothing is recorded yet; draw a map first");
    return recording;
  }

  /** While the box is open, it follows the present moment. */
  #showLink(): void {
    const { needs = [], played } = this.#view ?? {};
    const { demo, moment } = this.#sight();
    const fragment =
      demo !== undefined && played?.isUntouched
        ? demoFragment(demo, moment)
        : recordingFragment(this.#recording, moment);
    const { href } = new URL(location.pathname + fragment, location.href);
    if (this.#link.value !== href) {
      this.#link.value = href;
      if (document.activeElement === this.#link) this.#link.select();
    }
    part("link-box").hidden = false;
    const cautions = [
      LOOPBACK.includes(location.hostname)
        ? "This address works only on this computer. For others, put a copy of the page on a public host."
        : "",
      needs.length > 0 ? `Whoever opens it will need ${needs.join(", ")} too.` : "",
    ];
    setText(part("link-cautions"), cautions.filter(Boolean).join(" "));
  }

  async #share(): Promise<void> {
    this.#showLink();
    try {
      await navigator.clipboard.writeText(this.#link.value);
      this.#notice.tell("The link is copied.");
    } catch {
      // A page served without https has no clipboard, and a visitor may refuse it.
      this.#link.focus();
      this.#notice.tell("The link is selected, ready to copy.");
    }
  }
}

async function savePicture(picture: Picture | undefined): Promise<void> {
  if (picture) download({ name: "qdem.png", bytes: await encodePng(picture) });
}

function downloadText(name: string, text: string): void {
  download({ name, bytes: new TextEncoder().encode(text) });
}
