// Opens the visitor's files: puts them on the disk, asks where they are in doubt, and has QDEM read them.
import { InputError, sentence } from "../../../../emulator/common/input-error.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { GridOptions } from "../../../formats/import/read-dem.ts";
import { SAMPLE_DEM } from "../../../session/disk/data-disk.ts";
import type { NamedBytes, Purpose, Reading, Report } from "../messages.ts";
import { AutoAnswers } from "./auto-answers.ts";
import { isRaster, namesSetting, planReading, pointingToFields } from "./doubts.ts";
import type { RewindableSession } from "./rewindable-session.ts";
import { isNamedLike, mainFiles, type VisitorFiles } from "./visitor-files.ts";

export interface OpenerHost {
  readonly files: VisitorFiles;
  readonly report: (report: Report) => void;
  readonly onReading: Observer["progress"];
}

/** A DEM that could not be opened as it was, and may be with other settings. */
export interface Refusal {
  readonly reading: Reading;
  readonly cause: string;
}

/** One serves one sitting. */
export class FileOpener {
  refused?: Refusal;

  readonly #host: OpenerHost;
  readonly #rewindable: RewindableSession;
  #answers?: AutoAnswers;
  /** Takes the files that are being opened off the disk again. */
  #discard?: () => void;

  constructor(host: OpenerHost, rewindable: RewindableSession) {
    this.#host = host;
    this.#rewindable = rewindable;
  }

  get isBusy(): boolean {
    return this.#answers !== undefined;
  }

  cancel(): void {
    this.#answers = undefined;
  }

  /** Files that cannot be read do not stay on the disk. */
  async bring(brought: readonly NamedBytes[], purpose: Purpose): Promise<void> {
    const { files } = this.#host;
    const written = this.#rewindable.disk.written.map(({ name }) => name);
    const { names, undo } = files.bring(brought, written);
    // A companion that comes late, such as a .prj, opens the file that it belongs to.
    const mains = mainFiles(files.brought);
    const opened = names.some((name) => mains.includes(name))
      ? names.filter((name) => mains.includes(name))
      : mains.filter((main) => isNamedLike(main, names[0]));
    try {
      await this.open(opened.length > 0 ? opened : names, purpose);
      this.#discard = this.isBusy ? undo : undefined;
    } catch (error) {
      undo();
      throw error;
    }
  }

  /** Looks at the files first, and reads them only if that leaves no doubt. */
  async open(names: readonly string[], purpose: Purpose, options?: GridOptions): Promise<void> {
    const wish = { names, purpose, options: options ?? {} };
    try {
      const plan = await planReading(this.#rewindable.disk, wish, this.#host.onReading);
      if (Array.isArray(plan)) this.read(plan);
      else this.#host.report({ kind: "doubt", doubt: plan });
    } catch (error) {
      if (!(error instanceof InputError && (options ?? namesSetting(error.menuMessage))))
        throw error;
      this.#rewindable.takeOver();
      this.#refuse(error.menuMessage, { ...wish, names: names.filter(isRaster) });
    }
  }

  read(readings: readonly Reading[]): void {
    this.#rewindable.takeOver();
    this.#answers = new AutoAnswers(readings, this.#demToRestore(readings));
    this.refused = this.#discard = undefined;
  }

  /** Call whenever QDEM waits for an answer. */
  answer(): void {
    if (!this.#answers) return;
    const { system, session } = this.#rewindable;
    const { line, fault, refused } = this.#answers.next(session);
    if (line === undefined || fault !== undefined) this.cancel();
    if (line !== undefined) system.enter(line);
    if (fault !== undefined) this.#refuse(fault, refused);
  }

  /** Classes that were taken for heights give the screen back to the DEM before them. */
  #demToRestore(readings: readonly Reading[]): string | undefined {
    const { inputs, demName } = this.#rewindable.session;
    const classes = readings.flatMap(({ purpose, names }) => (purpose === "coverage" ? names : []));
    const isMistaken = (dem: string): boolean =>
      this.#rewindable.parse(dem).names.some((name) => classes.includes(name));
    if (!isMistaken(demName)) return undefined;
    const dems = inputs.flatMap((input) =>
      input.kind === "answer" && input.question === "dem" ? input.text : [],
    );
    return dems.findLast((dem) => !isMistaken(dem)) ?? SAMPLE_DEM;
  }

  /** `reading` is what could not be read, if that is the fault. */
  #refuse(fault: string, reading?: Reading): void {
    const cause = sentence(pointingToFields(fault));
    this.#host.report({ kind: "fault", message: cause });
    if (reading?.purpose === "dem") this.refused = { reading, cause };
    else if (reading) this.#discard?.();
  }
}
