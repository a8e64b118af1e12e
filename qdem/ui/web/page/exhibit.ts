// Joins the parts of the page to the machine in its worker.
import { InputError } from "../../../../emulator/common/input-error.ts";
import { isGuest, openGuest, type Guest } from "../guest/door.ts";
import type { Demo } from "../assets.ts";
import {
  KIOSK_WORKER,
  type Doubt,
  type NamedBytes,
  type PanelView,
  type Purpose,
  type Report,
  type Request,
  type View,
} from "../messages.ts";
import type { Position } from "../position.ts";
import { Console } from "./console.ts";
import { Demos } from "./demos.ts";
import { Diagram } from "./diagram.ts";
import { DiskPanel } from "./disk-panel.ts";
import { PictureDisplay } from "./display.ts";
import { button, byId, part, setText } from "./dom.ts";
import { download, Downloads } from "./downloads.ts";
import { acceptFiles } from "./file-drop.ts";
import { InsidePanel } from "./inside.ts";
import { Kiosk, reloadWhenServed } from "./kiosk.ts";
import { readFragment, readPace, type Moment } from "./link.ts";
import type { Notice } from "./notice.ts";
import { ask, dropQuestion } from "./question.ts";
import { RACE, RaceTrack } from "./race.ts";
import { ReadingPanel } from "./reading-panel.ts";
import { RunningControls, USUAL_PACE } from "./running.ts";
import { StatisticsPanel } from "./statistics-panel.ts";

const OPTIONS = new URLSearchParams(location.search);
export const IS_KIOSK = OPTIONS.has("kiosk");
export const IS_EMBEDDED = OPTIONS.has("embed");
/** After one of these requests, what the machine has already reported may be out of date. */
const REDIRECTIONS: readonly Request["kind"][] = [
  "start",
  "replay-again",
  "seek",
  "bring",
  "choose",
  "open",
  "read",
  "empty-disk",
];

/** The state of an entry in the browser's history whose link has been followed. */
const FOLLOWED = "followed";

