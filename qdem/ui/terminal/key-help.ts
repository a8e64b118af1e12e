// The menu's keys, as the help page and the bar at the foot of the window name them.
import { paceHint, TURNS, type Hint } from "../../../emulator/ui/terminal/key-hints.ts";
import type { View } from "../../../emulator/ui/terminal/layout.ts";
import type { MenuSystem } from "../../session/menu-system.ts";

export const HELP: readonly Hint[] = [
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

/** The keys that matter now, the most needed first. */
export function hintsFor(system: MenuSystem, view: View, hasPicture: boolean): Hint[] {
  return [
    ...escapeHint(system),
    ["Tab", TURNS[view]],
    ["F1", "help"],
    paceHint(system.pace),
    ...arrowHints(system, hasPicture),
    ["^C", "quit"],
  ];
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
