// Describes one session to the page, without sending a line or a picture twice.
import { nameFromFile } from "../../../session/disk/data-disk.ts";
import type { Operator } from "../../../session/operator.ts";
import { shownCursor } from "../../../session/pointing.ts";
import { formatRecording, type Recording } from "../../../session/recording/recording.ts";
import type { Pixel, View } from "../messages.ts";
import type { VisitorDisk } from "./visitor-disk.ts";

interface Circumstances {
  readonly played?: Recording;
  readonly isOpeningFile: boolean;
  readonly isPaletteEdited: boolean;
}

export class Viewer {
  readonly #operator: Operator;
  readonly #disk: VisitorDisk;
  #linesSent = 0;
  #revisionSent?: number;

  constructor(operator: Operator, disk: VisitorDisk) {
    this.#operator = operator;
    this.#disk = disk;
  }

  /** For a change to the cursor alone, which the page lays over the picture itself. */
  sparePicture(change: () => void): void {
    const { screen } = this.#operator.session;
    const wasSent = this.#revisionSent === screen.revision;
    change();
    if (wasSent) this.#revisionSent = screen.revision;
  }

  next({ played, isOpeningFile, isPaletteEdited }: Circumstances): View {
    const { session, status } = this.#operator;
    const { screen, lines, inputs } = session;
    const firstLine = this.#linesSent;
    const picture = screen.revision === this.#revisionSent ? undefined : screen.frame();
    this.#linesSent = lines.length;
    this.#revisionSent = screen.revision;
    const used = inputs.flatMap((input) => (input.kind === "uses" ? nameFromFile(input.name) : []));
    return {
      activity: isOpeningFile ? "working" : this.#activity,
      lines: lines.slice(firstLine),
      firstLine,
      prompt: session.prompt,
      status,
      fraction: session.progress?.fraction,
      picture,
      palette: screen.palette,
      isPaletteEdited,
      cursor: this.#pixel,
      played: played && { name: played.fileName, title: played.title, about: played.about },
      recording: inputs.some(({ kind }) => kind === "answer") ? formatRecording(inputs) : undefined,
      needs: this.#disk.brought.filter((file) => used.includes(nameFromFile(file))),
      written: this.#disk.written,
    };
  }

  get #activity(): View["activity"] {
    const { session, isReplaying, isIdle } = this.#operator;
    if (session.isOver) return "over";
    if (isReplaying) return "replaying";
    return isIdle ? "asking" : "working";
  }

  get #pixel(): Pixel | undefined {
    const { session } = this.#operator;
    const cursor = shownCursor(session);
    if (!cursor) return undefined;
    const { x, y } = cursor;
    return { x, y, index: session.screen.readDot(x, y), ground: session.groundAt(x, y) };
  }
}
