// Chooses the instructions of a region: the warm code that can be reached from a hot instruction.
import { disassemble } from "../disassemble.ts";
import type { Assumptions } from "./assumptions.ts";
import { translateInstruction } from "./instructions.ts";
import type { Jump, Place } from "./operands.ts";

export interface Origin {
  readonly start: number;
  /** The floating-point status there. */
  readonly fps: number;
  /** The most instructions to take. */
  readonly size: number;
  readonly isWarm: (physical: number) => boolean;
  readonly isTranslated: (physical: number) => boolean;
}

export interface Instruction extends Place {
  readonly physical: number;
  readonly next: number;
  readonly code: string;
  readonly nanoseconds: number;
  readonly jump: Jump | undefined;
  /** The bits of `fps` that its code relies on. */
  readonly fpsBits: number;
  readonly setsMode: boolean;
  /** It and the rest of its block, which have been charged for if the function stops here. */
  unspentTime: number;
  unspentCount: number;
}

/** A routine or a loop of up to this many instructions is copied into each region that reaches it. */
const SMALL_ROUTINE = 32;

export const goesOn = ({ jump }: Instruction): boolean => !jump || jump.when !== undefined;

/** The start comes first. There are none if that is an instruction for the interpreter. */
export function explore(memory: Assumptions, origin: Origin): Instruction[] {
  const { start, fps, size, isWarm, isTranslated } = origin;
  const seen = new Set<number>();
  const isWanted = (physical: number): boolean =>
    physical === memory.placeOf(start) || isWarm(physical);
  const found = reachable(memory, { address: start, fps }, size, isWanted, seen);
  if (found[0]?.address !== start) return [];

  const exits = found.flatMap((instruction) => {
    const { jump, next, fps } = instruction;
    const addresses = [jump?.to, goesOn(instruction) ? next : undefined];
    return addresses.flatMap((address) => (typeof address === "number" ? { address, fps } : []));
  });
  for (const place of exits) {
    if (seen.has(place.address)) continue;
    const room = Math.min(SMALL_ROUTINE, size - found.length);
    const routine = reachable(memory, place, room + 1, isTranslated, new Set(seen));
    if (routine.length > room) continue;
    for (const instruction of routine) seen.add(instruction.address);
    found.push(...routine);
  }
  return found;
}

/** Follows branches and calls, and steps over what is for the interpreter. */
function reachable(
  memory: Assumptions,
  first: Place,
  most: number,
  isWanted: (physical: number) => boolean,
  seen: Set<number>,
): Instruction[] {
  const found: Instruction[] = [];
  const pending = [first];
  for (let place; found.length < most && (place = pending.pop());) {
    const { address } = place;
    const physical = memory.placeOf(address);
    if (address & 1 || physical < 0 || seen.has(address) || !isWanted(physical)) continue;
    seen.add(address);

    const text = translateInstruction(memory, place);
    if (text && memory.placeOf(text.next - 2) - physical === text.next - 2 - address) {
      const { code, next, nanoseconds, jump, fpsBits, setsMode, fpsAfter: fps } = text;
      const instruction = { address, fps: place.fps, physical, next, code, nanoseconds, jump };
      found.push(
        Object.assign(instruction, { fpsBits, setsMode, unspentTime: 0, unspentCount: 0 }),
      );
      if (jump?.isCall) pending.push({ address: next, fps });
      if (typeof jump?.to === "number") pending.push({ address: jump.to, fps });
      if (goesOn(found[found.length - 1])) pending.push({ address: next, fps });
    } else if (place !== first) {
      const { words } = disassemble(address, (at) => memory.wordAt(at));
      pending.push({ address: address + 2 * words.length, fps: place.fps });
    }
  }
  return found;
}
