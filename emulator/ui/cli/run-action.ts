// terak run: slices of instructions, between which the host sees to Ctrl-C, input and output.
import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { Inspector } from "../../tools/debugger/inspector.ts";
import { StandardConsole } from "../host/standard-console.ts";
import type { Process } from "../../systems/venix/process.ts";
import { signalNumber } from "../../systems/venix/signals.ts";
import { EXIT_AT_LIMIT, EXIT_ON_SIGNAL, tell } from "./command-line.ts";
import { loadProgram, type LoadOptions } from "./load-program.ts";

export interface RunOptions extends LoadOptions {
  readonly trace?: boolean;
  readonly limit: number;
  readonly usage?: boolean;
}

const SLICE_INSTRUCTIONS = 1_000_000;
const TRACED_SLICE = 1000;

export async function runToEnd(name: string, args: string[], options: RunOptions): Promise<void> {
  const console = new StandardConsole();
  const { venix, guest, screen, table } = await loadProgram(name, args, options, console);
  const view = new Inspector(guest, table);
  const killed = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.once(signal, () => resolve(void guest.kill(signal)));
    }
  });
  // Output that nobody reads any more ends the command at once; the guest's files are still due.
  process.once("exit", () => guest.kill("SIGPIPE"));
  process.stderr.on("error", () => process.exit(0));

  while (!guest.outcome && guest.cpu.instructions < options.limit) {
    const left = options.limit - guest.cpu.instructions;
    if (options.trace) trace(guest, view, Math.min(left, TRACED_SLICE));
    else guest.run(Math.min(left, SLICE_INSTRUCTIONS));
    const full = [process.stdout, process.stderr].find((stream) => stream.writableNeedDrain);
    if (guest.awaitsInput) await Promise.race([console.nextInput(), killed]);
    else await (full ? Promise.race([once(full, "drain"), killed]) : setImmediate());
  }
  console.close();

  const { outcome } = guest;
  if (!outcome) {
    const { line } = view.instruction(view.pc);
    tell(
      "terak",
      `${name} reached the limit of ${options.limit} instructions (see --limit) at PC ${line.replace(/ +/g, " ")}`,
    );
    process.exitCode = EXIT_AT_LIMIT;
  } else if ("status" in outcome) {
    process.exitCode = outcome.status;
  } else {
    tell("terak", `${name}: ${view.outcome(outcome)}`);
    process.exitCode = EXIT_ON_SIGNAL + signalNumber(outcome.signal);
  }
  if (options.usage) process.stderr.write(`${JSON.stringify(venix.usage)}\n`);
  await screen.deliver();
}

/** Each line has an instruction, and the registers as it finds them. */
function trace(guest: Process, view: Inspector, count: number): void {
  let lines = "";
  for (let i = 0; i < count; i++) {
    const { line, text } = view.instruction(view.pc);
    const traced = `${line.padEnd(line.length - text.length + 28)} ${view.registers()}\n`;
    // What a system call prints must come after the instructions that led to it.
    if (i > 0 && text.startsWith("trap")) break;
    guest.run(1);
    if (!guest.awaitsInput) lines += traced;
    if (guest.outcome ?? guest.awaitsInput) break;
  }
  process.stderr.write(lines);
}
