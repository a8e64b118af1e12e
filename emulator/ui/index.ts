// terak-qdem/emulator. Whatever is exported here must keep working in every later release.
export type { Device } from "../hardware/bus.ts";
export { ColourSystem } from "../hardware/colour/colour-system.ts";
export { formatPalette, parsePalette, type Palette } from "../hardware/colour/palette.ts";
export { ROM_PALETTES } from "../hardware/colour/rom-palettes.ts";
export { encodePng } from "./host/png.ts";
export { InputError } from "../common/input-error.ts";
export { LibraryTerak as Terak, runProgram } from "./library.ts";
export type { ProgramOptions, ProgramResult, TerakOptions } from "./library.ts";
export { toRgba, type Picture } from "../hardware/colour/picture.ts";
export { fieldOf, planeOf } from "../pictures/views.ts";
export type { Usage } from "../systems/usage.ts";
export { sheetOf } from "../pictures/sheet.ts";
export { comparePictures, loadPicture, runScript } from "./library-workbench.ts";
export type { PictureComparison, ScriptOptions } from "./library-workbench.ts";
