// The host's files, read only where they are asked.
import {
  closeSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { explaining, markInput } from "../../../emulator/ui/host/files.ts";
import { InputError } from "../../../emulator/common/input-error.ts";
import { fileFromParts, type ByteSource, type SourceFile } from "../../data/source-file.ts";
import { matchName } from "../../session/disk/data-disk.ts";
import { unpackerAhead } from "./unpack-ahead.ts";

const LONGEST_READ = 2 ** 31 - 1;

export function hostSourceFile(path: string): SourceFile {
  markInput(path);
  const folder = dirname(path);
  let neighbours: string[] | undefined;
  const beside = (name: string): SourceFile | undefined => {
    const match = matchName(name, (neighbours ??= filesIn(folder)));
    return match === undefined ? undefined : hostSourceFile(join(folder, match));
  };
  const unpackAhead: SourceFile["unpackAhead"] = (size, unpack) =>
    statSync(path).isFile() ? unpackerAhead(path, size, unpack) : undefined;
  return fileFromParts(hostByteSource(path), { path, beside, inflate, unpackAhead });
}

function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const { inflateSync, constants } = process.getBuiltinModule("node:zlib");
  // With a byte to spare, zlib sees the stream end without taking a second chunk.
  const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
  try {
    return inflateSync(packed, { chunkSize, maxOutputLength: size });
  } catch {
    return undefined;
  }
}

/** The source needs no closing: the file stays open only until the running code next waits. */
export function hostByteSource(path: string): ByteSource {
  const failure = `cannot read ${path}`;
  const name = basename(path);
  const status = explaining(failure, () => statSync(path));
  if (!status.isFile())
    return pipeSource(name, () => explaining(failure, () => readFileSync(path)));

  const { size } = status;
  const key = { path, inode: status.ino };
  const read: ByteSource["read"] = (offset, length, spare) => {
    const wanted = Math.max(Math.min(length, size - offset), 0);
    if (wanted > LONGEST_READ) throw new InputError(`${failure}: it is over 2 GB`);
    const bytes =
      spare && spare.length >= wanted ? spare.subarray(0, wanted) : new Uint8Array(wanted);
    for (let done = 0; done < wanted;) {
      const count = explaining(failure, () =>
        readSync(descriptorOf(key), bytes, done, wanted - done, offset + done),
      );
      if (count === 0) return bytes.subarray(0, done);
      done += count;
    }
    return bytes;
  };
  return { name, size, read };
}

interface FileKey {
  readonly path: string;
  readonly inode: number;
}

/** The one file that is open, so that a mosaic of any number of tiles needs one descriptor. */
let open: { readonly key: FileKey; readonly descriptor: number } | undefined;

function descriptorOf(key: FileKey): number {
  if (open?.key === key) return open.descriptor;
  if (open) close();
  else queueMicrotask(close);
  open = { key, descriptor: openSync(key.path, "r") };
  if (fstatSync(open.descriptor).ino !== key.inode) {
    close();
    throw new InputError("was replaced while it was being read: try again", { file: key.path });
  }
  return open.descriptor;
}

function close(): void {
  if (open) closeSync(open.descriptor);
  open = undefined;
}

/** A pipe cannot seek, so it is read whole, when it is first wanted. */
function pipeSource(name: string, readAll: () => Uint8Array): ByteSource {
  let whole: Uint8Array | undefined;
  const bytes = (): Uint8Array => (whole ??= readAll());
  return {
    name,
    get size() {
      return bytes().length;
    },
    read: (offset, length) => bytes().subarray(offset, offset + length),
  };
}

export function filesIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries
      .filter((entry) => !entry.isDirectory())
      .map(({ name }) => name)
      .sort();
  } catch {
    return [];
  }
}
