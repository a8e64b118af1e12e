// Coverages in the upper three planes, over hill shading in the lower three.
import { UPPER_PLANES } from "../../emulator/colour/frame-buffer.ts";
import { InputError } from "../../emulator/input-error.ts";
import { MemoryFile } from "../../emulator/venix/memory-disk.ts";
import { runCount, type Coverage } from "../data/coverage.ts";
import type { Frame } from "../data/frame.ts";
import { COVERAGE_FILE } from "../procedures/conventions.ts";
import { className, hueGroups } from "./class-choice.ts";
import { JobFile } from "./job-file.ts";
import type { Layout } from "./layout.ts";
import { drawOverlayKeys, type OverlayKey } from "./legend.ts";
import type { Procedure, Runner } from "./procedure.ts";
import type { Overlay } from "./query.ts";
import type { Work } from "./work.ts";

/** What an overlay needs to know of the map that is already on the screen. */
export interface BaseMap {
  readonly layout: Layout;
  readonly freeLegendLine: number;
}

export type OverlayProcedure = Procedure & { readonly key: OverlayKey };

export function overlayProcedures(
  overlays: readonly Overlay[],
  frame: Frame,
  layout: Layout,
): OverlayProcedure[] {
  return overlays.map((overlay) => {
    const { coverage } = overlay;
    checkOnGrid(coverage, frame);
    const groups = hueGroups(overlay);
    const entries = groups.map(({ hue, classes }) => ({
      colour: -8 * hue,
      label: classes.map((value) => className(value, coverage)).join(" + "),
    }));
    return {
      program: "overlay",
      task: "Overlay",
      job: new JobFile().choice(groups).view(layout).progress(runCount(coverage)),
      files: { [COVERAGE_FILE]: MemoryFile.from(coverage.records) },
      key: { title: coverage.title, entries },
    };
  });
}

/** Replaces whatever overlays there were. It reads no height and leaves planes 0 to 2 alone. */
export function* drawOverlays(
  procedures: readonly OverlayProcedure[],
  { layout, freeLegendLine }: BaseMap,
  runner: Runner,
): Work<void> {
  const { pen } = runner.terak;
  pen.clear(UPPER_PLANES);
  drawOverlayKeys(
    pen,
    layout,
    freeLegendLine,
    procedures.map(({ key }) => key),
  );
  for (const procedure of procedures) yield* runner.run(procedure);
}

export function checkOnGrid({ title, frame }: Coverage, { width, height }: Frame): void {
  if (frame.width !== width || frame.height !== height) {
    throw new InputError(
      `${title} has ${frame.width} x ${frame.height} cells and the DEM ${width} x ${height}: open it onto the DEM`,
    );
  }
}
