// A user's file as the readers see it: a name, its bytes on demand, and the files beside it.

/** A user's file, wherever it came from: a folder, a disk or a drop on the page. */
export interface SourceFile {
  /** Without its folder. */
  readonly name: string;
  /** The whole file, which may be read only now. `partsOf` and `headOf` read less. */
  readonly bytes: Uint8Array;
  readonly parts?: ByteSource;
  /** What to call it in a command for GDAL, where its name is not enough. */
  readonly path?: string;
  /** A file beside this one, such as its .prj, matched in any letter case. */
  readonly beside?: (name: string) => SourceFile | undefined;
  /** The host's own zlib, which is quicker than ours. Undefined unless it makes at most `size` bytes. */
  readonly inflate?: (packed: Uint8Array, size: number) => Uint8Array | undefined;
  /** Unpacks a TIFF's first image on the host's other cores. A whole block has `size` bytes. */
  readonly unpackAhead?: (size: number, unpack: Unpack) => Unpacker | undefined;
}

/** Where a compressed block lies in its file. */
export interface PackedBlock {
  readonly at: number;
  readonly length: number;
}

/** The bytes are lent until the next call, and may be changed. */
export type Unpack = (block: PackedBlock) => Uint8Array;

export interface Unpacker {
  /** Names the blocks that are likely to be taken next, in order. */
  expect(blocks: readonly PackedBlock[]): void;
  /** Gives what `Unpack` would, perhaps in `room`. */
  take(block: PackedBlock, room: Uint8Array): Uint8Array;
}

export interface ByteSource {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  /**
   * Fewer bytes come back only at the end. They must not be changed, unless they lie in `spare`,
   * which a source may use in place of new memory.
   */
  read(offset: number, length: number, spare?: Uint8Array): Uint8Array;
}

export function memorySource({ name, bytes }: SourceFile): ByteSource {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => bytes.subarray(offset, offset + length),
  };
}

/** A file that is read only where it is asked. */
export function fileFromParts(
  parts: ByteSource,
  extras: Omit<SourceFile, "name" | "bytes" | "parts"> = {},
): SourceFile {
  let whole: Uint8Array | undefined;
  return {
    name: parts.name,
    parts,
    ...extras,
    get bytes() {
      return (whole ??= parts.read(0, parts.size));
    },
  };
}

export function partsOf(file: SourceFile): ByteSource {
  return file.parts ?? memorySource(file);
}

/** Enough of a file to tell its format. */
export const HEAD_LENGTH = 16_384;

export function headOf(file: SourceFile, length = HEAD_LENGTH): Uint8Array {
  return partsOf(file).read(0, length);
}
