// `qdem terrain read`: part of a saved quadtree or pyramid, and how many bytes that took.
import { InputError } from "../../../../emulator/common/input-error.ts";
import { plainText } from "../../../../emulator/common/text.ts";
import { headerOf } from "../../../data/header.ts";
import { unitSymbol } from "../../../data/frame.ts";
import type { Grid } from "../../../data/grid.ts";
import { withDistortion } from "../../../formats/coordinates/distortion.ts";
import { hostSourceFile } from "../../host/file-source.ts";
import { describeDem } from "../../../maps/summary.ts";
import { Pyramid } from "../../../terrain/pyramid/pyramid.ts";
import { partsOf, type ByteSource } from "../../../data/source-file.ts";
import { MeteredSource } from "../../../terrain/saved/metered-source.ts";
import { openStructure } from "../../../terrain/saved/open.ts";
import { cutGrid, type Spans } from "../../../terrain/window.ts";
import { hostPath } from "../data/grid-output.ts";
import { observed } from "../progress.ts";
import type { SurfaceOutputOptions } from "./options.ts";
import { SurfaceOutput } from "./output.ts";

export interface ReadOptions extends Spans, SurfaceOutputOptions {
  readonly at?: readonly number[];
  readonly level?: number;
}

interface Reading {
  readonly name: string;
  readonly summary: string;
  readonly figures: object;
  readonly grid?: Grid;
}

export async function runRead(fileName: string, options: ReadOptions): Promise<void> {
  const output = new SurfaceOutput(options, []);
  const path = hostPath(fileName, options);
  const source = new MeteredSource(partsOf(hostSourceFile(path)));
  const { name, summary, figures, grid } = readPart(source, options);
  const { size: bytes, bytesRead } = source;
  const report = options.json
    ? JSON.stringify({ name, ...figures, bytes, bytesRead })
    : `${name}\n${plainText(summary)}\nRead ${bytesRead} of ${bytes} bytes`;
  if (grid) {
    const rebuilt = { ...grid, frame: await withDistortion(grid.frame) };
    await observed((observer, notes) => output.send({ rebuilt, report }, observer, notes));
  } else console.log(report);
}

function readPart(source: ByteSource, options: ReadOptions): Reading {
  const { at, level = 0 } = options;
  const structure = openStructure(source);
  const { name } = structure;
  const isPyramid = structure instanceof Pyramid;
  if (level > 0 && !isPyramid) {
    throw new InputError(`--level is for a pyramid, and ${source.name} is a quadtree`);
  }
  if (at) {
    if (at.length !== 2) throw new InputError("--at takes a column and a row, such as 200,150");
    const [x, y] = at;
    const height = isPyramid ? structure.heightAt(x, y, level) : structure.heightAt(x, y);
    const unit = unitSymbol((isPyramid ? structure.description : structure.leaves).heightUnit);
    const summary = `Cell ${x},${y}: ${Number.isNaN(height) ? "void" : `${height} ${unit}`}`;
    return { name, summary, figures: { x, y, level, height, unit } };
  }
  const grid = isPyramid ? structure.read(options) : cutGrid(structure.rebuild(), options);
  const header = headerOf(grid);
  const { frame, minimum, maximum } = header;
  const unit = unitSymbol(grid.heightUnit);
  const figures = { level, columns: frame.width, rows: frame.height, minimum, maximum, unit };
  return { name, summary: describeDem(header), figures, grid };
}
