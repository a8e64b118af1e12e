// When each branch is taken.
import { C, N, V, Z } from "./architecture.ts";
import type { Mnemonic } from "./opcodes.ts";

type Condition = (flags: { n: boolean; z: boolean; v: boolean; c: boolean }) => boolean;

const CONDITIONS: Partial<Record<Mnemonic, Condition>> = {
  br: () => true,
  bne: ({ z }) => !z,
  beq: ({ z }) => z,
  bge: ({ n, v }) => n === v,
  blt: ({ n, v }) => n !== v,
  bgt: ({ n, z, v }) => !z && n === v,
  ble: ({ n, z, v }) => z || n !== v,
  bpl: ({ n }) => !n,
  bmi: ({ n }) => n,
  bhi: ({ z, c }) => !c && !z,
  blos: ({ z, c }) => c || z,
  bvc: ({ v }) => !v,
  bvs: ({ v }) => v,
  bcc: ({ c }) => !c,
  bcs: ({ c }) => c,
};

function truthTable(holds: Condition): number {
  let table = 0;
  for (let f = 0; f < 16; f++) {
    if (holds({ n: !!(f & N), z: !!(f & Z), v: !!(f & V), c: !!(f & C) })) table |= 1 << f;
  }
  return table;
}

/** For each branch, 16 bits: bit f is set if it is taken when the condition codes are f. */
export const BRANCHES = new Map(
  Object.entries(CONDITIONS).map(([name, holds]) => [name as Mnemonic, truthTable(holds)]),
);
