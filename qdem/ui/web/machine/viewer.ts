// Describes a sitting to the page, without sending a line or a picture twice.
import { formatRecording } from "../../../session/recording/recording.ts";
import { sentence } from "../../../../emulator/common/input-error.ts";
import { wordNote } from "../../../../emulator/common/observer.ts";
import type { Input } from "../../../session/dialogue/answers.ts";
import { nameFromFile } from "../../../session/disk/data-disk.ts";
import { shownCursor } from "../../../session/pointing.ts";
import { bareName } from "../../../session/recording/data-finder.ts";
import type { Session } from "../../../session/session.ts";
import type { Pixel, ReadingView, View } from "../messages.ts";
import { isRaster, pointingToFields } from "./doubts.ts";
import type { Refusal } from "./file-opener.ts";
import type { RewindableSession } from "./rewindable-session.ts";
import { mainFiles, type VisitorFiles } from "./visitor-files.ts";

const MAP_CHOICES = ["band", "slope", "aspect", "shade", "view"];

type SittingView = Omit<View, "heard" | "played" | "inside" | "patch">;

export class Viewer {
  readonly #files: VisitorFiles;
  #session?: Session;
  #linesSent = 0;
  #revisionSent?: number;

  constructor(files: VisitorFiles) {
    this.#files = files;
  }

  /** For a change to the cursor alone, which the page lays over the picture itself. */
  sparePicture({ screen }: Session, change: () => void): void {
    const wasSent = this.#revisionSent === screen.revision;
    change();
    if (wasSent) this.#revisionSent = screen.revision;
  }

  next(rewindable: RewindableSession, refused?: Refusal): SittingView {
    const { session, system, history, isSeeking } = rewindable;
    const { inputs } = history;
    const used = inputs.flatMap((input) =>
      input.kind === "uses" ? rewindable.parse(input.name).names.map(bareName) : [],
    );
    const names = [
      ...new Set([...this.#files.names, ...rewindable.disk.written.map(({ name }) => name)]),
    ];
    const mains = mainFiles(names);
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
      needs: this.#files.names.filter(
        (file) =>
          used.some((name) => nameFromFile(name) === nameFromFile(file)) &&
          !rewindable.disk.written.some(({ name }) => name === file),
      ),
      readings: refused
        ? [{ ...refused.reading, isRaster: true, isRefused: true }]
        : this.#readings(rewindable),
      notes: refused ? [refused.cause] : notesInForce(session),
      files: names.map((name) => ({
        name,
        canOpen: mains.includes(name) && !name.endsWith(".png"),
      })),
    };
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
    return { lines: lines.slice(firstLine), firstLine, indices, palette: screen.palette };
  }

  #readings(rewindable: RewindableSession): ReadingView[] {
    const { dem, demName, shown, inputs } = rewindable.session;
    const { brought } = this.#files;
    const readings: ReadingView[] = [];
    const inUse = rewindable.parse(demName);
    if (
      inUse.names.some((name) => brought.includes(name)) ||
      Object.keys(inUse.options).length > 0
    ) {
      const units = { height: dem.header.heightUnit, ground: dem.header.frame.groundUnit };
      readings.push({
        ...inUse,
        purpose: "dem",
        isRaster: brought.includes(inUse.names[0]) && !inUse.names[0].endsWith(".hdr"),
        units,
      });
    }
    const overlay = inputs.findLast((input) => isAnswerTo(input, "overlay"));
    if (
      overlay?.kind === "answer" &&
      brought.includes(overlay.text) &&
      shown?.query.overlays?.length
    ) {
      readings.push({
        names: [overlay.text],
        purpose: "coverage",
        options: {},
        isRaster: isRaster(overlay.text),
      });
    }
    return readings;
  }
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

function isAnswerTo(input: Input, ...questions: string[]): boolean {
  return input.kind === "answer" && questions.includes(input.question);
}

/** Those made when the DEM in use was opened, and all since the latest map was asked for. */
function notesInForce({ notes, inputs }: Session): string[] {
  const isMenu = (input: Input, choices?: readonly string[]): boolean =>
    input.kind === "answer" && input.question === "menu" && (choices?.includes(input.text) ?? true);
  const opened = inputs.findLastIndex(
    (input, i) =>
      isAnswerTo(input, "dem") ||
      (isAnswerTo(input, "data-name") && isAnswerTo(inputs[i - 1], "height-unit")),
  );
  const nextRound = inputs.findIndex((input, i) => i > opened && isMenu(input));
  const mapped = inputs.findLastIndex((input) => isMenu(input, MAP_CHOICES));
  const inForce = notes.filter(({ after }) => {
    const place = after ? inputs.indexOf(after) : -1;
    return place >= Math.max(opened, 0) && (place < nextRound || place >= mapped);
  });
  return [
    ...new Set(inForce.map(({ note }) => pointingToFields(sentence(wordNote(note, "menu"))))),
  ];
}
