// The debugger's commands, for the Terak's process or, if it has none, for the whole machine. It
// knows no terminal: a line goes in, and lines come out. A command such as `continue` only sets a
// goal. The host then calls `run` in slices, for as long as it likes, and at last `stop`.
import { BusTimeout, IO_PAGE } from "../../hardware/bus.ts";
import { unquoted } from "../../common/text.ts";
import type { Process } from "../../systems/venix/process.ts";
import type { Usage } from "../../systems/usage.ts";
import { PC, SP } from "../../hardware/cpu/architecture.ts";
import type { StopReason } from "../../hardware/cpu/cpu.ts";
import { octal, REGISTER_NAMES } from "../../hardware/cpu/disassemble.ts";
import { mnemonicOf } from "../../hardware/cpu/opcodes.ts";
import { InputError } from "../../common/input-error.ts";
import type { Terak } from "../../hardware/terak.ts";
import { callStack, linksByR5 } from "./call-stack.ts";
import { Inspector } from "./inspector.ts";
import { backtrace, disassembly, listing, position, variables } from "./reports.ts";
import { functionAt, type SourceTable } from "./source-table.ts";
import { makeWatch, Stops, type Breakpoint, type Goal } from "./stops.ts";
import { readResult, showValue } from "./variables.ts";

const LONGEST_LISTING = 32_768;

export interface Command {
  /** Its name, then a word for each operand. */
  readonly usage: string;
  readonly does: string;
  /** Gives the lines to print. */
  readonly run: (first?: string, second?: string) => string[] | Promise<string[]>;
}

export interface DebuggerOptions {
  /** The source table of the process's program. */
  readonly table?: SourceTable;
  /** Further commands that the host supplies. */
  readonly commands?: readonly Command[];
}

/** Our Venix with its process, or a booted system, which has none that we know of. */
export interface Debugged {
  readonly terak: Terak;
  readonly usage: Usage;
  readonly process?: Process;
}

export class Debugger {
  hasQuit = false;

  readonly #view: Inspector;
  readonly #stops: Stops;
  readonly #commands: readonly Command[];

