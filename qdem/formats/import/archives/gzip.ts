// Gzip files: their start, to tell the format, and then the whole.
import { asInputError } from "../../../../emulator/common/input-error.ts";
import { joinBytes } from "../../../data/bytes.ts";
import { HEAD_LENGTH, partsOf, type SourceFile } from "../../../data/source-file.ts";
import { refuseDamage, refusingFailure } from "../raster.ts";

const PIECE = 65_536;
/** The start is unpacked in small pieces, since a piece may grow a thousandfold. */
const START_PIECE = 1024;
const DAMAGED = "is a gzip file that is cut off or damaged";

export async function gunzipStart(file: SourceFile): Promise<Uint8Array> {
  const parts = partsOf(file);
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new (await import("fflate")).Gunzip((piece) => {
    pieces.push(piece);
    length += piece.length;
  });
  for (let at = 0; at < parts.size && length < HEAD_LENGTH; at += START_PIECE) {
    const isLast = at + START_PIECE >= parts.size;
    refusingFailure(file, DAMAGED, () => stream.push(parts.read(at, START_PIECE), isLast));
  }
  return joinBytes(pieces);
}

/** The platform's own, because it tests the checksum. It stops once it has `enough`. */
export async function gunzip(
  file: SourceFile,
  enough: number,
  progress: (length: number) => void,
): Promise<Uint8Array> {
  const parts = partsOf(file);
  let fed = 0;
  const packed = new ReadableStream<BufferSource>({
    pull(stream): void {
      if (fed >= parts.size) return stream.close();
      stream.enqueue(new Uint8Array(parts.read(fed, PIECE)));
      fed = Math.min(fed + PIECE, parts.size);
    },
  });
  const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
  const pieces: Uint8Array[] = [];
  try {
    for (let length = 0; length < enough;) {
      const { done, value } = await reader.read();
      if (done) break;
      pieces.push(value);
      length += value.length;
      progress(length);
    }
    await reader.cancel();
  } catch (error) {
    throw asInputError(error) ?? refuseDamage(file, DAMAGED);
  }
  return joinBytes(pieces);
}
