// `qdem terrain quadtree`, for one quadtree or for a table like Chen and Tobler's.
import { SURFACES, type Surface } from "../../../terrain/methods.ts";
import { buildQuadtree } from "../../../terrain/quadtree/build.ts";
import { percent, reportOn, rounded, tableLines } from "../../../terrain/report.ts";
import { QUADTREE_FORMAT } from "../../../terrain/saved/formats.ts";
import { observed } from "../progress.ts";
import { openGround, runStructure, timed } from "./action.ts";
import type { StructureOptions } from "./options.ts";

export interface QuadtreeCommandOptions extends StructureOptions {
  readonly surface: Surface;
  readonly error: number;
  readonly table?: boolean;
}

const PAPER_ERRORS = [2, 6, 10];

export function runQuadtree(dems: string[], options: QuadtreeCommandOptions): Promise<void> {
  return runStructure(dems, options, {
    build: (grid) => buildQuadtree(grid, options),
    writers: { [QUADTREE_FORMAT.extension]: (quadtree) => quadtree.toFile() },
  });
}

export async function runQuadtreeTable(
  dems: string[],
  options: StructureOptions,
  cases: { surfaces?: readonly Surface[]; errors?: readonly number[] },
): Promise<void> {
  const { surfaces = SURFACES, errors = PAPER_ERRORS } = cases;
  const ground = await observed((observer) => openGround(dems, options, observer));
  const reports = [];
  for (const surface of surfaces) {
    for (const error of errors) {
      const { structure, seconds } = await timed(() => buildQuadtree(ground, { surface, error }));
      reports.push({ surface, error, ...reportOn(structure, ground), seconds });
    }
  }
  const heads = ["surface", "error", "seconds", "nodes", "numbers", "bytes", "of raster", "worst"];
  const rows = reports.map((report) => [
    report.surface,
    `${report.error} ${report.unit}`,
    report.seconds.toFixed(3),
    ...[report.nodes, report.numbers, report.bytes].map(String),
    percent(report.shareOfRaster),
    `${rounded(report.maxError)} ${report.unit}`,
  ]);
  console.log(options.json ? JSON.stringify(reports) : tableLines(heads, rows).join("\n"));
}
