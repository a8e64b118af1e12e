// Venix calls, made in line.
import { sizeOf, type SystemCall } from "../tree.ts";
import { absolute, R0, R1, valueOf } from "./assembly.ts";
import { spread, type Emitter, type Place } from "./emitter.ts";
import { extend } from "./operations.ts";
import { encode } from "../../../hardware/cpu/opcodes.ts";

/**
 * Each call has a block of its own in the data, holding a `sys` and its arguments, which `sys 0`
 * runs. Constants stand ready in it. `fetch` gives the place of an argument, by its position.
 */
export function callSystem(
  code: Emitter,
  call: SystemCall,
  fetch: (position: number) => Place,
): void {
  const first = call.usesR0 ? 1 : 0;
  const inBlock = call.operands.slice(first);
  const content = [encode("trap", call.number)];
  const block = { size: inBlock.reduce((size, { type }) => size + sizeOf(type), 2), content };
  inBlock.forEach(({ type }, i) => {
    const from = fetch(first + i);
    const start = 2 * content.length;
    content.push(...from.map((word) => valueOf(word) ?? 0));
    if (from.every((word) => valueOf(word) !== undefined)) return;
    code.move(
      type,
      from,
      spread(type, (offset) => absolute(block, start + offset)),
    );
  });
  if (call.usesR0) code.move("Int", fetch(0), [R0]);
  code.emit(
    "trap",
    inBlock.length > 0 ? { field: 0, offset: 0, base: block } : { field: call.number },
  );
}

/** Turns a set carry and an errno into minus errno. */
export function takeResult(code: Emitter, call: SystemCall): void {
  const end = Symbol();
  if (call.answers) {
    code.jump("bcc", end);
  } else {
    code.unless("bcs", () => code.emit("clr", R0));
  }
  code.emit("neg", R0);
  if (call.type === "Long") extend(code, R0, [R0, R1]);
  code.mark(end);
}
