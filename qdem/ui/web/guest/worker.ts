// Runs a guest off the page's own thread.
import { fetchSampleDisk } from "../sample-disk.ts";
import { Sleeper } from "../sleeper.ts";
import type { NamedBytes } from "../messages.ts";
import { GuestMachine } from "./machine.ts";
import type { GuestReport, GuestRequest } from "./messages.ts";

const FRAME_MS = 33;

const requests: GuestRequest[] = [];
const sleeper = new Sleeper();

function report(message: GuestReport): void {
  postMessage(message);
}

async function fetchQdem(): Promise<NamedBytes[]> {
  const { QDEM_OUT, qdemImage } = await import("../../1985/program.ts");
  const disk = await fetchSampleDisk();
  const sample = Object.entries(disk).map(([name, bytes]) => ({ name, bytes }));
  return [{ name: QDEM_OUT, bytes: qdemImage() }, ...sample];
}

async function run(): Promise<never> {
  const machine = new GuestMachine({ now: () => performance.now(), report, fetchQdem });
  for (let nextFrame = 0; ;) {
    try {
      for (let request; (request = requests.shift());) await machine.handle(request);
      await machine.tick();
    } catch (error) {
      // The guest's files are still there to be taken home.
      console.error(error);
      report({ kind: "fault", message: `The emulator failed (${String(error)}).` });
      await machine.handle({ kind: "pause", isPaused: true });
    }
    const { restMs } = machine;
    if (restMs === Infinity || performance.now() >= nextFrame) {
      machine.show();
      nextFrame = performance.now() + FRAME_MS;
    }
    if (requests.length === 0) await sleeper.sleep(restMs);
  }
}

addEventListener("message", ({ data }: MessageEvent<GuestRequest>) => {
  requests.push(data);
  sleeper.wake();
});
run().catch(reportError);
