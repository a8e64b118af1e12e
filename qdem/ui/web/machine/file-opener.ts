// Decides whether the visitor's files can be opened, and as what. Until they are accepted they are
// on no disk, and the session is left alone.
import {
  attemptAsync,
  InputError,
  sentence,
  wordError,
} from "../../../../emulator/common/input-error.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { settingsOf } from "../../../../emulator/common/remedy.ts";
import { lastAnswer } from "../../../session/dialogue/answers.ts";
import { MemoryDataDisk, SAMPLE_DEM, type DataDisk } from "../../../session/disk/data-disk.ts";
import type { NamedBytes, Purpose, Reading, Report } from "../messages.ts";
import { doubtAbout, readingsOf, type Choice } from "./doubts.ts";
import { areSameBytes, mainFiles, nameArrivals, ownersOf, type Arrival } from "./file-names.ts";
import type { RewindableSession } from "./rewindable-session.ts";
import { roundsIn, type Accepted } from "./rounds.ts";
import { isRaster, Trial } from "./trial.ts";
import { readingsInUse } from "./viewer.ts";
import type { VisitorFiles } from "./visitor-files.ts";
import { IN_FIELDS, WITHOUT_SETTINGS } from "./wording.ts";

export interface OpenerHost {
  readonly files: VisitorFiles;
  readonly report: (report: Report) => void;
  readonly onReading: Observer["progress"];
}

/** Files that are being considered. */
interface Offer {
  /** The files that are not on the disk yet. */
  readonly arrivals: readonly Arrival[];
  readonly trial: Trial;
  readonly isInUse: boolean;
}

/** A DEM that could not be opened as it was, and may be with other settings. */
export interface Refusal {
  readonly reading: Reading;
  readonly cause: string;
}

/** An opener serves one session. Each method gives undefined if it has asked or refused instead. */
export class FileOpener {
  refused?: Refusal & { readonly offer: Offer };

  readonly #host: OpenerHost;
  readonly #rewindable: RewindableSession;
  #asked?: { readonly offer: Offer; readonly choices: readonly Choice[] };

  constructor(host: OpenerHost, rewindable: RewindableSession) {
    this.#host = host;
    this.#rewindable = rewindable;
  }

