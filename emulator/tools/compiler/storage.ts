// Values as the words that a PDP-11 keeps them in.
import { sizeOf, type Datum, type Type } from "./tree.ts";

/** The most significant word comes first. */
export function wordsOf(type: Type, value: number): number[] {
  if (type === "Double") return doubleWords(value);
  return type === "Long" ? [value >>> 16, value & 0xffff] : [value & 0xffff];
}

/** D format has three more fraction bits than IEEE's, and its exponent is biased by 129. */
function doubleWords(value: number): number[] {
  if (value === 0) return [0, 0, 0, 0];
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, Math.abs(value));
  const bits = (view.getBigUint64(0) - ((1023n - 129n) << 52n)) << 3n;
  view.setBigUint64(0, value < 0 ? bits | (1n << 63n) : bits);
  return [0, 2, 4, 6].map((offset) => view.getUint16(offset));
}

export function packBytes(bytes: readonly number[]): number[] {
  return Array.from(
    { length: Math.ceil(bytes.length / 2) },
    (_, i) => (bytes[2 * i] & 0xff) | (((bytes.at(2 * i + 1) ?? 0) & 0xff) << 8),
  );
}

/** UTF-8, with a zero after it. */
export function textDatum(text: string): Datum {
  const content = packBytes([...new TextEncoder().encode(text), 0]);
  return { size: 2 * content.length, content, text };
}

export function scalarDatum(type: Type, value: number): Datum {
  return { size: sizeOf(type), content: value === 0 ? undefined : wordsOf(type, value) };
}
