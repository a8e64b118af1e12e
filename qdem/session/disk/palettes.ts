// Palettes by name: the user's own on the disk, and those in ROM.
import {
  formatPalette,
  parsePalette,
  type Palette,
} from "../../../emulator/hardware/colour/palette.ts";
import { ROM_PALETTES } from "../../../emulator/hardware/colour/rom-palettes.ts";
import { InputError } from "../../../emulator/common/input-error.ts";
import { EXTENSIONS, matchName, namesEnding, type DataDisk } from "./data-disk.ts";
import { store, type Stored } from "./store.ts";

const IN_ROM = new Map(Object.entries(ROM_PALETTES));
/** Words that mean something else where a palette is asked for, as a choice's number does. */
const TAKEN = [...IN_ROM.keys(), "automatic", "build", "back", "cancel", "quit"];

/** A user's palette keeps its ending if its bare name would mean something else. */
export function paletteNames(disk: DataDisk): string[] {
  const own = namesEnding(disk, EXTENSIONS.palette).map((name) =>
    TAKEN.includes(name.toLowerCase()) || /^\d+$/.test(name) ? name + EXTENSIONS.palette : name,
  );
  return [...new Set([...IN_ROM.keys(), ...own])];
}

export function openPalette(disk: DataDisk, name: string): Palette {
  const spellings = [name + EXTENSIONS.palette, name];
  const file = spellings
    .map((each) => disk.find(each) ?? disk.find(matchName(each, disk.list()) ?? each))
    .find(Boolean);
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
