// `qdem map`: answers the query and sends the result where the options say.
import {
  checkPictureOptions,
  logCommands,
  outputPicture,
} from "../../../../emulator/ui/cli/picture-output.ts";
import type { Venix } from "../../../../emulator/systems/venix/venix.ts";
import { checkWritable, writeWhole } from "../../../../emulator/ui/host/files.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { formatCoverage } from "../../../data/coverage.ts";
import { decodeCoverage } from "../../../data/coverage-grid.ts";
import { captionOf } from "../../../maps/legend.ts";
import type { RunObserver } from "../../../maps/procedure.ts";
import type { Display, Query } from "../../../maps/query.ts";
import { answerQuery, streamQuery, type Answer } from "../../../maps/run-query.ts";
import { isStreamed } from "../../../maps/streamed-map.ts";
import { finish } from "../../../maps/work.ts";
import { venixWith } from "../../../session/disk/data-disk.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import {
  checkNotInput,
  GRID_EXTENSIONS,
  hostPath,
  outputKind,
  writeGrid,
} from "../data/grid-output.ts";
import { queryFromOptions, type MapOptions } from "./map-query.ts";
import { observed } from "../progress.ts";
import { suggestPan } from "./pan.ts";
import { savingJob } from "./save-job.ts";

/** `differingPixels` is from --compare. */
type MapAnswer = Answer & { readonly differingPixels?: number };

const SCREEN_OPTIONS = [
  "overlay",
  "zoom",
  "pan",
  "palette",
  "colours",
  "plane",
  "field",
  "sheet",
  "indices",
  "commands",
  "compare",
  "graphics",
] as const;

export async function runMap(
  display: Display,
  demNames: readonly string[],
  options: MapOptions,
): Promise<void> {
  const { output: path } = options;
  const kind =
    path === undefined ? ".png" : outputKind(path, [".png", ".2dre", ...GRID_EXTENSIONS]);
  const misplaced = SCREEN_OPTIONS.find((option) => options[option] !== undefined);
  if (kind === ".png") checkPictureOptions(options);
  else if (misplaced)
    throw new InputError(`--${misplaced} is for the screen, and not for a ${kind} file`);
  if (options.json && options.graphics) {
    throw new InputError("--graphics shows the picture, so it cannot go with --json");
  }
  if (path !== undefined) {
    checkWritable(path);
    for (const input of [...demNames, options.within?.replace(/=[^=]*$/, "")]) {
      if (input !== undefined) checkNotInput(path, hostPath(input, options));
    }
  }

  await observed(async (observer, notes) => {
    const output = kind === ".png" ? "screen" : "coverage";
    const query = await queryFromOptions(display, demNames, output, options, observer);
    const venix = venixWith(new FolderDataDisk(options.disk));
    const answer = await savingJob<MapAnswer>(options.saveJob, observer, (watcher) =>
      path === undefined || kind === ".png"
        ? mapToScreen(query, venix, { ...options, notes }, watcher)
        : mapToFile(query, venix, path, kind === ".2dre", watcher),
    );
    if (answer.classes.every(({ cells }) => cells === 0)) {
      observer.note?.({ kind: "remark", text: "no cell of this map has a class" });
    }
    if (options.json) console.log(JSON.stringify({ display, ...report(answer) }));
  });
}

async function mapToScreen(
  query: Query,
  venix: Venix,
  options: MapOptions & { readonly notes: ReadonlySet<string> },
  observer: RunObserver,
): Promise<MapAnswer> {
  const writeCommands = logCommands(venix.terak, options);
  const answer = finish(answerQuery(query, venix, observer));
  suggestPan(answer.layout, query.dem.header.frame, observer);
  writeCommands();
  const differingPixels = await outputPicture(venix.terak.screen.frame(), {
    ...options,
    quiet: options.json,
    caption: captionOf(query, answer.layout),
  });
  return { ...answer, differingPixels };
}

async function mapToFile(
  query: Query,
  venix: Venix,
  path: string,
  wantsRuns: boolean,
  observer: RunObserver,
): Promise<Answer> {
  if (!wantsRuns && isStreamed(query, query.dem.header.frame)) {
    const { map, answer } = streamQuery(query, observer);
    await writeGrid(path, map, observer);
    return answer();
  }
  const answer = finish(answerQuery(query, venix, observer));
  if (!answer.coverage) throw new Error("the map procedure gave no coverage");
  if (wantsRuns) writeWhole(path, formatCoverage(answer.coverage));
  else await writeGrid(path, decodeCoverage(answer.coverage), observer);
  return answer;
}

function report({ engine, io, layout, usage, classes, differingPixels }: MapAnswer): object {
  const { origin, zoom, reduction } = layout;
  // The host engine runs no instructions, so it has no 1985 time to tell.
  const seconds1985 = engine === "cpu" ? usage.seconds1985 : null;
  return { engine, io, origin, zoom, reduction, ...usage, seconds1985, classes, differingPixels };
}
