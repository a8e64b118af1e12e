// Gives each local a register or a place on the stack, and wraps the body in its entry and exit.
// R2 to R5 are saved by the procedure that uses them. AC2 to AC5 are saved by nobody, so they hold
// only Doubles that live through no call. There is no frame pointer.
import { SP } from "../../../hardware/cpu/architecture.ts";
import type { Procedure } from "../tree.ts";
import { AC0, adjustStack, indexed, instruction, isLabel, POP } from "./assembly.ts";
import { PROGRAM_COUNTER, PUSH, register } from "./assembly.ts";
import { bytesPopped, dropArguments, type SharedEndings } from "./compact.ts";
import type { Instruction, Line, Operand, Slot } from "./assembly.ts";

const REGISTERS = [2, 3, 4, 5];
const LOOP_WEIGHT = 6;
/** The uses that it takes to pay for saving a register, and for loading a parameter into one. */
const COST_OF_SAVING = 3;
const COST_OF_LOADING = 2;

interface Life {
  readonly slot: Slot;
  first: number;
  last: number;
  uses: number;
  register?: number;
}

/** The span of each loop, from its top to its last branch back. Inner loops come first. */
function findLoops(lines: readonly Line[]): [number, number][] {
  const labels = new Map<symbol | undefined, number>();
  const loops = new Map<number, number>();
  lines.forEach((line, i) => {
    const top = isLabel(line) ? void labels.set(line, i) : labels.get(line.target);
    if (top !== undefined) loops.set(top, i);
  });
  return [...loops];
}

function findLives(lines: readonly Line[]): Life[] {
  const loops = findLoops(lines);
  const lives = new Map<Slot, Life>();
  lines.forEach((line, i) => {
    for (const { slot } of isLabel(line) ? [] : line.operands) {
      if (!slot) continue;
      const life = lives.get(slot) ?? { slot, first: slot.passedAt ? -1 : i, last: i, uses: 0 };
      life.last = i;
      life.uses += LOOP_WEIGHT ** loops.filter(([top, foot]) => top < i && i < foot).length;
      lives.set(slot, life);
    }
  });
  for (const life of lives.values()) {
    for (const [top, foot] of loops) {
      if (life.first < top && life.last > top) life.last = Math.max(life.last, foot);
    }
  }
  return [...lives.values()];
}

/** The most used choose first. Locals whose lives do not overlap may share a register. */
function allocate(lives: Life[], lines: readonly Line[]): void {
  for (const life of lives.toSorted((a, b) => b.uses - a.uses)) {
    const { isDouble, passedAt } = life.slot;
    const span = lines.slice(life.first + 1, life.last);
    if (isDouble && span.some((line) => !isLabel(line) && line.op === "jsr")) continue;
    life.register = REGISTERS.find((n) => {
      const tenants = lives.filter(
        (other) => other.register === n && other.slot.isDouble === isDouble,
      );
      const cost =
        (tenants.length > 0 || isDouble ? 0 : COST_OF_SAVING) + (passedAt ? COST_OF_LOADING : 0);
      return (
        life.uses > cost &&
        tenants.every((other) => other.last < life.first || other.first > life.last)
      );
    });
  }
}

export interface Frame {
  readonly lines: Line[];
  /** The home of each slot that the body uses. */
  readonly homes: ReadonlyMap<Slot | undefined, Home>;
}

export interface Home {
  /** The positions of its first and last use. */
  readonly first: number;
  readonly last: number;
  readonly register?: number;
  /** If it is on the stack, its distance above the return address. */
  readonly offset: number;
}

/** `endings` is given in a compact program. */
export function buildFrame(
  body: readonly Line[],
  procedure: Procedure,
  endings?: SharedEndings,
): Frame {
  const { ends } = procedure;
  const lives = findLives(body);
  allocate(lives, body);
  const saved = REGISTERS.filter((n) =>
    lives.some((life) => life.register === n && !life.slot.isDouble),
  );

  let frameSize = 0;
  const offsets = new Map<Slot, number>();
  const registers = new Map<Slot, Operand>();
  for (const { slot, register: n } of lives) {
    if (n !== undefined) registers.set(slot, register(n));
    else if (!slot.passedAt) {
      offsets.set(slot, frameSize);
      frameSize += slot.isDouble ? 8 : 2;
    }
  }
  const depth = frameSize + 2 * saved.length;
  const offsetOf = (slot: Slot): number => slot.passedAt ?? (offsets.get(slot) ?? 0) - depth;
  const onStack = (slot: Slot, pushed = 0): Operand => indexed(SP, pushed + depth + offsetOf(slot));
  const settle = (line: Line, position: number): Line => {
    if (isLabel(line)) return line;
    const operands = line.operands.map(({ slot, ...operand }) =>
      slot ? (registers.get(slot) ?? onStack(slot, line.pushed)) : operand,
    );
    return { ...line, operands, position };
  };
  const loadParameter = ([slot, home]: [Slot, Operand]): Instruction[] => {
    if (!slot.passedAt) return [];
    if (!slot.isDouble) return [instruction("mov", onStack(slot), home)];
    return [instruction("ldf", onStack(slot), AC0), instruction("stf", AC0, home)];
  };

  const entry = [
    ...saved.map((n) => instruction("mov", register(n), PUSH)),
    ...adjustStack(-frameSize),
    ...[...registers].flatMap(loadParameter),
  ];
  const ending = [
    ...saved.toReversed().map((n) => instruction("mov", POP, register(n))),
    ...dropArguments(endings ? bytesPopped(procedure) : 0),
    instruction("rts", PROGRAM_COUNTER),
  ];
  const exit = [...adjustStack(frameSize), ...(endings?.share(ending) ?? ending)];
  return {
    lines: [
      ...entry.map((line) => ({ ...line, source: ends?.[0] })),
      ...body.map(settle),
      ...exit.map((line) => ({ ...line, source: ends?.[1] })),
    ],
    homes: new Map(lives.map((life) => [life.slot, { ...life, offset: offsetOf(life.slot) }])),
  };
}
