// A program running in user mode. The host stands in for the kernel at each trap and interrupt.
import { EVENT_VECTOR } from "../../hardware/bus.ts";
import { PC, Psw, SP, Vector } from "../../hardware/cpu/architecture.ts";
import type { Cpu } from "../../hardware/cpu/cpu.ts";
import { disassemble } from "../../hardware/cpu/disassemble.ts";
import { OPCODES } from "../../hardware/cpu/opcodes.ts";
import { HERTZ, type LineClock } from "../../hardware/devices/line-clock.ts";
import { InputError } from "../../common/input-error.ts";
import type { Program } from "./a-out.ts";
import { AddressSpace } from "./address-space.ts";
import { DeferredTicks } from "./deferred-ticks.ts";
import type { Descriptors } from "./descriptors.ts";
import { CallFailure, Errno, errnoOf } from "./errno.ts";
import type { Meter, Tally } from "./meter.ts";
import { NOT_YET } from "./node.ts";
import { SIGNAL_OF_VECTOR, type Signal } from "./signals.ts";
import { systemCalls, type SystemCall } from "./system-calls.ts";

export interface Fault {
  readonly signal: Signal;
  readonly pc: number;
  /** Disassembled. */
  readonly instruction: string;
}

export type Outcome = { readonly status: number } | Fault;

const SYS = OPCODES.trap.code;
const CALL_NUMBER = 0o77;
const INDIRECT = 0;
const MOST_FORKS = 100;

export class Process {
  readonly space: AddressSpace;
  /** Set once the process has ended. */
  outcome: Outcome | undefined;
  /** Whether `run` last returned because the console had no input yet. */
  awaitsInput = false;
  /** Is told of each `pause`, once the clock has moved on by so many seconds. */
  onSleep?: (seconds: number) => void;
  /** Is told whenever a call reads the time of day. */
  onClockRead?: () => void;

  private readonly deferredTicks: DeferredTicks;
  private readonly calls: (SystemCall | undefined)[];
  private readonly tallies = new Array<Tally | undefined>(CALL_NUMBER + 1).fill(undefined);
  /** The words that follow the call in hand. Like the registers, they have their own buffer. */
  private readonly inline = new Uint16Array(new ArrayBuffer(6));
  /** 0 ends the process, an odd number ignores the signal, and any other is an address. */
  private readonly handlers = new Map<Signal, number>();
  private posted: Signal | undefined;
  private forks = 0;
  /** The second on the machine's clock at whose start the alarm goes off, as in V7. */
  private alarmTime = Infinity;
  /** Nanoseconds on the machine's clock that were not this process's own instructions. */
  private otherTime = 0;

  constructor(
    readonly cpu: Cpu,
    clock: LineClock,
    readonly program: Program,
    args: readonly string[],
    private readonly files: Descriptors,
    private readonly meter: Meter,
  ) {
    const { scheduler } = cpu.bus;
    const earlierSystemTime = meter.systemTime;
    const ticks = (nanoseconds: number): number => Math.floor((nanoseconds * HERTZ) / 1e9);
    this.otherTime = scheduler.now;
    cpu.clear();
    this.space = new AddressSpace(cpu, program, args);
    cpu.psw = Psw.userMode;
    cpu.registers[SP] = this.space.firstStackPointer;
    cpu.registers[PC] = program.entry;
    this.deferredTicks = new DeferredTicks(cpu, clock, () => {
      this.otherTime += meter.clockTick();
    });
    cpu.onTrap = (vector) => {
      this.deferredTicks.catchUp();
      const start = scheduler.now;
      if (!this.outcome) this.takeTrap(vector);
      this.otherTime += scheduler.now - start;
      this.deferredTicks.leaveKernel(this.alarmTime !== Infinity);
      return true;
    };
    this.calls = systemCalls({
      files,
      space: this.space,
      registers: cpu.registers,
      inline: this.inline,
      handlers: this.handlers,
      seconds: () => {
        this.onClockRead?.();
        return meter.seconds;
      },
      ticksUsed: () => [
        ticks(scheduler.now - this.otherTime),
        ticks(meter.systemTime - earlierSystemTime),
      ],
      setAlarm: (seconds) => this.setAlarm(seconds),
      pause: () => this.pause(),
      noteFork: () => this.noteFork(),
      exit: (status) => this.end({ status }),
      post: (signal) => (this.posted = signal),
    });
  }

  /** Runs at most `limit` instructions. Gives the outcome, if the process has ended. */
  run(limit: number): Outcome | undefined {
    this.awaitsInput = false;
    try {
      if (!this.outcome) this.cpu.run(limit);
    } finally {
      this.deferredTicks.end();
    }
    // Outside the call to `exit`, so that a failure to write is not lost as its error number.
    if (this.outcome) this.closeFiles();
    return this.outcome;
  }

  /** Ends the process, whatever its handlers, and writes out its files. */
  kill(signal: Signal): Outcome {
    const outcome = (this.outcome ??= this.fault(signal, this.cpu.registers[PC]));
    this.closeFiles();
    return outcome;
  }

  /** Whether the process has a handler of its own for the signal. */
  catches(signal: Signal): boolean {
    const handler = this.handlers.get(signal) ?? 0;
    return handler !== 0 && (handler & 1) === 0;
  }

  /** A signal from outside, between two runs. Without a handler it ends the process. */
  signal(signal: Signal): void {
    if (this.outcome) return;
    const handler = this.handlers.get(signal) ?? 0;
    if (handler === 0) return void this.kill(signal);
    if (handler & 1) return;
    if (this.awaitsInput) this.failWaitingCall();
    this.raise(signal);
  }

