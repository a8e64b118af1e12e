// A process's open files, and the calls on them that both engines share. Failures throw.
import { fail } from "./errno.ts";
import { Access, User, type FileSystem } from "./file-system.ts";
import { NOT_YET, type Node } from "./node.ts";

const MOST_OPEN_FILES = 20;
const [READING, WRITING] = [Access.read, Access.write];

interface OpenFile {
  readonly node: Node;
  readonly access: number;
  position: number;
}

export class Descriptors {
  readonly user = new User();
  /** After `dup`, two numbers share an open file and so its position. */
  private readonly files = new Array<OpenFile | undefined>(MOST_OPEN_FILES).fill(undefined);

  constructor(
    readonly names: FileSystem,
    standard: readonly Node[],
  ) {
    for (const node of standard) this.install(READING | WRITING, () => node);
  }

  /** `mode` is 0 to read, 1 to write, 2 for both. */
  open(name: string, mode: number): number {
    const access = [READING, WRITING, READING | WRITING, 0][mode & 3];
    return this.install(access, () => this.names.open(this.user, name, access));
  }

  creat(name: string, permissions: number): number {
    return this.install(WRITING, () => this.names.create(this.user, name, permissions & 0o7777));
  }

  close(descriptor: number): void {
    const file = this.file(descriptor);
    this.files[descriptor] = undefined;
    if (!this.files.includes(file)) file.node.release?.();
  }

  /** Closes every one, even if some cannot be written out. */
  closeAll(from = 0): void {
    if (from === MOST_OPEN_FILES) return;
    try {
      if (this.files[from]) this.close(from);
    } finally {
      this.closeAll(from + 1);
    }
  }

  dup(descriptor: number, wanted?: number): number {
    const file = this.file(descriptor);
    const copy = wanted ?? this.lowestFree();
    if (copy >= MOST_OPEN_FILES) fail("EBADF");
    if (copy !== descriptor && this.files[copy]) this.close(copy);
    this.files[copy] = file;
    return copy;
  }

  read(descriptor: number, into: Uint8Array, start: number, count: number): number {
    const file = this.file(descriptor, READING);
    const length = count === 0 ? 0 : file.node.read(file.position, into, start, count);
    if (length !== NOT_YET) file.position += length;
    return length;
  }

  /** How many of `count` bytes a read could give. */
  readable(descriptor: number, count: number): number {
    const { node, position } = this.file(descriptor, READING);
    return Math.min(count, node.available?.(position) ?? count);
  }

  write(descriptor: number, from: Uint8Array, start: number, count: number): number {
    const file = this.file(descriptor, WRITING);
    if (count > 0) file.node.write(file.position, from, start, count);
    file.position += count;
    return count;
  }

  /** `whence` is 1 from here, 2 from the end, and otherwise from the start. */
  lseek(descriptor: number, offset: number, whence: number): number {
    const file = this.file(descriptor);
    if (file.node.isPipe) fail("ESPIPE");
    const origin = whence === 1 ? file.position : whence === 2 ? file.node.status().size : 0;
    const position = (origin + offset) | 0;
    if (position < 0) fail("EINVAL");
    return (file.position = position);
  }

  node(descriptor: number): Node {
    return this.file(descriptor).node;
  }

  private file(descriptor: number, access = 0): OpenFile {
    const file = this.files[descriptor];
    return file !== undefined && (file.access & access) === access ? file : fail("EBADF");
  }

  private install(access: number, open: () => Node): number {
    const descriptor = this.lowestFree();
    this.files[descriptor] = { node: open(), access, position: 0 };
    return descriptor;
  }

  private lowestFree(): number {
    const descriptor = this.files.indexOf(undefined);
    return descriptor < 0 ? fail("EMFILE") : descriptor;
  }
}
