/** What a program in the subset needs from Venix when it runs as JavaScript. */
export interface HostKernel {
  open(name: string, mode: number): number;
  creat(name: string, permissions: number): number;
  close(file: number): number;
  link(name: string, newName: string): number;
  unlink(name: string): number;
  read(file: number, buffer: Uint8Array | Int16Array, start: number, byteCount: number): number;
  write(file: number, buffer: Uint8Array | Int16Array, start: number, byteCount: number): number;
  lseek(file: number, offset: number, whence: number): number;
  sleep(seconds: number): void;
  exit(status: number): never;
}

let bound: HostKernel | undefined;

/** The binding lasts for one synchronous run, so two machines never see each other's kernel. */
export function withKernel<Result>(kernel: HostKernel, program: () => Result): Result {
  const outer = bound;
  bound = kernel;
  try {
    return program();
  } finally {
    bound = outer;
  }
}

export function currentKernel(): HostKernel {
  if (!bound) throw new Error("a Venix call was made outside a running program");
  return bound;
}
