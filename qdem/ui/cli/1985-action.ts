// Runs qdem.out on the user's disk, or copies it out with the sample for a real Unix.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../emulator/common/input-error.ts";
import { isAOut } from "../../../emulator/systems/venix/a-out.ts";
import { tell } from "../../../emulator/ui/cli/command-line.ts";
import { runToEnd, type RunOptions } from "../../../emulator/ui/cli/run-action.ts";
import {
  explained,
  explaining,
  readHostFile,
  writeWhole,
} from "../../../emulator/ui/host/files.ts";
import { FolderDisk } from "../../../emulator/ui/host/folder-disk.ts";
import { LayeredDisk } from "../1985/layered-disk.ts";
import { QDEM_OUT, qdemImage } from "../1985/program.ts";
import { SAMPLE_FOLDER } from "../host/folder-data-disk.ts";

export interface Options1985 extends RunOptions {
  readonly disk?: string;
  readonly copy?: string;
}

const EXECUTABLE = 0o755;

export async function run1985(dem: string | undefined, options: Options1985): Promise<void> {
  if (options.copy !== undefined) {
    if (dem !== undefined) throw new InputError(`--copy writes the sample, and cannot take ${dem}`);
    if (options.disk !== undefined) tell("qdem", "--disk is not used: --copy writes the sample");
    copyTo(options.copy);
    return;
  }
  const disk = new LayeredDisk(new FolderDisk(options.disk ?? "."), sampleFiles());
  const args = dem === undefined ? [] : [dem];
  const program = {
    name: QDEM_OUT,
    image: qdemImage(),
    args,
    disk,
    takesInterrupts: true,
    echoesPipe: true,
  };
  await runToEnd("qdem", program, options);
}

function sampleFiles(): Record<string, Uint8Array> {
  const names = readdirSync(SAMPLE_FOLDER);
  return Object.fromEntries(names.map((name) => [name, readHostFile(join(SAMPLE_FOLDER, name))]));
}

/** Only an earlier qdem.out is replaced by anything that differs from it. */
function copyTo(folder: string): void {
  const files = Object.entries({ [QDEM_OUT]: qdemImage(), ...sampleFiles() });
  for (const [name, bytes] of files) {
    const path = join(folder, name);
    if (!existsSync(path)) continue;
    const present = explaining(`cannot read ${path}`, () => readFileSync(path));
    if (name === QDEM_OUT ? isAOut(present) : Buffer.compare(present, bytes) === 0) continue;
    throw new InputError(`${path} is another file, and is left alone: give --copy another folder`);
  }
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explained(error, `cannot make the folder ${folder}`);
  }
  for (const [name, bytes] of files) writeWhole(join(folder, name), bytes);
  chmodSync(join(folder, QDEM_OUT), EXECUTABLE);
  console.log(`Wrote ${files.map(([name]) => name).join(", ")} in ${folder}.`);
}
