// Runs QDEM's programs as processes on the Terak, or as JavaScript over the same system calls.
import { usageSince, type Usage } from "../../emulator/systems/usage.ts";
import type { Venix } from "../../emulator/systems/venix/venix.ts";
import { MemoryDisk, MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import { PROGRAM_IMAGES } from "../../roms/built/programs.ts";
import type { Observer } from "../../emulator/common/observer.ts";
import { JOB_FILE } from "../procedures/conventions.ts";
import { main as cross } from "../procedures/cross-program.ts";
import { main as map } from "../procedures/map-program.ts";
import { main as overlay } from "../procedures/overlay-program.ts";
import { main as prepare } from "../procedures/prepare-program.ts";
import { main as statistics } from "../procedures/statistics-program.ts";
import type { JobFile } from "./job-file.ts";
import type { Engine } from "./query.ts";
import type { Work } from "./work.ts";

const SOURCES = { cross, map, overlay, prepare, statistics };

export interface Procedure {
  readonly program: keyof typeof SOURCES;
  /** What to call the work while it runs. */
  readonly task: string;
  readonly job: JobFile;
  readonly files: Record<string, MemoryFile>;
}

export interface RunObserver extends Observer {
  /** Is shown a procedure's disk before it runs: its a.out file and all that it reads. */
  readonly starting?: (program: Procedure["program"], files: Procedure["files"]) => void;
}

/** Runs procedures one after another. */
export class Runner {
  readonly #start: Usage;

  constructor(
    readonly engine: Engine,
    readonly venix: Venix,
    readonly observer: RunObserver = {},
  ) {
    this.#start = venix.usage;
  }

  /** All that the Terak has done since this runner was made. */
  get usage(): Usage {
    return usageSince(this.#start, this.venix.usage);
  }

  /** Gives back the files that the procedure read and wrote, which do not stay on the disk. */
  *run({ program, task, job, files }: Procedure): Work<MemoryDisk> {
    const { venix, observer } = this;
    const { disk } = venix;
    if (!(disk instanceof MemoryDisk)) throw new Error("work files need a disk held in memory");
    const image = Uint8Array.from(atob(PROGRAM_IMAGES[program]), (byte) => byte.charCodeAt(0));
    const contents = {
      ...files,
      [JOB_FILE]: job.toFile(),
      [`${program}.out`]: MemoryFile.from(image),
    };
    observer.starting?.(program, contents);
    for (const [name, file] of Object.entries(contents)) disk.put(name, file);

    // A procedure prints a dot for each equal share of its work.
    let dots = 0;
    const fraction = (): number => Math.min(dots / job.dots, 1);
    const terminal = venix.openTerminal({
      write: ({ length }) => {
        dots += length;
        observer.progress?.(task, fraction());
        venix.terak.cpu.stop();
      },
    });

    let outcome, workFiles;
    try {
      if (this.engine === "host") outcome = { status: venix.runOnHost(SOURCES[program], terminal) };
      else venix.spawn(image, [`${program}.out`], terminal);
      for (let isStarting = true; !outcome; isStarting = false) {
        const { usage } = this;
        const limit = yield { task, fraction: fraction(), total: job.work, isStarting, usage };
        outcome = venix.process?.run(limit);
      }
    } finally {
      venix.process?.kill("SIGKILL");
      workFiles = disk.takeAll();
    }
    if (!("status" in outcome) || outcome.status !== 0) {
      throw new Error(`the ${program} procedure failed: ${JSON.stringify(outcome)}`);
    }
    observer.progress?.(task, 1);
    return workFiles;
  }
}

/** A file that a procedure has just written. */
export function producedFile(disk: MemoryDisk, name: string): MemoryFile {
  const file = disk.file(name);
  if (!file) throw new Error(`the procedure left no file "${name}"`);
  return file;
}
