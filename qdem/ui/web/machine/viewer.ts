// Describes a session to the page, without sending a line or a picture twice.
import { formatRecording } from "../../../session/recording/recording.ts";
import { sentence } from "../../../../emulator/common/input-error.ts";
import { wordNote } from "../../../../emulator/common/observer.ts";
import type { Wording } from "../../../../emulator/common/remedy.ts";
import { lastAnswer, type Input } from "../../../session/dialogue/answers.ts";
import { EXTENSIONS } from "../../../session/disk/data-disk.ts";
import { shownCursor } from "../../../session/pointing.ts";
import { bareName } from "../../../session/recording/data-finder.ts";
import type { Session } from "../../../session/session.ts";
import type { DiskEntry, Pixel, ReadingView, View } from "../messages.ts";
import { companionsOf, isFileOf, mainFiles } from "./file-names.ts";
import type { Refusal } from "./file-opener.ts";
import type { RewindableSession } from "./rewindable-session.ts";
import { opensDem, roundsIn, roundsOnScreen } from "./rounds.ts";
import { isRaster } from "./trial.ts";
import type { VisitorFiles } from "./visitor-files.ts";
import { IN_FIELDS } from "./wording.ts";

const NAMING_QUESTIONS = ["coverage-name", "data-name", "palette-name"];

type SessionView = Omit<View, "heard" | "played" | "inside" | "patch">;

export class Viewer {
  readonly #files: VisitorFiles;
  #session?: Session;
  #linesSent = 0;
  #revisionSent?: number;

  constructor(files: VisitorFiles) {
    this.#files = files;
  }

  /** Changes the cursor without sending the picture again, since the page draws the cursor. */
  sparePicture({ screen }: Session, change: () => void): void {
    const wasSent = this.#revisionSent === screen.revision;
    change();
    if (wasSent) this.#revisionSent = screen.revision;
  }

  next(rewindable: RewindableSession, refused?: Refusal): SessionView {
    const { session, system, history, isSeeking } = rewindable;
    const { inputs } = history;
    const needed = dataNeeded(inputs, rewindable);
    const readings = readingsInUse(rewindable, this.#files);
    const hasFields = readings.some(({ purpose }) => purpose === "dem");
    return {
      ...this.#screens(rewindable),
      activity: activityOf(rewindable),
      prompt: isSeeking ? undefined : session.prompt,
      openLine: isSeeking ? "" : session.openLine,
      status: isSeeking ? "Running again from the start…" : system.status,
      cursor: pixelAtCursor(rewindable),
      position: rewindable.position,
      timeLine: rewindable.timeLineView,
      recording: inputs.some(({ kind }) => kind === "answer") ? formatRecording(inputs) : undefined,
      needs: this.#files.names.filter((file) => needed.some((name) => isFileOf(name, file))),
      readings: refused ? [{ ...refused.reading, isRaster: true, isRefused: true }] : readings,
      notes: refused ? [refused.cause] : notesInForce(session, hasFields ? IN_FIELDS : "menu"),
      files: this.#entries(rewindable),
    };
  }

  #entries({ disk }: RewindableSession): DiskEntry[] {
    const { names } = this.#files;
    const mains = mainFiles(names);
    const own = names.map((name): DiskEntry => ({
      name,
      fate: this.#files.isKept(name) ? "kept" : "not-stored",
      canOpen: mains.includes(name) && !name.endsWith(".png"),
      companions: companionsOf(name, names),
    }));
    const passing = disk.passing.map(({ name }): DiskEntry => ({
      name,
      fate: "replayed",
      canOpen: false,
      companions: [],
    }));
    return [...own, ...passing];
  }

