// Runs the machine off the page's own thread, so that no drawing or import can hold the page up.
import { encodePng } from "../canvas.ts";
import { Sleeper } from "../sleeper.ts";
import { KIOSK_WORKER, type Report, type Request } from "../messages.ts";
import { fetchSampleDisk } from "../sample-disk.ts";
import { BrowserStore } from "./browser-store.ts";
import { Controller } from "./controller.ts";
import { VisitorFiles } from "./visitor-files.ts";

const FRAME_MS = 33;

const requests: Request[] = [];
const sleeper = new Sleeper();
/** Something has come in since the loop last began. */
let isRoused = false;

function report(message: Report): void {
  postMessage(message);
}

function rouse(): void {
  isRoused = true;
  sleeper.wake();
}

/** A request, or a change in another tab, cuts the sleep short. */
async function sleep(milliseconds: number): Promise<void> {
  if (!isRoused) await sleeper.sleep(milliseconds);
}

async function run(): Promise<never> {
  const store = self.name === KIOSK_WORKER ? undefined : new BrowserStore(rouse);
  const controller = await Controller.start({
    files: new VisitorFiles(await fetchSampleDisk(), store),
    encodePng,
    now: () => performance.now(),
    report,
  });
  await sleep(Infinity);
  for (;;) {
    const start = performance.now();
    isRoused = false;
    try {
      for (let request; (request = requests.shift());) await controller.handle(request);
      await controller.tick();
    } catch (error) {
      // Such as a file too large for the browser's memory. The visitor's disk is kept.
      console.error(error);
      report({ kind: "fault", message: `QDEM failed (${String(error)}) and has started afresh.` });
      await controller.restart();
    }
    controller.show();
    if (controller.isIdle) await sleep(Infinity);
    else await sleep(controller.isFlatOut ? 0 : start + FRAME_MS - performance.now());
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  requests.push(data);
  rouse();
});
run().catch(reportError);
