// A region is some hot code within one page, written as one function: a loop round a `switch` over
// its basic blocks, with the registers and condition codes in local variables.
//
// Nobody has to tell a region that memory has changed. As it starts, it checks that its page lies
// where it did. Each block compares its words with those that were translated, and does so again
// after every store. A block runs only if it will end before the burst does, so that events, limits
// and interrupts all meet the interpreter, at the same instruction as without translation.
import { disassemble } from "../disassemble.ts";
import { translateInstruction } from "./instructions.ts";
import { type Jump, type Operands, PACKED_FLAGS, UNPACK_FLAGS, type Value } from "./operands.ts";

/** What a region is made from. */
export interface Origin {
  readonly start: number;
  readonly inKernel: boolean;
  readonly fps: number;
  /** The most instructions to take. */
  readonly size: number;
  /** The mode's part of `Mmu.readable`. */
  readonly readable: Int32Array;
  readonly words: Uint16Array;
  readonly isWanted: (address: number) => boolean;
}

export interface Instruction extends Pick<
  Operands,
  "code" | "next" | "nanoseconds" | "stores" | "jump"
> {
  readonly address: number;
  /** Its place in `Region.instructions`. */
  readonly index: number;
  /** It and the rest of its block, which the function has charged for if it stops here. */
  unspent: { nanoseconds: number; instructions: number };
}

export interface Region {
  /**
   * The body of a function of `label`, an index into `labels`. It returns the next PC, or else a
   * `Stop` plus the index of the instruction that it stopped before.
   */
  readonly source: string;
  /** The addresses at which it can be entered. */
  readonly labels: number[];
  readonly instructions: Instruction[];
}

export const Stop = {
  /** The instruction has to do with more than plain memory. */
  declined: 0x10000,
  /** Its block would outlast the burst, or else is not the code that was translated. */
  refused: 0x20000,
  /** The page has moved or shrunk. Nothing has run, and there is no index. */
  remapped: 0x30000,
} as const;

const leave = (exit: Value): string => `{ exit = ${exit}; break run; }`;

/** Undefined if the first instruction is one for the interpreter. */
export function regionFrom(origin: Origin): Region | undefined {
  const instructions = explore(origin);
  if (instructions.length === 0) return undefined;
  const blocks = basicBlocks(instructions);
  const labels = labelsOf(blocks, origin.start);
  const offset = origin.readable[origin.start >> 6];

  function jumpTo(address: Value): string {
    const label = typeof address === "number" ? labels.indexOf(address) : -1;
    return label < 0 ? leave(address) : `{ label = ${label}; continue; }`;
  }

  let body = "";
  blocks.forEach((block, index) => {
    const label = labels.indexOf(block[0].address);
    if (label >= 0) body += `case ${label}:\n`;
    body += blockSource(block, origin.words, offset);
    const { jump, next } = block[block.length - 1];
    if (jump) body += `${jump.when ? `if (${jump.when}) ` : ""}${jumpTo(jump.to)}\n`;
    const followed = blocks.at(index + 1)?.[0].address === next;
    if (goesOn(jump) && !followed) body += `${jumpTo(next & 0xffff)}\n`;
  });

  const used = [0, 1, 2, 3, 4, 5, 6].filter((register) => body.includes(`r${register}`));
  const changed = used.filter((register) => body.includes(`r${register} = `));
  const ends = [blocks[0][0].address, Math.max(...instructions.map(({ next }) => next - 2))];
  const moved = ends.map((address) => `readable[${address >> 6}] !== ${offset}`);
  const source = `
    if (${moved.join(" || ")}) return ${Stop.remapped};
    var a, p, s, d, n, z, v, c, exit, x = core.flags, left = scheduler.countdown | 0, count = 0;
    ${used.map((register) => `var r${register} = registers[${register}];`).join(" ")}
    ${UNPACK_FLAGS};
    run: for (;;) switch (label) {
      default: ${body}
    }
    ${changed.map((register) => `registers[${register}] = r${register};`).join(" ")}
    core.flags = ${PACKED_FLAGS};
    core.burstInstructions += count;
    scheduler.countdown = left;
    return exit;`;
  return { source, labels, instructions };
}

const goesOn = (jump: Jump | undefined): boolean => !jump || jump.when !== undefined;

