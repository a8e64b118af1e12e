// The sample disk as the page fetches it: a zip file. Neighbouring heights are alike, so a Morton
// file goes in as the steps between them, which makes the download a quarter smaller.
import { unzipSync, zipSync } from "fflate";
import { fetchAsset, SAMPLE_DISK_FILE } from "./assets.ts";

type Files = Record<string, Uint8Array>;

const STEPS = ".steps";

/** A fixed date keeps the build the same from run to run. */
export function packSampleDisk(files: Files): Uint8Array {
  const entries = Object.entries(files).map(([name, bytes]) => {
    if (!name.endsWith(".mor")) return [name, bytes] as const;
    const steps = new Uint8Array(bytes.length);
    bytes.forEach((byte, i) => (steps[placeOf(i, bytes)] = byte - (i < 2 ? 0 : bytes[i - 2])));
    return [name + STEPS, steps] as const;
  });
  return zipSync(Object.fromEntries(entries), { mtime: "1985-06-01", level: 9 });
}

export function unpackSampleDisk(zip: Uint8Array): Files {
  const entries = Object.entries(unzipSync(zip)).map(([name, steps]) => {
    if (!name.endsWith(STEPS)) return [name, steps] as const;
    const bytes = new Uint8Array(steps.length);
    bytes.forEach((_, i) => (bytes[i] = steps[placeOf(i, steps)] + (i < 2 ? 0 : bytes[i - 2])));
    return [name.slice(0, -STEPS.length), bytes] as const;
  });
  return Object.fromEntries(entries);
}

export async function fetchSampleDisk(): Promise<Files> {
  return unpackSampleDisk(new Uint8Array(await (await fetchAsset(SAMPLE_DISK_FILE)).arrayBuffer()));
}

/** The steps of all the low bytes come first, and then those of the high bytes. */
function placeOf(byte: number, { length }: Uint8Array): number {
  return (byte >> 1) + (byte & 1) * (length >> 1);
}
