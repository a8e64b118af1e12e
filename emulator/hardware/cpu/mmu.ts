// The KTF11-A memory management unit: eight 8 KB pages for the kernel and eight for the user.
//
//   172300 kernel PDRs   172340 kernel PARs   177600 user PDRs   177640 user PARs
//   177572 MMR0 status   177574 MMR1, always 0   177576 MMR2, the instruction's address
//   172516 MMR3, which keeps its bits but changes nothing: the bus has only 18 address lines
//
// Every access a program makes goes through here. Sources are in HARDWARE.md.
import { type Bus, IO_PAGE, MEMORY_BYTES, registerBlock } from "../bus.ts";
import { BlockTable, PAGE_BLOCKS } from "./block-table.ts";

export const KERNEL = 0;
export const USER = 3;

/** A page descriptor register. Bits 14 to 8 hold the last valid 64-byte block, or the first. */
export const Pdr = {
  readOnly: 0o2,
  readWrite: 0o6,
  downward: 0o10,
  written: 0o100,
  settable: 0o77416,
} as const;

const Mmr0 = {
  enable: 0o1,
  page: 0o156,
  readOnly: 0o20000,
  length: 0o40000,
  nonResident: 0o100000,
  /** While any is set, MMR0 and MMR2 keep their record of the abort. */
  errors: 0o160000,
} as const;

/** Writing this register does not count as writing to its page. */
const MMR0_PHYSICAL = 0o777572;
const MMR3_BITS = 0o60;
const PAGES = 8;
const MODES = 4;
const BLOCKS = PAGES * PAGE_BLOCKS;
const WRITTEN_BEFORE = Pdr.readWrite | Pdr.written;
/** How every page behaves while the MMU is off. */
const UNMAPPED_PDR = 0o77400 | WRITTEN_BEFORE;

/** Thrown when a page refuses an access. The processor turns it into a trap. */
export class MmuAbort extends Error {}

export class Mmu {
  /** The virtual address of the last abort. The chip has no such register. */
  faultAddress = 0;
  /** How often a page has changed. */
  changes = 0;

  private mode = KERNEL;
  private mmr0 = 0;
  private frozenMmr2 = 0;
  private mmr3 = 0;
  /** The page registers, by 8 x mode + page. Modes 1 and 2 have none, so nothing is resident. */
  private readonly pars = new Uint16Array(MODES * PAGES);
  private readonly pdrs = new Uint16Array(MODES * PAGES);

  private readonly reads = new BlockTable(MODES * PAGES);
  private readonly writes = new BlockTable(MODES * PAGES);
  private readonly readable = this.reads.offsets;
  private readonly writable = this.writes.offsets;
  private readonly words: Uint16Array;
  private readonly bytes: Uint8Array;
  private readonly isCode: Uint8Array;

  constructor(
    private readonly bus: Bus,
    private readonly instructionPc: () => number,
  ) {
    this.words = bus.words;
    this.bytes = bus.bytes;
    this.isCode = bus.codeWatch.isCode;
    this.attachPageRegisters(KERNEL, 0o172300);
    this.attachPageRegisters(USER, 0o177600);
    this.attachStatusRegisters();
    this.tabulateAll();
  }

  /** Where an address lies in memory, or a negative number if an access has more to do. */
  placeOf(address: number, writing: boolean, mode: number): number {
    return (writing ? this.writable : this.readable)[(mode << 10) | (address >> 6)] + address;
  }

  placeToRead(address: number): number {
    return this.readable[(this.mode << 10) | (address >> 6)] + address;
  }

  /** Translated code is not written that simply: the bus must see it. */
  private placeToWrite(address: number): number {
    const place = this.writable[(this.mode << 10) | (address >> 6)] + address;
    return place >= 0 && this.isCode[place >> 1] === 0 ? place : -1;
  }

  /** One mode's part of the tables behind `placeOf`. It stays up to date. */
  blocksOf(mode: number): Record<"readable" | "writable", Int32Array> {
    const part = (blocks: Int32Array): Int32Array =>
      blocks.subarray(mode * BLOCKS, (mode + 1) * BLOCKS);
    return { readable: part(this.readable), writable: part(this.writable) };
  }

  /** This processor has no odd-address trap: a word access ignores bit 0. */
  read(address: number): number {
    const place = this.placeToRead(address);
    return place >= 0 ? this.words[place >> 1] : this.readThroughBus(address, false);
  }

  readByte(address: number): number {
    return (this.read(address) >> ((address & 1) << 3)) & 0xff;
  }

  write(address: number, word: number): void {
    const place = this.placeToWrite(address);
    if (place >= 0) this.words[place >> 1] = word;
    else this.bus.write(this.translate(address, true, this.mode), word & 0xffff);
  }

  writeByte(address: number, byte: number): void {
    const place = this.placeToWrite(address);
    if (place >= 0) this.bytes[place] = byte;
    else this.bus.writeByte(this.translate(address, true, this.mode), byte & 0xff);
  }

  /** The read of a read-modify-write, which a read-only page already refuses. */
  readToModify(address: number): number {
    const place = this.placeToWrite(address);
    return place >= 0 ? this.words[place >> 1] : this.readThroughBus(address, true);
  }

  /** The physical address of an access in any mode. Throws MmuAbort. */
  translate(address: number, writing: boolean, mode: number): number {
    const page = mode * PAGES + (address >> 13);
    const physical = this.relocate(page, address);
    if (!this.enabled) return physical;
    const errors = this.errorsOf(page, address, writing);
    if (errors !== 0) this.abort(errors, mode, address);
    if (writing && !(this.pdrs[page] & Pdr.written) && (physical & ~1) !== MMR0_PHYSICAL) {
      this.pdrs[page] |= Pdr.written;
      this.tabulate(page);
    }
    return physical;
  }