/** The wanted instructions that can be reached from the start without leaving its page. */
function explore(origin: Origin): Instruction[] {
  const { start, inKernel, size, readable, words, isWanted } = origin;
  const offset = readable[start >> 6];
  const isOnPage = (address: number): boolean =>
    address >> 13 === start >> 13 && readable[address >> 6] === offset;
  const wordAt = (address: number): number => words[(address + offset) >> 1];
  const isMemory = (address: number): boolean => readable[address >> 6] + address >= 0;

  const found: Instruction[] = [];
  const seen = new Set<number>();
  const pending = [{ address: start, fps: origin.fps }];
  for (let place; found.length < size && (place = pending.pop());) {
    const { address } = place;
    if (address & 1 || seen.has(address) || !isOnPage(address)) continue;
    if (address !== start && !isWanted(address)) continue;
    seen.add(address);
    const index = found.length;
    const decline = leave(Stop.declined + index);
    const text = translateInstruction({
      address,
      fps: place.fps,
      inKernel,
      decline,
      wordAt,
      isMemory,
    });
    if (text && isOnPage(text.next - 2)) {
      const { code, next, nanoseconds, stores, jump, fps } = text;
      const unspent = { nanoseconds: 0, instructions: 0 };
      found.push({ address, index, code, next, nanoseconds, stores, jump, unspent });
      if (typeof jump?.to === "number" && !jump.isCall) pending.push({ address: jump.to, fps });
      if (goesOn(jump) || jump?.isCall) pending.push({ address: next, fps });
    } else if (address !== start) {
      const length = 2 * disassemble(address, wordAt).words.length;
      pending.push({ address: address + length, fps: place.fps });
    }
  }
  return found;
}

/** Runs of instructions that are entered only at the top and jump only at the end, by address. */
function basicBlocks(instructions: Instruction[]): Instruction[][] {
  const targets = new Set([instructions[0].address, ...instructions.map(({ jump }) => jump?.to)]);
  const blocks: Instruction[][] = [];
  let last: Instruction | undefined;
  for (const instruction of [...instructions].sort((a, b) => a.address - b.address)) {
    const { address } = instruction;
    if (last?.next !== address || last.jump || targets.has(address)) blocks.push([]);
    blocks[blocks.length - 1].push((last = instruction));
  }
  return blocks;
}

/** Every block needs a label, but for one that is only ever reached by a branch not taken. */
function labelsOf(blocks: Instruction[][], start: number): number[] {
  const ends = blocks.map((block) => block[block.length - 1]);
  const targets = new Set([start, ...ends.map(({ jump }) => jump?.to)]);
  return blocks
    .map(([{ address }]) => address)
    .filter((address, index) => {
      const before = index > 0 ? ends[index - 1] : undefined;
      return targets.has(address) || before?.next !== address || !goesOn(before.jump);
    });
}

/** All of a block but its jump. */
function blockSource(block: Instruction[], words: Uint16Array, offset: number): string {
  let source = "";
  let nanoseconds = 0;
  let end = 0;
  // Backwards, to know what is still to come.
  for (let at = block.length - 1; at >= 0; at--) {
    const instruction = block[at];
    const { address, index, code, next, stores } = instruction;
    nanoseconds += instruction.nanoseconds;
    instruction.unspent = { nanoseconds, instructions: block.length - at };
    if (end === 0 || stores) end = next;
    source = code + source;
    if (at > 0 && !block[at - 1].stores) continue;
    const doubts = differences(words, (address + offset) >> 1, (end + offset) >> 1);
    if (at === 0) doubts.unshift("left <= 0");
    source = `if (${doubts.join(" || ")}) ${leave(Stop.refused + index)}\n${source}`;
  }
  return `left = left - ${nanoseconds} | 0; count = count + ${block.length} | 0;\n${source}`;
}

/** Tests that hold once some words are no longer what they are now. They go by pairs if they can. */
function differences(words: Uint16Array, from: number, to: number): string[] {
  const tests = [];
  for (let at = from; at < to; at++) {
    if (at & 1 || at === to - 1) tests.push(`words[${at}] !== ${words[at]}`);
    else tests.push(`pairs[${at >> 1}] !== ${words[at] | (words[++at] << 16)}`);
  }
  return tests;
}
