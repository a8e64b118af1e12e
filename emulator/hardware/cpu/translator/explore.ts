// Chooses the instructions of a region: the warm code that can be reached from a hot instruction,
// then other warm code of its page, and last the small routines that these call.
import { disassemble } from "../disassemble.ts";
import type { Encoded } from "./code-page.ts";
import { translateInstruction } from "./instructions.ts";
import type { CodeView, Jump, Place } from "./operands.ts";

export interface Origin {
  readonly start: number;
  /** The floating-point status at the start. */
  readonly fps: number;
  /** The most instructions to take. */
  readonly size: number;
  /** The least heat of an instruction that is taken. */
  readonly warm: number;
  readonly heatAt: (address: number) => number;
  readonly isTranslated: (address: number) => boolean;
}

export interface Instruction extends Place, Encoded {
  readonly next: number;
  readonly code: string;
  readonly nanoseconds: number;
  readonly jump: Jump | undefined;
  /** The bits of `fps` that its code relies on. */
  readonly fpsBits: number;
  readonly setsMode: boolean;
}

/** A routine or a loop of up to this many instructions is copied into each region that reaches it. */
const SMALL_ROUTINE = 32;
/** The share of a region that is kept free for such copies. */
const ROOM_FOR_COPIES = 1 / 4;
const PAGE_BYTES = 0o20000;

export const goesOn = ({ jump }: Instruction): boolean => !jump || jump.when !== undefined;

/** The start comes first. A start that is for the interpreter gives no instructions. */
export function explore(memory: CodeView, origin: Origin): Instruction[] {
  const { start, fps, size, warm, heatAt, isTranslated } = origin;
  const seen = new Set<number>();
  const isWanted = (address: number): boolean => address === start || heatAt(address) >= warm;
  const most = size * (1 - ROOM_FOR_COPIES);
  const found = reachable(memory, { address: start, fps }, most, isWanted, seen);
  if (found[0]?.address !== start) return [];

  // Neighbours often call each other, and in one region they share the copies of small routines.
  const page = start - (start % PAGE_BYTES);
  for (let step = 2; step < PAGE_BYTES && found.length < most; step += 2) {
    const address = page + ((start + step) % PAGE_BYTES);
    if (heatAt(address) <= warm) continue;
    found.push(...reachable(memory, { address, fps }, most - found.length, isWanted, seen));
  }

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
  memory: CodeView,
  first: Place,
  most: number,
  isWanted: (address: number) => boolean,
  seen: Set<number>,
): Instruction[] {
  const found: Instruction[] = [];
  const pending = [first];
  for (let place; found.length < most && (place = pending.pop());) {
    const { address } = place;
    if (address & 1 || !memory.isPlain(address) || seen.has(address) || !isWanted(address))
      continue;
    seen.add(address);

    const { words } = disassemble(address, (at) => memory.wordAt(at));
    const next = address + 2 * words.length;
    const text = translateInstruction(memory, place);
    if (text && memory.isPlain(next - 2)) {
      const { code, nanoseconds, jump, fpsBits, setsMode, fpsAfter: fps } = text;
      found.push({ ...place, words, next, code, nanoseconds, jump, fpsBits, setsMode });
      if (jump?.isCall) pending.push({ address: next, fps });
      if (typeof jump?.to === "number") pending.push({ address: jump.to, fps });
      if (goesOn(found[found.length - 1])) pending.push({ address: next, fps });
    } else if (place !== first) {
      pending.push({ address: next, fps: place.fps });
    }
  }
  return found;
}
