// Runs a program of the subset as JavaScript, over the same files and drivers as a process has.
import { endDrawing } from "../../guest/drawing.ts";
import { withKernel, type HostKernel } from "../../guest/host-binding.ts";
import type { Descriptors } from "./descriptors.ts";
import { errnoOf, fail } from "./errno.ts";
import type { Meter } from "./meter.ts";
import { NOT_YET } from "./node.ts";

class Exit extends Error {
  constructor(readonly status: number) {
    super("exit");
  }
}

/** Gives the exit status. */
export function runOnHost(main: () => unknown, files: Descriptors, meter: Meter): number {
  const kernel = hostKernel(files, meter);
  try {
    const status = withKernel(kernel, () => {
      try {
        return main();
      } finally {
        endDrawing();
      }
    });
    return kernel.exit(typeof status === "number" ? status : 0);
  } catch (error) {
    if (error instanceof Exit) return error.status & 0xff;
    throw error;
  } finally {
    files.closeAll();
  }
}

function hostKernel(files: Descriptors, meter: Meter): HostKernel {
  const views = new WeakMap<object, Uint8Array>();

  function call(name: string, perform: () => unknown): number {
    meter.call(name);
    try {
      const result = perform();
      return typeof result === "number" ? result : 0;
    } catch (error) {
      return -errnoOf(error);
    }
  }

  const transfer =
    (name: "read" | "write"): HostKernel["read"] =>
    (file, array, start, count) =>
      call(name, () => {
        let bytes = views.get(array);
        if (!bytes)
          views.set(
            array,
            (bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength)),
          );
        const first = start * array.BYTES_PER_ELEMENT;
        if (first < 0 || count < 0 || first + count > bytes.length) fail("EFAULT");
        const length = files[name](file, bytes, first, count);
        // JavaScript cannot wait for a key in the middle of a function.
        return length === NOT_YET ? fail("EAGAIN") : length;
      });

  return {
    open: (name, mode) => call("open", () => files.open(name, mode)),
    creat: (name, permissions) => call("creat", () => files.creat(name, permissions)),
    close: (file) => call("close", () => files.close(file)),
    link: (name, newName) => call("link", () => files.names.link(files.user, name, newName)),
    unlink: (name) => call("unlink", () => files.names.remove(files.user, name)),
    lseek: (file, offset, whence) => call("lseek", () => files.lseek(file, offset, whence)),
    read: transfer("read"),
    write: transfer("write"),
    sleep: (seconds) => meter.wait(seconds),
    exit(status) {
      meter.call("exit");
      throw new Exit(status);
    },
  };
}
