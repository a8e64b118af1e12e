// The user's terminal: whether there is one, and the modes that Node cannot read or set.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { isatty } from "node:tty";

/** Whether a person is at a terminal that can hold the panes. */
export function hasTerminal(): boolean {
  return isatty(0) && isatty(1) && process.env.TERM !== "dumb";
}

/** A job in the background is stopped if it changes the terminal's mode. False except on Linux. */
export function isInBackground(): boolean {
  try {
    const status = readFileSync("/proc/self/stat", "utf8");
    const [, , group, , , foreground] = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return group !== foreground && Number(foreground) > 0;
  } catch {
    return false;
  }
}

/**
 * Makes a terminal on standard output take bytes as they are. Even in Node's raw mode it would put
 * a carriage return before each line feed. Gives a function that undoes this; call it before any
 * change of Node's raw mode.
 */
export function passOutputThrough(): () => void {
  if (!process.stdout.isTTY || isInBackground()) return () => undefined;
  // stty sets the terminal that is its standard input.
  const stty = (script: string): string | null =>
    spawnSync("sh", ["-c", script], { stdio: [1, "pipe", "ignore"], encoding: "utf8" }).stdout;
  let before = stty("stty -g && stty -opost")?.trim();
  return () => {
    if (before) spawnSync("stty", [before], { stdio: [1, "ignore", "ignore"] });
    before = undefined;
  };
}
