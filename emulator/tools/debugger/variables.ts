// The values of a compiled program's variables, found by its source table.
import { ARRAYS, isArrayType, sizeOf, type Type } from "../compiler/tree.ts";
import { signedWord } from "../../hardware/cpu/architecture.ts";
import { octal } from "../../hardware/cpu/disassemble.ts";
import { Float } from "../../hardware/cpu/float.ts";
import { InputError } from "../../common/input-error.ts";
import { innermostFrame, type Frame } from "./call-stack.ts";
import type { Inspector } from "./inspector.ts";
import { fileName, functionAt, isFileNamed, isWithin } from "./source-table.ts";
import type { Global, Local } from "./source-table.ts";

/** A boolean is 0 or 1, and a string or an array that was passed in is its address. */
export interface Reading {
  readonly name: string;
  readonly type: Type;
  readonly isParameter?: boolean;
  /** Undefined for a local that is not in use at this point. */
  readonly value: number | undefined;
}

const LONGEST_STRING = 60;

/** A module's variable, as NAME or FILE:NAME. Of several of one name, that of the file in hand. */
export function findGlobal(view: Inspector, wanted: string): Global | undefined {
  const [name, file] = wanted.split(":").reverse() as [string, string?];
  const found = (view.table?.globals ?? []).filter(
    (global) => global.name === name && (file === undefined || isFileNamed(global.path, file)),
  );
  const here = found.find(({ path }) => path === view.sourceLine()?.path);
  if (here || found.length < 2) return here ?? found.at(0);
  const choices = found.map(({ path }) => `${fileName(path)}:${name}`);
  throw new InputError(`there is more than one ${name}: say ${choices.join(" or ")}`);
}

/** NAME stands for all of an array's elements, and NAME[I] for one. */
export function findElements(
  view: Inspector,
  wanted: string,
): { global: Global; indices: number[] } | undefined {
  const [, name = wanted, index] = (/^(.*)\[(\d+)\]$/.exec(wanted) ?? []) as (string | undefined)[];
  const global = findGlobal(view, name);
  if (!global) return undefined;
  const { length } = global;
  if (index === undefined) return { global, indices: [...new Array<0>(length ?? 1).keys()] };
  if (Number(index) < (length ?? 0)) return { global, indices: [Number(index)] };
  throw new InputError(`${name} has no element ${index}`);
}

/** How many bytes a variable takes, or each element of an array. */
export const strideOf = (type: Type): number =>
  isArrayType(type) ? ARRAYS[type].bytes : sizeOf(type);

/** A module's variable, or one element of its array. */
export function readGlobal(view: Inspector, global: Global, index = 0): Reading {
  const { type, name } = global;
  const address = global.address + index * strideOf(type);
  const words = wordsAt(view, address);
  if (!isArrayType(type)) return { name, type, value: decode(type, words) };
  const { element, bytes } = ARRAYS[type];
  const value = bytes === 1 ? (words[0] >> (8 * (address & 1))) & 0xff : decode(element, words);
  return { name: `${name}[${index}]`, type: element, value };
}

/** The parameters and locals of a frame's function; by default, of the innermost. */
export function readLocals(view: Inspector, frame = innermostFrame(view)): Reading[] {
  const locals = (view.table && functionAt(view.table, frame.address)?.locals) ?? [];
  return locals.map((local) => {
    const { name, type, isParameter } = local;
    return { name, type, isParameter, value: localValue(frame, local) };
  });
}

function localValue(frame: Frame, { type, isParameter, parts }: Local): number | undefined {
  const { view, registers, address, base } = frame;
  const words: number[] = [];
  for (const { life, register, offset } of parts) {
    const isAlive = isWithin(life, address);
    if (isAlive && register !== undefined) {
      if (type === "Double") return view.cpu.fpu.approximate(register);
      words.push(registers[register]);
    } else if (base === undefined || !(isAlive || isParameter)) return undefined;
    else words.push(...wordsAt(view, base + offset, type === "Double" ? 4 : 1));
  }
  return decode(type, words);
}

/** What a function of this type has just given back. */
export function readResult(view: Inspector, type: Type): number {
  const { fpu, registers } = view.cpu;
  return type === "Double" ? fpu.approximate(0) : decode(type, [...registers]);
}

/** A value as the source would write it. */
export function showValue(view: Inspector, { type, value }: Omit<Reading, "name">): string {
  if (value === undefined) return "(not in use here)";
  if (type === "boolean") return String(value !== 0);
  if (isArrayType(type)) return `${type} at ${view.place(value) || octal(value)}`;
  if (type !== "string") return String(value);
  const bytes = wordsAt(view, value & ~1, LONGEST_STRING / 2)
    .flatMap((word) => [word & 255, word >> 8])
    .slice(value & 1);
  const end = bytes.indexOf(0);
  const text = new TextDecoder().decode(Uint8Array.from(end < 0 ? bytes : bytes.slice(0, end)));
  return JSON.stringify(end < 0 ? `${text}…` : text);
}

const wordsAt = (view: Inspector, address: number, length = 4): number[] =>
  Array.from({ length }, (_, i) => view.peek(address + 2 * i) ?? 0);

function decode(type: Type, [a, b, c, d]: readonly number[]): number {
  if (type === "Int") return signedWord(a);
  if (type === "Long") return (a << 16) | b;
  if (type !== "Double") return a;
  const float = new Float();
  float.unpack(a, b, c, d);
  return float.toNumber();
}
