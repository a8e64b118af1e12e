// `qdem map --save-job`: the procedure and its files, in a folder for `terak debug`.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isInput } from "../../../../emulator/ui/host/files.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { isAOut } from "../../../../emulator/systems/venix/a-out.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { Procedure, RunObserver } from "../../../maps/procedure.ts";
import { JOB_FILE } from "../../../procedures/conventions.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";

const PROGRAM = "map.out";

/** The job is saved after the work, even if that fails, so that Ctrl-C need not wait for it. */
export async function savingJob<Result>(
  folder: string | undefined,
  observer: Observer,
  work: (observer: RunObserver) => Promise<Result>,
): Promise<Result> {
  if (folder === undefined) return work(observer);
  const disk = new FolderDataDisk(folder);
  let job: Procedure["files"] | undefined;
  const starting: RunObserver["starting"] = (program, files) => {
    if (program !== "map") return;
    checkOwn(folder, Object.keys(files), disk);
    job = files;
  };
  try {
    return await work({ ...observer, starting });
  } finally {
    if (job && disk.write(job).length > 0)
      observer.note?.({ kind: "companion", text: `replaced the job in ${folder}` });
  }
}

/** A job's files have common words for names, so they are ours only beside an earlier job's program. */
function checkOwn(folder: string, names: readonly string[], disk: FolderDataDisk): void {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const input = names.find((name) => isInput(join(folder, name)));
  const holdsJob =
    has(PROGRAM) && has(JOB_FILE) && isAOut(disk.find(PROGRAM)?.bytes ?? new Uint8Array());
  const clash = input ?? (holdsJob ? undefined : names.find(has));
  if (clash === undefined) return;
  throw new InputError(
    `${join(folder, clash)} is not from an earlier job, and is left alone: give --save-job another folder`,
  );
}