export class Exhibit {
  readonly #worker = new Worker("worker.js", {
    type: "module",
    name: IS_KIOSK ? KIOSK_WORKER : "",
  });
  #sent = 0;
  #awaited = 0;
  #isOpeningFile = false;
  readonly #send = (request: Request): void => {
    if (this.#guest) return this.#guest.send(request);
    this.#sent++;
    if (request.kind === "type") this.#notice.clear();
    if (REDIRECTIONS.includes(request.kind)) {
      this.#notice.clear();
      dropQuestion();
      this.#awaited = this.#sent;
      this.#isOpeningFile = ["bring", "choose", "open"].includes(request.kind);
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
  readonly #statistics = new StatisticsPanel();
  readonly #reading = new ReadingPanel(this.#send);
  readonly #disk = new DiskPanel(this.#send, () => this.#restart(true), IS_KIOSK);
  readonly #notice: Notice;
  readonly #demos: Demos;
  readonly #downloads: Downloads;
  readonly #kiosk?: Kiosk;
  /** The pace that the address asks for. */
  #firstPace = USUAL_PACE;
  #view?: View;
  /** While there is a guest, it has the panels, and the exhibit's own machine waits. */
  #guest?: Guest;
  /** The exhibit's own latest picture, for when a guest has left. */
  #ownIndices?: Uint8Array;
  /** The last link that was followed: its fragment, its moment, and the number of its request. */
  #link?: { readonly fragment: string; readonly moment: Moment; readonly request: number };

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
    button("play-again", () => this.#send({ kind: "replay-again" }));
    button("restart", () => this.#restart(IS_KIOSK));
    button("run-1985", () => this.#openGuest("1985"));
    acceptFiles((files, purpose) => void this.#bring(files, purpose));
    this.#worker.onmessage = ({ data }: MessageEvent<Report>) => this.#hear(data);
    this.#worker.onerror = (event: Partial<ErrorEvent>) => {
      const cause = event.message ?? "it could not be loaded";
      notice.warn(`The machine has stopped (${cause}). Reload the page to start it again.`);
      if (IS_KIOSK) reloadWhenServed();
    };
    addEventListener("hashchange", () => {
      const fragment = this.#link?.fragment ?? location.hash;
      // Back, from a place on the page to the link that is playing, only scrolls.
      if (history.state !== FOLLOWED || location.hash !== fragment) this.#followLink();
    });
    part("glass").addEventListener(
      "click",
      () => this.#view?.prompt?.usesCursor && this.#console.invite(),
    );
  }

  /** A mistake in the address is thrown, but only once the machine is painting. */
  start(): void {
    let isLinked = false;
    try {
      this.#running.pace = USUAL_PACE;
      this.#running.pace = this.#firstPace = readPace(OPTIONS) ?? USUAL_PACE;
      isLinked = this.#followLink();
    } finally {
      if (!isLinked) this.#playOpening();
      this.#kiosk?.begin();
      if (location.hash === "" && !IS_KIOSK && !IS_EMBEDDED) this.#console.invite();
    }
  }

  #playOpening(): void {
    if (OPTIONS.has("1985")) this.#openGuest("1985");
    else this.#play(this.#demos.first.name);
  }

  #openGuest(files: readonly File[] | "1985"): void {
    let restore: (() => void) | undefined;
    const enter = (guest: Guest): void => {
      const { pace } = this.#running;
      const { look } = this.#display;
      const isPaused = this.#view?.activity === "paused";
      this.#inside.close();
      this.#race.close();
      this.#notice.clear();
      this.#send({ kind: "pause", isPaused: true });
      this.#guest = guest;
      this.#display.adjust({});
      scrollTo({ top: 0 });
      restore = () => {
        this.#guest = undefined;
        this.#inside.close();
        this.#running.pace = pace;
        if (this.#view) this.#showPanels({ ...this.#view, indices: this.#ownIndices });
        this.#display.look = look;
        this.#send({ kind: "pause", isPaused });
      };
    };
    void openGuest(
      {
        running: this.#running,
        show: (view) => this.#showPanels(view),
        choose: (index) => this.#display.choose(index),
        warn: (message) => this.#notice.warn(message),
        download,
        enter,
        leave: () => restore?.(),
      },
      files,
    );
  }

  #followLink(): boolean {
    const linked = this.#guest ? undefined : readFragment(location.hash);
    if (!linked) return false;
    if (linked.pace) this.#running.pace = linked.pace;
    if ("demo" in linked) this.#play(linked.demo, linked.at);
    else
      this.#send({
        kind: "start",
        recording: { name: "Shared link", bytes: linked.recording },
        at: linked.at,
      });
    this.#link = { fragment: location.hash, moment: linked, request: this.#sent };
    history.replaceState(FOLLOWED, "");
    return true;
  }

  #play(name: string, at?: Position): void {
    if (name === RACE.name) {
      this.#demos.noteRace(true);
      return this.#race.start();
    }
    const paintsAtOnce = name === this.#demos.first.name;
    this.#send({ kind: "start", recording: this.#demos.recordingOf(name), at, paintsAtOnce });
  }

  #restart(emptiesDisk: boolean): void {
    this.#send({ kind: emptiesDisk ? "empty-disk" : "start" });
    this.#console.invite();
  }

  #forgetVisitor(): void {
    this.#guest?.close();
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
    this.#playOpening();
  }

  /** The machine has begun something new, which must not be half hidden or out of sight. */
  #makeWay(request: number): void {
    this.#race.close();
    this.#demos.noteRace(false);
    this.#display.adjust(this.#link?.request === request ? this.#link.moment : {});
    // The look inside would hide what is said of the visitor's data.
    if (this.#isOpeningFile) this.#inside.close();
    // The page does not scroll on arrival, when the address may name a place on the page.
    if (this.#view) scrollTo({ top: 0 });
  }

  async #bring(files: readonly File[], purpose: Purpose | "guest"): Promise<void> {
    if (this.#guest) this.#guest.bring(files);
    else if (purpose === "guest" || (await isGuest(files))) this.#openGuest(files);
    else await this.#bringData(files, purpose);
  }

  async #bringData(files: readonly File[], purpose: Purpose): Promise<void> {
    document.body.dataset.activity = "working";
    this.#send({ kind: "bring", files: await Promise.all(files.map(readFile)), purpose });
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
        return this.#display.choose(report.index);
      case "statistics":
        return this.#statistics.show(report.table);
      case "begun":
        return this.#makeWay(report.request);
      case "news":
        return this.#notice.tell(report.message);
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
      choices.map((label, choice) => ({
        label,
        action: () => this.#send({ kind: "choose", choice }),
      })),
    );
  }

  #show(reported: View): void {
    const isStale = reported.heard < this.#awaited;
    const view: View = isStale ? { ...reported, activity: "seeking" } : reported;
    // Lines, pictures and patches are sent only once, and so are taken even from a stale view.
    this.#console.show(view);
    this.#ownIndices = view.indices ?? this.#ownIndices;
    if (view.patch) this.#diagram.show(view.patch);
    if (!isStale) this.#view = view;
    if (this.#guest) return;
    if (isStale) return this.#display.show(view);

    this.#showPanels(view);
    for (const each of [this.#demos, this.#downloads, this.#reading, this.#disk]) each.show(view);
    const { activity, prompt, position, timeLine } = view;
    const isBlank = this.#display.isBlank;
    part("invitation").hidden = !(isBlank && activity === "asking" && prompt?.name === "menu");
    part("off-screen").hidden = !(isBlank && position.work?.procedure && activity !== "seeking");
    setText(part("off-screen-task"), timeLine?.paintings[timeLine.current].task ?? "");
    this.#kiosk?.notice(!this.#race.isOn && ["asking", "paused", "over"].includes(activity));
  }

  #showPanels(view: PanelView): void {
    for (const each of [this.#display, this.#running, this.#inside]) each.show(view);
    document.body.dataset.activity = view.activity;
  }
}

async function readFile(file: File): Promise<NamedBytes> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new InputError(`${file.name} cannot be read; it may be a folder, or too large`);
  }
}
