// The page's machine in this process, on a small disk, with a clock that the test winds.
import { encodePng } from "../../../../emulator/ui/host/png.ts";
import { storeCoverage } from "../../../../qdem/session/disk/store.ts";
import { Controller } from "../../../../qdem/ui/web/machine/controller.ts";
import { VisitorFiles } from "../../../../qdem/ui/web/machine/visitor-files.ts";
import type { Doubt, RaceView, Request, View } from "../../../../qdem/ui/web/messages.ts";
import { coverageOf } from "../../../support/ground.ts";
import { SMALL, smallDisk } from "../../../support/sessions.ts";

export const fileOf = (name: string, text: string) => ({
  name,
  bytes: new TextEncoder().encode(text),
});

export function asciiGrid(valueAt: (x: number, y: number) => number, west = 0) {
  const rows = Array.from({ length: 16 }, (_, y) =>
    Array.from({ length: 20 }, (_, x) => valueAt(x, y)).join(" "),
  );
  return [
    "ncols 20",
    "nrows 16",
    `xllcorner ${500000 + west}`,
    "yllcorner 4000000",
    "cellsize 30",
    ...rows,
  ].join("\n");
}

export async function startMachine() {
  const disk = smallDisk();
  storeCoverage(
    disk,
    "counties",
    coverageOf(SMALL, (x, y) => (x + y < 14 ? 1 : 2)),
  );
  const files = new VisitorFiles(
    Object.fromEntries(disk.list().map((name) => [name, disk.find(name)!.bytes])),
  );
  let clock = 0;
  const machine = {
    files,
    view: undefined as unknown as View,
    indices: new Uint8Array() as Uint8Array,
    patch: undefined as View["patch"],
    races: [] as RaceView[],
    faults: [] as string[],
    progress: [] as string[],
    doubts: [] as Doubt[],
    /** Without letting the machine run. */
    async request(request: Request) {
      await controller.handle(request);
      controller.show();
    },
    async tick(milliseconds = 33) {
      clock += milliseconds;
      await controller.tick();
      controller.show();
    },
    /** And runs until nothing more will happen. */
    async send(request: Request) {
      await machine.request(request);
      while (!controller.isIdle) await machine.tick(2000);
    },
    async type(...lines: string[]) {
      for (const line of lines) await machine.send({ kind: "type", line });
    },
  };
  const controller = await Controller.start({
    files,
    encodePng,
    now: () => clock,
    report: (report) => {
      if (report.kind === "fault") machine.faults.push(report.message);
      if (report.kind === "reading") machine.progress.push(report.status);
      if (report.kind === "doubt") machine.doubts.push(report.doubt);
      if (report.kind === "race") machine.races.push(report.race);
      if (report.kind !== "view") return;
      machine.view = report.view;
      machine.indices = report.view.indices ?? machine.indices;
      machine.patch = report.view.patch ?? machine.patch;
    },
  });
  controller.show();
  return machine;
}
