// Runs the machine off the page's own thread, so that no drawing or import can hold the page up.
import { unzipSync } from "fflate";
import { createStore, del, entries, set } from "idb-keyval";
import { fetchAsset, SAMPLE_DISK_FILE } from "../assets.ts";
import { encodePng } from "../canvas.ts";
import { KIOSK_WORKER, type Report, type Request } from "../messages.ts";
import { Controller } from "./controller.ts";
import { VisitorFiles, type Keeper, type KeptFile } from "./visitor-files.ts";

const FRAME_MS = 33;
/** Each copy of the page on a site has its own. */
const DATABASE = `terak-qdem ${new URL(".", location.href).pathname}`;

const requests: Request[] = [];
let wake: (() => void) | undefined;
/** Settles when the browser has stored every change so far. */
let storing: Promise<unknown> = Promise.resolve();

function report(message: Report): void {
  postMessage(message);
}

/** A request cuts it short. */
async function sleep(milliseconds: number): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  await new Promise<void>((resolve) => {
    wake = resolve;
    if (milliseconds < Infinity) timer = setTimeout(resolve, milliseconds);
  });
  clearTimeout(timer);
}

async function openFiles(): Promise<VisitorFiles> {
  const samples = unzipSync(
    new Uint8Array(await (await fetchAsset(SAMPLE_DISK_FILE)).arrayBuffer()),
  );
  if (self.name === KIOSK_WORKER) return new VisitorFiles(samples);
  const store = createStore(DATABASE, "files");
  const keep: Keeper = (name, file) => {
    const change = (): Promise<void> => (file ? set(name, file, store) : del(name, store));
    storing = storing.then(change).catch(() => {
      const cause = "this browser's storage is full or switched off";
      if (file)
        report({
          kind: "fault",
          message: `${name} will be lost when you leave the page: ${cause}.`,
        });
    });
  };
  try {
    return new VisitorFiles(samples, await entries<string, KeptFile>(store), keep);
  } catch {
    // The visitor is told when there is first a file to lose.
    return new VisitorFiles(samples, [], keep);
  }
}

async function run(): Promise<never> {
  const controller = await Controller.start({
    files: await openFiles(),
    encodePng,
    now: () => performance.now(),
    report,
  });
  await sleep(requests.length > 0 ? 0 : Infinity);
  for (;;) {
    const start = performance.now();
    try {
      for (let request; (request = requests.shift());) await controller.handle(request);
      await controller.tick();
    } catch (error) {
      // Such as a file too large for the browser's memory. The visitor's disk is kept.
      console.error(error);
      report({ kind: "fault", message: `QDEM failed (${String(error)}) and has started afresh.` });
      await controller.restart();
    }
    // A file that the page lists is safe from a reload.
    await storing;
    controller.show();
    if (requests.length > 0) continue;
    if (controller.isIdle) await sleep(Infinity);
    else await sleep(controller.isFlatOut ? 0 : start + FRAME_MS - performance.now());
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  requests.push(data);
  wake?.();
});
run().catch(reportError);
