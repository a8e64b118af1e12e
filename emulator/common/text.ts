// Users' text: decoding it, reading it by lines, and showing it safely.
import { InputError, wordStatement } from "./input-error.ts";

/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

/** Windows-1252, but for the letters that are sound UTF-8: one stray byte must not garble them. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  // Without `stream`, some versions of Node take Windows-1252 for Latin-1.
  const narrow = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  return narrow.replace(/\P{ASCII}{2,}/gu, (run, at: number) => {
    const letters = utf8.decode(bytes.subarray(at, at + run.length));
    return letters.includes("\ufffd") ? run : letters;
  });
}

/** The byte order of UTF-16 text, told by its mark or by the zero halves of its first letters. */
export function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes.length < 4) return undefined;
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && !b && c && !d)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (!a && b && !c && d)) return "utf-16be";
  return undefined;
}

/** The lines of a text, whichever way they end. A DOS end-of-file mark is dropped. */
export function splitLines(text: string): string[] {
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).split(/\r\n|\r|\n/);
}

/** Visits each line that is neither blank nor a comment, and adds its place to any mistake in it. */
export function forEachLine(
  source: Uint8Array | string,
  name: string,
  visit: (line: string) => void,
): void {
  splitLines(typeof source === "string" ? source : decodeText(source)).forEach((raw, index) => {
    const line = raw.trim();
    try {
      if (line !== "" && !line.startsWith("#")) visit(line);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { kind, remedy } = error;
      throw new InputError(wordStatement(error), { kind, remedy, file: name, line: index + 1 });
    }
  });
}

/** The words before any comment. */
export function wordsOf(line: string): string[] {
  return line.split("#", 1)[0].match(/\S+/g) ?? [];
}

/** One line that a terminal shows as it is: controls and direction overrides become spaces. */
export function plainText(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, " ").trim();
}

/** A number with a decimal point or a decimal comma; undefined for anything else. */
export function parseDecimal(text: string): number | undefined {
  const spelled = text.trim().replace(",", ".").replace("\u2212", "-");
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(spelled) ? Number(spelled) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Text without the pair of quotes that it may stand in. */
export function unquoted(text: string): string {
  return text.replace(/^(["'])(.*)\1$/, "$2");
}
