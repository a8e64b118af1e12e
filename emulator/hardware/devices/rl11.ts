// DEC's RL11, which controls four RL01 or RL02 drives. It was not a part of the Terak.
//
//   174400 control and status   174402 bus address   174404 disk address   174406 multipurpose
//   Vector 160, level 5. Clearing "ready" in the first starts the function in its bits 3 to 1.
//
// A disk address is a cylinder in bits 15 to 7, a head in bit 6 and a sector in bits 5 to 0. The
// program moves the heads itself, by a difference, and no transfer goes past the end of a track.
// Such a transfer ends "incomplete", as in SIMH 3.8.1; Open SIMH also sets "header not found".
// Documented by SIMH's pdp11_rl.c. Left out: loading and unloading, write locks, and data errors.
import { withByte, type Bus, type Device } from "../bus.ts";
import {
  BusAddress,
  INTERRUPT_LEVEL,
  RL02,
  SEEK_TIME,
  TRANSFER_TIME,
  wordsWanted,
  type Drive,
} from "./drive.ts";

export const RL_STATUS = 0o174400;
export const RL_DRIVES = 4;
const [BUS_ADDRESS, DISK_ADDRESS, MULTIPURPOSE] = [0o174402, 0o174404, 0o174406];
const VECTOR = 0o160;

const Status = {
  driveReady: 0o1,
  function: 0o16,
  interruptEnable: 0o100,
  ready: 0o200,
  unit: 0o1400,
  anyError: 0o100000,
} as const;
const Fault = {
  incomplete: 0o2000,
  mismatch: 0o4000,
  noHeader: 0o12000,
  noMemory: 0o20000,
} as const;
const Command = {
  none: 0,
  writeCheck: 1,
  getStatus: 2,
  seek: 3,
  readHeader: 4,
  write: 5,
  read: 6,
  readAnywhere: 7,
} as const;
/** What "get status" gives. */
const State = { seeking: 0o34, lockedOn: 0o35, noCartridge: 0o10, rl02: 0o200 } as const;
/** The disk address register, in "get status" and "seek". */
const Request = { status: 0o2, inwards: 0o4, lowerHead: 0o20 } as const;
const HEAD = 0o100;
const SECTOR = 0o77;
const HEADER_TIME = 100_000;

interface Unit {
  drive: Drive;
  /** The disk address of the next sector to pass the head. */
  position: number;
  /** When its last seek ends. */
  readyAt: number;
}

export class Rl11 implements Device {
  readonly address = RL_STATUS;
  readonly words = 4;

  readonly #units = new Map<number, Unit>();
  readonly #memory: BusAddress;
  /** The bits of the status register that a program writes, but for the address extension. */
  #control: number = Status.ready;
  #faults = 0;
  #diskAddress = 0;
  /** Each read takes one, but the last stays. */
  #multipurpose = [0];
  #inHand?: () => number;

  constructor(private readonly bus: Bus) {
    this.#memory = new BusAddress(bus);
    bus.setLevel(VECTOR, INTERRUPT_LEVEL);
  }

  /** Changes a unit's cartridge, or fits the unit. The heads stay where they are, if they can. */
  mount(number: number, drive: Drive): void {
    const unit = this.#units.get(number) ?? { drive, position: 0, readyAt: 0 };
    unit.drive = drive;
    if (unit.position >> 7 >= drive.model.cylinders) unit.position = 0;
    this.#units.set(number, unit);
  }

  read(address: number): number {
    const word = this.#peek(address);
    if (address === MULTIPURPOSE && this.#multipurpose.length > 1) this.#multipurpose.shift();
    return word;
  }

  write(address: number, word: number): void {
    if (address === BUS_ADDRESS) this.#memory.low = word;
    else if (address === DISK_ADDRESS) this.#diskAddress = word;
    else if (address === MULTIPURPOSE) this.#multipurpose = [word];
    else this.#writeControl(word);
  }

  writeByte(address: number, byte: number): void {
    this.write(address & ~1, withByte(this.#peek(address & ~1), address, byte));
  }

  /** The heads stay where they are. */
  reset(): void {
    this.bus.scheduler.cancel(this.#finishLater);
    this.#control = Status.ready;
    this.#faults = this.#diskAddress = this.#memory.low = this.#memory.extension = 0;
    this.#multipurpose = [0];
  }

  get #unit(): Unit | undefined {
    return this.#units.get((this.#control & Status.unit) >> 8);
  }

  #peek(address: number): number {
    if (address === BUS_ADDRESS) return this.#memory.low;
    if (address === DISK_ADDRESS) return this.#diskAddress;
    if (address === MULTIPURPOSE) return this.#multipurpose[0];
    const driveReady = this.#unit && !this.#isSeeking(this.#unit) ? Status.driveReady : 0;
    const faults = this.#faults === 0 ? 0 : this.#faults | Status.anyError;
    return this.#control | this.#memory.extension | driveReady | faults;
  }

  #isSeeking(unit: Unit): boolean {
    return this.bus.scheduler.now < unit.readyAt;
  }

  #writeControl(word: number): void {
    const { interruptEnable, ready, unit } = Status;
    const wasReady = this.#control & ready;
    this.#control = word & (Status.function | interruptEnable | unit | wasReady);
    this.#memory.extension = word;
    if (!(word & interruptEnable && word & ready)) this.bus.setInterrupt(VECTOR, false);
    if (wasReady && !(word & ready)) this.#start((word & Status.function) >> 1);
  }

