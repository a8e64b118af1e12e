// Call numbers and argument orders are those of section 2 of the Unix V7 manual.
import { expect, test } from "vitest";
import { onCpu } from "./harness.ts";

const program = (body: string) => `
  import { close, creat, lseek, open, unlink } from "terak-qdem/guest";
  const words = new Int16Array(4), bytes = new Uint8Array(4);
  export function main(): void { let file = 3, far: Long = 0x12345; ${body} }`;

const EVERY_CALL = `show(open("a", 0)); show(creat("a", 0)); show(read(file, words, 0, 2));
  show(write(file, bytes, 0, 2)); show(lseek(file, far, 0)); show(close(file)); show(unlink("a"));`;

test("a failure gives minus errno", () => {
  const { shown } = onCpu(program(EVERY_CALL), {}, ({ number }) => -number);
  expect(shown).toEqual([-5, -8, -3, -4, -19, -6, -10]);
});

test("a success gives the kernel's answer, or 0 from close and unlink", () => {
  const { shown } = onCpu(program(EVERY_CALL), {}, ({ number }) => (number === 19 ? 0x18000 : 7));
  expect(shown).toEqual([7, 7, 7, 7, 0x18000, 0, 0]);
});

test("arguments are evaluated in order and reach R0 and the block", () => {
  const calls: number[][] = [];
  onCpu(
    program("lseek(file++, far, file); lseek(file, lseek(9, -2, 2), 1);"),
    {},
    ({ r0, block }) => calls.push([r0, ...block.subarray(0, 3)]),
  );
  expect(calls).toEqual([
    [3, 1, 0x2345, 4],
    [9, 0xffff, 0xfffe, 2],
    [4, 0, 2, 1],
  ]);
});

test("read begins at an element, of either size", () => {
  const body =
    "read(0, words, file, 2); read(0, bytes, file, 1); show(words[3]); show(bytes[3]); show(bytes[2]);";
  const { shown } = onCpu(program(body), {}, ({ block: [buffer, count], memory }) => {
    memory.fill(0x81, buffer, buffer + count);
    return count;
  });
  expect(shown).toEqual([0x8181 - 0x10000, 0x81, 0]);
});

test("a name is UTF-8 with a zero after it", () => {
  const names: number[][] = [];
  onCpu(program('open(file > 0 ? "\\u00e9" : "no", 0);'), {}, ({ block: [name], memory }) =>
    names.push([...memory.subarray(name, name + 3)]),
  );
  expect(names).toEqual([[0xc3, 0xa9, 0]]);
});