  /** The call was backed up to be made again. Now it returns EINTR instead. */
  private failWaitingCall(): void {
    const { cpu } = this;
    cpu.registers[PC] += 2;
    this.fetchCall();
    cpu.registers[0] = Errno.EINTR;
    cpu.flags |= Psw.c;
    this.awaitsInput = false;
  }

  private closeFiles(): void {
    try {
      this.files.closeAll();
    } catch (error) {
      if (!(error instanceof CallFailure)) throw error;
      throw new InputError(`the disk refused the program's last writes: ${error.message}`);
    }
  }

  private takeTrap(vector: number): void {
    const { cpu } = this;
    if (vector === Vector.trap) return this.systemCall();
    if (vector === EVENT_VECTOR) {
      this.tick();
      return this.deferredTicks.begin();
    }
    if (vector === Vector.mmu && this.space.growStack(cpu.registers[SP])) return cpu.backUp();
    if (vector === Vector.breakpoint) cpu.psw &= ~Psw.trace;
    // Any other vector is a device's. Its interrupt is taken and dismissed, unseen by the process.
    const signal = SIGNAL_OF_VECTOR.get(vector);
    if (signal) this.raise(signal);
  }

  private tick(): void {
    this.meter.clockTick();
    if (this.meter.seconds < this.alarmTime) return;
    this.alarmTime = Infinity;
    this.raise("SIGALRM");
  }

  private setAlarm(seconds: number): number {
    const now = Math.floor(this.meter.seconds);
    const left = this.alarmTime === Infinity ? 0 : Math.max(this.alarmTime - now, 1);
    this.alarmTime = seconds === 0 ? Infinity : now + seconds;
    return left;
  }

  /** Only its own alarm can signal the one process. Without that, it would sleep for ever. */
  private pause(): void {
    const { scheduler } = this.cpu.bus;
    if (this.alarmTime === Infinity || (this.handlers.get("SIGALRM") ?? 0) & 1) {
      return this.killWaiting("a pause that no alarm ends");
    }
    const start = this.meter.seconds;
    while (this.meter.seconds < this.alarmTime && scheduler.skipToNextEvent()) {
      scheduler.runDueEvents();
    }
    this.alarmTime = Infinity;
    this.posted = "SIGALRM";
    this.onSleep?.(this.meter.seconds - start);
  }

  /** V7's shell would try again for ever. */
  private noteFork(): void {
    if (++this.forks < MOST_FORKS) return;
    this.killWaiting(`a fork refused ${MOST_FORKS} times, since Venix here runs one process`);
  }

  private killWaiting(cause: string): void {
    const fault = this.fault("SIGKILL", this.cpu.instructionPc);
    this.end({ ...fault, instruction: `${fault.instruction}, ${cause}` });
  }

  /** A closure, so that V8 takes `this` and all its parts for constants. */
  private readonly systemCall = (): void => {
    const { cpu } = this;
    const { registers } = cpu;
    const call = this.fetchCall();
    if (call === undefined) return this.raise("SIGSYS");
    try {
      const result = call.perform();
      if (result === NOT_YET) return this.awaitInput();
      if (typeof result === "number") registers[0] = result;
      cpu.flags &= ~Psw.c;
    } catch (error) {
      registers[0] = errnoOf(error);
      cpu.flags |= Psw.c;
    }
    this.meter.count((this.tallies[call.number] ??= this.meter.tallyOf(call.name)));
    if (this.posted) this.raise(this.posted);
  };

  /** Decodes `sys n` or `sys 0; address`, loads the inline words and moves the PC past them. */
  private fetchCall(): SystemCall | undefined {
    const { space, cpu } = this;
    let address = cpu.instructionPc;
    let word = space.peek(address) ?? 0;
    const isIndirect = (word & CALL_NUMBER) === INDIRECT;
    if (isIndirect) {
      address = space.peek(address + 2) ?? 0;
      word = space.peek(address) ?? 0;
      cpu.registers[PC] += 2;
      if ((word & ~CALL_NUMBER) !== SYS) return undefined;
    }
    const call = this.calls[word & CALL_NUMBER];
    if (call === undefined) return undefined;
    for (let i = 0; i < call.inlineWords; i++)
      this.inline[i] = space.peek(address + 2 + 2 * i) ?? -1;
    if (!isIndirect) cpu.registers[PC] += 2 * call.inlineWords;
    return call;
  }

  private awaitInput(): void {
    this.awaitsInput = true;
    this.cpu.backUp();
    this.cpu.stop();
  }

  private raise(signal: Signal): void {
    const { cpu, space } = this;
    const { registers } = cpu;
    const handler = this.handlers.get(signal) ?? 0;
    this.posted = undefined;
    if (handler === 0) return this.end(this.fault(signal, cpu.instructionPc));
    if (handler & 1) return;
    if (signal !== "SIGILL" && signal !== "SIGTRAP") this.handlers.delete(signal);
    const top = (registers[SP] - 4) & 0xfffe;
    space.growStack(top);
    if (!space.allows(top, 4, true)) return this.end(this.fault("SIGSEGV", cpu.instructionPc));
    space.storeWords(top, [registers[PC], cpu.psw]);
    cpu.psw &= ~Psw.trace;
    registers[SP] = top;
    registers[PC] = handler;
  }

  private fault(signal: Signal, pc: number): Fault {
    const isMapped = this.space.peek(pc) !== undefined;
    const { text } = disassemble(pc, (address) => this.space.peek(address) ?? 0);
    return { signal, pc, instruction: isMapped ? text : "no memory there" };
  }

  private end(outcome: Outcome): void {
    this.outcome = outcome;
    this.cpu.stop();
  }
}
