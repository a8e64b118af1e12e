// V7's `ioctl`, and so `stty` and `gtty`.
import type { AddressSpace } from "./address-space.ts";
import { fail } from "./errno.ts";
import { FileType, type Node } from "./node.ts";

export const Request = {
  TIOCGETD: 0o72000,
  TIOCSETD: 0o72001,
  TIOCHPCL: 0o72002,
  TIOCGETP: 0o72010,
  TIOCSETP: 0o72011,
  TIOCSETN: 0o72012,
  TIOCEXCL: 0o72015,
  TIOCNXCL: 0o72016,
  TIOCFLUSH: 0o72020,
  TIOCSETC: 0o72021,
  TIOCGETC: 0o72022,
  FIOCLEX: 0o63001,
  FIONCLEX: 0o63002,
} as const;

const SETTING_BYTES = 6;
/** Interrupt, quit, start, stop, end of file, and no extra end of line. */
const USUAL_CHARACTERS = [0o177, 0o34, 0o21, 0o23, 0o4, 0o377];

export function ioctl(space: AddressSpace): (node: Node, request: number, address: number) => void {
  /** Only kept, since the host's terminal does the line editing. */
  let characters: Uint8Array = Uint8Array.from(USUAL_CHARACTERS);

  return (node, request, address) => {
    const give = (bytes: Uint8Array): void =>
      space.bytes.set(bytes, space.checked(address, bytes.length, true));
    const take = (count: number): Uint8Array =>
      space.bytes.slice(space.checked(address, count, false), address + count);

    // With no `exec`, closing on it means nothing.
    if (request === Request.FIOCLEX || request === Request.FIONCLEX) return;
    const isDevice = !node.isPipe && (node.status().mode & FileType.device) !== 0;
    if (!node.modes) fail(isDevice ? "ENODEV" : "ENOTTY");
    switch (request) {
      case Request.TIOCGETP:
        return give(node.modes);
      case Request.TIOCSETP:
      case Request.TIOCSETN:
        return void (node.modes = take(SETTING_BYTES));
      case Request.TIOCGETC:
        return give(characters);
      case Request.TIOCSETC:
        return void (characters = take(SETTING_BYTES));
      // There is one line discipline, number 0.
      case Request.TIOCGETD:
        return give(new Uint8Array(2));
      case Request.TIOCSETD:
        return take(2).some((byte) => byte !== 0) ? fail("ENXIO") : undefined;
      // Nobody else can open the line, it has no modem, and nothing waits in its queues.
      case Request.TIOCEXCL:
      case Request.TIOCNXCL:
      case Request.TIOCHPCL:
      case Request.TIOCFLUSH:
        return;
      default:
        fail("ENOTTY");
    }
  };
}
