// The code of a whole procedure, and of the start of a program.
import { EXIT, type Procedure, type Variable } from "../tree.ts";
import { HEAP_BYTES, HEAP_START } from "../routines.ts";
import { absolute, adjustStack, instruction, POP, PROGRAM_COUNTER, PUSH, R0 } from "./assembly.ts";
import { STACK_POINTER, type Instruction } from "./assembly.ts";
import type { SharedEndings } from "./compact.ts";
import { Emitter, type Place } from "./emitter.ts";
import { buildFrame, type Frame } from "./frame.ts";
import { Generator } from "./generator.ts";
import { tidy } from "./peephole.ts";

export interface Translation extends Frame {
  readonly locals: ReadonlyMap<Variable, Place>;
}

const asWritten = (lines: readonly Instruction[]): Translation => ({
  lines: [...lines],
  homes: new Map(),
  locals: new Map(),
});

/** `endings` is given in a compact program. */
export function translate(
  procedure: Procedure,
  atExit?: Procedure,
  endings?: SharedEndings,
): Translation {
  const { parameters, steps, assembly } = procedure;
  if (assembly) return asWritten(assembly);
  const code = new Emitter(parameters);
  const generator = new Generator(code, endings !== undefined, atExit);
  const end = Symbol();
  for (const step of steps) {
    switch (step.kind) {
      case "source":
        code.source = step.line;
        break;
      case "label":
        code.mark(step.label);
        break;
      case "goto":
        code.jump("br", step.label);
        break;
      case "branch":
        if (endings && step.twin) code.jump("br", step.twin);
        else generator.branch(step.test, step);
        break;
      case "do":
        if (step.value) generator.perform(step.value);
        break;
      case "return":
        if (step.value) generator.load(step.value);
        code.jump("br", end);
    }
  }
  code.mark(end);
  const { lines, homes } = buildFrame(code.lines, procedure, endings);
  return { lines: tidy(lines), homes, locals: code.locals };
}

/** The kernel leaves argc and argv on the stack, where they form a table of strings. */
export function startUp(main: Procedure, hasHeap: boolean, atExit?: Procedure): Translation {
  const call = (procedure: Procedure): Instruction =>
    instruction("jsr", PROGRAM_COUNTER, absolute(procedure));
  const takesArguments = main.parameters.length > 0;
  const makeHeap = [
    ...adjustStack(-HEAP_BYTES),
    instruction("mov", STACK_POINTER, absolute(HEAP_START)),
  ];
  return asWritten([
    instruction("setd"),
    ...(takesArguments ? [instruction("mov", STACK_POINTER, R0)] : []),
    ...(hasHeap ? makeHeap : []),
    ...(takesArguments ? [instruction("mov", R0, PUSH)] : []),
    call(main),
    ...(main.result === "void" ? [instruction("clr", R0)] : []),
    ...(atExit ? [instruction("mov", R0, PUSH), call(atExit), instruction("mov", POP, R0)] : []),
    instruction("trap", { field: EXIT }),
  ]);
}
