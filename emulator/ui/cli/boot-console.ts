// terak boot with a person at the console. The processor runs at full speed while it has work and
// sleeps while it has none, and the line clock ticks by the wall's time.
import { HERTZ } from "../../hardware/devices/line-clock.ts";
import { Keyboard } from "./boot-keyboard.ts";
import type { BootedMachine, Ending } from "./booted-machine.ts";
import { tell } from "./command-line.ts";
import { MachineDebugger } from "./machine-debugger.ts";
import type { ScreenOutput } from "./screen-output.ts";

const WORK_INSTRUCTIONS = 100_000;
/** About as many as the real processor ran between two ticks. */
const TICK_INSTRUCTIONS = 4000;

// In milliseconds.
const TICK = 1000 / HERTZ;
/** Ticks that a busy host has missed are made up, but not those of a host that was suspended. */
const MOST_ARREARS = 10_000;

/** Gives nothing if standard input ends first. */
export async function workConsole(
  machine: BootedMachine,
  screen: ScreenOutput,
  limit: number,
): Promise<Ending | undefined> {
  const { cpu, clock, bus, consolePort } = machine.terak;
  const debug = new MachineDebugger(machine, screen);
  const keyboard = new Keyboard();
  if (process.stdin.isTTY) tell("terak", "Ctrl-E opens the debugger, where quit leaves");
  let nextTick = performance.now() + TICK;
  let isIdle = false;
  clock.stop();
  keyboard.open();
  try {
    while (!keyboard.hasEnded) {
      if (machine.signal) return machine.signal;
      if (cpu.instructions >= limit) return "limit";
      const now = performance.now();
      if (now >= nextTick) {
        clock.tick();
        nextTick = Math.max(nextTick + TICK, now - MOST_ARREARS);
      }
      if (keyboard.typeNext(consolePort, isIdle)) {
        machine.characters++;
        isIdle = false;
      }
      const slice = isIdle || now >= nextTick ? TICK_INSTRUCTIONS : WORK_INSTRUCTIONS;
      const reason = debug.run(Math.min(slice, limit - cpu.instructions));
      if (reason === "halted") return "halted";
      isIdle =
        reason === "waiting" ? !bus.scheduler.skipToNextEvent() : machine.polling.isPolling();

      if (reason === "debugger" || keyboard.wantsDebugger(isIdle)) {
        machine.endLine();
        keyboard.close();
        const answer = await Promise.race([debug.prompt(), machine.signalled]);
        if (answer !== "continue") return answer === "quit" ? "done" : answer;
        keyboard.open();
        [nextTick, isIdle] = [performance.now() + TICK, false];
      }
      await machine.yieldToHost();
      if (!isIdle) continue;
      const bedtime = performance.now();
      await keyboard.sleepUntil(nextTick);
      if (reason === "waiting") bus.scheduler.advance(1e6 * (performance.now() - bedtime));
    }
    return undefined;
  } finally {
    keyboard.close();
    process.stdin.destroy();
    clock.start();
  }
}
