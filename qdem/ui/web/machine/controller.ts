// The machine's side of the page: does what the visitor asks, and reports what there is to see.
import type { Palette } from "../../../../emulator/colour/palette.ts";
import { InputError } from "../../../../emulator/input-error.ts";
import type { Surroundings } from "../../../session/dialogue/workspace.ts";
import { Session } from "../../../session/session.ts";
import { sentence } from "../../../session/dialogue/transcript.ts";
import { isFormat } from "../../../data/fields.ts";
import { Operator } from "../../../session/operator.ts";
import { pickedAnswer, placeCursor, stepCursor } from "../../../session/pointing.ts";
import {
  parseRecording,
  RECORDING_FORMAT,
  type Recording,
} from "../../../session/recording/recording.ts";
import type { NamedBytes, Purpose, Report, Request } from "../messages.ts";
import { FileOpener } from "./file-opener.ts";
import { Viewer } from "./viewer.ts";
import type { VisitorDisk } from "./visitor-disk.ts";

export interface ControllerHost {
  readonly disk: VisitorDisk;
  readonly encodePng: Surroundings["encodePng"];
  readonly now: () => number;
  readonly report: (report: Report) => void;
}

export class Controller {
  readonly #host: ControllerHost;
  #operator: Operator;
  #viewer: Viewer;
  #played?: Recording;
  #fileOpener?: FileOpener;
  /** The palette before and after the visitor's edits. */
  #edit?: { readonly from: Palette; readonly to: Palette };

  private constructor(host: ControllerHost, session: Session) {
    this.#host = host;
    this.#operator = new Operator(session, host.now);
    this.#viewer = new Viewer(this.#operator, host.disk);
  }

  static async start(host: ControllerHost): Promise<Controller> {
    return new Controller(host, await Session.start(host));
  }

  /** Nothing will change until the next request. */
  get isIdle(): boolean {
    return this.#operator.isIdle && !this.#fileOpener;
  }

  get isFlatOut(): boolean {
    const { pace, session } = this.#operator;
    return session.isWorking ? pace === "full" : this.#fileOpener !== undefined;
  }

  async handle(request: Request): Promise<void> {
    try {
      await this.#handle(request);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#complain(error.message);
    }
  }

  async tick(): Promise<void> {
    const operator = this.#operator;
    if (this.#fileOpener && operator.isIdle) {
      const { line, fault } = this.#fileOpener.next(operator.session);
      if (line === undefined || fault !== undefined) this.#fileOpener = undefined;
      if (line !== undefined) operator.type(line);
      if (fault !== undefined) this.#complain(fault);
    }
    const { isReplaying } = operator;
    await operator.tick();
    if (isReplaying && operator.replayFault) this.#complain(operator.replayFault.message);
  }

  show(): void {
    const view = this.#viewer.next({
      played: this.#played,
      isOpeningFile: this.#fileOpener !== undefined,
      isPaletteEdited: this.#unedited !== undefined,
    });
    this.#host.report({ kind: "view", view });
  }

  async #handle(request: Request): Promise<void> {
    const operator = this.#operator;
    const { session } = operator;
    const { screen } = session;
    switch (request.kind) {
      case "start": {
        const file = request.recording;
        return this.#restart(file && parseRecording(file.bytes, file.name));
      }
      case "replay-again":
        return this.#restart(this.#played);
      case "type":
        return session.isOver ? this.#restart() : this.#type(request.line);
      case "pick":
        return this.#type(pickedAnswer(session));
      case "open":
        return this.#open(request.files, request.purpose);
      case "escape":
        this.#fileOpener = undefined;
        operator.escape();
        break;
      case "pace":
        operator.pace = request.pace;
        break;
      case "point":
        this.#viewer.sparePicture(() => placeCursor(session, request.at));
        break;
      case "step":
        this.#viewer.sparePicture(() => stepCursor(session, request.direction, request.length));
        break;
      case "hide-cursor":
        this.#viewer.sparePicture(() => screen.showCursor(false));
        break;
      case "set-entry": {
        const from = this.#unedited ?? screen.palette;
        session.terak.pen.setPaletteEntry(request.index, ...request.guns);
        this.#edit = { from, to: screen.palette };
        break;
      }
      case "restore-palette":
        session.terak.pen.loadPalette(this.#unedited ?? screen.palette);
        break;
      case "fetch": {
        const file = this.#host.disk.find(request.name);
        if (file) this.#host.report({ kind: "file", file: { name: file.name, bytes: file.bytes } });
      }
    }
  }

  /** An open question is answered at once, since the next request may depend on the answer. */
  async #type(line: string | undefined): Promise<void> {
    if (line === undefined || this.#fileOpener) return;
    const wasIdle = this.isIdle;
    this.#operator.type(line);
    if (wasIdle) await this.tick();
  }

  async #restart(recording?: Recording): Promise<void> {
    const { disk, encodePng, now } = this.#host;
    const { pace } = this.#operator;
    const session = await Session.start({ disk, encodePng });
    this.#operator = new Operator(session, now, recording);
    this.#operator.pace = pace;
    this.#viewer = new Viewer(this.#operator, disk);
    this.#played = recording;
    this.#fileOpener = undefined;
  }

  async #open(files: readonly NamedBytes[], purpose: Purpose): Promise<void> {
    const recording = files.find(({ bytes, name }) => {
      return name.endsWith(".rec") || isFormat(RECORDING_FORMAT, bytes);
    });
    const { names, undo } = this.#host.disk.bring(files.filter((file) => file !== recording));
    if (recording) return this.#handle({ kind: "start", recording });
    if (this.#operator.session.isOver) await this.#restart();
    if (!this.#operator.isIdle) this.#operator.escape();
    // A recording that failed may have wanted this very file, and so can still be played again.
    if (!this.#operator.replayFault) this.#played = undefined;
    this.#fileOpener = new FileOpener(names, purpose, undo);
  }

  /** Undefined once QDEM has loaded a palette of its own over the edits. */
  get #unedited(): Palette | undefined {
    return this.#edit?.to === this.#operator.session.screen.palette ? this.#edit.from : undefined;
  }

  #complain(message: string): void {
    this.#host.report({ kind: "fault", message: sentence(message) });
  }
}
