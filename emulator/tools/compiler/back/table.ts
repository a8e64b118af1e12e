// A linked program's lines, functions and variables, for the debugger.
import type { Local, SourceFunction, SourceTable, Span } from "../../debugger/source-table.ts";
import { isTable, type Procedure } from "../tree.ts";
import { bytesPopped } from "./compact.ts";
import type { Linked, LinkedInstruction } from "./link.ts";
import type { Translation } from "./procedures.ts";

/** The line ends that TypeScript counts. */
const LINE_END = /\r\n|[\r\n\u2028\u2029]/;

/** `texts` holds each module's source, by its path. */
export function toTable(
  { text, symbols, procedures, isCompact }: Linked,
  texts: ReadonlyMap<string, string>,
): Omit<SourceTable, "checksum"> {
  const linked = new Map<unknown, LinkedInstruction>(text.map((each) => [each.line, each]));
  const functions = [...procedures].flatMap(([procedure, translation]) =>
    describe(
      procedure,
      translation,
      translation.lines.flatMap((line) => linked.get(line) ?? []),
    ),
  );
  const globals = symbols.flatMap(({ name, item, address }) => {
    if (!("declared" in item) || !item.declared) return [];
    // A table's entries follow its length.
    return [{ name, address: address + (isTable(item.declared.type) ? 2 : 0), ...item.declared }];
  });
  const files = [...texts]
    .filter(([path]) => functions.some((each) => each.path === path))
    .map(([path, source]) => [path, source.split(LINE_END)] as const);
  const pops = symbols.flatMap(({ item, address }) =>
    "steps" in item ? [[address, bytesPopped(item)] as const] : [],
  );
  return {
    files: Object.fromEntries(files),
    functions,
    globals,
    pops: isCompact ? Object.fromEntries(pops) : undefined,
  };
}

function describe(
  procedure: Procedure,
  translation: Translation,
  code: readonly LinkedInstruction[],
): SourceFunction[] {
  const { name, result, ends } = procedure;
  if (!ends) return [];
  const lines: [number, number][] = [];
  for (const { line, address } of code) {
    const { number } = line.source ?? ends[0];
    if (number !== lines.at(-1)?.[1]) lines.push([address, number]);
  }
  const locals = describeLocals(procedure, translation, code);
  const lineSpan = [ends[0].number, ends[1].number + 1] as const;
  return [{ name, path: ends[0].path, span: spanOf(code), lineSpan, result, lines, locals }];
}

function describeLocals(
  { parameters }: Procedure,
  { locals, homes }: Translation,
  code: readonly LinkedInstruction[],
): Local[] {
  return [...new Set([...parameters, ...locals.keys()])].flatMap((variable) => {
    const { name, type } = variable;
    if (name === undefined) return [];
    const parts = (locals.get(variable) ?? []).map(({ slot }) => {
      const { first = 0, last = 0, register, offset = slot?.passedAt ?? 0 } = homes.get(slot) ?? {};
      const during = code.filter(({ line: { position = NaN } }) => {
        return position > first && position <= last;
      });
      return { life: spanOf(during), register, offset };
    });
    return [{ name, type, isParameter: parameters.includes(variable), parts }];
  });
}

function spanOf(code: readonly LinkedInstruction[]): Span {
  const last = code.at(-1);
  return last ? [code[0].address, last.address + 2 * last.words.length] : [0, 0];
}
