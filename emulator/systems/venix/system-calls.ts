// The system calls, by V7's numbers and conventions. There is one process, so `fork` always fails.
import type { AddressSpace } from "./address-space.ts";
import type { Descriptors } from "./descriptors.ts";
import { fail } from "./errno.ts";
import { ioctl, Request } from "./ioctl.ts";
import type { Status } from "./node.ts";
import { signalNumbered, type Signal } from "./signals.ts";

/** What the calls may do to the process that makes them. */
export interface Caller {
  readonly files: Descriptors;
  readonly space: AddressSpace;
  readonly registers: Uint16Array;
  /** The words that follow the `sys`. */
  readonly inline: Uint16Array;
  readonly handlers: Map<Signal, number>;
  seconds(): number;
  /** The time that it has spent in its own instructions and in the kernel's, in sixtieths. */
  ticksUsed(): [user: number, system: number];
  /** Gives the seconds that were left of the alarm before. 0 sets none. */
  setAlarm(seconds: number): number;
  /** Returns when a signal is due. */
  pause(): void;
  /** Ends a process that does nothing but try. */
  noteFork(): void;
  exit(status: number): void;
  /** The signal comes once the call has returned. */
  post(signal: Signal): void;
}

export interface SystemCall {
  readonly number: number;
  readonly name: string;
  readonly inlineWords: number;
  /** A number that it gives goes to R0. */
  readonly perform: () => unknown;
}

/** The clock starts at noon GMT on 11 March 1985. A file bears that date until it is changed. */
const BOOT_TIME = 479_390_400;
const [PROCESS_ID, PARENT_ID] = [2, 1];
const EVERY_PROCESS = 0xffff;
const DUP2 = 0o100;

const longWords = (value: number): number[] => [value >> 16, value];

export function systemCalls(caller: Caller): (SystemCall | undefined)[] {
  const { files, space, registers, inline, handlers } = caller;
  const { names, user } = files;
  const name = (): string => space.string(inline[0]);
  const date = (seconds: number): number => BOOT_TIME + Math.floor(seconds);
  const now = (): number => date(caller.seconds());

  function pair(r0: number, r1: number): number {
    registers[1] = r1;
    return r0;
  }

  const long = (value: number): number => pair((value >> 16) & 0xffff, value);

  /** Reads are not recorded, so the time of access is that of the last write. */
  function storeStatus(status: Status, address: number): void {
    const { device, inode, mode, links, owner, size, modified, changed } = status;
    const longs = [size, ...[modified, modified, changed].map(date)].flatMap(longWords);
    space.storeWords(address, [device, inode, mode, links, owner, 0, 0, ...longs]);
  }

  const controlNode = ioctl(space);
  function control(descriptor: number, request: number, address: number): number {
    controlNode(files.node(descriptor), request, address);
    return 0;
  }

  /** The buffer need only hold the bytes that there are to read. */
  function read(): number {
    const count = files.readable(registers[0], inline[1]);
    return files.read(registers[0], space.bytes, space.checked(inline[0], count, true), count);
  }

  function write(): number {
    const start = space.checked(inline[0], inline[1], false);
    return files.write(registers[0], space.bytes, start, inline[1]);
  }

  function setHandler(): number {
    const signal = signalNumbered(inline[0]);
    if (!signal || signal === "SIGKILL") fail("EINVAL");
    const old = handlers.get(signal) ?? 0;
    handlers.set(signal, inline[1]);
    return old;
  }

  /** V7 takes a number that is no signal, and does nothing. */
  function kill(): void {
    const targets = [PROCESS_ID, 0, ...(user.id === 0 ? [EVERY_PROCESS] : [])];
    if (!targets.includes(registers[0])) fail("ESRCH");
    const signal = signalNumbered(inline[0]);
    if (signal) caller.post(signal);
  }

  function fork(): never {
    caller.noteFork();
    fail("EAGAIN");
  }

  function pause(): never {
    caller.pause();
    fail("EINTR");
  }

  function setuid(): void {
    if (user.id !== 0 && user.id !== registers[0]) fail("EPERM");
    user.id = registers[0];
  }

  /** With one process, its priority changes nothing. */
  function nice(): void {
    if (user.id !== 0 && registers[0] >= 0x8000) fail("EPERM");
  }

  function umask(): number {
    const old = user.umask;
    user.umask = inline[0] & 0o777;
    return old;
  }

  const times = (): void =>
    space.storeWords(inline[0], [...caller.ticksUsed(), 0, 0].flatMap(longWords));
  const dup = (): number =>
    files.dup(registers[0] & ~DUP2, registers[0] & DUP2 ? registers[1] : undefined);
  const milliseconds = (): number => Math.floor((caller.seconds() % 1) * 1000);

  const table: Record<number, [name: string, inlineWords: number, perform: () => unknown]> = {
    // Only an indirect call can name this one.
    0: ["indir", 0, () => undefined],
    1: ["exit", 0, () => caller.exit(registers[0] & 0xff)],
    // The word after `sys fork` is the child's way out, which the parent skips.
    2: ["fork", 1, fork],
    3: ["read", 2, read],
    4: ["write", 2, write],
    5: ["open", 2, () => files.open(name(), inline[1])],
    6: ["close", 0, () => files.close(registers[0])],
    7: ["wait", 0, () => fail("ECHILD")],
    8: ["creat", 2, () => files.creat(name(), inline[1])],
    9: ["link", 2, () => names.link(user, name(), space.string(inline[1]))],
    10: ["unlink", 1, () => names.remove(user, name())],
    12: ["chdir", 1, () => names.chdir(user, name())],
    13: ["time", 0, () => long(now())],
    15: ["chmod", 2, () => names.chmod(user, name(), inline[1] & 0o7777)],
    17: ["break", 1, () => space.setBreak(inline[0])],
    18: ["stat", 2, () => storeStatus(names.status(user, name()), inline[1])],
    19: [
      "lseek",
      3,
      () => long(files.lseek(registers[0], (inline[0] << 16) | inline[1], inline[2])),
    ],
    20: ["getpid", 0, () => pair(PROCESS_ID, PARENT_ID)],
    23: ["setuid", 0, setuid],
    24: ["getuid", 0, () => pair(user.id, user.id)],
    27: ["alarm", 0, () => caller.setAlarm(registers[0])],
    28: ["fstat", 1, () => storeStatus(files.node(registers[0]).status(), inline[0])],
    29: ["pause", 0, pause],
    31: ["stty", 1, () => control(registers[0], Request.TIOCSETP, inline[0])],
    32: ["gtty", 1, () => control(registers[0], Request.TIOCGETP, inline[0])],
    33: ["access", 2, () => names.access(user, name(), inline[1] & 7)],
    34: ["nice", 0, nice],
    35: [
      "ftime",
      1,
      () => space.storeWords(inline[0], [...longWords(now()), milliseconds(), 0, 0]),
    ],
    36: ["sync", 0, () => names.sync()],
    37: ["kill", 1, kill],
    41: ["dup", 0, dup],
    43: ["times", 1, times],
    47: ["getgid", 0, () => pair(0, 0)],
    48: ["signal", 2, setHandler],
    54: ["ioctl", 3, () => control(inline[0], inline[1], inline[2])],
    60: ["umask", 1, umask],
  };
  const calls = new Array<SystemCall | undefined>(0o100).fill(undefined);
  for (const [number, [name, inlineWords, perform]] of Object.entries(table)) {
    calls[Number(number)] = { number: Number(number), name, inlineWords, perform };
  }
  return calls;
}
