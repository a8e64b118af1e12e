/** Unix V7's error numbers, as far as this kernel gives them. */
export const Errno = {
  EPERM: 1,
  ENOENT: 2,
  ESRCH: 3,
  EINTR: 4,
  EIO: 5,
  ENXIO: 6,
  EBADF: 9,
  ECHILD: 10,
  EAGAIN: 11,
  ENOMEM: 12,
  EACCES: 13,
  EFAULT: 14,
  EEXIST: 17,
  EXDEV: 18,
  ENODEV: 19,
  ENOTDIR: 20,
  EISDIR: 21,
  EINVAL: 22,
  EMFILE: 24,
  ENOTTY: 25,
  ETXTBSY: 26,
  EFBIG: 27,
  ENOSPC: 28,
  ESPIPE: 29,
  EROFS: 30,
  EMLINK: 31,
} as const;

export type ErrorName = keyof typeof Errno;

/** Ends a system call with an error. */
export class CallFailure extends Error {
  readonly errno: number;

  constructor(name: ErrorName) {
    super(name);
    this.errno = Errno[name];
  }
}

export function fail(name: ErrorName): never {
  throw new CallFailure(name);
}

/** Any other error passes on. */
export function errnoOf(error: unknown): number {
  if (error instanceof CallFailure) return error.errno;
  throw error;
}
