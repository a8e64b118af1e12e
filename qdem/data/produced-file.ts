import type { MemoryDisk, MemoryFile } from "../../emulator/venix/memory-disk.ts";

/** A file that a procedure has just written. */
export function producedFile(disk: MemoryDisk, name: string): MemoryFile {
  const file = disk.file(name);
  if (!file) throw new Error(`the procedure left no file "${name}"`);
  return file;
}
