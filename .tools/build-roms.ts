// Turns the ROMs into modules under roms/built/, so that the core loads them without a file system.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { compile, type Compiled } from "../emulator/tools/compiler/compile.ts";
import type { Sources } from "../emulator/tools/compiler/sources.ts";
import { parsePalette } from "../emulator/hardware/colour/palette.ts";
import { packagePath, writeWhole } from "../emulator/ui/host/files.ts";
import { SOURCE_FILES } from "../emulator/ui/host/source-files.ts";

const PROCEDURES = "qdem/procedures";
const MENU = "qdem";

function writeModule(file: string, declaration: string, entries: [string, unknown][]): void {
  const rows = entries.map(([name, value]) => `  "${name}": ${JSON.stringify(value)},\n`);
  writeWhole(`roms/built/${file}`, `${declaration} = {\n${rows.join("")}};\n`);
}

/** qdem.out is built with settings of its own, as a C program might be with another header. */
const MENU_SOURCES: Sources = {
  ...SOURCE_FILES,
  resolve(specifier, importer) {
    const path = SOURCE_FILES.resolve(specifier, importer);
    return path === join(PROCEDURES, "settings.ts") ? join(PROCEDURES, "menu/settings.ts") : path;
  },
};

/** Compiles each NAME + suffix in a folder to roms/built/NAME.out. */
function compileFolder(folder: string, suffix: string): [string, Compiled][] {
  const files = readdirSync(folder).filter((file) => file.endsWith(suffix));
  return files.map((file) => {
    const name = basename(file, suffix);
    const compiled = compile(`${folder}/${file}`, name === MENU ? MENU_SOURCES : SOURCE_FILES);
    if (compiled.warnings.length > 0) throw new Error(compiled.warnings.join("\n"));
    writeWhole(`roms/built/${name}.out`, compiled.image);
    return [name, compiled];
  });
}

function writeImages(file: string, programs: [string, Compiled][]): void {
  writeModule(
    file,
    "export const PROGRAM_IMAGES",
    programs.map(([name, { image }]) => [name, Buffer.from(image).toString("base64")]),
  );
}

/** Only the debugger and the page's view inside the machine load these. */
function writeSources(file: string, programs: [string, Compiled][]): void {
  writeModule(
    file,
    `import type { SourceTable } from "../../emulator/tools/debugger/source-table.ts";
export const SOURCE_TABLES: Readonly<Record<string, SourceTable>>`,
    programs.map(([name, { table }]) => [name, table]),
  );
}

// The source tables name their files from here.
process.chdir(packagePath("."));
mkdirSync("roms/built", { recursive: true });

const palettes = readdirSync("roms/palettes").map((file): [string, string] => [
  basename(file, ".pal"),
  readFileSync(`roms/palettes/${file}`, "utf8"),
]);
writeModule("palettes.ts", "export const PALETTE_FILES", palettes);

// The same palettes in the subset, for qdem.out. An entry's three octal digits are its guns.
const entries = palettes.flatMap(([, text]) =>
  parsePalette(text).map((guns) => `0o${guns.join("")}`),
);
writeWhole(
  "roms/built/palette-guns.ts",
  `export const ROM_NAMES = ${JSON.stringify(palettes.map(([name]) => name))};
export const ROM_GUNS = new Int16Array([${entries.join(", ")}]);
`,
);

const programs = compileFolder(PROCEDURES, "-program.ts");
const procedures = programs.filter(([name]) => name !== MENU);
writeImages("programs.ts", procedures);
writeSources("sources.ts", [...procedures, ...compileFolder("roms/examples", ".ts")]);

// qdem.out is far larger than the rest, so it has modules of its own, which load only when it runs.
const menu = programs.filter(([name]) => name === MENU);
writeImages("qdem-image.ts", menu);
writeSources("qdem-sources.ts", menu);
