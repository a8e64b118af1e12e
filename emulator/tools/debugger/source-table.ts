// What the compiler tells the debugger about a program: its lines, functions and variables.
// It is kept apart from the a.out file, which stays a plain V7 one.
import crc32 from "crc-32";
import type { SourceLine, Type } from "../compiler/tree.ts";
import { InputError } from "../../common/input-error.ts";
import type { Program } from "../../systems/venix/a-out.ts";

export interface SourceTable {
  /** The CRC-32 of the code and data that the table describes. */
  readonly checksum: number;
  /** The lines of each file, by its path. */
  readonly files: Readonly<Record<string, readonly string[]>>;
  /** The functions, by rising address. */
  readonly functions: readonly SourceFunction[];
  readonly globals: readonly Global[];
  /** In a compact program, the bytes of arguments that the code at each entry takes off the stack. */
  readonly pops?: Readonly<Partial<Record<number, number>>>;
}

/** From one number up to, but not including, another. */
export type Span = readonly [from: number, to: number];

export interface SourceFunction {
  readonly name: string;
  readonly path: string;
  /** The addresses of its code. */
  readonly span: Span;
  readonly lineSpan: Span;
  readonly result: Type;
  /** The source lines, by rising address. Each holds until the next. */
  readonly lines: readonly (readonly [address: number, line: number])[];
  /** The parameters first, in their order. */
  readonly locals: readonly Local[];
}

export interface Global {
  readonly name: string;
  readonly path: string;
  readonly type: Type;
  readonly address: number;
  /** An array's count of elements. */
  readonly length?: number;
}

export interface Local {
  readonly name: string;
  readonly type: Type;
  readonly isParameter: boolean;
  /** One part, or two for a Long's high and low words. */
  readonly parts: readonly LocalPart[];
}

/** Outside its life a local has no value, and a parameter has the one on the stack. */
export interface LocalPart {
  readonly life: Span;
  /** Its register, or a Double's accumulator, if it does not live on the stack. */
  readonly register?: number;
  /** On the stack, its distance above the return address. */
  readonly offset: number;
}

export const checksumOf = ({ text, data }: Program): number => crc32.buf(data, crc32.buf(text));

/** The table of this very program, whatever its file is called. */
export function findTable(
  tables: Readonly<Record<string, SourceTable>>,
  program: Program,
): SourceTable | undefined {
  const checksum = checksumOf(program);
  return Object.values(tables).find((table) => table.checksum === checksum);
}

export const takesArguments = ({ functions }: SourceTable): boolean =>
  functions.some(({ name, locals }) => name === "main" && locals.some((each) => each.isParameter));

export const isWithin = ([from, to]: Span, at: number): boolean => at >= from && at < to;

export function functionAt(table: SourceTable, address: number): SourceFunction | undefined {
  return table.functions.find(({ span }) => isWithin(span, address));
}

export function sourceLineAt(table: SourceTable, address: number): SourceLine | undefined {
  const found = functionAt(table, address);
  const number = found?.lines.findLast(([start]) => start <= address)?.[1];
  if (!found || number === undefined) return undefined;
  return { path: found.path, number, text: table.files[found.path][number - 1].trim() };
}

/** The address of a file's function or variable, or of the first code at or after a line of a function. */
export function addressInFile(table: SourceTable, file: string, lineOrName: string): number {
  const inFile = ({ path }: { path: string }): boolean => isFileNamed(path, file);
  const [functions, globals] = [table.functions.filter(inFile), table.globals.filter(inFile)];
  if (functions.length + globals.length === 0) {
    const known = Object.keys(table.files).map(fileName).sort().join(", ");
    throw new InputError(`there is no source file ${file}; the program has ${known}`);
  }
  const isNamed = ({ name }: { name: string }): boolean => name === lineOrName;
  const wanted = /^\d+$/.test(lineOrName) ? Number(lineOrName) : NaN;
  const around = functions.find(({ lineSpan }) => isWithin(lineSpan, wanted));
  const later = around?.lines.filter(([, line]) => line >= wanted).sort((a, b) => a[1] - b[1]);
  const address =
    functions.find(isNamed)?.span[0] ?? globals.find(isNamed)?.address ?? later?.at(0)?.[0];
  if (address !== undefined) return address;
  const missing = Number.isNaN(wanted) ? lineOrName : `code for line ${wanted}`;
  throw new InputError(`the program has no ${missing} of ${file}`);
}

/** Whether a path ends in a name such as "scan.ts", "scan" or "procedures/scan.ts". */
export function isFileNamed(path: string, name: string): boolean {
  return [name, `${name}.ts`].some((end) => path === end || path.endsWith(`/${end}`));
}

export const fileName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
