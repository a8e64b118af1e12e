// Sessions on a small made-up disk, whose maps take no time.
import { encodePng } from "../../emulator/ui/host/png.ts";
import { Session } from "../../qdem/session/session.ts";
import { MemoryDataDisk, SAMPLE_DEM, type DataDisk } from "../../qdem/session/disk/data-disk.ts";
import { storeCoverage, storeDem } from "../../qdem/session/disk/store.ts";
import { coverageOf, demOf, frameOf, hills } from "./ground.ts";

export const SMALL = frameOf(24, 20);

export function smallDisk<Disk extends DataDisk>(disk: Disk = new MemoryDataDisk() as never): Disk {
  storeDem(disk, SAMPLE_DEM, demOf(SMALL, hills));
  storeCoverage(
    disk,
    "halves",
    coverageOf(SMALL, (x) => (x < 12 ? 1 : 2)),
  );
  storeCoverage(
    disk,
    "stripes",
    coverageOf(SMALL, (_, y) => 1 + (y % 3)),
  );
  const ascii = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner -600\ncellsize 360\n1 2\n3 4\n";
  disk.write({ "tiny.asc": new TextEncoder().encode(ascii) });
  return disk;
}

export const startSession = (disk: DataDisk = smallDisk()) => Session.start({ disk, encodePng });

/** The answers stand between bars: "shade||screen". */
export async function answer(session: Session, answers: string) {
  for (const line of answers.split("|")) {
    await session.enter(line);
    await session.settle();
  }
  return session;
}

export { samePicture } from "./pictures.ts";
