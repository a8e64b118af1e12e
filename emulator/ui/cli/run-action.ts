// terak run: one program under our Venix, and the line that says how it ended.
import { OPCODES } from "../../hardware/cpu/opcodes.ts";
import type { Process } from "../../systems/venix/process.ts";
import { signalNumber } from "../../systems/venix/signals.ts";
import { Inspector } from "../../tools/debugger/inspector.ts";
import { StandardConsole } from "../host/standard-console.ts";
import { EXIT_AT_LIMIT, EXIT_ON_SIGNAL, tell } from "./command-line.ts";
import { Driver } from "./drive.ts";
import { findProgram, startProgram, type LoadOptions, type Program } from "./load-program.ts";
import type { ScreenOptions } from "./screen-output.ts";

export interface RunOptions extends ScreenOptions {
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
  const console = new StandardConsole();
  const { system, screen } = startProgram(program, options, console);
  const guest = system.process;
  const view = new Inspector(guest, program.table);
  if (options.trace) system.runProcess = (most) => trace(guest, view, Math.min(most, TRACED_SLICE));
  // Output that nobody reads any more ends the command at once; the guest's files are still due.
  process.once("exit", () => guest.kill("SIGPIPE"));
  process.stderr.on("error", () => process.exit(0));

  const driver = new Driver(system);
  let lastInterrupt = -Infinity;
  driver.onInterrupt = () => {
    if (!guest.catches("SIGINT") || performance.now() - lastInterrupt < INSISTING_MS) return false;
    lastInterrupt = performance.now();
    system.interrupt();
    return true;
  };
  system.isWatched = false;
  await driver.run(() => {
    if (system.activity === "waiting") void console.nextInput().then(driver.wake);
    return undefined;
  });
  if (driver.signal) guest.kill(driver.signal);
  console.close();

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
