// QDEM without a terminal: type at it, read its console, and take pictures.
import { encodePng } from "../../../emulator/ui/host/png.ts";
import { InputError } from "../../../emulator/common/input-error.ts";
import type { Picture } from "../../../emulator/hardware/colour/picture.ts";
import { splitLines } from "../../../emulator/common/text.ts";
import { Session } from "../../session/session.ts";
import { MemoryDataDisk } from "../../session/disk/data-disk.ts";
import { Player } from "../../session/recording/player.ts";
import { formatRecording, parseRecording } from "../../session/recording/recording.ts";
import { FolderDataDisk } from "./folder-data-disk.ts";

export interface QdemOptions {
  /** A folder to read and write. Without it the current one is read, and nothing is written. */
  readonly disk?: string;
}

export class Qdem {
  readonly #session: Session;

  private constructor(session: Session) {
    this.#session = session;
  }

  /** Resolves at the menu, with the sample open. */
  static async start({ disk }: QdemOptions = {}): Promise<Qdem> {
    const folder = new FolderDataDisk(disk);
    const surroundings = {
      disk: disk === undefined ? new MemoryDataDisk({}, folder) : folder,
      encodePng,
    };
    return new Qdem(await Session.start(surroundings));
  }

  /** Resolves where the recording ends. It writes nothing to the disk. */
  static async replay(recording: string | Uint8Array, options: QdemOptions = {}): Promise<Qdem> {
    const bytes = typeof recording === "string" ? new TextEncoder().encode(recording) : recording;
    const disk = new MemoryDataDisk({}, new FolderDataDisk(options.disk));
    const session = await Session.start({ disk, encodePng });
    await new Player(session, parseRecording(bytes, "the recording")).playToEnd();
    return new Qdem(session);
  }

  /** The console so far, up to the open prompt. */
  get text(): string {
    return [...this.#session.lines, this.#session.prompt?.text ?? ""].join("\n");
  }

  /** The answers so far, as `qdem --record` would save them. */
  get recording(): string {
    return formatRecording(this.#session.inputs);
  }

  /** Each line is an answer, and an empty one takes the default. A wrong one is thrown. */
  async type(lines: string): Promise<void> {
    const session = this.#session;
    for (const line of splitLines(lines.replace(/(\r\n|\r|\n)$/, ""))) {
      if (session.isOver) throw new InputError("QDEM has quit");
      await session.enter(line);
      await session.settle();
      if (session.refusal !== undefined) throw new InputError(session.refusal);
    }
  }

  frame(): Picture {
    return this.#session.screen.frame();
  }
}
