#!/usr/bin/env node
import { createProgram, examples, runProgram } from "../../../emulator/ui/cli/command-line.ts";
import { add1985Command } from "./1985-command.ts";
import { addConvertCommand, addImportCommand } from "./data/data-commands.ts";
import { noteIdleOptions } from "./data/idle-options.ts";
import { addStatsCommand } from "./data/stats-command.ts";
import { addMapCommand } from "./map/map-command.ts";
import { addMenu, addReplayCommand } from "./menu/menu-commands.ts";
import { addTerrainCommand } from "./terrain/command.ts";
import { addWebCommand } from "./web-command.ts";

const program = createProgram("qdem", "QDEM, the terrain mapper of 1985, on an emulated Terak");
add1985Command(program);
addImportCommand(program);
addMapCommand(program);
addStatsCommand(program);
addConvertCommand(program);
addReplayCommand(program);
addTerrainCommand(program);
addWebCommand(program);
// Last, or the other commands would inherit its setting that allows extra arguments.
addMenu(program);
program.hook("postAction", (_, command) => noteIdleOptions(command));
program.addHelpText(
  "after",
  examples(
    "qdem                                  the menu",
    "qdem 1985                             the menu as it ran on the Terak",
    "qdem map shade --overlay zones        a map of the sample, in the terminal",
    "qdem map band helens.dem -o map.png   a map of your own DEM",
    "qdem replay two-overlays --pace 100   watch a workflow from the paper",
  ),
);
void runProgram(program);
