// One writer to a disk image. The lock is a local socket that is named after the file's device and
// inode, so it holds under any name of the file, and the host frees it however its holder ends.
// Node has no flock. Processes in different containers, or on different hosts, do not see it.
import { once } from "node:events";
import { rmSync, type BigIntStats } from "node:fs";
import { connect, createServer } from "node:net";

/** Linux and Windows have names that are not files. Elsewhere a killed holder leaves a dead file. */
const PREFIXES: Partial<Record<string, string>> = { linux: "\0", win32: "\\\\.\\pipe\\" };
const PREFIX = PREFIXES[process.platform];

const socketOf = ({ dev, ino }: BigIntStats): string =>
  `${PREFIX ?? "/tmp/"}terak-image-${dev}-${ino}`;

/** Gives a function that frees the lock, or nothing if it is held already. */
export async function lockImage(file: BigIntStats): Promise<(() => void) | undefined> {
  if (PREFIX === undefined && !(await isLocked(file))) rmSync(socketOf(file), { force: true });
  const server = createServer((asker) => asker.destroy()).unref();
  try {
    await once(server.listen(socketOf(file)), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return undefined;
    throw error;
  }
  return () => void server.close();
}

export async function isLocked(file: BigIntStats): Promise<boolean> {
  const socket = connect(socketOf(file));
  try {
    await once(socket, "connect");
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
