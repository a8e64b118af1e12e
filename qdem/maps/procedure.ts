// Runs QDEM's programs on a Terak, by either engine, a slice at a time.
import type { ColourSystem } from "../../emulator/colour/colour-system.ts";
import { Terak, type Usage } from "../../emulator/terak.ts";
import { MemoryDisk, MemoryFile } from "../../emulator/venix/memory-disk.ts";
import { PROGRAM_IMAGES } from "../../roms/built/programs.ts";
import type { Observer } from "../data/source-file.ts";
import { JOB_FILE } from "../procedures/conventions.ts";
import { main as map } from "../procedures/map-program.ts";
import { main as overlay } from "../procedures/overlay-program.ts";
import { main as prepare } from "../procedures/prepare-program.ts";
import type { JobFile } from "./job-file.ts";
import type { Engine } from "./query.ts";
import { addUsage, NO_USAGE, type Work } from "./work.ts";

const SOURCES = { map, overlay, prepare };
/** Under half a second in 1985, so that a map can be watched as it paints. */
const SLICE_INSTRUCTIONS = 16_384;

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

/** Runs procedures one after another and keeps the total of what they used. */
export class Runner {
  usage: Usage = NO_USAGE;

  constructor(
    readonly engine: Engine,
    readonly screen: ColourSystem | undefined,
    readonly observer: RunObserver,
  ) {}

  /** Gives back the disk with whatever the procedure wrote. */
  *run({ program, task, job, files }: Procedure): Work<MemoryDisk> {
    const image = Uint8Array.from(atob(PROGRAM_IMAGES[program]), (byte) => byte.charCodeAt(0));
    const contents = {
      ...files,
      [JOB_FILE]: job.toFile(),
      [`${program}.out`]: MemoryFile.from(image),
    };
    this.observer.starting?.(program, contents);
    const disk = new MemoryDisk(contents);
    let fraction = 0;
    const countDots = (dots: Uint8Array): void => {
      fraction = Math.min(fraction + dots.length / job.dots, 1);
      this.observer.progress?.(task, fraction);
    };
    const terak = new Terak({ disk, colour: this.screen, console: { write: countDots } });

    let outcome;
    if (this.engine === "host") {
      outcome = { status: terak.runOnHost(SOURCES[program]) };
    } else {
      const process = terak.spawn(image, [program]);
      while (!(outcome = process.run(SLICE_INSTRUCTIONS))) {
        yield { task, fraction, usage: addUsage(this.usage, terak.usage) };
      }
    }
    if (!("status" in outcome) || outcome.status !== 0) {
      throw new Error(`the ${program} procedure failed: ${JSON.stringify(outcome)}`);
    }
    this.usage = addUsage(this.usage, terak.usage);
    this.observer.progress?.(task, 1);
    return disk;
  }
}
