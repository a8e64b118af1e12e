// The sample's basins. Scripts older than they are may give that name to a file of their own.
import { attempt, InputError } from "../../../emulator/common/input-error.ts";
import { parseCoverage } from "../../data/coverage.ts";
import { EXTENSIONS, type DataDisk } from "../disk/data-disk.ts";

export const SAMPLE_BASINS = { name: "basins", title: "Drainage basins, computed" } as const;

/** Whether the file is the sample's own, which a new file of that name hides but does not replace. */
export function isSampleBasins(fileName: string, disk: DataDisk): boolean {
  const file = fileName === SAMPLE_BASINS.name + EXTENSIONS.coverage && disk.find(fileName);
  if (!file) return false;
  const coverage = attempt(() => parseCoverage(file.bytes, fileName));
  return !(coverage instanceof InputError) && coverage.title === SAMPLE_BASINS.title;
}
