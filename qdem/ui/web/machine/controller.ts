// The machine's side of the page: does what the visitor asks, and reports what there is to see.
// It touches no browser API, so the tests drive it in Node, with a clock of their own.
import { InputError, sentence } from "../../../../emulator/common/input-error.ts";
import { isFormat } from "../../../data/fields.ts";
import type { Table } from "../../../maps/statistics-text.ts";
import { SAMPLE_DEM } from "../../../session/disk/data-disk.ts";
import { findCoverage, findDem, readCoverage, readDem } from "../../../session/disk/open-data.ts";
import { paletteNames } from "../../../session/disk/palettes.ts";
import type { Pace } from "../../../../emulator/systems/pace.ts";
import { hideCursor, pickedAnswer, placeCursor, stepCursor } from "../../../session/pointing.ts";
import {
  parseRecording,
  RECORDING_FORMAT,
  type Recording,
} from "../../../session/recording/recording.ts";
import { coloursAsSeen, editsTo, PLAIN_LOOK } from "../look.ts";
import type { NamedBytes, Purpose, Request, Start } from "../messages.ts";
import { PatchCutter } from "./diagram-patch.ts";
import { companionsOf, isFileOf } from "./file-names.ts";
import { FileOpener, type OpenerHost } from "./file-opener.ts";
import type { Probe } from "./probe.ts";
import { Race } from "./race.ts";
import { RewindableSession, type RewindingHost } from "./rewindable-session.ts";
import { roundsToShow, roundToOpen, type Accepted } from "./rounds.ts";
import { Typist } from "./typist.ts";
import { dataNeeded, pixelAtCursor, Viewer } from "./viewer.ts";

const SAMPLE_COVERAGE = "counties";

type Host = RewindingHost & OpenerHost;
export type ControllerHost = Omit<Host, "onReading">;

export class Controller {
  readonly #host: Host;
  readonly #viewer: Viewer;
  readonly #patches: PatchCutter;
  readonly #typist = new Typist();
  #rewindable!: RewindableSession;
  #opener!: FileOpener;
  #pace: Pace = "full";
  #look = PLAIN_LOOK;
  #heard = 0;
  /** The recording that the session began with. */
  #played?: Recording;
  #toldFault?: InputError;
  #toldTable?: Table;
  #probe?: Probe;
  /** The session waits while there is a race. */
  #race?: Race;

