// Palettes by name: the user's own on the disk, and those in ROM.
import {
  formatPalette,
  parsePalette,
  type Palette,
} from "../../../emulator/hardware/colour/palette.ts";
import { ROM_PALETTES } from "../../../emulator/hardware/colour/rom-palettes.ts";
import { InputError } from "../../../emulator/common/input-error.ts";
import type { SourceFile } from "../../data/source-file.ts";
import { EXTENSIONS, namesEnding, type DataDisk } from "./data-disk.ts";
import { store, type Stored } from "./store.ts";

const IN_ROM = new Map(Object.entries(ROM_PALETTES));

export function paletteNames(disk: DataDisk): string[] {
  return [...new Set([...IN_ROM.keys(), ...namesEnding(disk, EXTENSIONS.palette)])];
}

export function openPalette(disk: DataDisk, name: string): Palette {
  const file: SourceFile | undefined = disk.find(name + EXTENSIONS.palette) ?? disk.find(name);
  const palette = IN_ROM.get(name) ?? (file && parsePalette(file.bytes, file.name));
  if (palette) return palette;
  throw new InputError(`there is no palette ${name}; there are ${paletteNames(disk).join(", ")}`);
}

export function storePalette(disk: DataDisk, name: string, palette: Palette): Stored {
  if (IN_ROM.has(name)) throw new InputError(`${name} is a palette in ROM; choose another name`);
  return store(disk, {
    [name + EXTENSIONS.palette]: new TextEncoder().encode(formatPalette(palette)),
  });
}
