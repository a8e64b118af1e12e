// The machine's side of the page: does what the visitor asks, and reports what there is to see.
import { InputError, sentence } from "../../../../emulator/common/input-error.ts";
import { isFormat } from "../../../data/fields.ts";
import { SAMPLE_DEM } from "../../../session/disk/data-disk.ts";
import { findCoverage, findDem, readCoverage, readDem } from "../../../session/disk/open-data.ts";
import type { Pace } from "../../../../emulator/systems/pace.ts";
import { pickedAnswer, placeCursor, stepCursor } from "../../../session/pointing.ts";
import {
  parseRecording,
  RECORDING_FORMAT,
  type Recording,
} from "../../../session/recording/recording.ts";
import type { NamedBytes, Purpose, Report, Request, Start } from "../messages.ts";
import { PatchCutter } from "./diagram-patch.ts";
import { FileOpener, type OpenerHost } from "./file-opener.ts";
import type { Probe } from "./probe.ts";
import { Race } from "./race.ts";
import { RewindableSession, type RewindingHost } from "./rewindable-session.ts";
import { pixelAtCursor, Viewer } from "./viewer.ts";
import type { VisitorFiles } from "./visitor-files.ts";

const SAMPLE_COVERAGE = "counties";

export interface ControllerHost extends Pick<RewindingHost, "encodePng" | "now"> {
  readonly files: VisitorFiles;
  readonly report: (report: Report) => void;
}

type Host = RewindingHost & OpenerHost;

export class Controller {
  readonly #host: Host;
  readonly #viewer: Viewer;
  readonly #patches: PatchCutter;
  #rewindable: RewindableSession;
  #opener: FileOpener;
  #pace: Pace = "full";
  #heard = 0;
  /** The recording that the sitting began with. */
  #played?: Recording;
  #toldFault?: InputError;
  #probe?: Probe;
  /** The sitting waits while there is one. */
  #race?: Race;

  private constructor(host: Host, rewindable: RewindableSession, patches: PatchCutter) {
    this.#host = host;
    this.#rewindable = rewindable;
    this.#opener = new FileOpener(host, rewindable);
    this.#patches = patches;
    this.#viewer = new Viewer(host.files);
  }

  static async start(given: ControllerHost): Promise<Controller> {
    const host = { ...given, disk: given.files.disk, onReading: progressReporter(given.report) };
    const regions = await readCoverage(findCoverage(host.disk, SAMPLE_COVERAGE), undefined);
    return new Controller(
      host,
      await RewindableSession.start(host, "full"),
      new PatchCutter(regions),
    );
  }

