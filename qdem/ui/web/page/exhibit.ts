// Joins the parts of the page to the machine in its worker.
import { InputError } from "../../../../emulator/input-error.ts";
import type { Picture } from "../../../../emulator/pictures/picture.ts";
import type { Demo } from "../assets.ts";
import type { NamedBytes, Purpose, Report, Request, View } from "../messages.ts";
import { Console } from "./console.ts";
import { GraphicCursor } from "./cursor.ts";
import { Demos } from "./demos.ts";
import { withPlanes } from "./picture-view.ts";
import { button, part } from "./dom.ts";
import { download, Downloads } from "./downloads.ts";
import { readFragment } from "./link.ts";
import { Monitor } from "./monitor.ts";
import type { Notice } from "./notice.ts";
import { acceptFiles } from "./opening.ts";
import { PalettePanel } from "./palette.ts";
import { PlanePanel } from "./planes.ts";
import { RunningControls } from "./running.ts";

export class Exhibit {
  readonly #worker = new Worker("worker.js", { type: "module" });
  readonly #send = (request: Request): void => {
    if (request.kind === "type") this.#notice.clear();
    this.#worker.postMessage(request);
  };
  readonly #console = new Console(this.#send);
  readonly #monitor = new Monitor();
  readonly #planes = new PlanePanel(() => this.#askForPaint());
  readonly #palette = new PalettePanel(this.#send);
  readonly #running = new RunningControls(this.#send);
  readonly #cursor = new GraphicCursor(this.#send, () => {
    if (this.#view?.cursor) this.#palette.choose(this.#view.cursor.index);
  });
  readonly #notice: Notice;
  readonly #demos: Demos;
  readonly #downloads: Downloads;
  #view?: View;
  #picture?: Picture;
  #isPaintDue = false;

  constructor(demos: readonly Demo[], notice: Notice) {
    this.#notice = notice;
    this.#demos = new Demos(
      demos,
      (recording) => this.#play(recording),
      () => this.#begin({ kind: "replay-again" }),
    );
    this.#downloads = new Downloads(this.#send, notice, () => this.#shownPicture);
    button("restart", () => {
      this.#begin({ kind: "start" });
      this.#console.invite();
    });
    acceptFiles((files, purpose) => void this.#open(files, purpose));
    this.#worker.onmessage = ({ data }: MessageEvent<Report>) => this.#hear(data);
    this.#worker.onerror = (event: Partial<ErrorEvent>) => {
      const cause = event.message ?? "it could not be loaded";
      notice.warn(`The machine has stopped (${cause}). Reload the page to start it again.`);
    };
    addEventListener("hashchange", () => this.followLink());
    if (location.hash === "") this.#console.invite();
  }

  followLink(): void {
    const linked = readFragment(location.hash);
    if (!linked) return;
    if ("demo" in linked) this.#demos.play(linked.demo);
    else this.#play({ name: "Shared link", bytes: linked.recording });
  }

  #play(recording: NamedBytes): void {
    this.#begin({ kind: "start", recording });
  }

  /** Something new is about to be drawn, and must not be half hidden or under an old message. */
  #begin(request: Request): void {
    this.#notice.clear();
    this.#planes.showAll();
    this.#askForPaint();
    document.body.dataset.activity = "working";
    this.#send(request);
  }

  async #open(files: readonly File[], purpose: Purpose): Promise<void> {
    this.#begin({ kind: "open", files: await Promise.all(files.map(readFile)), purpose });
    // QDEM may have a note or a question about the file.
    part("console").scrollIntoView({ block: "nearest" });
    this.#console.invite();
  }

  #hear(report: Report): void {
    if (report.kind === "fault") this.#notice.warn(report.message);
    else if (report.kind === "file") download(report.file);
    else this.#show(report.view);
  }

  #show(view: View): void {
    this.#view = view;
    for (const each of [
      this.#console,
      this.#running,
      this.#palette,
      this.#demos,
      this.#downloads,
    ]) {
      each.show(view);
    }
    this.#cursor.show(view, this.#planes.mask);
    document.body.dataset.activity = view.activity;
    if (view.picture) {
      this.#picture = view.picture;
      this.#askForPaint();
    }
    const isAtMenu = view.activity === "asking" && view.prompt?.name === "menu";
    part("invitation").hidden = !isAtMenu || Boolean(this.#picture?.indices.some(Boolean));
  }

  get #shownPicture(): Picture | undefined {
    return this.#picture && withPlanes(this.#picture, this.#planes.mask);
  }

  /** However many pictures arrive, only the newest is painted, once a frame. */
  #askForPaint(): void {
    if (this.#isPaintDue) return;
    this.#isPaintDue = true;
    requestAnimationFrame(() => {
      this.#isPaintDue = false;
      const picture = this.#shownPicture;
      if (!picture || !this.#view) return;
      this.#monitor.show(picture);
      this.#planes.show(picture);
      this.#cursor.show(this.#view, this.#planes.mask);
    });
  }
}

async function readFile(file: File): Promise<NamedBytes> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new InputError(`${file.name} cannot be read; it may be a folder, or too large`);
  }
}