  private constructor(given: ControllerHost, patches: PatchCutter) {
    this.#host = {
      ...given,
      onReading: progressReporter(given.report),
      // The menu's "save" gives the picture that the visitor sees.
      encodePng: (picture) => {
        const { palette } = this.#rewindable.session.screen;
        return given.encodePng({ ...picture, colours: coloursAsSeen(palette, this.#look) });
      },
    };
    this.#patches = patches;
    this.#viewer = new Viewer(given.files);
  }

  static async start(host: ControllerHost): Promise<Controller> {
    const regions = await readCoverage(findCoverage(host.files.disk, SAMPLE_COVERAGE), undefined);
    const controller = new Controller(host, new PatchCutter(regions));
    await host.files.synchronise();
    await controller.restart();
    return controller;
  }

  /** Nothing will change until the next request. */
  get isIdle(): boolean {
    if (this.#race) return this.#race.isOver;
    const { system, isPaused, isSeeking } = this.#rewindable;
    return !isSeeking && (isPaused || (system.isIdle && !this.#typist.isBusy));
  }

  get isFlatOut(): boolean {
    const { session, isSeeking, isSkippingAhead } = this.#rewindable;
    if (this.#race) return this.#pace === "full";
    if (isSeeking || isSkippingAhead) return true;
    return session.isWorking || session.isPrinting ? this.#pace === "full" : this.#typist.isBusy;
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
    this.#typist.begin([]);
    this.#race = undefined;
  }

  async tick(): Promise<void> {
    if (this.#race) this.#race.tick(this.#pace);
    else await this.#runSession();
    // This comes before the next view, so that a file which is listed as kept is safe from a reload.
    const lost = await this.#host.files.synchronise();
    if (lost.length > 0) {
      const cause = "this browser's storage is full or switched off";
      this.#complain(`${lost.join(", ")} will be lost when you leave the page: ${cause}`);
    }
  }

  show(): void {
    const { report } = this.#host;
    const rewindable = this.#rewindable;
    const { session, timeLine, isSeeking, isUntouched } = rewindable;
    const played = this.#played;
    const view = this.#viewer.next(rewindable, this.#opener.refused);
    if (this.#race) report({ kind: "race", race: this.#race.view() });
    if (!isSeeking && session.table !== this.#toldTable)
      report({ kind: "statistics", table: (this.#toldTable = session.table) });
    report({
      kind: "view",
      view: {
        ...view,
        heard: this.#heard,
        activity: this.#typist.isBusy && view.activity === "asking" ? "working" : view.activity,
        played: played && {
          name: played.fileName,
          title: played.title,
          about: played.about,
          isUntouched,
        },
        inside: isSeeking ? undefined : this.#probe?.readSession(session, timeLine.variables),
        patch: isSeeking ? undefined : this.#patches.next(session),
      },
    });
  }

  async #runSession(): Promise<void> {
    const rewindable = this.#rewindable;
    const { system, session, isSeeking, isPaused } = rewindable;
    if (system.isIdle && !isSeeking) {
      const { line, fault } = this.#typist.next(session);
      if (line !== undefined) system.enter(line);
      if (fault) this.#complain(fault);
    }
    this.#probe?.attach(session.terak);
    await rewindable.tick();
    if (this.#probe && !isSeeking && !isPaused) await rewindable.finishCell();

    const last = session.inputs.at(-1);
    const beginsPalette =
      last?.kind === "answer" && last.question === "palette" && last.text === "build";
    if (beginsPalette && system.isIdle && !rewindable.isUntouched)
      this.#typist.addEdits(editsTo(session.screen.palette, this.#look));
    const fault = system.replayFault;
    if (fault && fault !== this.#toldFault) this.#complain(fault.menuMessage);
    this.#toldFault = fault;
  }

  async #handle(request: Request): Promise<void> {
    const rewindable = this.#rewindable;
    const { session, system } = rewindable;
    const { files, report } = this.#host;
    switch (request.kind) {
      case "start":
        return this.#start(request);
      case "replay-again":
        return this.#play(this.#played);
      case "empty-disk":
        files.remove(files.names);
        return this.#play();
      case "type":
        return session.isOver ? this.restart() : this.#type(request.line);
      case "pick": {
        const pixel = pixelAtCursor(rewindable);
        if (pixel) report({ kind: "picked", index: pixel.index });
        return system.isReplaying || this.#typist.hasRounds
          ? undefined
          : this.#type(pickedAnswer(session));
      }
      case "escape": {
        const goesBack = system.isIdle && !rewindable.isSeeking && !this.#typist.isBusy;
        this.#typist.begin([]);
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
        this.#typist.begin([]);
        return rewindable.seekInPainting(request.painting, request.done);
      case "step":
        return this.#step(request.by);
      case "look-inside":
        return this.#lookInside(request.isOpen);
      case "look":
        this.#look = request.look;
        return;
      case "race":
        this.#race = request.isOn
          ? new Race(await readDem(findDem(files.disk, SAMPLE_DEM)), this.#host.now)
          : undefined;
        return;
      case "point":
      case "nudge":
      case "hide-cursor":
        this.#viewer.sparePicture(session, () => {
          if (request.kind === "point") placeCursor(session, request.at);
          else if (request.kind === "nudge") stepCursor(session, request.direction, request.length);
          else hideCursor(session);
        });
        return;
      case "bring":
        return this.#bring(request.files, request.purpose);
      case "choose":
        return this.#open(await this.#opener.choose(request.choice));
      case "read":
        return this.#open(await this.#opener.read(request.reading));
      case "open":
        return this.#open(await this.#opener.open(request.name));
      case "remove":
        files.remove([request.name, ...companionsOf(request.name, files.names)]);
        return;
      case "fetch": {
        const { name, fate } = request.file;
        const file = (fate === "replayed" ? rewindable.disk.present : files.disk).find(name);
        if (file) report({ kind: "file", file: { name, bytes: file.bytes } });
      }
    }
  }

  async #start({ recording, at, paintsAtOnce }: Start): Promise<void> {
    await this.#play(recording && parseRecording(recording.bytes, recording.name));
    if (at) await this.#rewindable.seek(at, true);
    else if (paintsAtOnce) await this.#rewindable.runToProcedure();
  }

  async #play(recording?: Recording): Promise<void> {
    await this.restart(recording);
    this.#host.report({ kind: "begun", request: this.#heard });
  }

  /** An open question is answered at once, since the next request may depend on the answer. */
  async #type(line: string | undefined): Promise<void> {
    if (line === undefined) return;
    const rewindable = this.#rewindable;
    const { system } = rewindable;
    if (system.isReplaying || system.isIdle) rewindable.takeOver();
    else rewindable.resume();
    this.#opener.refused = undefined;
    this.#typist.add(line);
    if (system.isIdle) await this.#runSession();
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
    this.#probe?.attach(this.#rewindable.session.terak);
  }

  async #bring(files: readonly NamedBytes[], purpose: Purpose): Promise<void> {
    const recordings = files.filter(
      ({ bytes, name }) => name.toLowerCase().endsWith(".rec") || isFormat(RECORDING_FORMAT, bytes),
    );
    if (recordings.length > 1) throw new InputError("only one recording can be played at a time");
    if (recordings.length === 0) return this.#open(await this.#opener.bring(files, purpose));
    const recording = parseRecording(recordings[0].bytes, recordings[0].name);
    const data = this.#opener.name(files.filter((file) => file !== recordings[0]));
    this.#checkPlayable(recording, data);
    this.#opener.keep(data);
    await this.#play(recording);
  }

  /** A recording that is sure to fail does not take the place of the visitor's own work. */
  #checkPlayable({ inputs, fileName }: Recording, data: readonly NamedBytes[]): void {
    const rewindable = this.#rewindable;
    if (rewindable.isUntouched || !rewindable.session.shown) return;
    const { disk } = this.#host.files;
    const there = [...disk.list(), ...paletteNames(disk), ...data.map(({ name }) => name)];
    const missing = dataNeeded(inputs, rewindable).find(
      (name) => !there.some((file) => isFileOf(name, file)),
    );
    if (missing) throw new InputError(`${fileName} needs ${missing}; open the two together`);
  }

  /** Has QDEM read files that have been accepted. */
  async #open(accepted: Accepted | undefined): Promise<void> {
    if (!accepted) return;
    const { session } = this.#rewindable;
    const rounds = roundsToShow(accepted, this.#typist.roundsOf(session));
    if (session.isOver) {
      // The files were tried on the DEM that was in use, and a new session opens the sample.
      const dem = this.#rewindable.parse(session.demName);
      if (session.demName !== SAMPLE_DEM) rounds.unshift(roundToOpen({ ...dem, purpose: "dem" }));
      await this.restart();
    }
    // A recording that failed may have wanted this very file, and so can still be played again.
    if (!this.#rewindable.system.replayFault) this.#played = undefined;
    this.#rewindable.takeOver();
    this.#typist.begin(rounds);
    if (!accepted.isInUse) this.#host.report({ kind: "begun", request: this.#heard });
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
