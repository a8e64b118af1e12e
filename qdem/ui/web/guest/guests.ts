// The two kinds of guest, a program under our Venix and a booted system, each with its files.
import crc32 from "crc-32";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { wordNote, type Note } from "../../../../emulator/common/observer.ts";
import { PC } from "../../../../emulator/hardware/cpu/architecture.ts";
import { octal } from "../../../../emulator/hardware/cpu/disassemble.ts";
import type { Drive } from "../../../../emulator/hardware/devices/drive.ts";
import { BootedSystem } from "../../../../emulator/systems/boot/booted-system.ts";
import { isTar } from "../../../../emulator/systems/boot/foreign-images.ts";
import { checkUnit, driveFor } from "../../../../emulator/systems/boot/images.ts";
import { MemoryDisk, MemoryFile } from "../../../../emulator/systems/venix/memory-disk.ts";
import { ProcessSystem } from "../../../../emulator/systems/venix/process-system.ts";
import { describeUsage } from "../../../session/dialogue/status.ts";
import type { NamedBytes } from "../messages.ts";
import type { ChangedFile } from "./messages.ts";

export interface Surroundings {
  readonly now: () => number;
  readonly warn: (message: string) => void;
}

/** No a.out file is this long, and V7's boot blocks begin as one does. */
const LONGEST_PROGRAM = 250_000;
const IMAGE_NAME = /\.(dsk|img|r[kl]\d*)$/i;

export function guestOf(
  files: readonly NamedBytes[],
  around: Surroundings,
): ProgramGuest | SystemGuest {
  const programs = files.filter(
    ({ name, bytes }) =>
      /\.out$/i.test(name) ||
      (bytes[1] === 1 && bytes.length < LONGEST_PROGRAM && !IMAGE_NAME.test(name)),
  );
  const hasImage = files.some(({ name }) => IMAGE_NAME.test(name));
  if (hasImage || programs.length === 0) return new SystemGuest(files, around);
  if (programs.length > 1) {
    throw new InputError(
      `${programs.map(({ name }) => name).join(" and ")} are programs, and only one can run at a time`,
    );
  }
  return new ProgramGuest(programs[0], files, around);
}

export class ProgramGuest {
  readonly name: string;
  readonly disk = new MemoryDisk();
  system: ProcessSystem;

  /** A checksum of each file as it was brought, and as it was last taken home. */
  readonly #brought = new Map<string, number>();
  readonly #taken = new Map<string, number>();
  #changed: ChangedFile[] = [];
  #checkedAt = 0;

  constructor(
    private readonly program: NamedBytes,
    files: readonly NamedBytes[],
    private readonly around: Surroundings,
  ) {
    this.name = program.name;
    this.system = this.#start();
    this.add(files);
  }

  get effort(): string {
    return describeUsage(this.system.venix.usage);
  }

  get ending(): string {
    const { outcome } = this.system.process;
    if (!outcome || "status" in outcome)
      return `It has ended, with status ${outcome?.status ?? 0}.`;
    return `It has ended with ${outcome.signal} at ${octal(outcome.pc)}.`;
  }

  /** The files are compared only while the program rests, and then only if it has been working. */
  get changed(): readonly ChangedFile[] {
    const { activity, terak } = this.system;
    if (activity === "working" || this.#checkedAt === terak.seconds) return this.#changed;
    this.#checkedAt = terak.seconds;
    return (this.#changed = Object.entries(this.disk.contents()).flatMap(([name, bytes]) => {
      const sum = crc32.buf(bytes);
      return sum === this.#brought.get(name) ? [] : { name, isKept: sum === this.#taken.get(name) };
    }));
  }

  /** With its files as it left them. */
  startAgain(): void {
    this.system.process.kill("SIGKILL");
    this.system = this.#start();
  }

  add(files: readonly NamedBytes[]): void {
    for (const { name, bytes } of files) {
      this.disk.put(name, MemoryFile.from(bytes));
      this.#brought.set(name, crc32.buf(bytes));
    }
    this.#checkedAt = -1;
  }

  take(name: string): NamedBytes | undefined {
    const bytes = this.disk.file(name)?.bytes();
    if (bytes) this.#taken.set(name, crc32.buf(bytes));
    this.#checkedAt = -1;
    return bytes && { name, bytes };
  }

  #start(): ProcessSystem {
    const system = new ProcessSystem({ disk: this.disk, now: this.around.now });
    system.start(this.program.bytes, [this.name]);
    return system;
  }
}

interface Cartridge {
  readonly name: string;
  readonly drive: Drive;
  /** How many sectors had been written when it was last taken home. */
  sectorsKept: number;
}

export class SystemGuest {
  readonly name: string;
  system: BootedSystem;

  /** By unit. */
  readonly #cartridges: Cartridge[] = [];

  /** The first by name that is not a tar file is booted, preferring one that is named as an image. */
  constructor(
    files: readonly NamedBytes[],
    private readonly around: Surroundings,
  ) {
    const rank = ({ name, bytes }: NamedBytes): number =>
      isTar(bytes) ? 2 : IMAGE_NAME.test(name) ? 0 : 1;
    const ordered = files.toSorted((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name));
    for (const [unit, file] of ordered.entries()) this.#cartridges[unit] = this.#read(file, unit);
    this.name = ordered[0].name;
    this.system = this.#boot();
  }

  get effort(): string {
    const { instructions, blockReads, blockWrites } = this.system.usage;
    const counts = [instructions, blockReads + blockWrites].map((n) => n.toLocaleString("en"));
    return `${counts[0]} instructions, ${counts[1]} disk blocks`;
  }

  get ending(): string {
    return `The processor has halted, with PC ${octal(this.system.terak.cpu.registers[PC])}.`;
  }

  get changed(): readonly ChangedFile[] {
    return this.#cartridges.flatMap(({ name, drive, sectorsKept }, unit) =>
      drive.sectorsWritten === 0
        ? []
        : { name, unit, isKept: drive.sectorsWritten === sectorsKept },
    );
  }

  /** With its disks as it left them. */
  startAgain(): void {
    this.system = this.#boot();
  }

  /** They go in the drives from the second on. */
  add(files: readonly NamedBytes[]): void {
    const cartridges = files.map((file, i) => this.#read(file, i + 1));
    cartridges.forEach((cartridge, i) => {
      this.#cartridges[i + 1] = cartridge;
      this.system.mount(i + 1, cartridge.drive);
    });
  }

  take(name: string): NamedBytes | undefined {
    const cartridge = this.#cartridges.find((each) => each.name === name);
    if (cartridge) cartridge.sectorsKept = cartridge.drive.sectorsWritten;
    return cartridge && { name, bytes: cartridge.drive.bytes };
  }

  #read({ name, bytes }: NamedBytes, unit: number): Cartridge {
    const first = unit === 0 ? undefined : this.#cartridges[0].drive.model;
    if (first) checkUnit(first, unit, name);
    const warn = (note: Note): void => this.around.warn(wordNote(note, "menu"));
    const isTaken = this.#cartridges.some((other, i) => i !== unit && other.name === name);
    const drive = driveFor(bytes, name, { unit, first, warn });
    return { name: isTaken ? `${unit}-${name}` : name, drive, sectorsKept: 0 };
  }

  #boot(): BootedSystem {
    return new BootedSystem(
      this.#cartridges.map(({ drive }) => drive),
      { now: this.around.now },
    );
  }
}
