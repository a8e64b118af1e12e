// qdem.out, the whole of the 1985 program. Import this only when it is to be run.
import { PROGRAM_IMAGES } from "../../../roms/built/qdem-image.ts";

export const QDEM_OUT = "qdem.out";

export function qdemImage(): Uint8Array {
  return Uint8Array.from(atob(PROGRAM_IMAGES.qdem), (byte) => byte.charCodeAt(0));
}
