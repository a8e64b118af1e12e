// What the debugger prints of a program's code, source, calls and variables.
import { PC } from "../../hardware/cpu/architecture.ts";
import { InputError } from "../../common/input-error.ts";
import { plainText } from "../../common/text.ts";
import { callStack, type Frame } from "./call-stack.ts";
import { inlineWords, type Inspector } from "./inspector.ts";
import { fileName, functionAt } from "./source-table.ts";
import { findElements, readGlobal, readLocals, showValue, type Reading } from "./variables.ts";

const MOST_ELEMENTS = 64;

function quote(view: Inspector, address: number): string[] {
  const line = view.sourceLine(address);
  return line ? [plainText(`${view.sourcePlace(address)}  ${line.text}`)] : [];
}

/** The next instruction, and its line of source if there is one. */
export function position(view: Inspector): string[] {
  return [view.instruction(view.pc).line, ...quote(view, view.pc)];
}

export function disassembly(view: Inspector, start: number, instructions: number): string[] {
  const lines: string[] = [];
  let [quoted, dataLeft] = ["", 0];
  for (let i = 0, address = start & ~1; i < instructions; i++) {
    const { line, next } = view.instruction(address, dataLeft > 0);
    if (dataLeft > 0) dataLeft--;
    else if (view.isProcess) dataLeft = inlineWords(view.peek(address) ?? 0);
    const place = view.sourcePlace(address);
    if (place !== quoted) lines.push(...quote(view, address).map((text) => `; ${text}`));
    lines.push(line);
    [address, quoted] = [next, place];
  }
  return lines;
}

/** The source round an address, with the PC's line marked. */
export function listing(view: Inspector, address: number, length: number): string[] {
  const [middle, now] = [view.sourceLine(address), view.sourceLine()];
  if (!middle || !view.table) throw new InputError(`there is no source for ${view.spell(address)}`);
  const first = Math.max(middle.number - (length >> 1), 1);
  const lines = view.table.files[middle.path].slice(first - 1, first - 1 + length);
  return lines.map((text, i) => {
    const mark = now?.path === middle.path && now.number === first + i ? ">" : " ";
    const place = `${fileName(middle.path)}:${String(first + i).padEnd(4)}`;
    const indent = " ".repeat(text.length - text.trimStart().length);
    return `${mark} ${plainText(place).padEnd(place.length)} ${indent}${plainText(text)}`.trimEnd();
  });
}

export function backtrace(view: Inspector, most: number): string[] {
  const lines: string[] = [];
  for (const frame of callStack(view)) {
    if (lines.length === most) return [...lines, `and more beyond; try backtrace ${2 * most}`];
    const pc = frame.view.spell(frame.registers[PC]);
    lines.push(`${`#${lines.length}`.padEnd(3)} ${pc}  ${describe(frame)}`.trimEnd());
  }
  return lines;
}

function describe(frame: Frame): string {
  const { view, address, registers, isInterrupted } = frame;
  const found = view.table && functionAt(view.table, address);
  if (!found)
    return `${view.place(registers[PC])} ${isInterrupted ? "(trap or interrupt)" : ""}`.trim();
  const parameters = readLocals(view, frame).filter(({ isParameter }) => isParameter);
  const list = parameters.map((parameter) => assignment(view, parameter)).join(", ");
  return `${found.name}(${list}) at ${view.sourcePlace(address)}`;
}

const assignment = (view: Inspector, reading: Reading): string =>
  `${reading.name} = ${showValue(view, reading)}`;

/** One variable, or with no name those of the function in hand that are in use. */
export function variables(view: Inspector, name?: string): string[] {
  if (!view.table) throw new InputError("this program has no source; use memory to see its words");
  const locals = readLocals(view);
  const inUse = locals.filter(({ value }) => value !== undefined);
  if (name === undefined) {
    return inUse.length > 0 ? inUse.map((local) => assignment(view, local)) : ["no locals in use"];
  }
  // Blocks may each have a local of one name, and the innermost comes last.
  const local = [...locals, ...inUse].findLast((each) => each.name === name);
  if (local) return [assignment(view, local)];
  const found = findElements(view, name);
  if (!found) throw new InputError(`there is no variable ${name} here; a constant is not kept`);
  const { global, indices } = found;
  const read = indices.slice(0, MOST_ELEMENTS).map((index) => readGlobal(view, global, index));
  if (indices.length === 1) return [assignment(view, read[0])];
  const values = read.map((element) => showValue(view, element));
  if (indices.length > MOST_ELEMENTS) values.push(`… ${indices.length} in all`);
  return [`${global.name} = [${values.join(", ")}]`];
}