  /** Nothing will change until the next request. */
  get isIdle(): boolean {
    if (this.#race) return this.#race.isOver;
    const { system, isPaused, isSeeking } = this.#rewindable;
    return !isSeeking && (isPaused || (system.isIdle && !this.#opener.isBusy));
  }

  get isFlatOut(): boolean {
    const { session, isSeeking } = this.#rewindable;
    if (this.#race) return this.#pace === "full";
    return isSeeking || (session.isWorking ? this.#pace === "full" : this.#opener.isBusy);
  }

  async handle(request: Request): Promise<void> {
    this.#heard++;
    try {
      await this.#handle(request);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#complain(error.menuMessage);
    }
  }

  async restart(recording?: Recording): Promise<void> {
    this.#rewindable = await RewindableSession.start(this.#host, this.#pace, recording);
    this.#played = recording;
    this.#opener = new FileOpener(this.#host, this.#rewindable);
    this.#race = undefined;
  }

  async tick(): Promise<void> {
    if (this.#race) {
      this.#race.tick(this.#pace);
      return;
    }
    const rewindable = this.#rewindable;
    const { system, session, isSeeking, isPaused } = rewindable;
    if (system.isIdle) this.#opener.answer();
    this.#probe?.attach(session);
    await rewindable.tick();
    if (this.#probe && !isSeeking && !isPaused) await rewindable.finishCell();

    // What a demonstration writes, or what is written again on the way to a moment, is not kept.
    const written = rewindable.takeWritten();
    if (!isSeeking && !rewindable.isUntouched)
      for (const file of written) this.#host.files.keepWritten(file);
    const fault = system.replayFault;
    if (fault && fault !== this.#toldFault) this.#complain(fault.menuMessage);
    this.#toldFault = fault;
  }

  show(): void {
    const { report } = this.#host;
    const rewindable = this.#rewindable;
    const { session, timeLine, isSeeking, isUntouched } = rewindable;
    const played = this.#played;
    const view = this.#viewer.next(rewindable, this.#opener.refused);
    if (this.#race) report({ kind: "race", race: this.#race.view() });
    report({
      kind: "view",
      view: {
        ...view,
        heard: this.#heard,
        activity: this.#opener.isBusy && view.activity === "asking" ? "working" : view.activity,
        played: played && {
          name: played.fileName,
          title: played.title,
          about: played.about,
          isUntouched,
        },
        inside: isSeeking ? undefined : this.#probe?.read(timeLine.variables),
        patch: isSeeking ? undefined : this.#patches.next(session),
      },
    });
  }

  async #handle(request: Request): Promise<void> {
    const rewindable = this.#rewindable;
    const { session, system } = rewindable;
    switch (request.kind) {
      case "start":
        return this.#start(request);
      case "replay-again":
        return this.restart(this.#played);
      case "empty-disk":
        this.#host.files.empty();
        return this.restart();
      case "type":
        return session.isOver ? this.restart() : this.#type(request.line);
      case "pick": {
        const pixel = pixelAtCursor(rewindable);
        if (pixel) this.#host.report({ kind: "picked", index: pixel.index });
        return system.isReplaying ? undefined : this.#type(pickedAnswer(session));
      }
      case "escape": {
        const goesBack = system.isIdle && !rewindable.isSeeking;
        this.#opener.cancel();
        rewindable.takeOver();
        if (goesBack) system.escape();
        return;
      }
      case "pace":
        system.pace = this.#pace = request.pace;
        return;
      case "pause":
        if (request.isPaused) return rewindable.pause();
        rewindable.resume();
        return;
      case "seek":
        this.#opener.cancel();
        return rewindable.seekInPainting(request.painting, request.done);
      case "step":
        return this.#step(request.by);
      case "look-inside":
        return this.#lookInside(request.isOpen);
      case "race": {
        const { disk, now } = this.#host;
        this.#race = request.isOn
          ? new Race(await readDem(findDem(disk, SAMPLE_DEM)), now)
          : undefined;
        return;
      }
      case "point":
      case "nudge":
      case "hide-cursor":
        this.#viewer.sparePicture(session, () => {
          if (request.kind === "point") placeCursor(session, request.at);
          else if (request.kind === "nudge") stepCursor(session, request.direction, request.length);
          else session.screen.showCursor(false);
        });
        return;
      case "bring":
        return this.#bring(request.files, request.purpose);
      case "open":
        return this.#open((opener) => opener.open(request.names, "dem", request.options));
      case "read":
        return this.#open((opener) => opener.read(request.readings));
      case "fetch": {
        const file = rewindable.disk.find(request.name);
        if (file) this.#host.report({ kind: "file", file: { name: file.name, bytes: file.bytes } });
      }
    }
  }

  async #start({ recording, at, paintsAtOnce }: Start): Promise<void> {
    await this.restart(recording && parseRecording(recording.bytes, recording.name));
    if (at) await this.#rewindable.seek(at, true);
    else if (paintsAtOnce) await this.#rewindable.runToProcedure();
  }

  /** An open question is answered at once, since the next request may depend on the answer. */
  async #type(line: string | undefined): Promise<void> {
    if (line === undefined || this.#opener.isBusy) return;
    const rewindable = this.#rewindable;
    const { system } = rewindable;
    if (system.isReplaying || system.isIdle) rewindable.takeOver();
    else rewindable.resume();
    const wasIdle = system.isIdle;
    this.#opener.refused = undefined;
    system.enter(line);
    if (wasIdle) await this.tick();
  }

  async #step(by: "cell" | "instruction"): Promise<void> {
    const { timeLine } = this.#rewindable;
    const key = timeLine.variables?.has("cellKey") ? timeLine.variables.long("cellKey") : undefined;
    await this.#rewindable.step(by);
    if (by === "instruction") this.#probe?.stepped(timeLine.variables, key);
  }

  async #lookInside(isOpen: boolean): Promise<void> {
    this.#probe?.detach();
    this.#probe = isOpen ? new (await import("./probe.ts")).Probe() : undefined;
    this.#probe?.attach(this.#rewindable.session);
  }

  async #bring(files: readonly NamedBytes[], purpose: Purpose): Promise<void> {
    const recordings = files.filter(
      ({ bytes, name }) => name.endsWith(".rec") || isFormat(RECORDING_FORMAT, bytes),
    );
    if (recordings.length > 1) throw new InputError("only one recording can be played at a time");
    if (recordings.length === 0) return this.#open((opener) => opener.bring(files, purpose));
    this.#host.files.bring(files.filter((file) => file !== recordings[0]));
    await this.#start({ recording: recordings[0] });
  }

  async #open(action: (opener: FileOpener) => Promise<void> | void): Promise<void> {
    if (this.#rewindable.session.isOver) await this.restart();
    await action(this.#opener);
    // A recording that failed may have wanted this very file, and so can still be played again.
    if (this.#opener.isBusy && !this.#rewindable.system.replayFault) this.#played = undefined;
  }

  #complain(message: string): void {
    this.#host.report({ kind: "fault", message: sentence(message) });
  }
}

/** Reading a file holds the worker up, so its progress cannot wait for the next view. */
function progressReporter(report: ControllerHost["report"]): Host["onReading"] {
  let last = "";
  return (task, fraction) => {
    const status = `${Math.floor(100 * fraction)}%  ${task}`;
    if (status !== last) report({ kind: "reading", status });
    last = status;
  };
}
