// The ROM compiler: from the subset of TypeScript in docs/subset.md to a V7 a.out file.
import { checksumOf, type SourceTable } from "../debugger/source-table.ts";
import { InputError } from "../../common/input-error.ts";
import { parseProgram } from "../../systems/venix/a-out.ts";
import { link, type Linked } from "./back/link.ts";
import { toImage, toListing } from "./back/output.ts";
import { toTable } from "./back/table.ts";
import { readProgram } from "./front/modules.ts";
import type { Sources } from "./sources.ts";

/** Seven of the eight pages; the stack needs the last. */
const ROOM = 56 * 1024;

export interface Compiled {
  readonly image: Uint8Array;
  readonly listing: string;
  /** The debugger's table, which is no part of the a.out file. */
  readonly table: SourceTable;
  /** Each warning begins with its file and line. */
  readonly warnings: readonly string[];
}

/** A large program is compiled for size. `isCompact` asks that for a small one too. */
export function compile(path: string, sources: Sources, isCompact = false): Compiled {
  const texts = new Map<string, string>();
  const { warnings, ...linked } = build(path, isCompact, {
    ...sources,
    read(file) {
      const text = sources.read(file);
      texts.set(file, text);
      return text;
    },
  });
  const size = linked.textSize + 2 * linked.data.length + linked.bssSize;
  if (size > ROOM) {
    throw new InputError(
      `${path}: code and data take ${size} bytes, and a process has room for ${ROOM}`,
    );
  }
  const image = toImage(linked);
  const checksum = checksumOf(parseProgram(image, path));
  const table = { checksum, ...toTable(linked, texts) };
  return { image, listing: toListing(linked), table, warnings };
}

function build(
  path: string,
  isCompact: boolean,
  sources: Sources,
): Linked & Pick<Compiled, "warnings"> {
  try {
    const program = readProgram(path, sources);
    return { ...link(program, isCompact), warnings: program.warnings };
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    throw new InputError(`${path}: the program is nested too deeply`);
  }
}
