// Hands a session to the panes, until it ends or the user leaves.
import { constants } from "node:os";
import type { Pace } from "../../../../emulator/systems/pace.ts";
import { EXIT_ON_SIGNAL } from "../../../../emulator/ui/cli/command-line.ts";
import { Driver } from "../../../../emulator/ui/cli/drive.ts";
import type { GraphicsChoice } from "../../../../emulator/ui/terminal/abilities.ts";
import { MenuSystem } from "../../../session/menu-system.ts";
import type { Recording } from "../../../session/recording/recording.ts";
import type { Session } from "../../../session/session.ts";

export interface WatchingOptions {
  readonly disk?: string;
  readonly pace?: Pace;
  readonly graphics?: GraphicsChoice;
}

const READING_FRAME_MS = 100;

/** Leaving by Ctrl-C or a signal sets the exit code as a shell would. */
export async function watch(
  session: Session,
  options: WatchingOptions,
  recording?: Recording,
): Promise<void> {
  const { LivePanes } = await import("../../../../emulator/ui/terminal/live-panes.ts");
  const { MenuPanes } = await import("../../terminal/menu-panes.ts");
  const system = new MenuSystem(session, () => performance.now(), recording);
  system.pace = options.pace ?? "full";
  const driver = new Driver(system);
  const contents = new MenuPanes(system);
  const panes = new LivePanes(contents, options.graphics, driver.wake);
  // The reading of a file holds up its tick, and so paints for itself.
  let nextPaint = 0;
  session.onReading = (task, fraction) => {
    if (performance.now() < nextPaint) return;
    contents.state.reading = { task, fraction };
    panes.paint();
    nextPaint = performance.now() + READING_FRAME_MS;
  };
  try {
    await panes.open();
    await driver.run(panes);
  } finally {
    await panes.close();
  }
  if (driver.signal) process.exitCode = EXIT_ON_SIGNAL + constants.signals[driver.signal];
  if (system.replayFault) throw system.replayFault;
}
