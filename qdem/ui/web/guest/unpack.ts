// Disk images as they are passed around: packed with gzip or zstd.
import { InputError } from "../../../../emulator/common/input-error.ts";
import { packerOf } from "../../../../emulator/systems/boot/foreign-images.ts";
import { MOST_READ } from "../../../../emulator/systems/boot/images.ts";
import type { NamedBytes } from "../messages.ts";

/** Any other file comes back as it is. */
export async function unpacked(file: NamedBytes): Promise<NamedBytes> {
  const packer = packerOf(file.bytes);
  if (packer !== "gzip" && packer !== "zstd") return file;
  const unpack = packer === "gzip" ? gunzip : unzstd;
  const bytes = await unpack(file.bytes).catch(() => undefined);
  if (!bytes?.length) {
    throw new InputError(
      `${file.name} cannot be unpacked: it is damaged, or larger than any of our disks`,
    );
  }
  return { name: file.name.replace(/\.tgz$/i, ".tar").replace(/\.(gz|zst)$/i, ""), bytes };
}

async function gunzip(packed: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([packed.slice()]).stream().pipeThrough(new DecompressionStream("gzip"));
  const reader = stream.getReader();
  const bytes = new Uint8Array(MOST_READ);
  for (let length = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return bytes.subarray(0, length);
    // This throws once the room is full.
    bytes.set(value, length);
    length += value.length;
  }
}

/** A failure gives no bytes. */
async function unzstd(packed: Uint8Array): Promise<Uint8Array> {
  const decoder = new (await import("zstddec")).ZSTDDecoder();
  await decoder.init();
  return decoder.decode(packed, MOST_READ);
}
