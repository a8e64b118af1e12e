// A large program is compiled for size. Each procedure takes its own arguments off the stack, which
// spares every call an instruction, and procedures that end alike jump to one copy of that ending.
import { SP } from "../../../hardware/cpu/architecture.ts";
import { sizeOf, type Procedure } from "../tree.ts";
import { absolute, adjustStack, indexed, instruction, POP, type Instruction } from "./assembly.ts";

/** A program is large if its code for speed would take more bytes than this. */
export const LARGE_TEXT = 16 * 1024;
const JUMP_WORDS = 2;

/** The bytes of arguments that a procedure takes off the stack in a compact program. */
export const bytesPopped = ({ parameters, assembly }: Procedure): number =>
  assembly ? 0 : parameters.reduce((bytes, { type }) => bytes + sizeOf(type), 0);

/** Moves the return address up over so many bytes of arguments. */
export function dropArguments(bytes: number): Instruction[] {
  if (bytes > 4)
    return [instruction("mov", POP, indexed(SP, bytes - 2)), ...adjustStack(bytes - 2)];
  return Array.from({ length: bytes / 2 }, () => instruction("mov", POP, indexed(SP, 0)));
}

export class SharedEndings {
  readonly #endings = new Map<string, Procedure>();

  /** Gives the ending itself, or a jump to it if that is shorter. */
  share(assembly: Instruction[]): Instruction[] {
    const further = assembly.flatMap(({ operands }) => operands.filter((each) => each.offset));
    if (assembly.length + further.length <= JUMP_WORDS) return assembly;
    const key = JSON.stringify(assembly);
    const ending = this.#endings.get(key) ?? {
      name: `return${this.#endings.size + 1}`,
      parameters: [],
      result: "void",
      steps: [],
      assembly,
    };
    this.#endings.set(key, ending);
    return [instruction("jmp", absolute(ending))];
  }
}
