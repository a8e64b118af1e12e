// `qdem terrain compare`: a table of every structure beside the Morton file, and a picture of four.
import {
  checkPictureOptions,
  logCommands,
  outputPicture,
} from "../../../../emulator/ui/cli/picture-output.ts";
import type { Picture } from "../../../../emulator/hardware/colour/picture.ts";
import { demFromGrid, gridFromDem } from "../../../data/dem.ts";
import type { Grid } from "../../../data/grid.ts";
import { venixWith } from "../../../session/disk/data-disk.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { STRUCTURE_KINDS } from "../../../terrain/catalogue.ts";
import { percent, reportOn, rounded, tableLines } from "../../../terrain/report.ts";
import type { Measured, Report } from "../../../terrain/report.ts";
import type { Spans } from "../../../terrain/window.ts";
import type { DemOptions } from "../data/data-options.ts";
import { observed } from "../progress.ts";
import { openGround, timed } from "./action.ts";
import { drawResults } from "./output.ts";

export interface CompareOptions extends DemOptions, Spans {
  readonly error: number;
  readonly output?: string;
  readonly indices?: string;
  readonly commands?: string;
  readonly json?: boolean;
}

type Row = Report & { readonly structure: string; readonly seconds: number };

const PANELS_ACROSS = 2;

export async function runCompare(dems: string[], options: CompareOptions): Promise<void> {
  const { error, output, indices, commands } = options;
  checkPictureOptions({ output, indices, commands }, dems);
  const draws = (output ?? indices ?? commands) !== undefined;
  const venix = venixWith(new FolderDataDisk(options.disk));
  const writeCommands = logCommands(venix.terak, options);
  const rows: Row[] = [];
  await observed(async (observer) => {
    const ground = await openGround(dems, options, observer);
    const measure = async <Built extends Measured>(
      label: string,
      build: () => Built,
    ): Promise<Built> => {
      const { structure, seconds } = await timed(build);
      rows.push({ structure: label, ...reportOn(structure, ground), seconds });
      return structure;
    };
    await measure("Morton file", () => mortonFile(ground));
    const panels: Picture[] = [];
    for (const { word, methods, usualMethod, load } of STRUCTURE_KINDS) {
      const build = await load();
      for (const method of methods) {
        const structure = await measure(`${word} ${method}`, () => build(ground, method, error));
        if (!draws || method !== usualMethod) continue;
        await drawResults({ rebuilt: ground, edges: { structure, ground } }, {}, venix, observer);
        panels.push(venix.terak.screen.frame());
      }
    }
    writeCommands();
    if (draws) await outputPicture(tiled(panels), { output, indices, quiet: true });
  });
  console.log(options.json ? JSON.stringify(rows) : tableOf(rows).join("\n"));
}

function mortonFile(ground: Grid): Measured {
  const dem = demFromGrid(ground);
  return {
    name: "Morton file",
    figures: { bytes: dem.morton.size },
    rebuild: () => gridFromDem(dem),
  };
}

function tableOf(rows: readonly Row[]): string[] {
  const [{ unit }] = rows;
  return tableLines(
    ["structure", "bytes", "of raster", "wrong cells", `RMS ${unit}`, `worst ${unit}`, "seconds"],
    rows.map((row) => [
      row.structure,
      String(row.bytes),
      percent(row.shareOfRaster),
      percent(row.wrongCells / Math.max(row.cells, 1)),
      rounded(row.rmsError),
      rounded(row.maxError),
      row.seconds.toFixed(3),
    ]),
  );
}

/** Lays screens that share a palette side by side, row by row. */
function tiled(panels: readonly Picture[]): Picture {
  const [{ width, height, colours }] = panels;
  const indices = new Uint8Array(panels.length * width * height);
  panels.forEach((panel, place) => {
    for (let y = 0; y < height; y++) {
      const row = Math.floor(place / PANELS_ACROSS) * height + y;
      const start = (row * PANELS_ACROSS + (place % PANELS_ACROSS)) * width;
      indices.set(panel.indices.subarray(y * width, (y + 1) * width), start);
    }
  });
  const down = panels.length / PANELS_ACROSS;
  return { width: PANELS_ACROSS * width, height: down * height, indices, colours };
}