  /** The physical address, or -1 if refused. Leaves no trace. */
  probe(address: number, writing: boolean, mode = this.mode): number {
    const place = this.placeOf(address, writing, mode);
    if (place >= 0) return place;
    const page = mode * PAGES + (address >> 13);
    if (this.enabled && this.errorsOf(page, address, writing) !== 0) return -1;
    return this.relocate(page, address);
  }

  get enabled(): boolean {
    return (this.mmr0 & Mmr0.enable) !== 0;
  }

  set enabled(on: boolean) {
    this.setMmr0((this.mmr0 & ~Mmr0.enable) | (on ? Mmr0.enable : 0));
  }

  /** Loads a page's address register, in units of 64 bytes, and its descriptor. */
  setPage(mode: number, page: number, par: number, pdr: number): void {
    this.pars[mode * PAGES + page] = par;
    this.pdrs[mode * PAGES + page] = pdr & Pdr.settable;
    this.tabulate(mode * PAGES + page);
  }

  setMode(mode: number): void {
    this.mode = mode;
  }

  private readThroughBus(address: number, writing: boolean): number {
    return this.bus.read(this.translate(address, writing, this.mode));
  }

  private setMmr0(word: number): void {
    const switched = (word ^ this.mmr0) & Mmr0.enable;
    this.mmr0 = word;
    if (switched) this.tabulateAll();
  }

  private tabulateAll(): void {
    for (let page = 0; page < MODES * PAGES; page++) this.tabulate(page);
  }

  /** Brings a page's part of `readable` and `writable` up to date. */
  private tabulate(page: number): void {
    const pdr = this.enabled ? this.pdrs[page] : UNMAPPED_PDR;
    const virtual = (page % PAGES) << 13;
    const physical = this.relocate(page, virtual);
    const first = pdr & Pdr.downward ? pdr >> 8 : 0;
    const end = pdr & Pdr.downward ? PAGE_BLOCKS : (pdr >> 8) + 1;
    const inMemory = Math.max(Math.min(end, (IO_PAGE - physical) >> 6), 0);
    const holdsPsw = physical === IO_PAGE && end === PAGE_BLOCKS;
    const canRead = (pdr & Pdr.readOnly) !== 0;
    const canWrite = (pdr & WRITTEN_BEFORE) === WRITTEN_BEFORE;
    const offset = physical - virtual;
    this.reads.setPage(page, offset, first, canRead ? inMemory : 0, canRead && holdsPsw);
    this.writes.setPage(page, offset, first, canWrite ? inMemory : 0, canWrite && holdsPsw);
    this.changes++;
  }

  private relocate(page: number, address: number): number {
    const offset = address & 0o17777;
    if (this.enabled) return (this.pars[page] * 64 + offset) & (MEMORY_BYTES - 1);
    return address < 0o160000 ? address : IO_PAGE + offset;
  }

  private errorsOf(page: number, address: number, writing: boolean): number {
    const pdr = this.pdrs[page];
    const block = (address >> 6) & 0o177;
    const outside = pdr & Pdr.downward ? block < pdr >> 8 : block > pdr >> 8;
    const lengthError = outside ? Mmr0.length : 0;
    const access = pdr & Pdr.readWrite;
    if (access === Pdr.readWrite) return lengthError;
    if (access === Pdr.readOnly) return lengthError | (writing ? Mmr0.readOnly : 0);
    return lengthError | Mmr0.nonResident;
  }

  private abort(errors: number, mode: number, address: number): never {
    if ((this.mmr0 & Mmr0.errors) === 0) {
      this.mmr0 = (this.mmr0 & ~Mmr0.page) | errors | (mode << 5) | ((address >> 13) << 1);
      this.frozenMmr2 = this.instructionPc();
    }
    this.faultAddress = address;
    throw new MmuAbort(`No access to ${address.toString(8)}`);
  }

  private attachPageRegisters(mode: number, address: number): void {
    const { pars, pdrs } = this;
    const first = mode * PAGES;
    this.bus.attach(
      registerBlock(address, PAGES, {
        read: (page) => pdrs[first + page],
        write: (page, pdr) => this.setPage(mode, page, pars[first + page], pdr),
      }),
    );
    this.bus.attach(
      registerBlock(address + 0o40, PAGES, {
        read: (page) => pars[first + page],
        write: (page, par) => this.setPage(mode, page, par, pdrs[first + page]),
      }),
    );
  }

  private attachStatusRegisters(): void {
    const mmr2 = (): number => (this.mmr0 & Mmr0.errors ? this.frozenMmr2 : this.instructionPc());
    this.bus.attach(
      registerBlock(0o177572, 3, {
        read: (index) => [this.mmr0, 0, mmr2()][index],
        write: (index, word) => {
          if (index !== 0) return;
          this.frozenMmr2 = mmr2();
          this.setMmr0((this.mmr0 & Mmr0.page) | (word & (Mmr0.errors | Mmr0.enable)));
        },
        reset: () => this.setMmr0(0),
      }),
    );
    this.bus.attach(
      registerBlock(0o172516, 1, {
        read: () => this.mmr3,
        write: (_, word) => (this.mmr3 = word & MMR3_BITS),
        reset: () => (this.mmr3 = 0),
      }),
    );
  }
}
