// terak debug: the debugger and the program share standard input, a line at a time.
import { setImmediate } from "node:timers/promises";
import { SOURCE_TABLES as QDEM_TABLE } from "../../../roms/built/qdem-sources.ts";
import { SOURCE_TABLES } from "../../../roms/built/sources.ts";
import { Debugger } from "../../tools/debugger/debugger.ts";
import { findTable } from "../../tools/debugger/source-table.ts";
import { DebugPrompt } from "./debug-prompt.ts";
import { findProgram, startProgram, type LoadOptions } from "./load-program.ts";

/** Running pauses this often, to look for Ctrl-C. */
const SLICE_INSTRUCTIONS = 200_000;
/** A line of just this ends the program's input, since Ctrl-D would end the debugger's. */
const END_OF_INPUT = "^D";

export async function debug(name: string, args: string[], options: LoadOptions): Promise<void> {
  let typed: Uint8Array | undefined;
  const program = await findProgram(name, args, options);
  const { system, screen } = startProgram(program, options, {
    write: (bytes) => process.stdout.write(bytes),
    read(most) {
      const taken = typed?.subarray(0, most);
      typed = typed && typed.length > most ? typed.subarray(most) : undefined;
      return taken;
    },
  });
  const { venix, process: guest } = system;
  const prompt = new DebugPrompt();
  const session = new Debugger(venix, (line) => console.log(line), {
    table: program.table ?? findTable({ ...SOURCE_TABLES, ...QDEM_TABLE }, guest.program),
    commands: [prompt.screenCommand(screen)],
  });
  let isInterrupted = false;
  const interrupt = (): void => {
    if (session.goal) isInterrupted = true;
    else prompt.close();
  };
  prompt.open(interrupt);
  process.on("SIGINT", interrupt);

  async function runToGoal(): Promise<void> {
    while (!isInterrupted) {
      const reason = session.run(SLICE_INSTRUCTIONS);
      if (reason === "debugger" || reason === "halted") break;
      await setImmediate();
      if (!guest.awaitsInput) continue;
      const input = (await prompt.ask(`(input, or ${END_OF_INPUT}) `)) ?? END_OF_INPUT;
      typed = new TextEncoder().encode(input === END_OF_INPUT ? "" : `${input}\n`);
    }
    isInterrupted = false;
  }

  session.stop();
  while (await prompt.untilGoal(session)) {
    await runToGoal();
    session.stop();
  }
  prompt.close();
  process.stdin.destroy();
  guest.kill("SIGKILL");
  await screen.deliver();
}
