// Joins the parts of the page to the machine in its worker.
import { InputError } from "../../../../emulator/common/input-error.ts";
import type { Demo } from "../assets.ts";
import {
  KIOSK_WORKER,
  type Doubt,
  type NamedBytes,
  type Purpose,
  type Report,
  type Request,
  type View,
} from "../messages.ts";
import { Console } from "./console.ts";
import { Demos } from "./demos.ts";
import { Diagram } from "./diagram.ts";
import { DiskPanel } from "./disk-panel.ts";
import { PictureDisplay } from "./display.ts";
import { button, byId, part, setText } from "./dom.ts";
import { download, Downloads } from "./downloads.ts";
import { acceptFiles } from "./file-drop.ts";
import { InsidePanel } from "./inside.ts";
import { Kiosk } from "./kiosk.ts";
import { readFragment, readPace, type Moment } from "./link.ts";
import type { Notice } from "./notice.ts";
import { ask, dropQuestion } from "./question.ts";
import { RACE, RaceTrack } from "./race.ts";
import { ReadingPanel } from "./reading-panel.ts";
import { RunningControls, USUAL_PACE } from "./running.ts";

const OPTIONS = new URLSearchParams(location.search);
const IS_KIOSK = OPTIONS.has("kiosk");
export const IS_EMBEDDED = OPTIONS.has("embed");
/** After these, what the machine has already reported is out of date. */
const REDIRECTIONS: readonly Request["kind"][] = [
  "start",
  "replay-again",
  "seek",
  "bring",
  "open",
  "read",
  "empty-disk",
];

