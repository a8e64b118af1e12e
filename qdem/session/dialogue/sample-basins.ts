// The sample's basins. Scripts that are older than they are choose coverages by number, and may give
// that name to a file of their own, so the basins take neither a number nor the name from them.
import { attempt, InputError } from "../../../emulator/common/input-error.ts";
import { parseCoverage } from "../../data/coverage.ts";
import { EXTENSIONS, type DataDisk } from "../disk/data-disk.ts";

export const SAMPLE_BASINS = { name: "basins", title: "Drainage basins, computed" } as const;

const OLDER_SAMPLES = ["counties", "zones"];

/** The sample's basins come last. A user's file of that name stands among the user's other files. */
export function withBasinsInPlace(names: readonly string[], disk: DataDisk): readonly string[] {
  const { name: basins } = SAMPLE_BASINS;
  if (!names.includes(basins)) return names;
  const others = names.filter((name) => name !== basins);
  const next = others.findIndex((name) => name > basins && !OLDER_SAMPLES.includes(name));
  const isLast = next < 0 || isSampleBasins(basins + EXTENSIONS.coverage, disk);
  return others.toSpliced(isLast ? others.length : next, 0, basins);
}

/** Whether the file is the sample's own, which a new file of that name hides but does not replace. */
export function isSampleBasins(fileName: string, disk: DataDisk): boolean {
  const file = fileName === SAMPLE_BASINS.name + EXTENSIONS.coverage && disk.find(fileName);
  if (!file) return false;
  const coverage = attempt(() => parseCoverage(file.bytes, fileName));
  return !(coverage instanceof InputError) && coverage.title === SAMPLE_BASINS.title;
}
