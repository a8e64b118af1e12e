// A region is some hot code written as one function, with the registers and condition codes in
// local variables. It is a loop round its basic blocks, which begins with a `switch` on the PC.
//
// Nobody has to tell a region that memory has changed. Each block checks that its page lies where it
// did, and that its words are those that were translated; it checks them again after every store.
// A block runs only if it will end before the burst does. So events, limits and interrupts all meet
// the interpreter, at the same instruction as they would without translation.
import { disassemble } from "../disassemble.ts";
import { translateInstruction } from "./instructions.ts";
import { type Context, type Jump, PACKED_FLAGS, UNPACK_FLAGS, type Value } from "./operands.ts";

export interface Origin {
  readonly start: number;
  /** The floating-point status there. */
  readonly fps: number;
  /** The most instructions to take. */
  readonly size: number;
  readonly isWanted: (physical: number) => boolean;
}

export interface Instruction {
  /** Its place in `Region.instructions`. */
  readonly index: number;
  readonly address: number;
  readonly physical: number;
  readonly next: number;
  readonly code: string;
  readonly nanoseconds: number;
  readonly stores: boolean;
  readonly jump: Jump | undefined;
  /** It and the rest of its block, which have been charged for if the function stops here. */
  readonly unspent: { nanoseconds: number; instructions: number };
}

export interface Region {
  /**
   * The body of a function of `pc`. It returns the next PC, or else a `Stop` plus the index of the
   * instruction that it stopped before.
   */
  readonly source: string;
  readonly instructions: Instruction[];
  /** Those at which it can be entered. */
  readonly entries: Instruction[];
}

export const Stop = {
  /** The instruction has to do with more than plain memory. */
  declined: 0x10000,
  /** Its block would outlast the burst, or has moved, or is not the code that was translated. */
  refused: 0x20000,
} as const;

/** In nanoseconds. The block in which a burst ends is interpreted, so it should not be long. */
const LONGEST_BLOCK = 500_000;

type Block = Instruction[];

const leave = (exit: Value): string => `{ pc = ${exit}; break run; }`;
const lastOf = (block: Block): Instruction => block[block.length - 1];
const goesOn = ({ jump }: Instruction): boolean => !jump || jump.when !== undefined;

/** Undefined if the first instruction is one for the interpreter. */
export function regionFrom(context: Context, origin: Origin): Region | undefined {
  const instructions = explore(context, origin);
  if (instructions.length === 0) return undefined;
  const targets = new Set([origin.start, ...instructions.map(({ jump }) => jump?.to)]);
  const blocks = basicBlocks(instructions, targets);
  const follows = (index: number): boolean => {
    const before = index > 0 && index < blocks.length && lastOf(blocks[index - 1]);
    return before && goesOn(before) && before.next === blocks[index][0].address;
  };
  const entries = blocks
    .map(([first]) => first)
    .filter(({ address }, index) => targets.has(address) || !follows(index));
  const labels = entries.map(({ address }) => address);

  // Each label stands at the end of a statement that holds all the code before it, so a jump
  // forwards is a `break`. Other jumps go round the loop.
  function jump(from: number, to: Value): string {
    if (typeof to === "number" && !labels.includes(to)) return leave(to);
    return typeof to === "number" && to > from ? `break L${to};` : `{ pc = ${to}; continue; }`;
  }

  let body = labels.reduce((opened, label) => `L${label}: { ${opened}`, "");
  const cases = labels.map((label) => `case ${label}: break L${label};`);
  body += `switch (pc) { ${cases.join(" ")} default: break run; }\n`;
  blocks.forEach((block, index) => {
    const last = lastOf(block);
    if (entries.includes(block[0])) body += "}\n";
    body += blockSource(context, block);
    if (last.jump?.when) body += `if (${last.jump.when}) `;
    if (last.jump) body += `${jump(last.address, last.jump.to)}\n`;
    if (goesOn(last) && !follows(index + 1)) body += `${jump(last.address, last.next & 0xffff)}\n`;
  });

  const used = [0, 1, 2, 3, 4, 5, 6].filter((register) => body.includes(`r${register}`));
  const changed = used.filter((register) => body.includes(`r${register} = `));
  const source = `
    var a, p, s, d, n, z, v, c, x = core.flags, left = scheduler.countdown, count = 0;
    ${used.map((register) => `var r${register} = registers[${register}];`).join(" ")}
    ${UNPACK_FLAGS};
    pc |= 0;
    run: for (;;) { ${body} }
    ${changed.map((register) => `registers[${register}] = r${register};`).join(" ")}
    core.flags = ${PACKED_FLAGS};
    core.burstInstructions += count;
    scheduler.countdown = left;
    return pc;`;
  return { source, instructions, entries };
}