export class Exhibit {
  readonly #worker = new Worker("worker.js", {
    type: "module",
    name: IS_KIOSK ? KIOSK_WORKER : "",
  });
  #sent = 0;
  #awaited = 0;
  readonly #send = (request: Request): void => {
    this.#sent++;
    if (request.kind === "type") this.#notice.clear();
    if (REDIRECTIONS.includes(request.kind)) {
      this.#awaited = this.#sent;
      if (this.#view) document.body.dataset.activity = "seeking";
    }
    this.#worker.postMessage(request);
  };

  readonly #console = new Console(this.#send);
  readonly #display = new PictureDisplay(this.#send);
  readonly #running = new RunningControls(this.#send);
  readonly #inside = new InsidePanel(this.#send);
  readonly #race = new RaceTrack(this.#send);
  readonly #diagram = new Diagram();
  readonly #reading = new ReadingPanel((request) => this.#begin(request));
  readonly #disk = new DiskPanel(
    this.#send,
    (request) => this.#begin(request),
    () => this.#restart(true),
    !IS_KIOSK,
  );
  readonly #notice: Notice;
  readonly #demos: Demos;
  readonly #downloads: Downloads;
  readonly #kiosk?: Kiosk;
  /** The pace that the address asks for. */
  #firstPace = USUAL_PACE;
  #view?: View;

  constructor(demos: readonly Demo[], notice: Notice) {
    this.#notice = notice;
    this.#demos = new Demos(demos, (name) => this.#play(name));
    this.#downloads = new Downloads(notice, () => {
      const { picture, palette, planes } = this.#display;
      const moment = {
        at: this.#view?.position,
        pace: this.#running.pace,
        planeMask: planes.mask,
        edits: palette.edits,
      };
      return { picture, palette: palette.palette, demo: this.#demos.current?.name, moment };
    });
    this.#kiosk = IS_KIOSK
      ? new Kiosk({
          startAfresh: () => this.#forgetVisitor(),
          playNext: () =>
            this.#play((this.#race.isOn ? this.#demos.first : this.#demos.following).name),
          isAtFullPace: () => this.#running.pace === "full",
        })
      : undefined;
    button("invitation", () => this.#play(this.#demos.first.name));
    button("play-again", () => this.#begin({ kind: "replay-again" }));
    button("restart", () => this.#restart(IS_KIOSK));
    acceptFiles((files, purpose) => void this.#bring(files, purpose));
    this.#worker.onmessage = ({ data }: MessageEvent<Report>) => this.#hear(data);
    this.#worker.onerror = (event: Partial<ErrorEvent>) => {
      const cause = event.message ?? "it could not be loaded";
      notice.warn(`The machine has stopped (${cause}). Reload the page to start it again.`);
      this.#kiosk?.recover();
    };
    addEventListener("hashchange", () => this.#followLink());
  }

  /** A mistake in the address is thrown, but only once the machine is painting. */
  start(): void {
    let isLinked = false;
    try {
      this.#running.pace = USUAL_PACE;
      this.#running.pace = this.#firstPace = readPace(OPTIONS) ?? USUAL_PACE;
      isLinked = this.#followLink();
    } finally {
      if (!isLinked) this.#play(this.#demos.first.name);
      this.#kiosk?.begin();
      if (location.hash === "" && !IS_KIOSK && !IS_EMBEDDED) this.#console.invite();
    }
  }

  #followLink(): boolean {
    const linked = readFragment(location.hash);
    if (!linked) return false;
    if (linked.pace) this.#running.pace = linked.pace;
    if ("demo" in linked) this.#play(linked.demo, linked);
    else this.#replay({ name: "Shared link", bytes: linked.recording }, linked);
    return true;
  }

  #play(name: string, moment: Moment = {}): void {
    if (name === RACE.name) return this.#race.start();
    const recording = this.#demos.recordingOf(name);
    this.#replay(recording, moment, name === this.#demos.first.name);
  }

  #replay(recording: NamedBytes, moment: Moment, paintsAtOnce = false): void {
    this.#begin({ kind: "start", recording, at: moment.at, paintsAtOnce }, moment);
  }

  #restart(emptiesDisk: boolean): void {
    this.#begin({ kind: emptiesDisk ? "empty-disk" : "start" });
    this.#console.invite();
  }

  #forgetVisitor(): void {
    this.#send({ kind: "empty-disk" });
    this.#inside.close();
    this.#display.monitor.steady();
    this.#downloads.hideLink();
    this.#running.pace = this.#firstPace;
    byId("line", HTMLInputElement).value = "";
    part("drop").hidden = true;
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    if (document.fullscreenElement === part("monitor")) void document.exitFullscreen();
    history.replaceState(null, "", location.pathname + location.search);
    this.#play(this.#demos.first.name);
  }

  /** Something new is about to be drawn, and must not be half hidden or under an old message. */
  #begin(request: Request, moment: Moment = {}): void {
    this.#notice.clear();
    dropQuestion();
    this.#race.close();
    this.#display.adjust(moment);
    // Not on arrival, when the address may name a place on the page.
    if (this.#view) scrollTo({ top: 0 });
    this.#send(request);
  }

  async #bring(files: readonly File[], purpose: Purpose): Promise<void> {
    document.body.dataset.activity = "working";
    this.#inside.close();
    this.#begin({ kind: "bring", files: await Promise.all(files.map(readFile)), purpose });
    this.#console.invite();
  }

  #hear(report: Report): void {
    switch (report.kind) {
      case "view":
        return this.#show(report.view);
      case "race":
        this.#race.show(report.race);
        return this.#kiosk?.notice(this.#race.isOn && this.#race.isOver);
      case "reading":
        return setText(part("status"), report.status);
      case "picked":
        return this.#display.palette.choose(report.index);
      case "doubt":
        return this.#askAbout(report.doubt);
      case "fault":
        return this.#notice.warn(report.message);
      case "file":
        return download(report.file);
    }
  }

  #askAbout({ title, text, choices }: Doubt): void {
    ask(
      title,
      text,
      choices.map(({ label, readings }) => ({
        label,
        action: () => this.#begin({ kind: "read", readings }),
      })),
    );
  }

  #show(reported: View): void {
    const isStale = reported.heard < this.#awaited;
    const view: View = isStale ? { ...reported, activity: "seeking" } : reported;
    // Lines, pictures and patches are sent only once, and so are taken even from a stale view.
    this.#console.show(view);
    this.#display.show(view);
    if (view.patch) this.#diagram.show(view.patch);
    if (isStale) return;

    this.#view = view;
    for (const each of [
      this.#running,
      this.#inside,
      this.#demos,
      this.#downloads,
      this.#reading,
      this.#disk,
    ])
      each.show(view);
    const { activity, prompt } = view;
    document.body.dataset.activity = activity;
    part("invitation").hidden = !(
      activity === "asking" &&
      prompt?.name === "menu" &&
      this.#display.isBlank
    );
    this.#kiosk?.notice(!this.#race.isOn && ["asking", "paused", "over"].includes(activity));
  }
}

async function readFile(file: File): Promise<NamedBytes> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new InputError(`${file.name} cannot be read; it may be a folder, or too large`);
  }
}
