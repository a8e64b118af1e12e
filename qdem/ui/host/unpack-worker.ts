// The script of a worker thread of unpack-ahead.ts. It opens each file for itself.
import { parentPort } from "node:worker_threads";
import type { Unpack } from "../../data/source-file.ts";
import { blockUnpacker, codecOf } from "../../formats/import/geotiff/compression.ts";
import { Directory } from "../../formats/import/geotiff/directory.ts";
import { hostSourceFile } from "./file-source.ts";
import { tryOffer, type Offer } from "./unpack-ahead.ts";

const opened = new Map<number, Promise<Unpack | undefined>>();

async function open({ path, size }: Offer): Promise<Unpack | undefined> {
  const [image] = Directory.of(hostSourceFile(path)).images;
  const { decode } = await codecOf(image);
  return decode && blockUnpacker(image, decode, size);
}

async function consider(offer: Offer): Promise<void> {
  if (!opened.has(offer.opening)) opened.set(offer.opening, open(offer));
  const unpack = await opened.get(offer.opening);
  if (unpack) tryOffer(offer, unpack);
}

// An offer that this thread cannot take up stays open to the others.
parentPort?.on("message", (offer: Offer) => void consider(offer).catch(() => undefined));
