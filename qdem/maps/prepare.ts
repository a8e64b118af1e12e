// Data preparation as the paper describes it, for a DEM that is to be kept on a disk.
import type { Venix } from "../../emulator/systems/venix/venix.ts";
import { MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import { demFromGrid, type Dem } from "../data/dem.ts";
import { headerOf } from "../data/header.ts";
import type { Grid } from "../data/grid.ts";
import { toWord } from "../data/height-scale.ts";
import type { Observer } from "../../emulator/common/observer.ts";
import { rootLevel } from "../data/tiles.ts";
import { MORTON_FILE, NOTHING, ROWS_FILE } from "../procedures/conventions.ts";
import { JobFile } from "./job-file.ts";
import { isPeriodSize } from "./layout.ts";
import { producedFile, Runner } from "./procedure.ts";
import type { Work } from "./work.ts";

/** The procedure pads every key up to the last, which a longer grid makes too many. */
const HIGHEST_ROOT_LEVEL = 10;

/** A grid of 1985's size goes through `putHeight` on the CPU; a larger one is written in bulk. */
export function* prepareDem(grid: Grid, venix: Venix, observer: Observer = {}): Work<Dem> {
  const { frame, heights } = grid;
  if (!isPeriodSize(frame) || rootLevel(frame) > HIGHEST_ROOT_LEVEL) return demFromGrid(grid);

  const header = headerOf(grid);
  const rows = Int16Array.from(heights, (h) => (Number.isNaN(h) ? NOTHING : toWord(h, header)));
  const disk = yield* new Runner("cpu", venix, observer).run({
    program: "prepare",
    task: "Preparing",
    job: new JobFile().grid(frame).progress(rows.length),
    files: { [ROWS_FILE]: MemoryFile.from(new Uint8Array(rows.buffer)) },
  });
  return { header, morton: producedFile(disk, MORTON_FILE) };
}
