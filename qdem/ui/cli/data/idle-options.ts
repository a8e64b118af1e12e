// Notes on options that several commands share, where they have had no effect.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { tell } from "../../../../emulator/ui/cli/command-line.ts";
import { wordNote, type Observer } from "../../../../emulator/common/observer.ts";
import type { PictureOptions } from "../../../../emulator/ui/cli/picture-output.ts";
import { noteUnused } from "./data-options.ts";

interface SharedOptions extends PictureOptions {
  readonly disk?: string;
  readonly json?: boolean;
  readonly palette?: string;
  readonly colours?: readonly number[];
}

/** Call it after a command has succeeded, so that a mistake stays one line. */
export function noteIdleOptions(command: Command): void {
  const options = command.opts<SharedOptions>();
  const { disk, json, output, indices, commands, compare, graphics } = options;
  const observer: Observer = { note: (note) => tell("qdem", wordNote(note, "command")) };
  if (disk !== undefined && !existsSync(disk)) {
    noteUnused(observer, options, ["disk"], `there is no folder ${disk}`);
  }
  const isReplay = command.name() === "replay";
  if (!isReplay && !(json && command.name() === "map")) return;

  const still = output?.toLowerCase().endsWith(".gif") ? undefined : output;
  if ((still ?? indices ?? compare ?? graphics) !== undefined) return;
  const reason = "no picture is written: add -o FILE.png";
  noteUnused(observer, options, ["plane", "field", "sheet"], reason);
  if (commands === undefined) noteUnused(observer, options, ["palette", "colours"], reason);
}