  #start(command: number): void {
    const unit = this.#unit;
    this.#faults = 0;
    if (command === Command.none) return this.#finish(0);
    if (command === Command.getStatus) return this.#finish(this.#getStatus(unit));
    if (!unit) return this.#finish(Fault.incomplete);
    if (command === Command.seek) return this.#finish(this.#seek(unit));
    const isHeader = command === Command.readHeader;
    const { scheduler } = this.bus;
    this.#inHand = () => (isHeader ? this.#readHeader(unit) : this.#transfer(unit, command));
    const start = Math.max(scheduler.now, unit.readyAt);
    scheduler.at(start + (isHeader ? HEADER_TIME : TRANSFER_TIME), this.#finishLater);
  }

  readonly #finishLater = (): void => this.#finish(this.#inHand?.() ?? 0);

  #finish(faults: number): void {
    this.#faults = faults;
    this.#control |= Status.ready;
    this.bus.setInterrupt(VECTOR, (this.#control & Status.interruptEnable) !== 0);
  }

  // Each function gives its faults.

  #getStatus(unit: Unit | undefined): number {
    if (!(this.#diskAddress & Request.status)) return Fault.incomplete;
    let state: number = State.noCartridge;
    if (unit) {
      state = this.#isSeeking(unit) ? State.seeking : State.lockedOn;
      state |= (unit.position & HEAD) | (unit.drive.model === RL02 ? State.rl02 : 0);
    }
    this.#multipurpose = [state];
    return 0;
  }

  #seek(unit: Unit): number {
    const request = this.#diskAddress;
    const wanted = (unit.position >> 7) + (request >> 7) * (request & Request.inwards ? 1 : -1);
    const cylinder = Math.min(Math.max(wanted, 0), unit.drive.model.cylinders - 1);
    unit.position = (cylinder << 7) | (request & Request.lowerHead ? HEAD : 0);
    unit.readyAt = this.bus.scheduler.now + SEEK_TIME;
    return 0;
  }

  #readHeader(unit: Unit): number {
    const header = [unit.position, 0];
    this.#multipurpose = [...header, crc16(header)];
    turnPast(unit, unit.position, 1);
    return 0;
  }

  #transfer(unit: Unit, command: number): number {
    const { drive } = unit;
    const { sectorsInTrack, sectorWords } = drive.model;
    const start = command === Command.readAnywhere ? unit.position : this.#diskAddress;
    const sectorsLeft = sectorsInTrack - (start & SECTOR);
    if (start >> 7 !== unit.position >> 7 || sectorsLeft <= 0) return Fault.noHeader;

    const sector = (start >> 6) * sectorsInTrack + (start & SECTOR);
    const wanted = wordsWanted(this.#multipurpose[0]);
    const count = Math.min(wanted, sectorsLeft * sectorWords);
    let faults = 0;
    let moved: number;
    if (command === Command.read || command === Command.readAnywhere) {
      moved = this.#memory.store(drive.read(sector, count));
    } else {
      const words = this.#memory.fetch(count);
      moved = words.length;
      if (command === Command.write) drive.write(sector, words);
      else if (drive.read(sector, moved).some((word, i) => word !== words[i])) {
        faults = Fault.mismatch;
      }
    }
    if (moved < count) faults |= Fault.noMemory;
    else if (moved < wanted) faults |= Fault.incomplete;

    this.#memory.advance(moved);
    this.#multipurpose = [(moved - wanted) & 0xffff];
    this.#diskAddress = (this.#diskAddress + drive.sectorsIn(moved)) & 0xffff;
    turnPast(unit, start, drive.sectorsIn(moved));
    return faults;
  }
}

function turnPast(unit: Unit, start: number, sectors: number): void {
  const sector = ((start & SECTOR) + sectors) % unit.drive.model.sectorsInTrack;
  unit.position = (start & ~SECTOR) | sector;
}

/** A header's check word: x^16 + x^15 + x^2 + 1, low bit first. */
function crc16(words: readonly number[]): number {
  let remainder = 0;
  for (const word of words) {
    remainder ^= word;
    for (let bit = 0; bit < 16; bit++) remainder = (remainder >> 1) ^ (remainder & 1 ? 0xa001 : 0);
  }
  return remainder;
}
