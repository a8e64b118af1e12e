// Turns the ROMs into modules under roms/built/, so that the core loads them without a file system.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { compile } from "../emulator/compiler/compile.ts";
import { packagePath, writeWhole } from "../emulator/host/files.ts";
import { SOURCE_FILES } from "../emulator/host/source-files.ts";

function writeModule(file: string, name: string, entries: [string, string][]): void {
  const table = JSON.stringify(Object.fromEntries(entries), undefined, 2);
  writeWhole(packagePath(`roms/built/${file}`), `export const ${name} = ${table};\n`);
}

/** Compiles each NAME + suffix in a folder to roms/built/NAME.out, and gives the images in base 64. */
function compileFolder(folder: string, suffix: string): [string, string][] {
  const files = readdirSync(packagePath(folder)).filter((file) => file.endsWith(suffix));
  return files.map((file) => {
    const name = basename(file, suffix);
    const { image } = compile(packagePath(`${folder}/${file}`), SOURCE_FILES);
    writeWhole(packagePath(`roms/built/${name}.out`), image);
    return [name, Buffer.from(image).toString("base64")];
  });
}

mkdirSync(packagePath("roms/built"), { recursive: true });

writeModule(
  "palettes.ts",
  "PALETTE_FILES",
  readdirSync(packagePath("roms/palettes")).map((file) => [
    basename(file, ".pal"),
    readFileSync(packagePath(`roms/palettes/${file}`), "utf8"),
  ]),
);

writeModule("programs.ts", "PROGRAM_IMAGES", compileFolder("qdem/procedures", "-program.ts"));
compileFolder("roms/examples", ".ts");