  async bring(brought: readonly NamedBytes[], purpose: Purpose): Promise<Accepted | undefined> {
    const arrivals = this.name(brought);
    const names = arrivals.map(({ name }) => name);
    const all = [...new Set([...this.#host.files.names, ...names])];
    const mains = mainFiles(all).filter((name) => names.includes(name));
    // A companion that comes late, such as a .prj, opens the file that it belongs to.
    const owners = mains.length > 0 ? [] : names.flatMap((name) => ownersOf(name, all));
    const inUse = readingsInUse(this.#rewindable, this.#host.files).filter((reading) =>
      reading.names.some((name) => owners.includes(name)),
    );
    if (inUse.length > 0) return this.#accept(inUse, this.#offer(arrivals, true));
    const opened = [mains, owners].find(({ length }) => length > 0) ?? names;
    const wish = { names: [...new Set(opened)], purpose, options: {} };
    return this.#consider(wish, this.#offer(arrivals));
  }

  /** Opens a file of the visitor's disk. If a replay's file is hiding it, a copy is opened. */
  async open(name: string): Promise<Accepted | undefined> {
    const own = this.#host.files.disk.find(name);
    if (own && this.#rewindable.disk.passing.some((file) => file.name === name))
      return this.bring([own], "dem");
    return this.#consider({ names: [name], purpose: "dem", options: {} }, this.#offer([]));
  }

  /** Takes the visitor's answer to the last doubt. */
  async choose(choice: number): Promise<Accepted | undefined> {
    const asked = this.#asked;
    return asked && this.#accept(asked.choices[choice].readings, asked.offer);
  }

  /** Reads data that is in use, or that was refused, in another way. */
  async read(reading: Reading): Promise<Accepted | undefined> {
    const isSame = ({ names, purpose }: Reading): boolean =>
      purpose === reading.purpose && String(names) === String(reading.names);
    const isInUse = readingsInUse(this.#rewindable, this.#host.files).some(isSame);
    const { refused } = this;
    const offer = this.#offer(refused?.offer.arrivals ?? [], isInUse);
    // A file that was refused has not been looked at yet, and may still be in doubt.
    return refused && !isInUse ? this.#consider(reading, offer) : this.#accept([reading], offer);
  }

  /** The files, under the names that they would have on the disk. */
  name(brought: readonly NamedBytes[]): Arrival[] {
    return nameArrivals(brought, [
      ...filesOn(this.#host.files.disk),
      ...this.#rewindable.disk.passing,
    ]);
  }

  /** Puts the files on the disk. */
  keep(arrivals: readonly Arrival[]): void {
    const { files, report } = this.#host;
    for (const { name, bytes } of arrivals) {
      if (!areSameBytes(files.disk.find(name)?.bytes ?? bytes, bytes))
        throw new InputError(`another tab has just stored a different ${name}; open yours again`);
    }
    const isThere = ({ name }: Arrival): boolean => files.isKept(name) && files.isBrought(name);
    files.add(
      arrivals.filter((file) => !isThere(file)),
      true,
    );
    const renamed = arrivals.find(({ wanted }) => wanted);
    if (renamed) {
      const message = `The name ${renamed.wanted} is taken, so this file is ${renamed.name} on your disk.`;
      report({ kind: "news", message });
    }
  }

  #offer(arrivals: readonly Arrival[], isInUse = false): Offer {
    this.#asked = undefined;
    // All are on one disk, since a file looks for its companions only on its own.
    const files = [...filesOn(this.#rewindable.disk.present), ...arrivals];
    const disk = new MemoryDataDisk(
      Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
    );
    return { arrivals, isInUse, trial: new Trial(disk, this.#host.onReading) };
  }

  async #consider(wish: Reading, offer: Offer): Promise<Accepted | undefined> {
    const findings = await attemptAsync(() => offer.trial.inspect(wish));
    if (findings instanceof InputError) {
      this.#refuse(findings, { ...wish, names: wish.names.filter(isRaster) }, offer);
      return undefined;
    }
    const doubt = doubtAbout(findings, wish.options);
    if (!doubt) return this.#accept(readingsOf(findings, wish.options), offer);
    this.#asked = { offer, choices: doubt.choices };
    const choices = doubt.choices.map(({ label }) => label);
    this.#host.report({ kind: "doubt", doubt: { ...doubt, choices } });
    return undefined;
  }

  async #accept(readings: readonly Reading[], offer: Offer): Promise<Accepted | undefined> {
    const all = [...this.#demToRestore(readings), ...readings];
    let { frame } = this.#rewindable.session.dem.header;
    for (const reading of all) {
      const outcome = await attemptAsync(() => offer.trial.read(reading, frame));
      if (outcome instanceof InputError) {
        this.#refuse(outcome, reading, offer);
        return undefined;
      }
      frame = outcome;
    }
    this.keep(offer.arrivals);
    this.refused = this.#asked = undefined;
    return { readings: all, isInUse: offer.isInUse };
  }

  /** Classes that were taken for heights give the screen back to the DEM before them. */
  #demToRestore(readings: readonly Reading[]): Reading[] {
    const rewindable = this.#rewindable;
    const classes = readings.flatMap(({ purpose, names }) => (purpose === "coverage" ? names : []));
    const isMistaken = (dem: string): boolean =>
      rewindable.parse(dem).names.some((name) => classes.includes(name));
    if (!isMistaken(rewindable.session.demName)) return [];
    const dems = roundsIn(rewindable.session.inputs).flatMap(
      (round) => lastAnswer(round, "dem") ?? [],
    );
    const earlier = dems.findLast((dem) => !isMistaken(dem)) ?? SAMPLE_DEM;
    return [{ ...rewindable.parse(earlier), purpose: "dem" }];
  }

  /** A DEM that a setting may mend stays on offer, with the fields for its settings. */
  #refuse(error: InputError, reading: Reading, offer: Offer): void {
    const mayBeMended =
      Object.keys(reading.options).length > 0 ||
      (settingsOf(error.remedy).length > 0 && error.kind !== "colour-picture");
    const hasFields = reading.purpose === "dem" && mayBeMended;
    const cause = sentence(wordError(error, hasFields ? IN_FIELDS : WITHOUT_SETTINGS));
    this.#host.report({ kind: "fault", message: cause });
    if (hasFields) this.refused = { reading, cause, offer };
  }
}

function filesOn(disk: DataDisk): NamedBytes[] {
  return disk.list().flatMap((name) => disk.find(name) ?? []);
}
