// Our Venix, on a Terak. It is modelled at its system calls, and runs one process at a time. Its
// files, its cache and its figures last while programs come and go.
import { InputError } from "../../common/input-error.ts";
import type { Device } from "../../hardware/bus.ts";
import { Terak } from "../../hardware/terak.ts";
import type { Usage } from "../usage.ts";
import { parseProgram } from "./a-out.ts";
import { BlockCache } from "./block-cache.ts";
import { Descriptors } from "./descriptors.ts";
import type { Disk } from "./disk.ts";
import { colourDriver, NULL_DEVICE, registerDriver } from "./drivers.ts";
import { FileSystem } from "./file-system.ts";
import { runOnHost } from "./host-kernel.ts";
import { MemoryDisk } from "./memory-disk.ts";
import { Meter } from "./meter.ts";
import type { Node } from "./node.ts";
import { Process } from "./process.ts";
import { TerminalDriver, type HostConsole } from "./terminal-driver.ts";

export interface VenixOptions {
  /** Without it, a new Terak is switched on. */
  readonly terak?: Terak;
  /** Without it, the disk is empty and held in memory. */
  readonly disk?: Disk;
  readonly console?: HostConsole;
}

export class Venix {
  readonly terak: Terak;
  readonly disk: Disk;
  readonly cache: BlockCache;

  readonly #meter: Meter;
  readonly #terminal: TerminalDriver;
  readonly #specialFiles: Map<string, Node>;
  readonly #names: FileSystem;
  #process: Process | undefined;

  constructor(options: VenixOptions = {}) {
    const { terak = new Terak(), disk = new MemoryDisk() } = options;
    const { console = { write: () => undefined } } = options;
    const { bus } = terak;
    this.terak = terak;
    this.disk = disk;
    this.#meter = new Meter(bus.scheduler);
    this.cache = new BlockCache(bus.bytes, this.#meter);
    terak.consolePort.onOutput = (byte) => console.write(Uint8Array.of(byte));
    this.#terminal = this.openTerminal(console);
    this.#specialFiles = new Map([
      ["null", NULL_DEVICE],
      ["tty", this.#terminal.device],
      ["colour", colourDriver(bus, this.#meter)],
    ]);
    this.#names = new FileSystem(disk, this.#specialFiles, this.cache, this.#meter);
  }

  /** What has been used since the Terak was switched on. */
  get usage(): Usage {
    const { calls, blockReads, blockWrites } = this.#meter;
    const { cpu, seconds } = this.terak;
    return { instructions: cpu.instructions, calls, blockReads, blockWrites, seconds1985: seconds };
  }

  /** The last process that was spawned, which may have ended. */
  get process(): Process | undefined {
    return this.#process;
  }

  /** Puts a device on the bus. A process reads and writes its registers as the file /dev/NAME. */
  attach(device: Device, name: string): void {
    if (this.#specialFiles.has(name)) throw new InputError(`/dev/${name} is taken`);
    const { bus } = this.terak;
    bus.attach(device);
    const inode = this.#specialFiles.size + 1;
    this.#specialFiles.set(name, registerDriver(bus, this.#meter, device, inode));
  }

  /** The console's driver, for one user of it: `host` gets what that user prints. */
  openTerminal(host: HostConsole): TerminalDriver {
    return new TerminalDriver(this.terak.bus, this.terak.consolePort, host);
  }

  /** Loads an a.out file in place of any earlier program. `args` begins with its name. */
  spawn(image: Uint8Array, args: readonly string[], terminal = this.#terminal): Process {
    const { cpu, clock } = this.terak;
    const program = parseProgram(image, args[0]);
    this.#process?.kill("SIGKILL");
    const files = new Descriptors(this.#names, terminal.standard);
    return (this.#process = new Process(cpu, clock, program, args, files, this.#meter));
  }

  /** Runs a program of the subset as JavaScript, and gives its exit status. */
  runOnHost(main: () => unknown, terminal = this.#terminal): number {
    return runOnHost(main, new Descriptors(this.#names, terminal.standard), this.#meter);
  }
}
