#!/usr/bin/env node
import { addBootCommand } from "./boot-command.ts";
import { createProgram, examples, runProgram } from "./command-line.ts";
import { addCompileCommand } from "./compile-command.ts";
import { addDrawCommand } from "./draw-command.ts";
import { addDebugCommand, addRunCommand } from "./program-commands.ts";

const program = createProgram("terak", "The Terak 8510/b and its 8600 colour system");
addRunCommand(program);
addDebugCommand(program);
addBootCommand(program);
addDrawCommand(program);
addCompileCommand(program);
program.addHelpText(
  "after",
  examples(
    "terak run ridges --png ridges.png",
    "terak debug ridges",
    "terak boot unix.dsk",
    "terak draw mix.txt --sheet -o planes.png",
  ),
);
void runProgram(program);
