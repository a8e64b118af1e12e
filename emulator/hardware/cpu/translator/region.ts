// A region is some hot code written as one function, with the registers and condition codes in
// local variables. It is a loop round its basic blocks, which begins with a `switch` on the PC.
//
// A block runs only if it will end before the burst does. So events, limits and interrupts all meet
// the interpreter, at the same instruction as they would without translation.
import type { Assumptions } from "./assumptions.ts";
import { type Instruction, goesOn } from "./explore.ts";
import { DECLINE, PACKED_FLAGS, UNPACK_FLAGS, type Value } from "./operands.ts";

export interface Region {
  /**
   * The body of a function of `pc`. It returns the next PC, or else a `Stop` plus the index of the
   * instruction that it stopped before.
   */
  readonly source: string;
  /** The instructions at which it can be entered. */
  readonly entries: Instruction[];
}

export const Stop = {
  /** The instruction has to do with more than plain memory. */
  declined: 0x10000,
  /** Its block would outlast the burst, or lies on a page that has moved. */
  refused: 0x20000,
} as const;

/** In nanoseconds. The block in which a burst ends is interpreted, so it should not be long. */
const LONGEST_BLOCK = 500_000;

type Block = Instruction[];

const leave = (exit: Value): string => `{ pc = ${exit}; break run; }`;
const lastOf = (block: Block): Instruction => block[block.length - 1];

export function regionOf(memory: Assumptions, instructions: Instruction[]): Region {
  const targets = new Set([instructions[0].address, ...instructions.map(({ jump }) => jump?.to)]);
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
    body += blockSource(memory, block, instructions);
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
  return { source, entries };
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

/** All of a block but its jump. The whole block is charged for at its top. */
function blockSource(memory: Assumptions, block: Block, all: Instruction[]): string {
  const nanoseconds = block.reduce((sum, instruction) => sum + instruction.nanoseconds, 0);
  const doubts = ["left <= 0", ...moves(memory, block)];
  let source = `left = left - ${nanoseconds} | 0; count = count + ${block.length} | 0;
    if (${doubts.join(" || ")}) ${leave(Stop.refused + all.indexOf(block[0]))}\n`;
  let [time, count] = [nanoseconds, block.length];
  let lastModeTest = "";
  for (const instruction of block) {
    const { code, fps, fpsBits } = instruction;
    const decline = leave(Stop.declined + all.indexOf(instruction));
    const modeTest = `if ((fpu.modes & ${fpsBits}) !== ${fps & fpsBits}) `;
    if (fpsBits !== 0 && modeTest !== lastModeTest) source += (lastModeTest = modeTest) + decline;
    source += code.replaceAll(DECLINE, decline);
    if (instruction.setsMode) lastModeTest = "";
    instruction.unspentTime = time;
    instruction.unspentCount = count--;
    time -= instruction.nanoseconds;
  }
  return source;
}

/** Tests that hold once a block is mapped elsewhere or cut short. A steady page needs none. */
function moves(memory: Assumptions, block: Block): string[] {
  const { address, physical } = block[0];
  const last = lastOf(block);
  const ends = new Set([address >> 6, last.address >> 6, (last.next - 2) >> 6]);
  return [...ends]
    .filter((end) => memory.assumePlace(end << 6, false) < 0)
    .map((end) => `readable[${end}] !== ${physical - address}`);
}
