// A region is some hot code written as one function, with the registers and condition codes in
// local variables. It is a loop round its basic blocks, which begins with a `switch` on the PC.
//
// A block runs only if it will end before the burst does. So events, limits and interrupts all meet
// the interpreter, at the same instruction as they would without translation.
import { type Instruction, goesOn } from "./explore.ts";
import { PACKED_FLAGS, Stop, UNPACK_FLAGS, type Value, leave } from "./operands.ts";

export interface Region {
  /** The body of a function of `pc`. It returns the next PC, or else a `Stop`. */
  readonly source: string;
  /** The addresses at which it can be entered. */
  readonly entries: number[];
  /** What a stop at each instruction gives back, by its address. */
  readonly unspent: Record<number, Unspent>;
}

/** An instruction and the rest of its block, which have been charged for if a run stops there. */
export interface Unspent {
  readonly nanoseconds: number;
  readonly instructions: number;
}

const REGISTERS = [0, 1, 2, 3, 4, 5, 6];
const LOAD_REGISTERS = REGISTERS.map((n) => `var r${n} = registers[${n}];`).join(" ");
const STORE_REGISTERS = REGISTERS.map((n) => `registers[${n}] = r${n};`).join(" ");

/** The block in which a burst ends is interpreted, so none outlasts this many nanoseconds by much. */
const LONGEST_BLOCK = 500_000;

type Block = Instruction[];

const lastOf = (block: Block): Instruction => block[block.length - 1];

export function regionOf(instructions: Instruction[]): Region {
  const targets = new Set([instructions[0].address, ...instructions.map(({ jump }) => jump?.to)]);
  const blocks = basicBlocks(instructions, targets);
  const follows = (index: number): boolean => {
    const before = index > 0 && index < blocks.length && lastOf(blocks[index - 1]);
    return before && goesOn(before) && before.next === blocks[index][0].address;
  };
  const labels = blocks
    .map(([first]) => first.address)
    .filter((address, index) => targets.has(address) || !follows(index));
  const unspent: Record<number, Unspent> = {};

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
    if (labels.includes(block[0].address)) body += "}\n";
    body += blockSource(block, unspent);
    if (last.jump?.when) body += `if (${last.jump.when}) `;
    if (last.jump) body += `${jump(last.address, last.jump.to)}\n`;
    if (goesOn(last) && !follows(index + 1)) body += `${jump(last.address, last.next & 0xffff)}\n`;
  });

  const source = `
    var a, p, s, d, n, z, v, c, x = core.flags, left = scheduler.countdown, count = 0;
    ${LOAD_REGISTERS}
    ${UNPACK_FLAGS};
    pc |= 0;
    run: for (;;) { ${body} }
    ${STORE_REGISTERS}
    core.flags = ${PACKED_FLAGS};
    core.burstInstructions += count;
    scheduler.countdown = left;
    return pc;`;
  return { source, entries: labels, unspent };
}

/** Runs of instructions that are entered only at the top and jump only at the end. */
function basicBlocks(instructions: Instruction[], targets: Set<unknown>): Block[] {
  const blocks: Block[] = [];
  let last: Instruction | undefined;
  let nanoseconds = 0;
  for (const instruction of [...instructions].sort((a, b) => a.address - b.address)) {
    const { address } = instruction;
    const joins = last?.next === address && !last.jump;
    if (!joins || targets.has(address) || nanoseconds > LONGEST_BLOCK) {
      blocks.push([]);
      nanoseconds = 0;
    }
    blocks[blocks.length - 1].push((last = instruction));
    nanoseconds += instruction.nanoseconds;
  }
  return blocks;
}

/** All of a block but its jump. The whole block is charged for at its top. */
function blockSource(block: Block, unspent: Record<number, Unspent>): string {
  let nanoseconds = block.reduce((sum, instruction) => sum + instruction.nanoseconds, 0);
  let source = `left = left - ${nanoseconds} | 0; count = count + ${block.length} | 0;
    if (left <= 0) ${leave(Stop.refused + block[0].address)}\n`;
  /** The instruction whose floating-point modes were last tested, while they still hold. */
  let tested: Instruction | undefined;
  block.forEach((instruction, index) => {
    const { address, code, fps, fpsBits } = instruction;
    if (fpsBits !== 0 && (tested?.fpsBits !== fpsBits || tested.fps !== fps)) {
      const decline = leave(Stop.declined + address);
      source += `if ((fpu.modes & ${fpsBits}) !== ${fps & fpsBits}) ${decline}`;
      tested = instruction;
    }
    source += code;
    if (instruction.setsMode) tested = undefined;
    unspent[address] = { nanoseconds, instructions: block.length - index };
    nanoseconds -= instruction.nanoseconds;
  });
  return source;
}
