// The few routines that the subset cannot say, in assembly. guest/runtime/machine.ts declares them.
import { SP } from "../../hardware/cpu/architecture.ts";
import { encode } from "../../hardware/cpu/opcodes.ts";
import { absolute, immediate, indexed, instruction, POP, PUSH, R0 } from "./back/assembly.ts";
import { PROGRAM_COUNTER, register, STACK_POINTER, type Instruction } from "./back/assembly.ts";
import { textDatum } from "./storage.ts";
import type { Datum, Procedure, Type } from "./tree.ts";

/** The heap leaves 1,792 bytes of the stack's page for calls, besides the 1,280 that V7 keeps spare. */
export const HEAP_BYTES = 5120;
export const HEAP_START: Datum = { name: "heapStart", size: 2 };
export const TEXT_VARIABLES_START: Datum = { size: 0, content: [] };
export const TEXT_VARIABLES_END: Datum = { size: 0, content: [] };
export const FAILURE_MARK: Datum = { name: "failureMark", size: 2 };
export const INTERRUPT_FLAG: Datum = { name: "interruptFlag", size: 2 };

export const SIGNAL = 48;
const SIGINT = 2;
const SAVED = [2, 3, 4, 5].map(register);
const RETURN = instruction("rts", PROGRAM_COUNTER);

function routine(name: string, result: Type, assembly: Instruction[]): Procedure {
  return { name, parameters: [], result, steps: [], assembly };
}

const LEAVE_FAILURE_OF = [
  instruction("mov", POP, absolute(FAILURE_MARK)),
  ...SAVED.toReversed().map((saved) => instruction("mov", POP, saved)),
  RETURN,
];

export const FAILURE_OF = routine("failureOf", "string", [
  instruction("mov", indexed(SP, 2), R0),
  ...SAVED.map((saved) => instruction("mov", saved, PUSH)),
  instruction("mov", absolute(FAILURE_MARK), PUSH),
  instruction("mov", STACK_POINTER, absolute(FAILURE_MARK)),
  instruction("jsr", PROGRAM_COUNTER, indexed(0, 0)),
  instruction("mov", immediate(0, textDatum("")), R0),
  ...LEAVE_FAILURE_OF,
]);

export const UNWIND: Procedure = {
  ...routine("unwind", "void", [
    instruction("mov", indexed(SP, 2), R0),
    instruction("mov", absolute(FAILURE_MARK), STACK_POINTER),
    ...LEAVE_FAILURE_OF,
  ]),
  neverReturns: true,
};

/** V7 forgets a handler as it calls it, so this one is set again. The call spoils R0. */
const catchAgain: (number | Procedure)[] = [encode("trap", SIGNAL), SIGINT];
export const ON_INTERRUPT = routine("onInterrupt", "void", [
  instruction("mov", R0, PUSH),
  instruction("trap", { field: 0, offset: 0, base: { size: 6, content: catchAgain } }),
  instruction("mov", immediate(1), absolute(INTERRUPT_FLAG)),
  instruction("mov", POP, R0),
  instruction("rtt"),
]);
catchAgain.push(ON_INTERRUPT);

export const ON_ALARM = routine("onAlarm", "void", [instruction("rtt")]);
