// The special files: /dev/null, /dev/colour and those of attached devices (reconstructed).
import { IO_PAGE, type Bus, type Device } from "../../hardware/bus.ts";
import { COLOUR_DATA, COLOUR_STATUS } from "../../hardware/colour/port.ts";
import { fail } from "./errno.ts";
import type { Meter } from "./meter.ts";
import { FileType, type Node, type Status } from "./node.ts";

export const deviceStatus = (inode: number): Status => ({
  device: 0,
  inode,
  mode: FileType.device | 0o666,
  links: 1,
  size: 0,
  owner: 0,
  modified: 0,
  changed: 0,
});

/** The physical address of a register that the manuals give in 16 bits. */
export const onIoPage = (address: number): number => IO_PAGE | (address & 0o17777);

export const NULL_DEVICE: Node = {
  status: () => deviceStatus(1),
  available: () => 0,
  read: () => 0,
  write: () => undefined,
};

/** Words written go to the 8600's command port. A read gives its reply to the last READ_DOT. */
export function colourDriver(bus: Bus, meter: Meter): Node {
  const [status, data] = [COLOUR_STATUS, COLOUR_DATA].map(onIoPage);
  return {
    status: () => deviceStatus(2),
    read(_, into, start, count) {
      if (count < 2) fail("EINVAL");
      const reply = bus.read(data);
      into.set([reply & 0xff, reply >> 8], start);
      return 2;
    },
    write(_, from, start, count) {
      if (count % 2 !== 0) fail("EINVAL");
      for (let i = start; i < start + count; i += 2) bus.write(data, from[i] | (from[i + 1] << 8));
      meter.copy(count);
    },
    release: () => bus.write(status, 0),
  };
}

/** The file is the device's registers: `lseek` chooses one, and whole words are read or written. */
export function registerDriver(bus: Bus, meter: Meter, device: Device, inode: number): Node {
  function eachWord(position: number, count: number, visit: (at: number, i: number) => void): void {
    if ((position | count) % 2 !== 0 || position + count > 2 * device.words) fail("EINVAL");
    for (let i = 0; i < count; i += 2) visit(onIoPage(device.address + position + i), i);
    meter.copy(count);
  }
  return {
    status: () => deviceStatus(inode),
    read(position, into, start, count) {
      eachWord(position, count, (at, i) => {
        const word = bus.read(at);
        into.set([word & 0xff, word >> 8], start + i);
      });
      return count;
    },
    write(position, from, start, count) {
      eachWord(position, count, (at, i) =>
        bus.write(at, from[start + i] | (from[start + i + 1] << 8)),
      );
    },
  };
}
