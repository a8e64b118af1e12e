// The bar of keys at the foot of the window, the help page, and the keys that all systems share.
import { PACES, type Pace } from "../../systems/pace.ts";
import type { System } from "../../systems/system.ts";
import { bold, clip, inverse, widthOf } from "./columns.ts";
import type { Panes, View } from "./layout.ts";
import type { Viewport } from "./viewport.ts";

export type Hint = readonly [key: string, effect: string];
export type KeyActions = Partial<Record<string, () => unknown>>;

export const WHEEL_ROWS = 3;
/** What the key that turns the view does, in each view. */
export const TURNS: Record<View, string> = {
  both: "enlarge",
  console: "picture",
  picture: "console",
};

const PACE_NAMES: Record<Pace, string> = {
  "1985": "1985",
  "10": "10x",
  "100": "100x",
  full: "full",
};
const KEY_COLUMNS = 16;

export const paceHint = (pace: Pace): Hint => ["F2", `pace ${PACE_NAMES[pace]}`];

export function paceAndZoomKeys(system: System, viewport: Viewport): KeyActions {
  return {
    f2: () => (system.pace = PACES[(PACES.indexOf(system.pace) + 1) % PACES.length]),
    f3: () => viewport.zoomIn(),
    f4: () => viewport.zoomOut(),
  };
}

export function helpRows(help: readonly Hint[], width: number): string[] {
  const rows = help.map(([key, effect]) => clip(`  ${key.padEnd(KEY_COLUMNS)}${effect}`, width));
  return [bold(clip(" Keys (^ is Ctrl)", width)), "", ...rows];
}

/** The help under the console, where the window has room for all of it. */
export function standingHelp(help: readonly Hint[], { help: pane }: Panes): string[] {
  const rows = pane ? ["", ...helpRows(help, pane.width - 1)] : [];
  return pane && rows.length <= pane.height ? rows : [];
}

/** A narrow bar loses the last hints. */
export function keyBar(hints: readonly Hint[], width: number): string {
  let [bar, room] = ["", width];
  for (const [key, effect] of hints) {
    room -= widthOf(`${key} ${effect}`);
    if (room < 0) break;
    bar += `${inverse(key)} ${effect}${" ".repeat(Math.min(room, 2))}`;
    room -= 2;
  }
  return bar;
}
