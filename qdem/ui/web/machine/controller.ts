// The machine's side of the page: does what the visitor asks, and reports what there is to see.
import { InputError, sentence } from "../../../../emulator/input-error.ts";
import { isFormat } from "../../../data/fields.ts";
import { SAMPLE_DEM } from "../../../session/disk/data-disk.ts";
import { findCoverage, findDem, readCoverage, readDem } from "../../../session/disk/open.ts";
import type { Pace } from "../../../session/pace.ts";
import { pickedAnswer, placeCursor, stepCursor } from "../../../session/pointing.ts";
import {
  parseRecording,
  RECORDING_FORMAT,
  type Recording,
} from "../../../session/recording/recording.ts";
import type { NamedBytes, Purpose, Reading, Report, Request, Start } from "../messages.ts";
import { planReading } from "./doubts.ts";
import { FileOpener } from "./file-opener.ts";
import { Magnifier } from "./magnifier.ts";
import type { Probe } from "./probe.ts";
import { Race } from "./race.ts";
import { Sitting, type SittingHost } from "./sitting.ts";
import { Viewer } from "./viewer.ts";
import { isNamedLike, mainFiles, type VisitorFiles } from "./visitor-files.ts";

const SAMPLE_COVERAGE = "counties";

export interface ControllerHost extends Omit<SittingHost, "disk"> {
  readonly files: VisitorFiles;
  readonly report: (report: Report) => void;
}

export class Controller {
  readonly #host: ControllerHost & SittingHost;
  readonly #viewer: Viewer;
  readonly #magnifier: Magnifier;
  #sitting: Sitting;
  #pace: Pace = "full";
  #heard = 0;
  /** The recording that the sitting began with. */
  #played?: Recording;
  #toldFault?: InputError;
  #opener?: FileOpener;
  /** Takes the files that are being opened off the disk again. */
  #discard?: () => void;
  #refused?: Reading;
  #probe?: Probe;
  /** The sitting waits while there is one. */
  #race?: Race;

  private constructor(host: ControllerHost & SittingHost, sitting: Sitting, magnifier: Magnifier) {
    this.#host = host;
    this.#sitting = sitting;
    this.#magnifier = magnifier;
    this.#viewer = new Viewer(host.files);
  }

  static async start(given: ControllerHost): Promise<Controller> {
    const host = { ...given, disk: given.files.disk };
    const regions = await readCoverage(findCoverage(host.disk, SAMPLE_COVERAGE), undefined);
    return new Controller(host, await Sitting.start(host, "full"), new Magnifier(regions));
  }

