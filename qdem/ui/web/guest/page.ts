// A guest's place on the page: its console, its changed files, and the questions before any is lost.
import { make, part, setText } from "../page/dom.ts";
import type { Pace } from "../../../../emulator/systems/pace.ts";
import { ask } from "../page/question.ts";
import type { NamedBytes, Request } from "../messages.ts";
import { GuestConsole } from "./console.ts";
import { isGuest, type Guest, type GuestHost } from "./door.ts";
import type { ChangedFile, GuestReport, GuestRequest, GuestView } from "./messages.ts";

const ABOUT = {
  qdem: "QDEM as one PDP-11 program, rebuilt from its paper. Press Enter at every question to draw a map. Drop a USGS file here to prepare it.",
  program: "It runs under our Venix. Drop files here to put them on its disk.",
  system:
    "Every key goes to the booted system. Drop a tar file here to put it in the second drive. Under Unix, type sync before you take an image home.",
};

export class GuestPage implements Guest {
  /** One that is starting or running, so that a double click makes no second. */
  static #current?: GuestPage;

  readonly #worker = new Worker("guest-worker.js", { type: "module" });
  readonly #listening = new AbortController();
  readonly #console = new GuestConsole((request) => this.#post(request), this.#listening.signal);
  readonly #title = make("span");
  readonly #about = make("p");
  readonly #files = make("div", { id: "guest-files", className: "row" });
  readonly #again = make("button", { id: "guest-again", type: "button" }, "Start again");
  readonly #section = make("div", { id: "guest" });
  #view?: GuestView;
  /** The pace of the guest that was last asked for. */
  #pace: Pace = "full";

  private constructor(private readonly host: GuestHost) {
    const leave = make("button", { id: "guest-leave", type: "button" }, "Back to the exhibit");
    leave.onclick = () => this.#beforeLosing(this.#unkept, "Leave", () => this.close());
    this.#again.onclick = () => {
      this.#pace = host.running.pace;
      this.#post({ kind: "start-again" });
    };
    this.#section.append(
      make("div", { id: "guest-words" }, make("h2", {}, this.#title), this.#about),
      this.#console.element,
      this.#files,
      make("div", { className: "row" }, this.#again, leave),
    );
    this.#worker.onmessage = ({ data }: MessageEvent<GuestReport>) => this.#hear(data);
    this.#worker.onerror = () =>
      this.#fail("The machine could not be loaded. Reload the page to try again.");
    const { signal } = this.#listening;
    addEventListener("beforeunload", (event) => this.#unkept.length > 0 && event.preventDefault(), {
      signal,
    });
  }

  static async open(host: GuestHost, files: readonly File[] | "1985"): Promise<void> {
    await loadStyles();
    await (GuestPage.#current ??= new GuestPage(host)).#start(files);
  }

  send(request: Request): void {
    this.#post(request);
  }

  bring(files: readonly File[]): void {
    void isGuest(files).then((canStart) => {
      const isSystem = this.#view?.kind === "system";
      const add = (): void => {
        const replaced = this.#unkept.filter(({ name, unit }) =>
          unit === undefined
            ? files.some((file) => file.name === name)
            : unit > 0 && unit <= files.length,
        );
        this.#beforeLosing(replaced, "Replace", () => void this.#add(files));
      };
      if (!canStart) return add();
      const start = (): void =>
        this.#beforeLosing(this.#unkept, "Start", () => void this.#start(files));
      ask(`Start ${files[0].name}?`, `${this.#view?.name ?? "A guest"} is running.`, [
        { label: "Start it instead", action: start },
        { label: isSystem ? "Put it in the second drive" : "Put it on the disk", action: add },
      ]);
    });
  }

  close(): void {
    GuestPage.#current = undefined;
    this.#worker.terminate();
    this.#listening.abort();
    this.#section.remove();
    delete document.body.dataset.guest;
    if (this.#view) this.host.leave();
    this.#view = undefined;
  }

  get #unkept(): ChangedFile[] {
    return this.#view?.changed.filter(({ isKept }) => !isKept) ?? [];
  }

  async #start(files: readonly File[] | "1985"): Promise<void> {
    const read = files === "1985" ? files : await this.#read(files);
    const isUsualPace = files !== "1985" && !new URLSearchParams(location.search).has("pace");
    this.#pace = isUsualPace ? "full" : this.host.running.pace;
    if (read) this.#post({ kind: "start-guest", files: read, pace: this.#pace });
  }

  async #add(files: readonly File[]): Promise<void> {
    const read = await this.#read(files);
    if (read) this.#post({ kind: "add-files", files: read });
    this.#console.focus();
  }

  async #read(files: readonly File[]): Promise<NamedBytes[] | undefined> {
    try {
      return await Promise.all(
        files.map(async (file) => ({
          name: file.name,
          bytes: new Uint8Array(await file.arrayBuffer()),
        })),
      );
    } catch {
      this.#fail("That cannot be read; it may be a folder, or too large.");
      return undefined;
    }
  }

  #beforeLosing(files: readonly ChangedFile[], verb: string, action: () => void): void {
    if (files.length === 0) return action();
    const takeHome = (): void => {
      for (const { name } of files) this.#post({ kind: "take-home", name });
    };
    const names = files.map(({ name }) => name).join(" and ");
    ask("Lose the changes?", `The changes to ${names} are only in this page.`, [
      { label: "Take them home first", action: takeHome },
      { label: `${verb}, and lose them`, action },
    ]);
  }

  #post(request: GuestRequest): void {
    this.#worker.postMessage(request);
  }

  #hear(report: GuestReport): void {
    if (report.kind === "view") this.#show(report.view);
    else if (report.kind === "picked") this.host.choose(report.index);
    else if (report.kind === "file") this.host.download(report.file);
    else if (report.kind === "note") this.host.warn(report.message);
    else this.#fail(report.message);
  }

  #fail(message: string): void {
    this.host.warn(message);
    if (!this.#view) this.close();
  }

  #show(view: GuestView): void {
    const before = this.#view;
    this.#view = view;
    document.body.dataset.guest = view.kind;
    if (!before) {
      part("dialogue").before(this.#section);
      this.host.enter(this);
    }
    if (view.isNew) {
      this.host.running.pace = this.#pace;
      this.#console.focus();
    }
    setText(this.#title, view.kind === "qdem" ? "The 1985 program" : view.name);
    setText(this.#about, ABOUT[view.kind]);
    this.#again.hidden = view.activity !== "over";
    if (view.console) this.#console.show(view.console);
    if (JSON.stringify(view.changed) !== JSON.stringify(before?.changed)) this.#list(view.changed);
    this.host.show(view);
  }

  #list(changed: readonly ChangedFile[]): void {
    const buttons = changed.map(({ name, isKept }) => {
      const onclick = (): void => this.#post({ kind: "take-home", name });
      return make(
        "button",
        { type: "button", className: isKept ? "" : "primary", onclick },
        `Take ${name} home`,
      );
    });
    this.#files.replaceChildren(...buttons);
  }
}

let styles: Promise<unknown> | undefined;

function loadStyles(): Promise<unknown> {
  return (styles ??= new Promise((settle) => {
    document.head.append(
      make("link", { rel: "stylesheet", href: "guest.css", onload: settle, onerror: settle }),
    );
  }));
}
