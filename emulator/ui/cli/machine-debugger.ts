// The debugger on a whole machine, whose console belongs to the caller while it runs.
import type { StopReason } from "../../hardware/cpu/cpu.ts";
import { Debugger, type Debugged } from "../../tools/debugger/debugger.ts";
import { DebugPrompt } from "./debug-prompt.ts";
import type { ScreenOutput } from "./screen-output.ts";

/** A step or a call that takes no more than this ends without leaving the prompt. */
const SHORT_RUN = 2000;

export class MachineDebugger {
  readonly #prompt = new DebugPrompt();
  readonly #session: Debugger;

  constructor(system: Debugged, screen: ScreenOutput) {
    const commands = [this.#prompt.screenCommand(screen)];
    this.#session = new Debugger(system, (line) => console.log(line), { commands });
  }

  /** In place of `cpu.run`. After "debugger", call `prompt`. */
  run(limit: number): StopReason | "debugger" {
    return this.#session.run(limit);
  }

  /** Says where the machine is, and has standard input until the user goes on or leaves. */
  async prompt(): Promise<"continue" | "quit"> {
    const session = this.#session;
    // Ctrl-C is the guest's key, and out of habit it must not switch the machine off.
    this.#prompt.open(() => process.stdout.write("\nquit leaves; continue goes on\n(terak) "));
    try {
      for (;;) {
        session.stop();
        if (!(await this.#prompt.untilGoal(session))) {
          // Ctrl-D leaves the caret after the prompt.
          if (!session.hasQuit && process.stdout.isTTY) process.stdout.write("\n");
          return "quit";
        }
        const isOpenEnded = session.goal?.instructions === Infinity && !session.goal.isReached;
        const reason = isOpenEnded ? "limit" : session.run(SHORT_RUN);
        if (reason !== "debugger" && reason !== "halted") return "continue";
      }
    } finally {
      this.#prompt.close();
    }
  }
}
