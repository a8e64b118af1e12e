// Turns the ROMs into modules under roms/built/, so that the core loads them without a file system.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { compile, type Compiled } from "../emulator/tools/compiler/compile.ts";
import { packagePath, writeWhole } from "../emulator/ui/host/files.ts";
import { SOURCE_FILES } from "../emulator/ui/host/source-files.ts";

function writeModule(file: string, declaration: string, entries: [string, unknown][]): void {
  const rows = entries.map(([name, value]) => `  "${name}": ${JSON.stringify(value)},\n`);
  writeWhole(`roms/built/${file}`, `${declaration} = {\n${rows.join("")}};\n`);
}

/** Compiles each NAME + suffix in a folder to roms/built/NAME.out. */
function compileFolder(folder: string, suffix: string): [string, Compiled][] {
  const files = readdirSync(folder).filter((file) => file.endsWith(suffix));
  return files.map((file) => {
    const name = basename(file, suffix);
    const compiled = compile(`${folder}/${file}`, SOURCE_FILES);
    for (const warning of compiled.warnings) console.warn(warning);
    writeWhole(`roms/built/${name}.out`, compiled.image);
    return [name, compiled];
  });
}

// The source tables name their files from here.
process.chdir(packagePath("."));
mkdirSync("roms/built", { recursive: true });

writeModule(
  "palettes.ts",
  "export const PALETTE_FILES",
  readdirSync("roms/palettes").map((file) => [
    basename(file, ".pal"),
    readFileSync(`roms/palettes/${file}`, "utf8"),
  ]),
);

const procedures = compileFolder("qdem/procedures", "-program.ts");
const examples = compileFolder("roms/examples", ".ts");

writeModule(
  "programs.ts",
  "export const PROGRAM_IMAGES",
  procedures.map(([name, { image }]) => [name, Buffer.from(image).toString("base64")]),
);

// Only the debugger and the page's view inside the machine load this one.
writeModule(
  "sources.ts",
  `import type { SourceTable } from "../../emulator/tools/debugger/source-table.ts";
export const SOURCE_TABLES: Readonly<Record<string, SourceTable>>`,
  [...procedures, ...examples].map(([name, { table }]) => [name, table]),
);
