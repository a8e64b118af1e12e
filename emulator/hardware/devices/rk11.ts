// DEC's RK11, which controls eight RK05 drives. It was not a part of the Terak.
//
//   177400 drive status   177402 errors        177404 control and status
//   177406 word count     177410 bus address   177412 disk address
//   Vector 220, level 5. Setting "go" in the third starts the function in its bits 3 to 1.
//
// A disk address is a drive in bits 15 to 13, a cylinder in 12 to 5, a head in 4 and a sector in 3
// to 0. A seek interrupts twice: when it is accepted, and when the heads arrive.
// Documented by SIMH's pdp11_rk.c. Left out: data errors, and the maintenance and data registers.
import { withByte, type Bus, type Device } from "../bus.ts";
import {
  BusAddress,
  INTERRUPT_LEVEL,
  RK05,
  SEEK_TIME,
  TRANSFER_TIME,
  wordsWanted,
  type Drive,
} from "./drive.ts";

export const RK_STATUS = 0o177404;
export const RK_DRIVES = 8;
const [DRIVE_STATUS, ERRORS] = [0o177400, 0o177402];
const [WORD_COUNT, BUS_ADDRESS, DISK_ADDRESS] = [0o177406, 0o177410, 0o177412];
const VECTOR = 0o220;

const Status = {
  go: 0o1,
  function: 0o16,
  interruptEnable: 0o100,
  ready: 0o200,
  stopOnMismatch: 0o400,
  format: 0o2000,
  holdAddress: 0o4000,
  seekDone: 0o20000,
  hardError: 0o40000,
  anyError: 0o100000,
} as const;
const WRITABLE =
  Status.function |
  Status.interruptEnable |
  Status.stopOnMismatch |
  Status.format |
  Status.holdAddress;
/** All but a mismatch are hard errors, which stay until a reset. */
const Fault = {
  mismatch: 0o1,
  noSector: 0o40,
  noCylinder: 0o100,
  noDrive: 0o200,
  noMemory: 0o2000,
  programming: 0o4000,
  writeLocked: 0o20000,
  overrun: 0o40000,
  driveBusy: 0o100000,
} as const;
const Command = {
  reset: 0,
  write: 1,
  read: 2,
  writeCheck: 3,
  seek: 4,
  readCheck: 5,
  resetDrive: 6,
  lock: 7,
} as const;
/** In the drive status. `running` is an RK05 that is up to speed, with a valid sector count. */
const State = { onSector: 0o20, locked: 0o40, idle: 0o100, running: 0o4600 } as const;
const UNIT = 0o160000;
const SECTOR = 0o17;
/** At 1,500 turns a minute, in nanoseconds. */
const SECTOR_TIME = 40e6 / RK05.sectorsInTrack;

interface Unit {
  drive: Drive;
  isLocked: boolean;
  isBusy: boolean;
  readonly endSeek: () => void;
}

export class Rk11 implements Device {
  readonly address = DRIVE_STATUS;
  readonly words = 8;

  readonly #units = new Map<number, Unit>();
  readonly #memory: BusAddress;
  #control: number = Status.ready;
  #faults = 0;
  #wordCount = 0;
  #diskAddress = 0;
  #inHand?: () => number;
  /** Whether the controller's own interrupt is still to be granted. */
  #owesInterrupt = false;
  /** The drives whose seeks have ended, and have yet to interrupt. */
  readonly #arrived = new Set<number>();
  /** The drive that the last interrupt was for. */
  #interrupter = 0;

  constructor(private readonly bus: Bus) {
    this.#memory = new BusAddress(bus);
    bus.setLevel(VECTOR, INTERRUPT_LEVEL);
  }

