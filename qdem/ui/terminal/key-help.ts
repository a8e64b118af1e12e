// The bar of keys at the foot of the window, and the help page.
import type { MenuSystem } from "../../session/menu-system.ts";
import type { Pace } from "../../../emulator/systems/pace.ts";
import { bold, clip, inverse, widthOf } from "../../../emulator/ui/terminal/columns.ts";
import type { View } from "../../../emulator/ui/terminal/layout.ts";

type Hint = readonly [key: string, effect: string];

const PACE_NAMES: Record<Pace, string> = {
  "1985": "1985",
  "10": "10x",
  "100": "100x",
  full: "full",
};
const KEY_COLUMNS = 16;
const HELP: readonly Hint[] = [
  ["Enter", "give your answer, or take the one in [brackets]"],
  ["Esc", "stop a drawing or a replay; clear the line; go back"],
  ["Tab", "turn to the colour screen, and back"],
  ["Arrows", "move the graphic cursor; with no picture, try each choice"],
  ["Shift-arrows", "move it quickly; with Ctrl or Alt, one pixel at a time"],
  ["Click", "answer with a choice, pick a colour, or place the cursor"],
  ["F3 F4, ^N ^F", "zoom nearer to the cursor and farther; so does the wheel"],
  ["F2, ^P", "pace: full speed, 1985's, 10 times or 100 times that"],
  ["PgUp PgDn", "scroll the console; so does the wheel"],
  ["Home End ^U ^W", "edit the line, with Left, Right, Backspace and Delete"],
  ["F1, ^G", "show these keys"],
  ["^L  ^Z  ^C", "redraw the window; suspend; leave at once"],
];

export const HELP_ROWS = HELP.length + 2;

export function helpRows(width: number): string[] {
  const rows = HELP.map(([key, effect]) => clip(`  ${key.padEnd(KEY_COLUMNS)}${effect}`, width));
  return [bold(clip(" Keys (^ is Ctrl)", width)), "", ...rows];
}

/** The keys that matter now. A narrow window loses the last ones. */
export function keyBar(system: MenuSystem, view: View, hasPicture: boolean, width: number): string {
  const tab = { both: "enlarge", console: "picture", picture: "console" }[view];
  const hints: Hint[] = [
    ...escapeHint(system),
    ["Tab", tab],
    ["F1", "help"],
    ["F2", `pace ${PACE_NAMES[system.pace]}`],
    ...arrowHints(system, hasPicture),
    ["^C", "quit"],
  ];
  let [bar, room] = ["", width];
  for (const [key, effect] of hints) {
    room -= widthOf(`${key} ${effect}`);
    if (room < 0) break;
    bar += `${inverse(key)} ${effect}${" ".repeat(Math.min(room, 2))}`;
    room -= 2;
  }
  return bar;
}

function escapeHint({ isReplaying, session }: MenuSystem): Hint[] {
  if (isReplaying) return [["Esc", "end replay"]];
  if (session.isWorking) return [["Esc", "stop"]];
  return session.prompt?.name === "menu" ? [] : [["Esc", "back"]];
}

function arrowHints({ session }: MenuSystem, hasPicture: boolean): Hint[] {
  if (!hasPicture) return session.prompt?.choices.length ? [["↑↓", "choose"]] : [];
  return [
    ["←↑↓→", "cursor"],
    ["F3/F4", "zoom"],
  ];
}
