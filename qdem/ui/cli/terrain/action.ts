// What every `qdem terrain` command does around the building of its structure.
import type { FileContent } from "../../../../emulator/ui/host/files.ts";
import type { Venix } from "../../../../emulator/systems/venix/venix.ts";
import { findDems, readHeights } from "../../../session/disk/open-data.ts";
import type { Grid } from "../../../data/grid.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { reportLines, reportOn } from "../../../terrain/report.ts";
import type { Structure } from "../../../terrain/structure.ts";
import { cutGrid, type Spans } from "../../../terrain/window.ts";
import type { DemOptions } from "../data/data-options.ts";
import { hostPath } from "../data/grid-output.ts";
import { observed } from "../progress.ts";
import type { StructureOptions } from "./options.ts";
import { SurfaceOutput } from "./output.ts";

export interface Recipe<Built extends Structure> {
  /** The grid is already cut to --rows and --columns. */
  readonly build: (grid: Grid, observer: Observer) => Built | Promise<Built>;
  /** The structure's own kinds of file, by extension. */
  readonly writers: Readonly<
    Record<
      string,
      (structure: Built, grid: Grid, venix: Venix) => FileContent | Promise<FileContent>
    >
  >;
}

export async function runStructure<Built extends Structure>(
  demNames: readonly string[],
  options: StructureOptions,
  { build, writers }: Recipe<Built>,
): Promise<void> {
  const output = new SurfaceOutput(options, Object.keys(writers));
  for (const name of demNames) output.protect(hostPath(name, options));
  await observed(async (observer, notes) => {
    const ground = await openGround(demNames, options, observer);
    const { structure, seconds } = await timed(() => build(ground, observer));
    const rebuilt = structure.rebuild();
    const contents = async (kind: string, venix: Venix): Promise<FileContent> =>
      writers[kind](structure, ground, venix);
    const figures = { ...reportOn(structure, ground, rebuilt), seconds };
    const report = options.json ? JSON.stringify(figures) : reportLines(figures).join("\n");
    await output.send({ rebuilt, edges: { structure, ground }, contents, report }, observer, notes);
  });
}

export async function openGround(
  demNames: readonly string[],
  options: DemOptions & Spans,
  observer: Observer,
): Promise<Grid> {
  const files = findDems(new FolderDataDisk(options.disk), demNames);
  return cutGrid(await readHeights(files, options, observer), options);
}

export async function timed<Built>(
  build: () => Built | Promise<Built>,
): Promise<{ structure: Built; seconds: number }> {
  const started = performance.now();
  const structure = await build();
  return { structure, seconds: Math.round(performance.now() - started) / 1000 };
}
