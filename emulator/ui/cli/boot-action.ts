// terak boot: from the images to the line that says how the run ended.
import { constants } from "node:os";
import { buffer } from "node:stream/consumers";
import { PC } from "../../hardware/cpu/architecture.ts";
import { octal } from "../../hardware/cpu/disassemble.ts";
import { BootedSystem, USUAL_LIMIT, type Ending } from "../../systems/boot/booted-system.ts";
import { parseScript, type ScriptLine } from "../../systems/boot/script.ts";
import { DiskImages, type ImageOptions } from "../host/disk-images.ts";
import { readHostFile } from "../host/files.ts";
import { BootStreams } from "./boot-streams.ts";
import { EXIT_AT_LIMIT, EXIT_ON_SIGNAL, tell } from "./command-line.ts";
import { Driver, type EndingSignal } from "./drive.ts";
import { GuestTerminal, noteIdlePace, type WatchOptions } from "./guest-terminal.ts";
import { ScreenOutput, type ScreenOptions } from "./screen-output.ts";

export interface BootOptions extends ImageOptions, ScreenOptions, WatchOptions {
  readonly script?: string;
  readonly limit?: number;
  readonly usage?: boolean;
}

/** By this many emulated seconds a sound boot block has printed something, or read on. */
const LONGEST_START = 1;

export async function boot(paths: string[], options: BootOptions): Promise<void> {
  const script = options.script === undefined ? undefined : await readScript(options.script);
  const images = await DiskImages.open(paths, options, (message) => tell("terak", message));
  const { limit } = options;
  const system = new BootedSystem(images.drives, { script, limit, now: () => performance.now() });
  const { terak, player } = system;
  // Output that nobody reads any more ends the command at once, with a status of 0.
  let isComplete = false;
  process.once("exit", (status) => {
    if (status === 0 && !isComplete) {
      tell("terak", "standard output was closed, so the run ended early");
      process.exitCode = EXIT_ON_SIGNAL + constants.signals.SIGPIPE;
    }
    images.close();
  });

  const screen = new ScreenOutput(terak, options, paths.concat(options.script ?? []));
  await screen.film(system);
  const { revision } = terak.screen;
  const signal = await runConsole(system, images, screen, options);
  noteIdlePace("terak", options);
  // A halt or the limit may come while the guest takes the last line's carriage return.
  const ending = player && !player.line ? "done" : (signal ?? system.ending ?? "done");
  const hasStarted = system.hasStarted || terak.screen.revision > revision;
  const [status, cause] = verdict(ending, system, limit ?? USUAL_LIMIT);
  if (cause !== undefined) {
    const line = player?.line;
    const place = line
      ? `${scriptName(options.script)}, line ${line.number} (${line.command} ${line.text}): `
      : "";
    const parts = [place + cause];
    const isLost = !hasStarted && (ending === "halted" || terak.seconds > LONGEST_START);
    const doubt = images.doubt(isLost, ending === "halted" || ending === "stuck");
    if (doubt !== undefined) parts.push(doubt);
    if (player?.nearMiss) {
      parts.push(`the console did print "${player.nearMiss}", but case, quotes and spaces count`);
    }
    tell("terak", parts.join("; "));
  }
  process.exitCode = ending === "idle" && !hasStarted ? 1 : status;
  images.close();
  if (options.usage) process.stderr.write(`${JSON.stringify(system.usage)}\n`);
  await screen.deliver();
  isComplete = true;
}

/** Gives the signal that ended the run, if one did. */
async function runConsole(
  system: BootedSystem,
  images: DiskImages,
  screen: ScreenOutput,
  options: WatchOptions,
): Promise<EndingSignal | undefined> {
  const driver = new Driver(system);
  const streams = new BootStreams(system, driver.wake);
  const debug = system.player
    ? undefined
    : new (await import("./machine-debugger.ts")).MachineDebugger(system, images, screen);
  if (debug && process.stdin.isTTY) tell("terak", "Ctrl-E opens the debugger, where quit leaves");
  const terminal = new GuestTerminal(driver, screen, options, {
    keyTaker: debug ? "machine" : "script",
    keepsOwnTime: !debug,
    leavePlainConsole: () => streams.handOver(),
  });
  const leaveConsole = async (): Promise<void> => {
    await terminal.leavePanes();
    streams.close();
  };
  streams.open();
  try {
    await driver.run(terminal, async () => {
      streams.flush();
      if (!debug || !(system.isPaused || streams.wantsDebugger || terminal.wantsDebugger))
        return undefined;
      await leaveConsole();
      if ((await debug.prompt()) !== "continue") return "leave";
      if (!terminal.hasLeftPlainConsole) streams.open();
      return undefined;
    });
    await leaveConsole();
    if (system.ending) await Promise.race([debug?.offerToKeep(), driver.signalled]);
  } finally {
    await leaveConsole();
    if (debug) process.stdin.destroy();
  }
  return driver.signal;
}

async function readScript(path: string): Promise<ScriptLine[]> {
  const source = path === "-" ? await buffer(process.stdin) : readHostFile(path);
  return parseScript(source, scriptName(path));
}

const scriptName = (path = "-"): string => (path === "-" ? "standard input" : path);

function verdict(
  ending: Ending | EndingSignal,
  system: BootedSystem,
  limit: number,
): [number, string?] {
  const { cpu } = system.terak;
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