  /** Nothing will change until the next request. */
  get isIdle(): boolean {
    if (this.#race) return this.#race.isOver;
    const { operator, isPaused, isSeeking } = this.#sitting;
    return !isSeeking && (isPaused || (operator.isIdle && !this.#opener));
  }

  get isFlatOut(): boolean {
    const { session, isSeeking } = this.#sitting;
    if (this.#race) return this.#pace === "full";
    return isSeeking || (session.isWorking ? this.#pace === "full" : this.#opener !== undefined);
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
    this.#sitting = await Sitting.start(this.#host, this.#pace, recording);
    this.#played = recording;
    this.#race = this.#opener = this.#refused = this.#discard = undefined;
  }

  async tick(): Promise<void> {
    if (this.#race) {
      this.#race.tick(this.#pace);
      return;
    }
    const sitting = this.#sitting;
    const { operator, session, isSeeking, isPaused } = sitting;
    if (operator.isIdle) this.#answerForVisitor();
    this.#probe?.attach(session);
    await sitting.tick();
    if (this.#probe && !isSeeking && !isPaused) await sitting.finishCell();

    // What a demonstration writes, or what is written again on the way to a moment, is not kept.
    const written = sitting.takeWritten();
    if (!isSeeking && !sitting.isUntouched)
      for (const file of written) this.#host.files.keepWritten(file);
    const fault = operator.replayFault;
    if (fault && fault !== this.#toldFault) this.#complain(fault.menuMessage);
    this.#toldFault = fault;
  }

  show(): void {
    const { report } = this.#host;
    const sitting = this.#sitting;
    const { session, timeLine, isSeeking, isUntouched } = sitting;
    const played = this.#played;
    const view = this.#viewer.next(sitting, this.#refused);
    if (this.#race) report({ kind: "race", race: this.#race.view() });
    report({
      kind: "view",
      view: {
        ...view,
        heard: this.#heard,
        activity: this.#opener && view.activity === "asking" ? "working" : view.activity,
        played: played && {
          name: played.fileName,
          title: played.title,
          about: played.about,
          isUntouched,
        },
        inside: isSeeking ? undefined : this.#probe?.read(timeLine.variables),
        patch: isSeeking ? undefined : this.#magnifier.next(session),
      },
    });
  }

  async #handle(request: Request): Promise<void> {
    const sitting = this.#sitting;
    const { session, operator } = sitting;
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
      case "pick":
        return operator.isReplaying ? undefined : this.#type(pickedAnswer(session));
      case "escape": {
        const goesBack = operator.isIdle && !sitting.isSeeking;
        this.#opener = undefined;
        sitting.takeOver();
        if (goesBack) operator.escape();
        return;
      }
      case "pace":
        operator.pace = this.#pace = request.pace;
        return;
      case "pause":
        if (request.isPaused) return sitting.pause();
        sitting.resume();
        return;
      case "seek":
        this.#opener = undefined;
        return sitting.seekInPainting(request.painting, request.done);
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
        return this.#open([request.name], "dem");
      case "read":
        return this.#read(request.readings);
      case "fetch": {
        const file = sitting.disk.find(request.name);
        if (file) this.#host.report({ kind: "file", file: { name: file.name, bytes: file.bytes } });
      }
    }
  }

  async #start({ recording, at, paintsAtOnce }: Start): Promise<void> {
    await this.restart(recording && parseRecording(recording.bytes, recording.name));
    if (at) await this.#sitting.seek(at, true);
    else if (paintsAtOnce) await this.#sitting.runToProcedure();
  }

  /** An open question is answered at once, since the next request may depend on the answer. */
  async #type(line: string | undefined): Promise<void> {
    if (line === undefined || this.#opener) return;
    const sitting = this.#sitting;
    const { operator } = sitting;
    if (operator.isReplaying || operator.isIdle) sitting.takeOver();
    else sitting.resume();
    const wasIdle = operator.isIdle;
    this.#refused = undefined;
    operator.type(line);
    if (wasIdle) await this.tick();
  }

  async #step(by: "cell" | "instruction"): Promise<void> {
    const { timeLine } = this.#sitting;
    const key = timeLine.variables?.has("cellKey") ? timeLine.variables.long("cellKey") : undefined;
    await this.#sitting.step(by);
    if (by === "instruction") this.#probe?.stepped(timeLine.variables, key);
  }

  async #lookInside(isOpen: boolean): Promise<void> {
    this.#probe?.detach();
    this.#probe = isOpen ? new (await import("./probe.ts")).Probe() : undefined;
    this.#probe?.attach(this.#sitting.session);
  }

  async #bring(files: readonly NamedBytes[], purpose: Purpose): Promise<void> {
    const recordings = files.filter(
      ({ bytes, name }) => name.endsWith(".rec") || isFormat(RECORDING_FORMAT, bytes),
    );
    if (recordings.length > 1) throw new InputError("only one recording can be played at a time");
    const written = this.#sitting.disk.written.map(({ name }) => name);
    const { names, undo } = this.#host.files.bring(
      files.filter((file) => !recordings.includes(file)),
      written,
    );
    if (recordings.length > 0) return this.#start({ recording: recordings[0] });
    // A companion that comes late, such as a .prj, opens the file that it belongs to.
    const mains = mainFiles(this.#host.files.brought);
    const opened = names.some((name) => mains.includes(name))
      ? names.filter((name) => mains.includes(name))
      : mains.filter((main) => isNamedLike(main, names[0]));
    try {
      await this.#open(opened.length > 0 ? opened : names, purpose);
      this.#discard = this.#opener && undo;
    } catch (error) {
      undo();
      throw error;
    }
  }

  async #open(names: readonly string[], purpose: Purpose): Promise<void> {
    const plan = await planReading(this.#sitting.disk, names, purpose);
    if (Array.isArray(plan)) await this.#read(plan);
    else this.#host.report({ kind: "doubt", doubt: plan });
  }

  async #read(readings: readonly Reading[]): Promise<void> {
    if (this.#sitting.session.isOver) await this.restart();
    const { session, operator } = this.#sitting;
    // A recording that failed may have wanted this very file, and so can still be played again.
    if (!operator.replayFault) this.#played = undefined;
    this.#sitting.takeOver();
    // Classes that were taken for heights give the screen back to the DEM before them.
    const classes = readings
      .filter(({ purpose }) => purpose === "coverage")
      .flatMap(({ names }) => names);
    const isMistaken = (dem: string): boolean =>
      this.#sitting.parse(dem).names.some((name) => classes.includes(name));
    const dems = session.inputs.flatMap((input) =>
      input.kind === "answer" && input.question === "dem" ? input.text : [],
    );
    const firstDem = isMistaken(session.demName)
      ? (dems.findLast((dem) => !isMistaken(dem)) ?? SAMPLE_DEM)
      : undefined;
    this.#opener = new FileOpener(readings, firstDem);
    this.#refused = this.#discard = undefined;
  }

  #answerForVisitor(): void {
    if (!this.#opener) return;
    const { operator, session } = this.#sitting;
    const { line, fault, refused } = this.#opener.next(session);
    if (line === undefined || fault !== undefined) this.#opener = undefined;
    if (line !== undefined) operator.type(line);
    if (fault !== undefined) this.#complain(fault);
    if (refused?.purpose === "dem") this.#refused = refused;
    else if (refused) this.#discard?.();
  }

  #complain(message: string): void {
    this.#host.report({ kind: "fault", message: sentence(message) });
  }
}
