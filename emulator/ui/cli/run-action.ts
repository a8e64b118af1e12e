// terak run: one program under our Venix, and the line that says how it ended.
import { OPCODES } from "../../hardware/cpu/opcodes.ts";
import type { Process } from "../../systems/venix/process.ts";
import { signalNumber } from "../../systems/venix/signals.ts";
import { Inspector } from "../../tools/debugger/inspector.ts";
import { StandardConsole } from "../host/standard-console.ts";
import { EXIT_AT_LIMIT, EXIT_ON_SIGNAL, tell } from "./command-line.ts";
import { Driver } from "./drive.ts";
import { GuestTerminal, noteIdlePace, type WatchOptions } from "./guest-terminal.ts";
import { findProgram, startProgram, type LoadOptions, type Program } from "./load-program.ts";
import type { ScreenOptions } from "./screen-output.ts";

export interface RunOptions extends ScreenOptions, WatchOptions {
  readonly trace?: boolean;
  readonly limit?: number;
  readonly usage?: boolean;
}

const TRACED_SLICE = 1000;
/** The bits of a TRAP instruction that are left for its user. */
const TRAP_OPERAND = 0o377;
/** A program may catch Ctrl-C, but a second one within this time ends it. */
const INSISTING_MS = 1000;

export async function runFile(
  name: string,
  args: string[],
  options: RunOptions & LoadOptions,
): Promise<void> {
  await runToEnd("terak", await findProgram(name, args, options), options);
}

/** `command` begins the messages. */
export async function runToEnd(
  command: string,
  program: Program,
  options: RunOptions,
): Promise<void> {
  const console = new StandardConsole(program.echoesPipe);
  const { system, screen } = startProgram(program, { ...options, commandName: command }, console);
  const guest = system.process;
  const view = new Inspector(guest, program.table);
  if (options.trace) system.runProcess = (most) => trace(guest, view, Math.min(most, TRACED_SLICE));
  // Output that nobody reads any more ends the command at once; the guest's files are still due.
  process.once("exit", () => guest.kill("SIGPIPE"));
  process.stderr.on("error", () => process.exit(0));

  await screen.film(system);
  const driver = new Driver(system);
  system.isWatched = false;
  // A trace would be written over the panes.
  const watching = { ...options, plain: options.plain ?? (options.trace && process.stderr.isTTY) };
  const terminal = new GuestTerminal(driver, screen, watching, {
    keyTaker: "program",
    leavePlainConsole: () => {
      system.leaveStreams(process.stderr.isTTY ? undefined : (bytes) => console.writeError(bytes));
      system.type(console.handOver());
    },
  });
  let lastInterrupt = -Infinity;
  driver.onInterrupt = () => {
    const isOffered = terminal.hasLeftPlainConsole || program.takesInterrupts === true;
    if (!isOffered || !guest.catches("SIGINT")) return false;
    if (performance.now() - lastInterrupt < INSISTING_MS) return false;
    lastInterrupt = performance.now();
    system.interrupt();
    return true;
  };
  try {
    await driver.run(terminal, () => {
      const awaitsStream = system.activity === "waiting" && !terminal.hasLeftPlainConsole;
      if (awaitsStream) void console.nextInput().then(driver.wake);
      return undefined;
    });
  } finally {
    await terminal.leavePanes();
    console.close();
  }
  if (driver.signal) guest.kill(driver.signal);
  noteIdlePace(command, watching);

  const { name } = program;
  const { outcome } = guest;
  if (!outcome) {
    const { line } = view.instruction(view.pc);
    tell(
      command,
      `${name} reached the limit of ${options.limit} instructions (see --limit) at PC ${line.replace(/ +/g, " ")}`,
    );
    process.exitCode = EXIT_AT_LIMIT;
  } else if ("status" in outcome) {
    process.exitCode = outcome.status;
  } else {
    tell(command, `${name}: ${view.outcome(outcome)}`);
    process.exitCode = EXIT_ON_SIGNAL + signalNumber(outcome.signal);
  }
  if (options.usage) process.stderr.write(`${JSON.stringify(system.venix.usage)}\n`);
  await screen.deliver();
}

/** Each line has an instruction, and the registers as it finds them. */
function trace(guest: Process, view: Inspector, count: number): void {
  let lines = "";
  for (let i = 0; i < count; i++) {
    const { line, text } = view.instruction(view.pc);
    const traced = `${line.padEnd(line.length - text.length + 28)} ${view.registers()}\n`;
    // What a system call prints must come after the instructions that led to it.
    if (i > 0 && ((guest.space.peek(view.pc) ?? 0) & ~TRAP_OPERAND) === OPCODES.trap.code) break;
    guest.run(1);
    if (!guest.awaitsInput) lines += traced;
    if (guest.outcome ?? guest.awaitsInput) break;
  }
  process.stderr.write(lines);
}
