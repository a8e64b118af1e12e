// Bootable disks that hold small programs of our own.
import { bootstrap } from "../../../../emulator/systems/boot/bootstrap.ts";
import { Drive, type DriveModel } from "../../../../emulator/hardware/devices/drive.ts";
import { Terak } from "../../../../emulator/hardware/terak.ts";
import { assemble } from "../../hardware/cpu/assemble.ts";

export const PROGRAM = 0o1000;
/** A program notes what it sees here, by R5. */
export const LOG = 0o6000;

/** Boot blocks. Each reads the next four blocks to 1000, by the controller's address in R1. */
const LOADERS = {
  rl: "mov #1000, 2(r1); mov #2, 4(r1); mov #-2000, 6(r1); mov #14, (r1)",
  rk: "mov #1000, 4(r1); mov #1, 6(r1); mov #-2000, 2(r1); mov #5, (r1)",
};
const START = "busy: tstb (r1); bpl busy; mov #1000, sp; mov #6000, r5; jmp (sp)";

/** For any program. `print` takes its text from R2, and `key` waits and gives R0. */
const ROUTINES = `
  print: movb (r2)+, r0; beq printed; jsr pc, put; br print; printed: rts pc
  put: tstb @#177564; bpl put; movb r0, @#177566; rts pc
  key: tstb @#177560; bpl key; movb @#177562, r0; rts pc`;

/** After the program, each 512-byte block holds its own number in every word. */
export function bootDisk(controller: "rl" | "rk", source: string, blocks = 200) {
  const words = Uint16Array.from({ length: 256 * blocks }, (_, i) => i >> 8);
  words.set(assemble(`${LOADERS[controller]}; ${START}`, 0).words);
  const program = `${source.replaceAll(/\.ascii ([^;\n]*)/g, (_, text) => wordsOf(text))}; ${ROUTINES}`;
  words.set(assemble(program, PROGRAM).words, 256);
  return new Uint8Array(words.buffer);
}

/** With its closing zero. A `~` is a new line. */
function wordsOf(text: string) {
  const bytes = Buffer.from(`${text.replaceAll("~", "\r\n")}\0\0`, "latin1");
  const words = Array.from({ length: bytes.length >> 1 }, (_, i) => bytes.readUInt16LE(2 * i));
  return `.word ${words.map((word) => word.toString(8)).join(", ")}`;
}

/** Runs the first image up to its HALT. */
export function bootToHalt(model: DriveModel, images: Uint8Array[]) {
  const terak = new Terak();
  const drives = images.map((image) => new Drive(model, image));
  bootstrap(terak, drives);
  const reason = terak.cpu.run(5_000_000);
  if (reason !== "halted") throw new Error(`The program did not halt: ${reason}`);
  const log = [...terak.bus.words.subarray(LOG / 2, terak.cpu.registers[5] / 2)];
  return { terak, drives, log: log.map((word) => word.toString(8)).join(" ") };
}
