// Instructions as text, in DEC's syntax and in octal.
import { PC, Psw, signedByte, signedWord } from "./architecture.ts";
import { FORMS, type Field, type Mnemonic, OPCODES, mnemonicOf } from "./opcodes.ts";

export const REGISTER_NAMES = ["r0", "r1", "r2", "r3", "r4", "r5", "sp", "pc"] as const;

export const octal = (word: number): string => word.toString(8).padStart(6, "0");

export interface Disassembly {
  /** Such as "mov 4(r5), -(sp)". A reserved code is shown as ".word". */
  readonly text: string;
  /** The instruction's one to three words. */
  readonly words: number[];
}

/** The instruction at an address. `nameOf` may give a symbol for an address that it refers to. */
export function disassemble(
  address: number,
  readWord: (address: number) => number,
  nameOf: (address: number) => string | undefined = () => undefined,
): Disassembly {
  const words: number[] = [];
  const next = (): number => (address + 2 * words.length) & 0xffff;
  const fetch = (): number => words[words.push(readWord(next())) - 1];
  const place = (target: number): string => nameOf(target & 0xffff) ?? octal(target & 0xffff);

  function general(mode: number, register: number): string {
    const name = REGISTER_NAMES[register];
    const at = mode & 1 ? "@" : "";
    if (mode < 2) return mode === 0 ? name : `(${name})`;
    if (register === PC && mode === 2) return `#${fetch().toString(8)}`;
    if (register === PC && mode === 3) return `@#${place(fetch())}`;
    if (mode < 4) return `${at}(${name})+`;
    if (mode < 6) return `${at}-(${name})`;
    const index = fetch();
    if (register === PC) return at + place(next() + index);
    // A small index is an offset in a frame or a record, whatever symbol shares its value.
    const offset = signedWord(index);
    const text = Math.abs(offset) < 0o400 ? offset.toString(8) : place(index);
    return `${at}${text}(${name})`;
  }

  function operand({ kind, shift, mask }: Field): string {
    const value = (words[0] >> shift) & mask;
    if (kind === "ac" || (kind === "float" && value < 8)) return `ac${value}`;
    if (kind === "branch") return place(next() + 2 * signedByte(value));
    if (kind === "loop") return place(next() - 2 * value);
    if (kind === "number") return value.toString(8);
    return general(value >> 3, value & 7);
  }

  const word = fetch();
  const mnemonic = mnemonicOf(word);
  if (!mnemonic) return { text: `.word ${octal(word)}`, words };
  const { form } = OPCODES[mnemonic];
  if (form === "flags") return { text: flagOperation(mnemonic, word & Psw.flags), words };
  return { text: `${mnemonic} ${FORMS[form].map(operand).join(", ")}`.trimEnd(), words };
}

/** "nop", "ccc", "scc", or single operations joined as MACRO-11 would: "clv!clc". */
function flagOperation(mnemonic: Mnemonic, flags: number): string {
  if (flags === 0) return "nop";
  if (flags === Psw.flags) return mnemonic;
  return (["n", "z", "v", "c"] as const)
    .filter((flag) => flags & Psw[flag])
    .map((flag) => (mnemonic === "scc" ? "se" : "cl") + flag)
    .join("!");
}