/** The wanted instructions that can be reached from the start, through calls too. */
function explore(context: Context, { start, fps, size, isWanted }: Origin): Instruction[] {
  const found: Instruction[] = [];
  const seen = new Set<number>();
  const pending = [{ address: start, fps }];
  for (let place; found.length < size && (place = pending.pop());) {
    const { address } = place;
    const physical = context.placeOf(address);
    if (address & 1 || physical < 0 || seen.has(address)) continue;
    if (address !== start && !isWanted(physical)) continue;
    seen.add(address);

    const index = found.length;
    const text = translateInstruction(context, { ...place, decline: leave(Stop.declined + index) });
    if (text && context.placeOf(text.next - 2) - physical === text.next - 2 - address) {
      const { code, next, nanoseconds, stores, jump, fps } = text;
      const unspent = { nanoseconds: 0, instructions: 0 };
      found.push({ index, address, physical, next, code, nanoseconds, stores, jump, unspent });
      if (jump?.isCall) pending.push({ address: next, fps });
      if (typeof jump?.to === "number") pending.push({ address: jump.to, fps });
      if (goesOn(found[index])) pending.push({ address: next, fps });
    } else if (address !== start) {
      const length = 2 * disassemble(address, context.wordAt).words.length;
      pending.push({ ...place, address: address + length });
    }
  }
  return found;
}

/** Runs of instructions on one page that are entered only at the top and jump only at the end. */
function basicBlocks(instructions: Instruction[], targets: Set<unknown>): Block[] {
  const blocks: Block[] = [];
  let last: Instruction | undefined;
  let nanoseconds = 0;
  for (const instruction of [...instructions].sort((a, b) => a.address - b.address)) {
    const { address } = instruction;
    const joins = last?.next === address && !last.jump && last.address >> 13 === address >> 13;
    if (!joins || targets.has(address) || nanoseconds > LONGEST_BLOCK) {
      blocks.push([]);
      nanoseconds = 0;
    }
    blocks[blocks.length - 1].push((last = instruction));
    nanoseconds += instruction.nanoseconds;
  }
  return blocks;
}

/** All of a block but its jump. It is written backwards, to know what is still to come. */
function blockSource(context: Context, block: Block): string {
  let source = "";
  let nanoseconds = 0;
  let checkedFrom = lastOf(block).next;
  for (let at = block.length - 1; at >= 0; at--) {
    const { index, address, code, unspent } = block[at];
    unspent.nanoseconds = nanoseconds += block[at].nanoseconds;
    unspent.instructions = block.length - at;
    source = code + source;
    if (at > 0 && !block[at - 1].stores) continue;
    const doubts = changes(context, address, checkedFrom);
    if (at === 0) doubts.unshift("left <= 0", ...moves(block));
    source = `if (${doubts.join(" || ")}) ${leave(Stop.refused + index)}\n${source}`;
    checkedFrom = address;
  }
  return `left = left - ${nanoseconds} | 0; count = count + ${block.length} | 0;\n${source}`;
}

/** Tests that hold once a block is mapped elsewhere, or cut short by its page's length. */
function moves(block: Block): string[] {
  const { address, physical } = block[0];
  const last = lastOf(block);
  const ends = new Set([address >> 6, last.address >> 6, (last.next - 2) >> 6]);
  return [...ends].map((end) => `readable[${end}] !== ${physical - address}`);
}

/** Tests that hold once some words are no longer what they are now. They go by pairs if they can. */
function changes({ placeOf, wordAt }: Context, from: number, to: number): string[] {
  const tests = [];
  for (let address = from; address < to; address += 2) {
    const [place, word] = [placeOf(address), wordAt(address)];
    if (place & 2 || address + 2 === to) tests.push(`words[${place >> 1}] !== ${word}`);
    else tests.push(`pairs[${place >> 2}] !== ${word | (wordAt((address += 2)) << 16)}`);
  }
  return tests;
}
