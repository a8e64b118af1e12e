import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { basename } from "node:path";
import { explained } from "../../../emulator/host/files.ts";
import { memorySource, type ByteSource } from "../../data/source-file.ts";

/** Lends a file that is read only where it is asked. A pipe cannot seek, and is read whole. */
export function withFileSource<Result>(path: string, use: (source: ByteSource) => Result): Result {
  let descriptor: number | undefined;
  try {
    const file = (descriptor = openSync(path, "r"));
    const name = basename(path);
    const status = fstatSync(file);
    if (!status.isFile()) return use(memorySource({ name, bytes: readFileSync(file) }));
    const read = (offset: number, length: number): Uint8Array => {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(file, bytes, 0, length, offset));
    };
    return use({ name, size: status.size, read });
  } catch (error) {
    throw explained(error, `cannot read ${path}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
