// Tidies what the generator leaves: roundabout branches, dead code, and needless moves and tests.
import type { Label } from "../tree.ts";
import { isLabel, opposite, POP, PUSH, same } from "./assembly.ts";
import type { Instruction, Line, Operand } from "./assembly.ts";

export function tidy(lines: Line[]): Line[] {
  for (;;) {
    const better = improveNeighbours(dropUnreached(followBranches(lines)));
    if (better.length === lines.length) return followBranches(better, true);
    lines = better;
  }
}

/** A branch to a branch goes straight there, and at last a `br` to a return becomes the return. */
function followBranches(lines: Line[], isLast = false): Line[] {
  const landings = new Map<Label, Instruction | undefined>();
  let next: Instruction | undefined;
  for (const line of lines.toReversed()) {
    if (isLabel(line)) landings.set(line, next);
    else next = line;
  }
  return lines.map((line) => {
    if (isLabel(line) || !line.target) return line;
    let { target } = line;
    for (const seen = new Set<Label>(); !seen.has(target);) {
      seen.add(target);
      const landing = landings.get(target);
      if (isLast && line.op === "br" && landing?.op === "rts")
        return { ...landing, source: line.source, position: line.position };
      if (landing?.op === "br") target = landing.target ?? target;
    }
    return { ...line, target };
  });
}

function dropUnreached(lines: Line[]): Line[] {
  const targets = new Set(lines.map((line) => (isLabel(line) ? undefined : line.target)));
  let isReached = true;
  return lines.filter((line) => {
    if (isLabel(line)) {
      isReached ||= targets.has(line);
      return targets.has(line);
    }
    const keep = isReached;
    if (line.op === "br" || line.op === "rts") isReached = false;
    return keep;
  });
}

function improveNeighbours(lines: Line[]): Line[] {
  const kept: Line[] = [];
  lines.forEach((line, i) => {
    const leadsOn = (target?: Label): boolean => {
      for (let j = i + 1; isLabel(lines[j]); j++) if (lines[j] === target) return true;
      return false;
    };
    const before = kept.at(-1);
    if (isLabel(line)) return void kept.push(line);
    if (leadsOn(line.target)) return;
    if (before && !isLabel(before)) {
      if (line.op === "br" && before.op !== "br" && leadsOn(before.target)) {
        kept[kept.length - 1] = { ...before, op: opposite(before.op), target: line.target };
        return;
      }
      if (movesBack(before, line) || testsAgain(before, line, lines[i + 1])) return;
    }
    kept.push(line);
  });
  return kept;
}

/** Whether an operand means the same after an instruction has written to `written`. */
function isSteady({ field }: Operand, written: Operand): boolean {
  if ([PUSH, POP].some((step) => step.field === field || step.field === written.field))
    return false;
  return field < 8 || (field & 7) !== written.field;
}

function movesBack(before: Instruction, { op, operands: [from, to] }: Instruction): boolean {
  const isPair = (before.op === "mov" && op === "mov") || (before.op === "stf" && op === "ldf");
  return (
    isPair &&
    same(before.operands[0], to) &&
    same(before.operands[1], from) &&
    [from, to].every((each) => isSteady(each, from))
  );
}

/** Logic leaves N, Z and V as TST would. Arithmetic may set V, which matters only to an order. */
function testsAgain(
  before: Instruction,
  { op, operands: [tested] }: Instruction,
  after: Line,
): boolean {
  const written = before.operands.at(-1);
  if (op !== "tst" || !written || !isSteady(tested, written)) return false;
  if (before.op === "mov" && same(before.operands[0], tested)) return true;
  if (!same(written, tested)) return false;
  if (["mov", "bic", "bis", "xor", "com"].includes(before.op)) return true;
  const ignoresV = !isLabel(after) && ["beq", "bne", "sxt"].includes(after.op);
  return ignoresV && ["add", "sub", "inc", "dec", "neg", "asl", "asr"].includes(before.op);
}