  /** During a seek the console stays as it was, and the monitor shows where the seek will end. */
  #screens({
    session,
    preview,
    isSeeking,
  }: RewindableSession): Pick<View, "lines" | "firstLine" | "indices" | "palette"> {
    const { screen, lines } = session;
    if (isSeeking) {
      this.#revisionSent = undefined;
      return {
        lines: [],
        ...(preview ?? { indices: screen.frame().indices, palette: screen.palette }),
      };
    }
    if (session !== this.#session)
      [this.#session, this.#linesSent, this.#revisionSent] = [session, 0, undefined];
    const firstLine = this.#linesSent;
    const indices = screen.revision === this.#revisionSent ? undefined : screen.frame().indices;
    this.#linesSent = lines.length;
    this.#revisionSent = screen.revision;
    const places = session.places.filter(({ line }) => line >= firstLine);
    const unsent = lines
      .slice(firstLine)
      .map((text, i) => ({ text, places: places.filter(({ line }) => line === firstLine + i) }));
    return { lines: unsent, firstLine, indices, palette: screen.palette };
  }
}

/** The visitor's own DEM, and their coverages that lie over it. */
export function readingsInUse(rewindable: RewindableSession, files: VisitorFiles): ReadingView[] {
  const { dem, demName, shown, inputs } = rewindable.session;
  const readings: ReadingView[] = [];
  const inUse = rewindable.parse(demName);
  const [first] = inUse.names;
  if (inUse.names.some((name) => files.isBrought(name)) || Object.keys(inUse.options).length > 0) {
    const units = { height: dem.header.heightUnit, ground: dem.header.frame.groundUnit };
    const isPrepared = first.toLowerCase().endsWith(EXTENSIONS.header);
    readings.push({
      ...inUse,
      purpose: "dem",
      isRaster: files.isBrought(first) && !isPrepared,
      units,
    });
  }
  const rounds = shown?.query.overlays?.length ? roundsOnScreen(roundsIn(inputs)) : [];
  for (const name of new Set(rounds.flatMap((round) => lastAnswer(round, "overlay") ?? []))) {
    if (files.isBrought(name))
      readings.push({ names: [name], purpose: "coverage", options: {}, isRaster: isRaster(name) });
  }
  return readings;
}

/** The names of the data that these inputs open, but for what they have first written themselves. */
export function dataNeeded(inputs: readonly Input[], rewindable: RewindableSession): string[] {
  const written = new Set<string>();
  return inputs.flatMap((input) => {
    if (input.kind === "answer" && NAMING_QUESTIONS.includes(input.question))
      written.add(input.text);
    const names = input.kind === "uses" ? rewindable.parse(input.name).names.map(bareName) : [];
    return names.filter((name) => !written.has(name));
  });
}

function activityOf({ session, system, isSeeking, isPaused }: RewindableSession): View["activity"] {
  if (isSeeking) return "seeking";
  if (session.isOver && !session.isPrinting) return "over";
  if (isPaused) return "paused";
  if (system.isReplaying) return "replaying";
  return system.isIdle ? "asking" : "working";
}

export function pixelAtCursor({ session, isSeeking }: RewindableSession): Pixel | undefined {
  const cursor = shownCursor(session);
  if (!cursor || isSeeking) return undefined;
  const { x, y } = cursor;
  return { x, y, index: session.screen.readDot(x, y), ground: session.groundAt(x, y) };
}

/** The notes on the DEM in use and on what the screen shows, and any that have been made since. */
function notesInForce({ notes, inputs }: Session, wording: Wording): string[] {
  const rounds = roundsIn(inputs);
  const opening = rounds.findLast(opensDem);
  const drawn = roundsOnScreen(rounds);
  const lastChange = rounds.findLastIndex((round) => round === opening || drawn.includes(round));
  const later = rounds.slice(lastChange + 1).filter((round) => !lastAnswer(round, "overlay"));
  // A round is known by its answer at the menu.
  const menus = new Set<unknown>(
    [opening ?? [], ...drawn, ...later].flatMap((round) => round.slice(0, 1)),
  );
  const inForce = notes.filter(({ after }) => {
    const before = inputs.slice(0, after ? inputs.indexOf(after) + 1 : 0);
    return menus.has(
      before.findLast((input) => input.kind === "answer" && input.question === "menu"),
    );
  });
  return [...new Set(inForce.map(({ note }) => sentence(wordNote(note, wording))))];
}
