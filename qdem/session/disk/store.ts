// Puts a DEM, a coverage or any file on the disk, and tells what it did.
import { formatCoverage, type Coverage } from "../../data/coverage.ts";
import type { Dem } from "../../data/dem.ts";
import { formatHeader } from "../../data/header.ts";
import { checksumOf } from "../../data/morton-pair.ts";
import { EXTENSIONS, type Contents, type DataDisk } from "./data-disk.ts";

export interface Stored {
  readonly verb: "Wrote" | "Replaced";
  readonly names: readonly string[];
}

export function storeDem(disk: DataDisk, name: string, { header, morton }: Dem): Stored {
  const text = formatHeader(header, checksumOf(header, morton));
  // The header goes first: a Morton file without one would be taken for another program's.
  return store(disk, {
    [name + EXTENSIONS.header]: new TextEncoder().encode(text),
    [name + EXTENSIONS.morton]: morton,
  });
}

export function storeCoverage(disk: DataDisk, name: string, coverage: Coverage): Stored {
  return store(disk, { [name + EXTENSIONS.coverage]: formatCoverage(coverage) });
}

export function store(disk: DataDisk, files: Record<string, Contents>): Stored {
  return { verb: disk.write(files).length > 0 ? "Replaced" : "Wrote", names: Object.keys(files) };
}

/** "Wrote helens.hdr and helens.mor." */
export function describeStored({ verb, names }: Stored): string {
  return `${verb} ${names.join(" and ")}.`;
}
