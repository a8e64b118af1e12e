// Unpacks the blocks of a large GeoTIFF on other cores, ahead of its reader. Each block is offered to
// every thread, and the first to claim it does it. The reader's thread does any that is unclaimed,
// fails or takes too long, so the cells and the refusals are those of one thread.
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import type { PackedBlock, Unpack, Unpacker } from "../../data/source-file.ts";

export interface Offer extends PackedBlock {
  readonly path: string;
  /** Tells one opening of the file from another, between which it may have changed. */
  readonly opening: number;
  /** The bytes of a whole block. */
  readonly size: number;
  /** Tells this offer from earlier ones in the same memory. Above 0. */
  readonly ticket: number;
  /** Two words, STATE and LENGTH, and then room for the block. */
  readonly memory: SharedArrayBuffer;
}

const [STATE, LENGTH] = [0, 1];
const HEAD_BYTES = 8;
/** An offer's state is its ticket, until it is claimed. */
const [CLAIMED, DONE, FAILED] = [0, -1, -2];

/** Workers take about as long to start as this takes to unpack. */
const BYTES_BEFORE_WORKERS = 8 * 2 ** 20;
/** More would only wait for the reader's thread. */
const MOST_WORKERS = 3;
const BYTES_AHEAD = 16 * 2 ** 20;
const MOST_OFFERS = 256;
const PATIENCE_MS = 2000;
const IDLE_MS = 1000;

// All files share these, so that a mosaic needs no more than one tile does.
let workers: Worker[] = [];
let spareMemory: SharedArrayBuffer[] = [];
let idleTimer: NodeJS.Timeout | undefined;
let bytesTaken = 0;
let tickets = 0;

/** Does the block, unless another thread has claimed it. Says whether this one did. */
export function tryOffer(offer: Offer, unpack: Unpack): boolean {
  const head = headOf(offer);
  if (!claim(offer)) return false;
  let outcome = DONE;
  try {
    const bytes = unpack(offer);
    // A block that is too long fails here, and is left to the reader.
    new Uint8Array(offer.memory, HEAD_BYTES).set(bytes);
    head[LENGTH] = bytes.length;
  } catch {
    outcome = FAILED;
  }
  Atomics.store(head, STATE, outcome);
  Atomics.notify(head, STATE);
  return true;
}

export function unpackerAhead(path: string, size: number, unpack: Unpack): Unpacker {
  const mostOffers = Math.min(Math.floor(BYTES_AHEAD / size), MOST_OFFERS);
  const file = { path, opening: ++tickets, size };
  /** By the block's place in the file, in the order in which they are expected. */
  const offers = new Map<number, Offer>();
  let unoffered: PackedBlock[] = [];

  const offerMore = (): void => {
    while (workers.length > 0 && offers.size < mostOffers) {
      const block = unoffered.pop();
      if (!block) return;
      const { at, length } = block;
      if (offers.has(at)) continue;
      const offer = { ...file, at, length, ticket: ++tickets, memory: memoryFor(size) };
      Atomics.store(headOf(offer), STATE, offer.ticket);
      offers.set(at, offer);
      for (const worker of workers) worker.postMessage(offer);
    }
  };

  const withdraw = (offer: Offer): void => {
    offers.delete(offer.at);
    if (claim(offer) || stateOf(offer) !== CLAIMED) spareMemory.push(offer.memory);
  };

  /** While a worker has the offer in hand, this thread does later ones. */
  const resultOf = (offer: Offer): Uint8Array | undefined => {
    for (const later of offers.values()) {
      if (stateOf(offer) !== CLAIMED) break;
      tryOffer(later, unpack);
    }
    const head = headOf(offer);
    Atomics.wait(head, STATE, CLAIMED, PATIENCE_MS);
    if (stateOf(offer) !== DONE) return undefined;
    return new Uint8Array(offer.memory, HEAD_BYTES, head[LENGTH]);
  };

  return {
    expect(blocks) {
      const places = new Set(blocks.map(({ at }) => at));
      for (const offer of offers.values()) if (!places.has(offer.at)) withdraw(offer);
      unoffered = blocks.toReversed();
    },
    take(block, room) {
      if (mostOffers > 1 && (bytesTaken += size) > BYTES_BEFORE_WORKERS) keepWorkers();
      if (unoffered.at(-1)?.at === block.at) unoffered.pop();
      offerMore();
      const offer = offers.get(block.at);
      if (!offer) return unpack(block);
      const result = offer.length === block.length ? resultOf(offer) : undefined;
      if (result) room.set(result);
      withdraw(offer);
      return result ? room.subarray(0, result.length) : unpack(block);
    },
  };
}

function headOf({ memory }: Offer): Int32Array {
  return new Int32Array(memory, 0, 2);
}

function stateOf(offer: Offer): number {
  return Atomics.load(headOf(offer), STATE);
}

function claim(offer: Offer): boolean {
  return Atomics.compareExchange(headOf(offer), STATE, offer.ticket, CLAIMED) === offer.ticket;
}

function memoryFor(size: number): SharedArrayBuffer {
  const spare = spareMemory.pop();
  return spare?.byteLength === HEAD_BYTES + size ? spare : new SharedArrayBuffer(HEAD_BYTES + size);
}

/** Starts them if need be. They never keep the process alive, and end once the reading has. */
function keepWorkers(): void {
  if (idleTimer) return void idleTimer.refresh();
  idleTimer = setTimeout(endWorkers, IDLE_MS).unref();
  if (isAddressSpaceLimited()) return;
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const script = new URL("unpack-worker.js", import.meta.url);
  try {
    while (workers.length < Math.min(availableParallelism() - 1, MOST_WORKERS)) {
      const worker = new Worker(script, { execArgv: [] });
      worker.on("error", () => undefined).unref();
      workers.push(worker);
    }
  } catch {
    // The host allows no more threads, and this one does their share.
  }
}

/** Under `ulimit -v`, a thread that finds no room ends the whole process, and nothing can catch that. */
function isAddressSpaceLimited(): boolean {
  const limits = "/proc/self/limits";
  return existsSync(limits) && /^Max address space +\d/m.test(readFileSync(limits, "utf8"));
}

function endWorkers(): void {
  for (const worker of workers) void worker.terminate();
  [workers, spareMemory, idleTimer, bytesTaken] = [[], [], undefined, 0];
}
