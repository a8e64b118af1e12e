// Unix V7's a.out file: eight words (magic, the sizes of text, data, bss and symbols, the entry, an
// unused word, and a flag for stripped relocation), then text, data, relocation and symbols.
import { InputError } from "../../common/input-error.ts";
import { plainText } from "../../common/text.ts";

export const Magic = { writableText: 0o407, sharedText: 0o410, splitSpaces: 0o411 } as const;

export function isAOut(bytes: Uint8Array): boolean {
  return Object.values<number>(Magic).includes(bytes[0] | (bytes[1] << 8));
}

export const SYMBOL_TYPES = { text: 0o42, data: 0o43, bss: 0o44 } as const;
/** A type that V7 leaves unused. Such an entry holds the next 8 bytes of the name before it. */
export const CONTINUATION = 0o36;
export const NAME_BYTES = 8;

const HEADER_BYTES = 16;
const SYMBOL_BYTES = 12;
const EXTERNAL = 0o40;

export interface ProgramSymbol {
  readonly name: string;
  readonly address: number;
}

export interface Program {
  /** Read-only, from address 0. Empty in an 0407 file, whose text is part of its data. */
  readonly text: Uint8Array;
  readonly data: Uint8Array;
  readonly bssBytes: number;
  readonly entry: number;
  readonly symbols: readonly ProgramSymbol[];
}

export function parseProgram(image: Uint8Array, name: string): Program {
  if (image.length < HEADER_BYTES) {
    throw new InputError(`${name} is not a PDP-11 a.out file: it has only ${image.length} bytes`);
  }
  const [magic, textBytes, dataBytes, bssBytes, symbolBytes, entry, , isStripped] = Array.from(
    { length: HEADER_BYTES / 2 },
    (_, i) => wordAt(image, 2 * i),
  );
  if (magic === Magic.splitSpaces) {
    throw new InputError(
      `${name} is an 0411 file, which needs separate instruction and data spaces; the LSI-11/23 has only one`,
    );
  }
  if (magic !== Magic.writableText && magic !== Magic.sharedText) {
    throw new InputError(
      `${name} is not a PDP-11 a.out file: its magic number is 0${magic.toString(8)}, not 0407 or 0410`,
    );
  }
  const end = HEADER_BYTES + textBytes + dataBytes;
  if (image.length < end) {
    throw new InputError(
      `${name} is cut off: its header promises ${end} bytes, and it has ${image.length}`,
    );
  }
  const dataStart = HEADER_BYTES + (magic === Magic.sharedText ? textBytes : 0);
  const symbolsStart = isStripped ? end : end + textBytes + dataBytes;
  return {
    text: image.subarray(HEADER_BYTES, dataStart),
    data: image.subarray(dataStart, end),
    bssBytes,
    entry: entry & ~1,
    symbols: parseSymbols(image.subarray(symbolsStart, symbolsStart + symbolBytes)),
  };
}

const wordAt = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);

function parseSymbols(table: Uint8Array): ProgramSymbol[] {
  const entries: { spelling: number[]; type: number; address: number }[] = [];
  for (let at = 0; at + SYMBOL_BYTES <= table.length; at += SYMBOL_BYTES) {
    const spelling = [...table.subarray(at, at + NAME_BYTES)].filter((byte) => byte !== 0);
    const [type, address] = [0, 2].map((offset) => wordAt(table, at + NAME_BYTES + offset));
    if (type === CONTINUATION) entries.at(-1)?.spelling.push(...spelling);
    else entries.push({ spelling, type, address });
  }
  const placed: readonly number[] = Object.values(SYMBOL_TYPES);
  return entries
    .filter(({ type }) => placed.includes(type | EXTERNAL))
    .map(({ spelling, address }) => ({
      name: plainText(new TextDecoder().decode(Uint8Array.from(spelling))),
      address,
    }));
}
