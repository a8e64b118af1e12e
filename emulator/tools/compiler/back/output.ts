// A linked program as a V7 a.out file, and as a listing.
import { disassemble, octal } from "../../../hardware/cpu/disassemble.ts";
import { plainText } from "../../../common/text.ts";
import { CONTINUATION, Magic, NAME_BYTES, SYMBOL_TYPES } from "../../../systems/venix/a-out.ts";
import { packBytes } from "../storage.ts";
import type { Operand } from "./assembly.ts";
import type { Linked, LinkedSymbol } from "./link.ts";

function symbolEntries({ name, segment, address }: LinkedSymbol): number[] {
  const bytes = new TextEncoder().encode(name);
  const words: number[] = [];
  for (let i = 0; i < bytes.length; i += NAME_BYTES) {
    words.push(...packBytes(Array.from({ length: NAME_BYTES }, (_, j) => bytes.at(i + j) ?? 0)));
    words.push(...(i === 0 ? [SYMBOL_TYPES[segment], address] : [CONTINUATION, 0]));
  }
  return words;
}

export function toImage({ text, data, textSize, bssSize, symbols }: Linked): Uint8Array {
  const entries = symbols.flatMap(symbolEntries);
  // The header cannot count a table of 64 KB, and the program runs without one.
  const table = entries.length < 0x8000 ? entries : [];
  const header = [
    Magic.writableText,
    textSize,
    2 * data.length,
    bssSize,
    2 * table.length,
    0,
    0,
    1,
  ];
  const words = [...header, ...text.flatMap((line) => line.words), ...data, ...table];
  return Uint8Array.from(words.flatMap((word) => [word & 0xff, word >> 8]));
}

/** An operand's address by name, such as "queue-2". */
function spell(operand?: Operand): string | undefined {
  const { base, offset = 0 } = operand ?? {};
  if (!base?.name || offset === 0) return base?.name;
  return `${base.name}${offset > 0 ? "+" : ""}${offset.toString(8)}`;
}

export function toListing({ text, symbols }: Linked): string {
  const names = new Map(symbols.map(({ address, name }) => [address, name]));
  const rows: string[] = [];
  let quoted: string | undefined;
  for (const { line, address, words } of text) {
    const source = line.source && `${line.source.number}: ${line.source.text}`;
    const further = line.operands.filter(({ offset }) => offset !== undefined);
    const nameOf = (target: number): string | undefined =>
      spell(further.find((_, i) => words[i + 1] === target));
    if (names.has(address)) rows.push("", `${names.get(address) ?? ""}:`);
    if (source && source !== quoted) rows.push(`; ${plainText(source)}`);
    quoted = source;
    const read = (at: number): number => words[(at - address) / 2];
    for (let at = address; at < address + 2 * words.length;) {
      const isArgument = at > address && at === address + 2 * (words.length - 1);
      const shown = isArgument
        ? { words: [read(at)], text: `.word ${octal(read(at))}` }
        : disassemble(at, read, nameOf);
      rows.push(`${octal(at)}  ${shown.words.map(octal).join(" ").padEnd(22)}${shown.text}`);
      at += 2 * shown.words.length;
    }
  }
  rows.push("");
  for (const { name, segment, address } of symbols) {
    if (segment !== "text") rows.push(`${octal(address)}  ${segment.padEnd(22)}${name}`);
  }
  return `${rows.join("\n").trim()}\n`;
}
