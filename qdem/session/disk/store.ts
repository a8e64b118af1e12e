// Puts a DEM or a coverage on the disk. Each function gives back the names of the files written.
import { formatCoverage, type Coverage } from "../../data/coverage.ts";
import type { Dem } from "../../data/dem.ts";
import { formatHeader } from "../../data/header.ts";
import { EXTENSIONS, type Contents, type DataDisk } from "./data-disk.ts";

export function storeDem(disk: DataDisk, name: string, { header, morton }: Dem): string[] {
  return store(disk, {
    [name + EXTENSIONS.header]: new TextEncoder().encode(formatHeader(header)),
    [name + EXTENSIONS.morton]: morton,
  });
}

export function storeCoverage(disk: DataDisk, name: string, coverage: Coverage): string[] {
  return store(disk, { [name + EXTENSIONS.coverage]: formatCoverage(coverage) });
}

function store(disk: DataDisk, files: Record<string, Contents>): string[] {
  disk.write(files);
  return Object.keys(files);
}
