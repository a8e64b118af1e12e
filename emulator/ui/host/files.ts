// Reading and writing the host's own files, with failures put in a user's words.
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../../common/input-error.ts";
import { answerSignals, Draft } from "./drafts.ts";
import { inTurn } from "./turns.ts";

type Piece = Uint8Array | string;
type Fill = (descriptor: number) => void;
export type FileContent = Piece | Iterable<Piece>;

/** How long a write may keep Ctrl-C waiting. */
const SIGNAL_PATIENCE_MS = 50;

/** The identities of the files that the running command has read. Undefined outside a command. */
let inputs: Set<string> | undefined;

/** The path of something that ships with the package, such as "roms/disk". */
export function packagePath(relative: string): string {
  // This file may be the source, the compiled one, or part of a bundle.
  let folder = import.meta.dirname;
  while (!existsSync(join(folder, "roms/disk"))) {
    if (folder === dirname(folder))
      throw new Error("terak-qdem is installed without its roms/disk");
    folder = dirname(folder);
  }
  return join(folder, relative);
}

export function readHostFile(path: string): Uint8Array {
  markInput(path);
  return explaining(`cannot read ${path}`, () => readFileSync(path));
}

/** While `command` runs, no output can replace a file that it has read. */
export async function protectingInputs<Result>(command: () => Promise<Result>): Promise<Result> {
  inputs = new Set();
  try {
    return await command();
  } finally {
    inputs = undefined;
  }
}

export function markInput(path: string): void {
  const identity = inputs && identityOf(path);
  if (identity !== undefined) inputs?.add(identity);
}

export function isInput(path: string): boolean {
  return inputs?.has(identityOf(path) ?? "") ?? false;
}

/** A file's identity is the same through any link, and in any letter case where the file system ignores case. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Finds a bad output path before the work is done. */
export function checkWritable(path: string): void {
  const isFile = explaining(`cannot write ${path}`, () => {
    statSync(dirname(path));
    return statSync(resolve(path), { throwIfNoEntry: false })?.isFile() ?? true;
  });
  if (!isFile) throw new InputError(`cannot write ${path}: not a file`);
  if (isInput(path)) throw new InputError(`${path} is an input, so it cannot also be written`);
}

export function writeWhole(path: string, content: FileContent): void {
  checkWritable(path);
  const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  const fill: Fill = (descriptor) => {
    for (const piece of pieces) writeFileSync(descriptor, piece);
  };
  replaceFiles([[path, fill]]);
}

/** For a long file: Ctrl-C is answered between its pieces, and leaves the old file as it was. */
export async function writePieces(
  path: string,
  pieces: Iterable<Piece> | AsyncIterable<Piece>,
): Promise<void> {
  checkWritable(path);
  let draft: Draft | undefined;
  try {
    draft = new Draft(path);
    let answered = performance.now();
    for await (const piece of pieces) {
      writeFileSync(draft.descriptor, piece);
      if (performance.now() - answered < SIGNAL_PATIENCE_MS) continue;
      await answerSignals();
      answered = performance.now();
    }
    await answerSignals();
    draft.keep();
  } catch (error) {
    throw explained(error, `cannot write ${path}`);
  } finally {
    draft?.discard();
  }
}

/**
 * No file is replaced until all are filled, so a failure spoils nothing, and Ctrl-C waits. Several
 * files must share a folder. They are replaced in order, while any other such writer there waits.
 */
export function replaceFiles(files: readonly (readonly [path: string, fill: Fill])[]): void {
  const drafts = new Map<string, Draft>();
  const keepAll = (): void => {
    for (const [path, draft] of drafts) explaining(`cannot write ${path}`, () => draft.keep());
  };
  try {
    for (const [path, fill] of files) {
      explaining(`cannot write ${path}`, () => {
        const draft = new Draft(path);
        drafts.set(path, draft);
        fill(draft.descriptor);
      });
    }
    if (files.length < 2) return keepAll();
    const [[first]] = files;
    explaining(`cannot write ${first}`, () => inTurn(dirname(first), keepAll));
  } finally {
    for (const draft of drafts.values()) draft.discard();
  }
}

/** Runs system calls. If one fails, the InputError begins with `failure`, such as "cannot read x". */
export function explaining<Result>(failure: string, calls: () => Result): Result {
  try {
    return calls();
  } catch (error) {
    throw explained(error, failure);
  }
}

/** A failed system call as an InputError; any other error as it is. */
export function explained(error: unknown, failure: string): unknown {
  if (!(error instanceof Error) || !("code" in error)) return error;
  if (error.code === "EISDIR") return new InputError(`${failure}: it is a folder`);
  const known = "errno" in error ? getSystemErrorMap().get(Number(error.errno)) : undefined;
  return new InputError(`${failure}: ${known?.[1] ?? error.message}`);
}
