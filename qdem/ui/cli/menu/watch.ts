// Hands a session to the full-screen front end.
import { tell } from "../../../../emulator/ui/cli/command-line.ts";
import type { GraphicsChoice } from "../../../../emulator/ui/terminal/abilities.ts";
import type { Session } from "../../../session/session.ts";
import { MenuSystem } from "../../../session/menu-system.ts";
import type { Pace } from "../../../../emulator/systems/pace.ts";
import type { Recording } from "../../../session/recording/recording.ts";

export interface WatchingOptions {
  readonly disk?: string;
  readonly pace: Pace;
  readonly graphics?: GraphicsChoice;
}

export function hasTerminal(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb";
}

/** Plain lines have no pace. */
export function noteIdlePace({ pace }: WatchingOptions): void {
  if (pace !== "full")
    tell("qdem", `--pace ${pace} is for watching on a terminal; this ran at full speed`);
}

export async function watch(
  session: Session,
  options: WatchingOptions,
  recording?: Recording,
): Promise<void> {
  const { runTerminal } = await import("../../../../emulator/ui/terminal/live-panes.ts");
  const system = new MenuSystem(session, () => performance.now(), recording);
  system.pace = options.pace;
  await runTerminal(system, options.graphics);
  if (system.replayFault) throw system.replayFault;
}