  /** Changes a unit's cartridge, or fits the unit. */
  mount(number: number, drive: Drive): void {
    const unit: Unit = this.#units.get(number) ?? {
      drive,
      isLocked: false,
      isBusy: false,
      endSeek: () => this.#endSeek(number, unit),
    };
    unit.drive = drive;
    this.#units.set(number, unit);
  }

  read(address: number): number {
    if (address === DRIVE_STATUS) return (this.#interrupter << 13) | this.#driveState();
    if (address === ERRORS) return this.#faults;
    if (address === WORD_COUNT) return this.#wordCount;
    if (address === BUS_ADDRESS) return this.#memory.low;
    if (address === DISK_ADDRESS) return this.#diskAddress;
    if (address !== RK_STATUS) return 0;
    const anyError = this.#faults === 0 ? 0 : Status.anyError;
    const hardError = this.#faults & ~Fault.mismatch ? Status.hardError : 0;
    return this.#control | this.#memory.extension | anyError | hardError;
  }

  write(address: number, word: number): void {
    if (address === RK_STATUS) this.#writeControl(word);
    else if (address === WORD_COUNT) this.#wordCount = word;
    else if (address === BUS_ADDRESS) this.#memory.low = word;
    else if (address === DISK_ADDRESS && this.#control & Status.ready) this.#diskAddress = word;
  }

  writeByte(address: number, byte: number): void {
    this.write(address & ~1, withByte(this.read(address & ~1), address, byte));
  }

  reset(): void {
    this.bus.scheduler.cancel(this.#finishLater);
    for (const unit of this.#units.values()) {
      this.bus.scheduler.cancel(unit.endSeek);
      unit.isBusy = unit.isLocked = false;
    }
    this.#interrupter = 0;
    this.#resetController();
  }

  get #unit(): Unit | undefined {
    return this.#units.get(this.#diskAddress >> 13);
  }

  #driveState(): number {
    const unit = this.#unit;
    if (!unit) return 0;
    const sector = Math.floor(this.bus.scheduler.now / SECTOR_TIME) % RK05.sectorsInTrack;
    const onSector = sector === (this.#diskAddress & SECTOR) ? State.onSector : 0;
    const locked = unit.isLocked ? State.locked : 0;
    return State.running | (unit.isBusy ? 0 : State.idle) | locked | onSector | sector;
  }

  #writeControl(word: number): void {
    const isReady = (this.#control & Status.ready) !== 0;
    if (isReady && word & ~this.#control & Status.interruptEnable) this.#owesInterrupt = true;
    this.#control = (this.#control & ~WRITABLE) | (word & WRITABLE);
    this.#memory.extension = word;
    if (isReady && word & Status.go) this.#start((word & Status.function) >> 1);
    this.#updateRequest();
  }

  #resetController(): void {
    this.#control = Status.ready;
    this.#faults = this.#diskAddress = this.#memory.low = this.#memory.extension = 0;
    this.#updateRequest();
  }

  #start(command: number): void {
    if (command === Command.reset) return this.#resetController();
    this.#faults &= ~Fault.mismatch;
    this.#control &= ~(Status.ready | Status.seekDone);
    this.#owesInterrupt = false;
    const unit = this.#unit;
    if (!unit) return this.#finish(Fault.noDrive);
    const refusal = this.#refusal(unit, command);
    if (refusal !== 0) return this.#finish(refusal);
    if (command === Command.lock || command === Command.resetDrive) {
      unit.isLocked = command === Command.lock;
    }
    if (command === Command.lock) return this.#finish(0);

    const { scheduler } = this.bus;
    unit.isBusy = true;
    if (command === Command.seek || command === Command.resetDrive) {
      scheduler.at(scheduler.now + SEEK_TIME, unit.endSeek);
      return this.#finish(0);
    }
    this.#inHand = () => this.#transfer(unit, command);
    scheduler.at(scheduler.now + TRANSFER_TIME, this.#finishLater);
  }

  #refusal(unit: Unit, command: number): number {
    const mayFormat = command === Command.read || command === Command.write;
    if (unit.isBusy) return Fault.driveBusy;
    if (this.#control & Status.format && !mayFormat) return Fault.programming;
    if (command === Command.write && unit.isLocked) return Fault.writeLocked;
    if (command === Command.lock || command === Command.resetDrive) return 0;
    if ((this.#diskAddress & SECTOR) >= RK05.sectorsInTrack) return Fault.noSector;
    return (this.#diskAddress & ~UNIT) >> 5 >= RK05.cylinders ? Fault.noCylinder : 0;
  }

  /** Gives its faults. */
  #transfer(unit: Unit, command: number): number {
    const { drive } = unit;
    const { cylinders, sectorsInTrack, sectorWords } = RK05;
    const first =
      ((this.#diskAddress & ~UNIT) >> 4) * sectorsInTrack + (this.#diskAddress & SECTOR);
    const sectorsLeft = cylinders * 2 * sectorsInTrack - first;
    // A read in format mode takes one word from each sector: its header, which names the cylinder.
    const readsHeaders = command === Command.read && (this.#control & Status.format) !== 0;
    const wanted = wordsWanted(this.#wordCount);
    const count = Math.min(wanted, readsHeaders ? sectorsLeft : sectorsLeft * sectorWords);
    const header = (i: number): number => Math.floor((first + i) / (2 * sectorsInTrack)) << 5;

    let faults = count < wanted ? Fault.overrun : 0;
    let moved = count;
    let mismatch = -1;
    if (readsHeaders) {
      moved = this.#store(Uint16Array.from({ length: count }, (_, i) => header(i)));
    } else if (command === Command.read) {
      moved = this.#store(drive.read(first, count));
    } else if (command !== Command.readCheck) {
      const words = this.#fetch(count);
      moved = words.length;
      if (command === Command.write) drive.write(first, words);
      else mismatch = drive.read(first, moved).findIndex((word, i) => word !== words[i]);
    }
    if (mismatch >= 0) faults |= Fault.mismatch;
    if (mismatch >= 0 && this.#control & Status.stopOnMismatch) moved = mismatch;
    else if (moved < count) faults |= Fault.noMemory;

    const next = first + (readsHeaders ? moved : drive.sectorsIn(moved));
    const track = Math.floor(next / sectorsInTrack);
    this.#diskAddress = (this.#diskAddress & UNIT) | (track << 4) | (next % sectorsInTrack);
    this.#wordCount = (moved - wanted) & 0xffff;
    if (!(this.#control & Status.holdAddress)) this.#memory.advance(moved);
    unit.isBusy = false;
    return faults;
  }

  #store(words: Uint16Array): number {
    if (!(this.#control & Status.holdAddress)) return this.#memory.store(words);
    return this.#memory.store(words.subarray(-1)) * words.length;
  }

  #fetch(count: number): Uint16Array {
    if (!(this.#control & Status.holdAddress)) return this.#memory.fetch(count);
    const one = this.#memory.fetch(1);
    return new Uint16Array(one.length * count).fill(one[0]);
  }

  readonly #finishLater = (): void => this.#finish(this.#inHand?.() ?? 0);

  #finish(faults: number): void {
    this.#faults |= faults;
    this.#control |= Status.ready;
    this.#owesInterrupt = true;
    this.#updateRequest();
  }

  #endSeek(number: number, unit: Unit): void {
    unit.isBusy = false;
    this.#control |= Status.seekDone;
    this.#arrived.add(number);
    this.#updateRequest();
  }

  /** Drives that have arrived wait for the controller to be ready, and go after it, in order. */
  #updateRequest(): void {
    if (!(this.#control & Status.interruptEnable)) {
      this.#owesInterrupt = false;
      this.#arrived.clear();
    }
    const isOwed = this.#owesInterrupt || this.#arrived.size > 0;
    this.bus.setInterrupt(VECTOR, isOwed && (this.#control & Status.ready) !== 0, this.#granted);
  }

  readonly #granted = (): void => {
    this.#interrupter = this.#owesInterrupt ? this.#diskAddress >> 13 : Math.min(...this.#arrived);
    if (!this.#owesInterrupt) this.#arrived.delete(this.#interrupter);
    this.#owesInterrupt = false;
    this.#updateRequest();
  };
}
