// The worker threads are scripts of the build, so these tests use the build.
import { rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { zlibSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../../../emulator/ui/host/files.ts";
import { scratchFolder } from "../../../support/commands.ts";
import { tiff } from "../../formats/import/made-files.ts";

const { unpackerAhead } = await import(packagePath("dist/qdem/ui/host/unpack-ahead.js"));
const SIZE = 2 ** 20;

/** A TIFF that names Deflate, and after it blocks that are full of 1, of 2, of damage and of 4. */
function packedFile() {
  const packed = [1, 2, 3, 4].map((byte) => zlibSync(new Uint8Array(SIZE).fill(byte)));
  packed[2].fill(255, 2);
  const head = tiff(packed[0], [259, 3, [8]]);
  const path = join(scratchFolder(), "dem.tif");
  writeFileSync(path, Buffer.concat([head, ...packed]));
  let end = head.length;
  return { path, blocks: packed.map(({ length }) => ({ at: (end += length) - length, length })) };
}

/** Gives the last byte of each block, which is 0 if the reader's own thread unpacked it. */
function readerOf({ path, blocks }) {
  const unpacker = unpackerAhead(path, SIZE, () => new Uint8Array(SIZE));
  const room = new Uint8Array(SIZE);
  return async (pause: number) => {
    unpacker.expect(blocks);
    const bytes = [];
    for (const block of blocks) {
      bytes.push(unpacker.take(block, room).at(-1));
      await setTimeout(pause);
    }
    return bytes;
  };
}

test.skipIf(availableParallelism() < 2)(
  "workers unpack ahead, and leave the reader a damaged block",
  async () => {
    const read = readerOf(packedFile());
    // The first block is wanted at once, before any worker can have it.
    await expect.poll(() => read(20), { timeout: 60_000 }).toEqual([0, 2, 0, 4]);
  },
  70_000,
);

test("the reader does it all if the workers cannot open the file", async () => {
  const file = packedFile();
  rmSync(file.path);
  const read = readerOf(file);
  for (let round = 0; round < 4; round++) expect(await read(5)).toEqual([0, 0, 0, 0]);
});

test("the qdem command has its own copy of the worker", async () => {
  const { path, blocks } = packedFile();
  const worker = new Worker(packagePath("dist/bin/unpack-worker.js"), { execArgv: [] });
  onTestFinished(async () => void (await worker.terminate()));
  const memory = new SharedArrayBuffer(8 + SIZE);
  new Int32Array(memory)[0] = 7;
  worker.postMessage({ path, opening: 1, size: SIZE, ticket: 7, memory, ...blocks[3] });
  await expect.poll(() => new Uint8Array(memory).at(-1), { timeout: 60_000 }).toBe(4);
}, 70_000);
