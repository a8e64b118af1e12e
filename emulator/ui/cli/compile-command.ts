// terak compile
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import type { Command } from "commander";
import type { Compiled } from "../../tools/compiler/compile.ts";
import { checkWritable, writeWhole } from "../host/files.ts";
import { InputError } from "../../common/input-error.ts";
import { isAOut } from "../../systems/venix/a-out.ts";
import { examples, tell } from "./command-line.ts";

interface CompileOptions {
  readonly output?: string;
  readonly listing?: boolean;
}

export function addCompileCommand(program: Command): void {
  program
    .command("compile")
    .description("compile a program in the TypeScript subset to a PDP-11 a.out file")
    .argument("<file>", "the module that exports main()")
    .option("-o, --output <file>", "the a.out file (default: NAME.out in this folder)")
    .option("-S, --listing", "print the assembly listing; write a file only with -o")
    .addHelpText(
      "after",
      examples("terak compile rose.ts -o rose.out", "terak compile rose.ts --listing"),
    )
    .action(compileFile);
}

async function compileFile(file: string, options: CompileOptions): Promise<void> {
  const output =
    options.output ?? (options.listing ? undefined : `${basename(file, extname(file))}.out`);
  const replacesUnnamed = output !== undefined && !options.output && existsSync(output);
  if (replacesUnnamed) checkIsProgram(output);
  const { image, listing } = await compileSource(file, output);
  if (output !== undefined) writeWhole(output, image);
  if (replacesUnnamed) tell("terak", `replaced ${output}`);
  if (options.listing) process.stdout.write(listing);
}

/** Other programs keep their results in files called NAME.out. */
function checkIsProgram(path: string): void {
  checkWritable(path);
  if (isAOut(readFileSync(path))) return;
  throw new InputError(`${path} is not an a.out file, and is left alone: give -o another name`);
}

/** Tells any warnings. `output` may be none of the source files. */
export async function compileSource(file: string, output?: string): Promise<Compiled> {
  await checkParser();
  const { compile } = await import("../../tools/compiler/compile.ts");
  const { SOURCE_FILES } = await import("../host/source-files.ts");
  const read = (path: string): string => {
    const text = SOURCE_FILES.read(path);
    if (output && isSameFile(path, output))
      throw new InputError(`the output would replace ${path}`);
    return text;
  };
  const compiled = compile(file, { ...SOURCE_FILES, read });
  for (const warning of compiled.warnings) tell("terak", warning);
  return compiled;
}

function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
    return first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

/** TypeScript 7 is a native program, and has no parser that JavaScript can call. */
async function checkParser(): Promise<void> {
  const found: { default?: { createSourceFile?: unknown } } | undefined =
    await import("typescript").catch(() => undefined);
  if (found?.default?.createSourceFile) return;
  const needed = found ? "version 6 of the typescript package" : "the typescript package";
  throw new InputError(
    `compile needs ${needed}: run \`npm install typescript@6\` where terak-qdem is installed (with -g if that was)`,
  );
}
