import type { Remedy } from "../../emulator/input-error.ts";

/** A user's file, wherever it came from: a folder, a disk or a drop on the page. */
export interface SourceFile {
  /** Without its folder. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** A file beside this one, such as its .prj, matched in any letter case. */
  readonly beside?: (name: string) => Uint8Array | undefined;
  /** The same, where the host can read it in parts. Undefined if it is not there. */
  readonly lendBeside?: <Result>(
    name: string,
    use: (source: ByteSource) => Result,
  ) => Result | undefined;
}

export interface ByteSource {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  /** Fewer bytes come back only at the end. */
  read(offset: number, length: number): Uint8Array;
}

export function memorySource({ name, bytes }: SourceFile): ByteSource {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => bytes.subarray(offset, offset + length),
  };
}

/** How long work speaks to whoever started it. */
export interface Observer {
  /** Something the user should know, such as a unit that was assumed. One line. */
  readonly note?: (message: string) => void;
  /** `fraction` rises from 0 to 1 within each task. */
  readonly progress?: (task: string, fraction: number) => void;
  /** Which wording of a remedy its notes get. The command line's, unless it says. */
  readonly wording?: keyof Remedy;
}

/** A note, with its remedy in brackets after it. */
export function advise(observer: Observer, note: string, remedy: Remedy): void {
  const words = remedy[observer.wording ?? "command"];
  observer.note?.(words === undefined ? note : `${note} (${words})`);
}
