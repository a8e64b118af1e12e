// Small guest programs from assembly language, and machines to run them on.
import { Venix } from "../../../../emulator/systems/venix/venix.ts";
import type { TerakOptions } from "../../../../emulator/hardware/terak.ts";
import { MemoryDisk } from "../../../../emulator/systems/venix/memory-disk.ts";
import { assemble } from "../../hardware/cpu/assemble.ts";

/** `.ascii text` gives a string with its zero. The symbols are the labels. */
export function aOut(source: string, { magic = 0o407, bss = 0, data = [] as number[] } = {}) {
  const wordsOf = (text: string, length = (text.length + 2) & ~1) => [
    ...new Uint16Array(Uint8Array.from({ length }, (_, i) => text.charCodeAt(i)).buffer),
  ];
  const spelled = source.replace(
    /\.ascii ([^;\n]*)/g,
    (_, text) =>
      `.word ${wordsOf(text)
        .map((w) => w.toString(8))
        .join(", ")}`,
  );
  const { words, labels } = assemble(spelled, 0);
  const symbols = Object.entries(labels).flatMap(([name, address]) => [
    ...wordsOf(name, 8),
    0o42,
    address,
  ]);
  const header = [magic, 2 * words.length, 2 * data.length, bss, 2 * symbols.length, 0, 0, 1];
  return new Uint8Array(Uint16Array.from([...header, ...words, ...data, ...symbols]).buffer);
}

/** Runs to the end. A guest that has no `exit` of its own exits with R0. */
export function runGuest(
  image: Uint8Array | string,
  options: Partial<TerakOptions> = {},
  args = ["guest"],
) {
  let output = "";
  const write = (bytes: Uint8Array) => (output += Buffer.from(bytes).toString("latin1"));
  const venix = new Venix({ disk: new MemoryDisk(), console: { write }, ...options });
  const process = venix.spawn(typeof image === "string" ? aOut(image) : image, args);
  const outcome = process.run(1_000_000);
  return { outcome, output, process, usage: venix.usage, registers: [...process.cpu.registers] };
}

/** Runs JavaScript that makes Venix calls, and gives what it returns. */
export function onHost<Result>(disk: TerakOptions["disk"], body: () => Result) {
  const venix = new Venix({ disk });
  let result!: Result;
  venix.runOnHost(() => void (result = body()));
  return { result, usage: venix.usage };
}
