// Opens the COVERAGE[=CLASS,...] of a command line.
import type { DataDisk } from "../../../session/disk/data-disk.ts";
import { findCoverage, readCoverage } from "../../../session/disk/open-data.ts";
import type { Frame } from "../../../data/frame.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { Overlay } from "../../../maps/query.ts";
import type { CoverageOptions } from "./data-options.ts";

export async function openCoverageArgument(
  argument: string,
  disk: DataDisk,
  onto: Frame,
  options: CoverageOptions,
  observer: Observer,
): Promise<Pick<Overlay, "coverage" | "classes">> {
  const equals = argument.lastIndexOf("=");
  // A file's own name may hold an equals sign.
  const hasChoice = equals >= 0 && !disk.find(argument);
  const file = findCoverage(disk, hasChoice ? argument.slice(0, equals) : argument);
  const reading = { attribute: options.attribute, crs: options.coverageCrs };
  const coverage = await readCoverage(file, onto, reading, observer);
  return { coverage, classes: hasChoice ? argument.slice(equals + 1) : undefined };
}
