// The page's machine in this process, on a small disk, with a clock that the test winds.
import { encodePng } from "../../../../emulator/ui/host/png.ts";
import { storeCoverage } from "../../../../qdem/session/disk/store.ts";
import { Controller } from "../../../../qdem/ui/web/machine/controller.ts";
import {
  VisitorFiles,
  type Changes,
  type FileStore,
} from "../../../../qdem/ui/web/machine/visitor-files.ts";
import type {
  DiskEntry,
  Doubt,
  NamedBytes,
  Purpose,
  RaceView,
  Report,
  Request,
  View,
} from "../../../../qdem/ui/web/messages.ts";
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

export const hill = (x: number, y: number) => Math.round(900 - 15 * Math.hypot(x - 10.3, y - 8.1));
export const HILL = fileOf("hill.asc", asciiGrid(hill));
export const COVER = fileOf(
  "cover.asc",
  asciiGrid((x, y) => [11, 42, 82][Number(x > 8) + Number(y > 9)]),
);
export const isSame = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;

/** One browser's storage. Each call of the result opens it in another tab. */
export function browserStorage(isFull = () => false) {
  const stored: Changes[] = [];
  return (): FileStore => {
    let seen = 0;
    return {
      async takeChanges() {
        const changes = stored.slice(seen).flatMap((each) => [...each]);
        seen = stored.length;
        return new Map(changes);
      },
      save: async (changes) => !isFull() && stored.push(changes) > 0,
    };
  };
}

export async function startMachine(store?: FileStore) {
  const disk = smallDisk();
  storeCoverage(
    disk,
    "counties",
    coverageOf(SMALL, (x, y) => (x + y < 14 ? 1 : 2)),
  );
  const files = new VisitorFiles(
    Object.fromEntries(disk.list().map((name) => [name, disk.find(name)!.bytes])),
    store,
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
    /** Every report but the views. */
    reports: [] as Report[],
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
      do await machine.tick(2000);
      while (!controller.isIdle);
    },
    bring: (files: NamedBytes[], purpose: Purpose = "dem") =>
      machine.send({ kind: "bring", files, purpose }),
    /** The bytes that a click on a listed name saves. */
    async fetch(file: Pick<DiskEntry, "name" | "fate">) {
      await machine.request({ kind: "fetch", file });
      return machine.reports.findLast((report) => report.kind === "file")!.file.bytes;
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
      if (report.kind !== "view") return void machine.reports.push(report);
      machine.view = report.view;
      machine.indices = report.view.indices ?? machine.indices;
      machine.patch = report.view.patch ?? machine.patch;
    },
  });
  controller.show();
  return machine;
}
