// terak boot: from the images to the line that says how the run ended.
import { constants } from "node:os";
import { buffer } from "node:stream/consumers";
import { parseScript, ScriptPlayer, type ScriptLine } from "../../systems/boot/script.ts";
import { PC } from "../../hardware/cpu/architecture.ts";
import { octal } from "../../hardware/cpu/disassemble.ts";
import { DiskImages, type ImageOptions } from "../host/disk-images.ts";
import { readHostFile } from "../host/files.ts";
import { BootedMachine, type Ending } from "./booted-machine.ts";
import { EXIT_AT_LIMIT, EXIT_ON_SIGNAL, tell } from "./command-line.ts";
import { ScreenOutput, type ScreenOptions } from "./screen-output.ts";

export interface BootOptions extends ImageOptions, ScreenOptions {
  readonly script?: string;
  readonly limit?: number;
  readonly usage?: boolean;
}

/** Where nobody is at the console. It is about an hour of 1985. */
const USUAL_LIMIT = 1_000_000_000;
const SLICE_INSTRUCTIONS = 500_000;
// In emulated seconds.
const SLICE_TIME = 10;
/** By this time a sound boot block has printed something, or read on. */
const LONGEST_START = 1;
/** A WAIT that no interrupt has ended in this time will never end. */
const LONGEST_WAIT = 600;
/** With no input to come, a guest that has been silent for this time is waiting for some. */
const LONGEST_SILENCE = 120;

export async function boot(paths: string[], options: BootOptions): Promise<void> {
  const script = options.script === undefined ? undefined : await readScript(options.script);
  const images = new DiskImages(paths, options, (message) => tell("terak", message));
  const machine = new BootedMachine(images.drives);
  const { terak } = machine;
  const screen = new ScreenOutput(terak, options, paths.concat(options.script ?? []));
  // Output that nobody reads any more ends the command at once, with a status of 0.
  let isComplete = false;
  process.once("exit", (status) => {
    if (status === 0 && !isComplete) {
      tell("terak", "standard output was closed, so the run ended early");
      process.exitCode = EXIT_ON_SIGNAL + constants.signals.SIGPIPE;
    }
    images.close();
  });

  const { revision } = terak.screen;
  const player = script && new ScriptPlayer(terak, script);
  let ending: Ending | undefined;
  try {
    if (!player) {
      const { workConsole } = await import("./boot-console.ts");
      ending = await workConsole(machine, screen, options.limit ?? Infinity);
    }
    ending ??= await runUnattended(machine, options.limit, player);
  } finally {
    machine.endLine();
  }

  // A halt or the limit may come while the guest takes the last line's carriage return.
  if (player && !player.line) ending = "done";
  const hasStarted = machine.hasStarted || terak.screen.revision > revision;
  const [status, cause] = verdict(ending, machine, options.limit ?? USUAL_LIMIT);
  if (cause !== undefined) {
    const line = player?.line;
    const place = line
      ? `${scriptName(options.script)}, line ${line.number} (${line.command} ${line.text}): `
      : "";
    const { name } = images.drives[0].model;
    const doubt = `${paths[0]} may not be bootable from an ${name} (see --drive)`;
    const parts = [place + cause];
    if (!hasStarted && (ending === "halted" || terak.seconds > LONGEST_START)) {
      parts.push(`nothing past the boot block was read, so ${doubt}`);
    }
    if (player?.nearMiss) {
      parts.push(`the console did print "${player.nearMiss}", but case, quotes and spaces count`);
    }
    tell("terak", parts.join("; "));
  }
  process.exitCode = ending === "idle" && !hasStarted ? 1 : status;
  images.close();
  if (options.usage) process.stderr.write(`${JSON.stringify(machine.usage)}\n`);
  await screen.deliver();
  isComplete = true;
}

async function readScript(path: string): Promise<ScriptLine[]> {
  const source = path === "-" ? await buffer(process.stdin) : readHostFile(path);
  return parseScript(source, scriptName(path));
}

const scriptName = (path = "-"): string => (path === "-" ? "standard input" : path);

/** At full speed, with the line clock in emulated time. */
async function runUnattended(
  machine: BootedMachine,
  limit: number | undefined,
  player?: ScriptPlayer,
): Promise<Ending> {
  const { terak } = machine;
  const { cpu } = terak;
  const end = limit ?? cpu.instructions + USUAL_LIMIT;
  let [lastInstruction, lastWork, traffic] = [terak.seconds, terak.seconds, machine.traffic];
  // A system that waits runs few instructions, so a slice also ends after a time.
  let sliceEnd = terak.seconds;
  while (!player?.hasEnded) {
    if (machine.signal) return machine.signal;
    if (cpu.instructions >= end) return "limit";
    const { instructions } = cpu;
    if (terak.seconds >= sliceEnd) {
      sliceEnd = Math.ceil(terak.seconds) + SLICE_TIME;
      terak.bus.scheduler.at(sliceEnd * 1e9, () => cpu.stop());
    }
    const reason = cpu.run(Math.min(end - instructions, SLICE_INSTRUCTIONS));
    if (reason === "halted") return "halted";
    if (cpu.instructions > instructions) lastInstruction = terak.seconds;
    if (terak.seconds - lastInstruction > LONGEST_WAIT) return "stuck";
    if (!player && limit === undefined) {
      const isIdle = reason === "limit" ? machine.polling.isPolling() : machine.traffic === traffic;
      if (!isIdle) [lastWork, traffic] = [terak.seconds, machine.traffic];
      if (terak.seconds - lastWork > LONGEST_SILENCE) return "idle";
    }
    if (reason !== "waiting" || terak.seconds >= sliceEnd) await machine.yieldToHost();
  }
  return "done";
}

function verdict(ending: Ending, machine: BootedMachine, limit: number): [number, string?] {
  const { cpu } = machine.terak;
  const pc = `PC ${octal(cpu.registers[PC])}`;
  switch (ending) {
    case "done":
      return [0];
    case "idle":
      return [0, `standard input has ended, and the guest is idle at ${pc}`];
    case "halted":
      return [1, `the processor halted at ${octal(cpu.instructionPc)}, with ${pc}`];
    case "stuck":
      return [1, `the processor waits for an interrupt that cannot come, at ${pc}`];
    case "limit":
      return [EXIT_AT_LIMIT, `reached the limit of ${limit} instructions (see --limit) at ${pc}`];
    default:
      return [EXIT_ON_SIGNAL + constants.signals[ending], `ended by ${ending} at ${pc}`];
  }
}
