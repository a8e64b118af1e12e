// The exhibit's way to a guest: a visitor's program, a booted system, or the 1985 QDEM. This file
// is all of that in the first load. The rest is fetched when a guest is wanted.
import type { Pace } from "../../../../emulator/systems/pace.ts";
import type { NamedBytes, PanelView, Request } from "../messages.ts";

/** What the exhibit lends to a guest. */
export interface GuestHost {
  /** Setting its pace moves the control, which then tells the machine. */
  readonly running: { pace: Pace };
  show(view: PanelView): void;
  /** Selects a palette entry. */
  choose(index: number): void;
  warn(message: string): void;
  download(file: NamedBytes): void;
  /** From now until `leave`, the panels' requests and the visitor's files go to the guest. */
  enter(guest: Guest): void;
  leave(): void;
}

export interface Guest {
  send(request: Request): void;
  bring(files: readonly File[]): void;
  /** Ends it without asking. */
  close(): void;
}

const GUEST_NAME = /\.(out|dsk|r[klx]0?\d?|imd|p?tap)(\.gz)?$|\.zst$/i;
/** An .img file may be a raster, and one with no extension anything, so their first word decides. */
const DOUBTFUL_NAME = /^[^.]*$|\.img(\.gz)?$/i;
/** The a.out magic numbers, the NOP that begins DEC's boot blocks, and gzip's mark. */
const FIRST_WORDS = [0o407, 0o410, 0o411, 0o240, 0x8b1f];

export async function isGuest(files: readonly File[]): Promise<boolean> {
  for (const file of files) {
    if (GUEST_NAME.test(file.name)) return true;
    if (!DOUBTFUL_NAME.test(file.name)) continue;
    // A folder cannot be read.
    const start = await file
      .slice(0, 2)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0));
    const [low, high] = new Uint8Array(start);
    if (FIRST_WORDS.includes(low | (high << 8))) return true;
  }
  return false;
}

/** Nothing on the page changes unless the guest starts. */
export async function openGuest(host: GuestHost, files: readonly File[] | "1985"): Promise<void> {
  const address = new URL("guest.js", location.href).href;
  const { GuestPage } = (await import(address)) as typeof import("./page.ts");
  await GuestPage.open(host, files);
}
