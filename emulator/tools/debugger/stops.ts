// Runs the machine to a breakpoint, a watched change or the end of a step. While any of them is set
// it goes one instruction at a time and looks after each, so the processor needs no hooks, and a
// change by a system call or by DMA is seen like any other.
import { IO_PAGE } from "../../hardware/bus.ts";
import { PC } from "../../hardware/cpu/architecture.ts";
import type { Cpu, StopReason } from "../../hardware/cpu/cpu.ts";
import { octal } from "../../hardware/cpu/disassemble.ts";
import { InputError } from "../../common/input-error.ts";
import { PHYSICAL, type Inspector } from "./inspector.ts";
import { findElements, readGlobal, readLocals, showValue, strideOf } from "./variables.ts";

export interface Breakpoint {
  readonly view: Inspector;
  readonly address: number;
}

export interface Watch extends Breakpoint {
  readonly name: string;
  /** The physical address of each of its bytes. */
  readonly places: readonly number[];
  /** Each of its values, by name. */
  readonly show: () => (readonly [name: string, value: string])[];
}

export interface Goal {
  readonly instructions: number;
  readonly isReached?: () => boolean;
  /** What to say on reaching it. */
  readonly remark?: () => string[];
}

const MOST_CHANGES_TOLD = 8;

export class Stops {
  breakpoints: Breakpoint[] = [];
  watches: Watch[] = [];
  /** Why it last stopped, in lines. */
  reasons: string[] = [];

  private readonly cpu: Cpu;
  #goal: Goal | undefined;
  #end = Infinity;
  #before: { watch: Watch; bytes: number[]; shown: ReturnType<Watch["show"]> }[] = [];

  /** `advance` runs at most so many instructions. */
  constructor(
    private readonly view: Inspector,
    private readonly advance: (limit: number) => StopReason,
  ) {
    this.cpu = view.cpu;
  }

  get goal(): Goal | undefined {
    return this.#goal;
  }

  /** Undefined drops the goal. The watches start from what memory holds now. */
  set goal(goal: Goal | undefined) {
    const { bytes } = this.cpu.bus;
    this.#goal = goal;
    this.#end = this.cpu.instructions + (goal?.instructions ?? Infinity);
    this.reasons = [];
    this.#before = this.watches.map((watch) => ({
      watch,
      bytes: watch.places.map((place) => bytes[place]),
      shown: watch.show(),
    }));
  }

  /** Like `cpu.run`, and gives "debugger" where it must stop. */
  run(limit: number): StopReason | "debugger" {
    const { cpu } = this;
    const looks = this.breakpoints.length + this.watches.length > 0 || this.#goal?.isReached;
    const most = Math.min(limit, this.#end - cpu.instructions);
    const reason = looks ? this.#stepThrough(most) : this.advance(most);
    return reason !== "halted" && cpu.instructions >= this.#end ? "debugger" : reason;
  }

  #stepThrough(limit: number): StopReason | "debugger" {
    const { cpu } = this;
    const { onTrap } = cpu;
    // An interrupt is a step of its own, so that its handler's first instruction can be a breakpoint.
    let traps = 0;
    cpu.onTrap = (vector) => {
      if (onTrap(vector)) return true;
      traps++;
      cpu.stop();
      return false;
    };
    try {
      for (let steps = 0; steps < limit; steps++) {
        const { mode } = cpu;
        const earlierTraps = traps;
        const reason = this.advance(1);
        if (this.#before.length > 0) this.#noteChanges(mode);
        if (this.#mustStop(reason !== "halted" && reason !== "waiting")) return "debugger";
        if (reason !== "limit" && !(reason === "stopped" && traps > earlierTraps)) return reason;
      }
      return "limit";
    } finally {
      cpu.onTrap = onTrap;
    }
  }

  /** `mode` is the one in which the step began. */
  #noteChanges(mode: number): void {
    const { cpu, reasons } = this;
    const memory = cpu.bus.bytes;
    for (const { watch, bytes, shown } of this.#before) {
      if (watch.places.every((place, i) => memory[place] === bytes[i])) continue;
      const changes = watch.show().flatMap(([name, value], i) => {
        return value === shown[i][1] ? [] : [`watch ${name}: ${shown[i][1]} -> ${value}`];
      });
      // A Double may change only in bits that are not shown.
      reasons.push(...(changes.length > 0 ? changes : [`watch ${watch.name}: changed`]));
    }
    if (reasons.length === 0) return;
    if (reasons.length > MOST_CHANGES_TOLD) {
      reasons.push(`and ${reasons.splice(MOST_CHANGES_TOLD).length} more`);
    }
    const view = this.view.within(mode);
    const { line } = view.instruction(cpu.instructionPc);
    reasons.push(`after ${line}  ${view.sourcePlace(cpu.instructionPc)}`.trimEnd());
  }

  #mustStop(hasMoved: boolean): boolean {
    const { cpu, reasons } = this;
    if (!hasMoved || cpu.state !== "running") return reasons.length > 0;
    const pc = cpu.registers[PC];
    if (this.breakpoints.some((breakpoint) => isAt(breakpoint, cpu, pc)))
      reasons.push("breakpoint");
    if (!this.#goal?.isReached?.()) return reasons.length > 0;
    reasons.push(...(this.#goal.remark?.() ?? []));
    return true;
  }
}

function isAt({ view, address }: Breakpoint, cpu: Cpu, pc: number): boolean {
  if (view.space === PHYSICAL) return cpu.mmu.probe(pc, false) === address;
  return pc === address && cpu.mode === view.space;
}

/** A module's variable, array or element; or else `words` words from an address, as mapped now. */
export function makeWatch(inspector: Inspector, name: string, words?: number): Watch {
  if (/^(r[0-5]|sp|pc)$/i.test(name)) {
    throw new InputError(
      `only memory can be watched; for the word that it points to, say ${name}+0`,
    );
  }
  if (readLocals(inspector).some((local) => local.name === name)) {
    throw new InputError(
      `${name} is a local; only a module's variables and addresses can be watched`,
    );
  }
  const found = words === undefined ? findElements(inspector, name) : undefined;
  if (found) {
    const { global, indices } = found;
    const start = global.address + indices[0] * strideOf(global.type);
    return watchOf(inspector, start, indices.length * strideOf(global.type), name, () =>
      indices.map((index) => {
        const reading = readGlobal(inspector, global, index);
        return [reading.name, showValue(inspector, reading)];
      }),
    );
  }
  const [view, address] = inspector.locate(name);
  const watch: Watch = watchOf(view, address & ~1, 2 * (words ?? 1), name, () =>
    watch.places
      .filter((_, offset) => offset % 2 === 0)
      .map((place, i) => [
        i === 0 ? name : `${name}+${(2 * i).toString(8)}`,
        octal(view.cpu.bus.words[place >> 1]),
      ]),
  );
  return watch;
}

function watchOf(
  view: Inspector,
  address: number,
  bytes: number,
  name: string,
  show: Watch["show"],
): Watch {
  const places = Array.from({ length: bytes }, (_, i) => {
    const physical = view.physical(address + i) ?? IO_PAGE;
    if (physical < IO_PAGE) return physical;
    throw new InputError(`there is no memory to watch at ${view.spell(address + i)}`);
  });
  return { view, address, name, places, show };
}
