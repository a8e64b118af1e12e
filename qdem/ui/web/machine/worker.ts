// Runs the machine off the page's own thread, so that no drawing or import can hold the page up.
import { unzipSync } from "fflate";
import { fetchAsset, SAMPLE_DISK_FILE } from "../assets.ts";
import { encodePng } from "../canvas.ts";
import type { Report, Request } from "../messages.ts";
import { Controller } from "./controller.ts";
import { VisitorDisk } from "./visitor-disk.ts";

const FRAME_MS = 33;

const requests: Request[] = [];
let wake: (() => void) | undefined;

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

async function run(): Promise<never> {
  const sample = await (await fetchAsset(SAMPLE_DISK_FILE)).arrayBuffer();
  const disk = new VisitorDisk(unzipSync(new Uint8Array(sample)));
  const controller = await Controller.start({
    disk,
    encodePng,
    now: () => performance.now(),
    report,
  });
  for (;;) {
    const start = performance.now();
    try {
      for (let request; (request = requests.shift());) await controller.handle(request);
      await controller.tick();
    } catch (error) {
      // Such as a file too large for the browser's memory. The visitor's disk is kept.
      console.error(error);
      report({ kind: "fault", message: `QDEM failed (${String(error)}) and has started afresh.` });
      await controller.handle({ kind: "start" });
    }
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
