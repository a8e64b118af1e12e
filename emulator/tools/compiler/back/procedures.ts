// The code of a whole procedure, and of the start of a program.
import { EXIT, type Procedure, type Variable } from "../tree.ts";
import {
  absolute,
  instruction,
  POP,
  PROGRAM_COUNTER,
  PUSH,
  R0,
  type Instruction,
} from "./assembly.ts";
import { Emitter, type Place } from "./emitter.ts";
import { buildFrame, type Frame } from "./frame.ts";
import { Generator } from "./generator.ts";
import { tidy } from "./peephole.ts";

export interface Translation extends Frame {
  readonly locals: ReadonlyMap<Variable, Place>;
}

export function translate({ parameters, steps, ends }: Procedure, atExit?: Procedure): Translation {
  const code = new Emitter(parameters);
  const generator = new Generator(code, atExit);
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
        generator.branch(step.test, step);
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
  const { lines, homes } = buildFrame(code.lines, ends);
  return { lines: tidy(lines), homes, locals: code.locals };
}

export function startUp(main: Procedure, atExit?: Procedure): Translation {
  const call = (procedure: Procedure): Instruction =>
    instruction("jsr", PROGRAM_COUNTER, absolute(procedure));
  const lines = [
    instruction("setd"),
    call(main),
    ...(main.result === "void" ? [instruction("clr", R0)] : []),
    ...(atExit ? [instruction("mov", R0, PUSH), call(atExit), instruction("mov", POP, R0)] : []),
    instruction("trap", { field: EXIT }),
  ];
  return { lines, homes: new Map(), locals: new Map() };
}