  constructor(
    private readonly system: Debugged,
    private readonly print: (line: string) => void,
    { table, commands = [] }: DebuggerOptions = {},
  ) {
    const { terak, process } = system;
    this.#view = new Inspector(process ?? terak, table);
    this.#commands = [...this.#ownCommands(), ...commands];
    this.#stops = new Stops(this.#view, (limit) => {
      if (!process) return terak.cpu.run(limit);
      return process.run(limit) ? "halted" : process.awaitsInput ? "waiting" : "limit";
    });
  }

  /** Set from a command that starts the machine until `stop`. */
  get goal(): Goal | undefined {
    return this.#stops.goal;
  }

  /** A command may be cut short: the first that begins so is meant. */
  async execute(line: string): Promise<void> {
    const [word = "", ...operands] = (line.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map(unquoted);
    const name = ALIASES.get(word.toLowerCase()) ?? word.toLowerCase();
    if (name === "") return;
    const command = this.#commands.find(({ usage }) => usage.split(" ")[0].startsWith(name));
    if (!command) throw new InputError(`there is no command "${word}"; try help`);
    const extra = operands.at(command.usage.split(" ").length - 1);
    if (extra) throw new InputError(`"${extra}" is one too many: the command is ${command.usage}`);
    for (const text of await command.run(operands[0], operands[1])) this.print(text);
  }

  /** Like `cpu.run`, and gives "debugger" where the user wants to stop. A process's end is a halt. */
  run(limit: number): StopReason | "debugger" {
    return this.#stops.run(limit);
  }

  /** Drops the goal, and says where the machine is and why. */
  stop(): void {
    const { process } = this.system;
    const { cpu } = this.system.terak;
    const { reasons } = this.#stops;
    this.#stops.goal = undefined;
    const outcome = process?.outcome;
    // The instruction that was refused memory is shown as it began, with its stack in order.
    if (outcome && "signal" in outcome && outcome.signal === "SIGSEGV") cpu.backUp();
    const state = cpu.state === "running" ? [] : [cpu.state];
    const where = outcome ? [this.#view.outcome(outcome)] : [...state, ...position(this.#view)];
    for (const line of [...reasons, ...where]) this.print(line);
  }

  #ownCommands(): Command[] {
    const view = this.#view;
    const command = (usage: string, does: string, run: Command["run"]): Command => {
      return { usage, does, run };
    };
    return [
      command("step [N]", "run N instructions", (n) => this.#go({ instructions: count(n, 1) })),
      command("next", "step, but run a call through to its return", () => this.#next()),
      command("finish", "run until this function returns", () => this.#finish()),
      command("continue", "run to a breakpoint, a watched change or the end", () =>
        this.#go({ instructions: Infinity }),
      ),
      command("break [ADDRESS]", "set a breakpoint, and list them", (at) => this.#break(at)),
      command("watch [PLACE] [N]", "stop when a variable, or any of N words, changes", (at, n) =>
        this.#watch(at, n),
      ),
      command("backtrace [N]", "show the calls in progress, innermost first", (n) =>
        this.#backtrace(count(n, 40)),
      ),
      command("registers", "show the registers", () => view.registerLines()),
      command("memory [ADDRESS] [N]", "show N words (default: the stack)", (at = "sp", n) =>
        this.#memory(at, count(n, 32, LONGEST_LISTING)),
      ),
      command("disassemble [ADDRESS] [N]", "show N instructions (default: from the PC)", (at, n) =>
        disassembly(...view.locate(at ?? "pc"), count(n, 10, LONGEST_LISTING)),
      ),
      command("list [ADDRESS] [N]", "show N lines of source (default: round the PC)", (at, n) =>
        listing(view, view.value(at ?? "pc"), count(n, 11, LONGEST_LISTING)),
      ),
      command("print [NAME]", "show a variable, or this function's own", (name) =>
        variables(view, name),
      ),
      command("delete [ADDRESS]", "remove a breakpoint or a watch, or all", (at) =>
        this.#delete(at),
      ),
      command("set PLACE VALUE", "change a register or a word", (at, to) => this.#set(at, to)),
      command("symbols [TEXT]", "list the names, or those that hold TEXT", (text = "") =>
        view.symbols
          .filter(({ name }) => name.includes(text))
          .map(({ name, address }) => `${octal(address)}  ${name}`),
      ),
      command("usage", "instructions, calls and 1985 time so far", () => [
        JSON.stringify(this.system.usage),
      ]),
      command("help", "show this", () => [
        ...this.#commands.map(({ usage, does }) => `  ${usage.padEnd(27)}${does}`),
        "Addresses and values are octal, names, registers or sums: main+4, sp+2. N is decimal.",
        this.system.process
          ? "Where there is source, an address may also be FILE:LINE, such as heights.ts:26."
          : "An address is the present mode's, or begins k: for kernel, u: for user or p: for physical.",
      ]),
      command("quit", "leave", () => ((this.hasQuit = true), [])),
    ];
  }

  /** After a fault, the calls are still there to see. */
  #backtrace(most: number): string[] {
    if ("status" in (this.system.process?.outcome ?? {})) this.#checkAlive();
    return backtrace(this.#view, most);
  }

  #checkAlive(): void {
    if (this.system.process?.outcome) throw new InputError("the program has ended");
  }

  #go(goal: Goal): string[] {
    this.#checkAlive();
    this.#stops.goal = goal;
    return [];
  }

  /** Until the PC is there with the stack as shallow, which a deeper call of the same code is not. */
  #goTo(space: number, pc: number, sp: number, remark?: () => string[]): string[] {
    const { cpu } = this.system.terak;
    const isReached = (): boolean =>
      cpu.registers[PC] === pc && cpu.registers[SP] >= sp && cpu.mode === space;
    return this.#go({ instructions: Infinity, isReached, remark });
  }

  #next(): string[] {
    const view = this.#view;
    const word = view.peek(view.pc) ?? 0;
    if (mnemonicOf(word) !== "jsr") return this.#go({ instructions: 1 });
    // C's `jsr r5, csv` comes back with a new frame on the stack.
    return this.#goTo(
      view.space,
      view.instruction(view.pc).next,
      linksByR5(word) ? 0 : view.cpu.registers[SP],
    );
  }

  #finish(): string[] {
    this.#checkAlive();
    const view = this.#view;
    const frames = callStack(view);
    frames.next();
    const { value: caller } = frames.next();
    if (!caller) throw new InputError("there is no call to finish: no caller can be found");
    const { name, result = "void" } = (view.table && functionAt(view.table, view.pc)) ?? {};
    const remark = (): string[] => {
      if (result === "void") return [];
      const value = showValue(view, { type: result, value: readResult(view, result) });
      return [`${name ?? ""} returned ${value}`];
    };
    return this.#goTo(caller.view.space, caller.registers[PC], caller.registers[SP], remark);
  }

  #break(at?: string): string[] {
    const stops = this.#stops;
    if (at !== undefined) {
      const [view, address] = this.#view.locate(at);
      const added = { view, address: address & ~1 };
      if (!stops.breakpoints.some((other) => isSame(other, added))) stops.breakpoints.push(added);
    }
    const lines = stops.breakpoints.map(({ view, address }) =>
      `break at ${view.instruction(address).line}  ${view.sourcePlace(address)}`.trimEnd(),
    );
    return lines.length > 0 ? lines : ["no breakpoints"];
  }

  #watch(at?: string, n?: string): string[] {
    const stops = this.#stops;
    if (at !== undefined) {
      const added = makeWatch(this.#view, at, n === undefined ? n : count(n, 1, LONGEST_LISTING));
      stops.watches = [...stops.watches.filter((other) => !isSame(other, added)), added];
    }
    const lines = stops.watches.map(({ name, show }) => {
      const values = show();
      return `watching ${name}, ${values.length === 1 ? `now ${values[0][1]}` : `${values.length} values`}`;
    });
    return lines.length > 0 ? lines : ["no watches"];
  }

  #delete(at?: string): string[] {
    const stops = this.#stops;
    const kept = <Stop extends Breakpoint>(all: Stop[]): Stop[] => {
      if (at === undefined) return [];
      const [view, address] = this.#view.locate(at);
      return all.filter((stop) => !isSame(stop, { view, address: address & ~1 }));
    };
    const before = stops.breakpoints.length + stops.watches.length;
    if (stops.watches.some(({ name }) => name === at)) {
      stops.watches = stops.watches.filter(({ name }) => name !== at);
    } else {
      [stops.breakpoints, stops.watches] = [kept(stops.breakpoints), kept(stops.watches)];
    }
    if (at !== undefined && stops.breakpoints.length + stops.watches.length === before) {
      throw new InputError(`there is no breakpoint or watch at ${at}`);
    }
    return [...this.#break(), ...(stops.watches.length > 0 ? this.#watch() : [])];
  }

  /** A device's register is read as a program reads it, which may change it. */
  #memory(at: string, words: number): string[] {
    const [view, address] = this.#view.locate(at);
    return view.memory(address, words, (each) => {
      const physical = view.physical(each);
      return physical === undefined ? undefined : ifAnswered(() => view.cpu.bus.read(physical));
    });
  }

  #set(place?: string, text?: string): string[] {
    if (place === undefined || text === undefined)
      throw new InputError("set takes a place and a value");
    const { cpu } = this.system.terak;
    const value = this.#view.value(text);
    const register = REGISTER_NAMES.findIndex((name) => name === place.toLowerCase());
    if (register >= 0) {
      cpu.registers[register] = value;
      return this.#view.registerLines().slice(0, 2);
    }
    const [view, address] = this.#view.locate(place);
    const physical = view.physical(address & ~1);
    if (physical === undefined || !ifAnswered(() => (cpu.bus.write(physical, value), true)))
      throw new InputError(`there is no memory at ${view.spell(address & ~1)}`);
    return physical < IO_PAGE ? view.memory(address, 1) : [];
  }
}

/** Other debuggers' names for our commands. */
const ALIASES = new Map([
  ["x", "memory"],
  ["regs", "registers"],
  ["run", "continue"],
  ["go", "continue"],
  ["bt", "backtrace"],
  ["where", "backtrace"],
  ["disasm", "disassemble"],
  ["?", "help"],
  ["exit", "quit"],
]);

const isSame = (a: Breakpoint, b: Breakpoint): boolean =>
  a.address === b.address && a.view.space === b.view.space;

function ifAnswered<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch (error) {
    if (error instanceof BusTimeout) return undefined;
    throw error;
  }
}

function count(text: string | undefined, fallback: number, most = Infinity): number {
  if (text === undefined) return fallback;
  if (!/^0*[1-9]\d*$/.test(text)) throw new InputError(`"${text}" is not a count of 1 or more`);
  return Math.min(Number(text), most);
}
