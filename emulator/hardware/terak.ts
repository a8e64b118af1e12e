// The Terak 8510/b: a KDF11-A and 256 KB on a bus with the console, the line clock and the 8600's
// port. It stays switched on while programs come and go. Venix is modelled at its system calls, and
// runs one process at a time; with no process, the processor runs whatever is in memory.
import { Bus, type Device } from "./bus.ts";
import { ColourSystem } from "./colour/colour-system.ts";
import { Pen, type Screen } from "./colour/pen.ts";
import { ColourPort } from "./colour/port.ts";
import { Cpu } from "./cpu/cpu.ts";
import { ConsolePort } from "./devices/console.ts";
import { LineClock } from "./devices/line-clock.ts";
import { InputError } from "../common/input-error.ts";
import { parseProgram } from "../systems/venix/a-out.ts";
import { BlockCache } from "../systems/venix/block-cache.ts";
import { Descriptors } from "../systems/venix/descriptors.ts";
import type { Disk } from "../systems/venix/disk.ts";
import { colourDriver, NULL_DEVICE, registerDriver } from "../systems/venix/drivers.ts";
import { FileSystem } from "../systems/venix/file-system.ts";
import { runOnHost } from "../systems/venix/host-kernel.ts";
import { MemoryDisk } from "../systems/venix/memory-disk.ts";
import { Meter } from "../systems/venix/meter.ts";
import type { Node } from "../systems/venix/node.ts";
import { Process } from "../systems/venix/process.ts";
import { TerminalDriver, type HostConsole } from "../systems/venix/terminal-driver.ts";

export interface TerakOptions {
  /** Without it, the disk is empty and held in memory. */
  readonly disk?: Disk;
  readonly colour?: ColourSystem;
  readonly console?: HostConsole;
}

export interface Usage {
  readonly instructions: number;
  /** System calls, by name. */
  readonly calls: Readonly<Partial<Record<string, number>>>;
  readonly blockReads: number;
  readonly blockWrites: number;
  /** An estimate; HARDWARE.md says which of its costs are assumed. */
  readonly seconds1985: number;
}

export class Terak {
  readonly bus = new Bus();
  readonly cpu = new Cpu(this.bus);
  readonly clock = new LineClock(this.bus);
  readonly consolePort: ConsolePort;
  readonly colourPort: ColourPort;
  readonly screen: Screen;
  /** How the host draws. */
  readonly pen: Pen;
  readonly disk: Disk;

  readonly #meter = new Meter(this.bus.scheduler);
  readonly cache = new BlockCache(this.bus.bytes, this.#meter);
  readonly #terminal: TerminalDriver;
  readonly #specialFiles: Map<string, Node>;
  readonly #names: FileSystem;
  #process: Process | undefined;

  constructor(options: TerakOptions = {}) {
    const { disk = new MemoryDisk(), colour = new ColourSystem() } = options;
    const { console = { write: () => undefined } } = options;
    const [bus, meter] = [this.bus, this.#meter];
    this.disk = disk;
    this.screen = colour;
    this.consolePort = new ConsolePort(bus, (byte) => console.write(Uint8Array.of(byte)));
    this.colourPort = new ColourPort(colour);
    bus.attach(this.colourPort);
    this.pen = new Pen(this.colourPort, (words) => meter.copy(2 * words));
    this.#terminal = this.openTerminal(console);
    this.#specialFiles = new Map([
      ["null", NULL_DEVICE],
      ["tty", this.#terminal.device],
      ["colour", colourDriver(bus, meter)],
    ]);
    this.#names = new FileSystem(disk, this.#specialFiles, this.cache, meter);
  }

  /** Since it was switched on. */
  get usage(): Usage {
    const { calls, blockReads, blockWrites } = this.#meter;
    const { instructions } = this.cpu;
    return { instructions, calls, blockReads, blockWrites, seconds1985: this.seconds };
  }

  /** The 1985 clock. */
  get seconds(): number {
    return this.bus.scheduler.now / 1e9;
  }

  /** The last one spawned, which may have ended. */
  get process(): Process | undefined {
    return this.#process;
  }

  /** With a name, a process reads and writes the device's registers as the file /dev/NAME. */
  attach(device: Device, name?: string): void {
    if (name !== undefined && this.#specialFiles.has(name)) {
      throw new InputError(`/dev/${name} is taken`);
    }
    this.bus.attach(device);
    if (name === undefined) return;
    const inode = this.#specialFiles.size + 1;
    this.#specialFiles.set(name, registerDriver(this.bus, this.#meter, device, inode));
  }

  /** The console's driver, for one user of it: `host` gets what that user prints. */
  openTerminal(host: HostConsole): TerminalDriver {
    return new TerminalDriver(this.bus, this.consolePort, host);
  }

  /** Loads an a.out file in place of any earlier program. `args` begins with its name. */
  spawn(image: Uint8Array, args: readonly string[], terminal = this.#terminal): Process {
    const program = parseProgram(image, args[0]);
    this.#process?.kill("SIGKILL");
    const files = new Descriptors(this.#names, terminal.standard);
    return (this.#process = new Process(this.cpu, this.clock, program, args, files, this.#meter));
  }

  /** Runs a program of the subset as JavaScript, and gives its exit status. */
  runOnHost(main: () => unknown, terminal = this.#terminal): number {
    return runOnHost(main, new Descriptors(this.#names, terminal.standard), this.#meter);
  }
}

export function usageSince(start: Usage, { usage }: Terak): Usage {
  const calls: Record<string, number> = {};
  for (const name in usage.calls) {
    const count = (usage.calls[name] ?? 0) - (start.calls[name] ?? 0);
    if (count > 0) calls[name] = count;
  }
  return {
    instructions: usage.instructions - start.instructions,
    calls,
    blockReads: usage.blockReads - start.blockReads,
    blockWrites: usage.blockWrites - start.blockWrites,
    seconds1985: usage.seconds1985 - start.seconds1985,
  };
}
