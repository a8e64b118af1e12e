// Coverages in the upper three planes, over hill shading in the lower three.
import { UPPER_PLANES } from "../../emulator/hardware/colour/frame-buffer.ts";
import { InputError } from "../../emulator/common/input-error.ts";
import type { Note } from "../../emulator/common/observer.ts";
import { advice } from "../../emulator/common/remedy.ts";
import { MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import { runCount, type Coverage } from "../data/coverage.ts";
import type { Frame } from "../data/frame.ts";
import { COVERAGE_FILE } from "../procedures/conventions.ts";
import { hueGroups, leftOutBesideWhite } from "./hues.ts";
import { JobFile } from "./job-file.ts";
import type { Layout } from "./layout.ts";
import { drawOverlayKeys } from "./legend.ts";
import type { Procedure, Runner } from "./procedure.ts";
import type { Overlay } from "./query.ts";
import type { Work } from "./work.ts";

/** What an overlay needs to know of the map that is already on the screen. */
export interface BaseMap {
  readonly layout: Layout;
  readonly freeLegendLine: number;
}

export type OverlayProcedure = Procedure & { readonly overlay: Overlay };

export function overlayProcedures(
  overlays: readonly Overlay[],
  frame: Frame,
  layout: Layout,
): OverlayProcedure[] {
  return overlays.map((overlay) => {
    const { coverage } = overlay;
    checkOnGrid(coverage, frame);
    const groups = hueGroups(overlay);
    return {
      program: "overlay",
      task: "Overlay",
      job: new JobFile().choice(groups).view(layout).progress(runCount(coverage)),
      files: { [COVERAGE_FILE]: MemoryFile.from(coverage.records) },
      overlay,
    };
  });
}

/** Replaces whatever overlays there were. It reads no height and leaves planes 0 to 2 alone. */
export function* drawOverlays(
  procedures: readonly OverlayProcedure[],
  { layout, freeLegendLine }: BaseMap,
  runner: Runner,
): Work<void> {
  const { pen } = runner.venix.terak;
  pen.clear(UPPER_PLANES);
  drawOverlayKeys(
    pen,
    layout,
    freeLegendLine,
    procedures.map(({ overlay }) => overlay),
  );
  for (const procedure of procedures) {
    const leftOut = leftOutBesideWhite(procedure.overlay);
    if (leftOut !== undefined) runner.observer.note?.(whiteNote(leftOut));
    yield* runner.run(procedure);
  }
}

function whiteNote(leftOut: string): Note {
  const remedy = "classes may share a hue, as in 1+2:green,3:blue";
  const text = `white has the greys of the bare shading, so it looks like what is left out: ${leftOut}`;
  return { kind: "remark", text, remedy: advice(remedy) };
}

export function checkOnGrid({ title, frame }: Coverage, { width, height }: Frame): void {
  if (frame.width !== width || frame.height !== height) {
    throw new InputError(
      `${title} has ${frame.width} x ${frame.height} cells and the DEM ${width} x ${height}: open it onto the DEM`,
    );
  }
}
