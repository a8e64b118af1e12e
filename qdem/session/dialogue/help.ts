// What `help` says at each question.
import type { QuestionName } from "./answers.ts";

export const GENERAL_HELP =
  "Enter takes the answer in [brackets]. A choice goes by its number, its word or the start of one. " +
  "back asks the last question again, cancel returns to the menu, and quit or exit leaves.";

const FILES =
  "Join tiles with +, as in a.hgt + b.hgt, or match them with *. After the names may come: " +
  "crop W,S,E,N in the DEM's coordinates; around LAT,LON for a screenful; void N for a height " +
  "that means no data; height-unit foot; ground-unit metre; band 2; and last, crs EPSG:32610.";
const COVERAGE =
  "A coverage is a map of classes: a 2DRE file, polygons or a grid of whole numbers.";
const CLASS_NAMES = "A class goes by its number, its name or the start of its name.";
const NEW_NAME = "The file goes on the disk. To replace one that is there, end its name with !.";
const SWATCHES = "The colour screen shows the palette's 64 entries, numbered 0 to 63.";

export const HELP: Readonly<Record<QuestionName, string>> = {
  menu: "The first four draw a map of the DEM in use; Enter at every question will do. dem opens a file of your own.",
  dem: `${FILES} Without a name, these apply to the DEM in use.`,
  file: `Preparing turns a file into QDEM's own, on the disk. ${FILES}`,
  contents: "Heights can be mapped. Classes can window a map, tint the shading, and be counted.",
  "height-unit": "Where the file does not say, automatic assumes the unit of its cells, or metres.",
  attribute:
    'Polygons with one value of this attribute make one class. automatic takes "class", "name" or the only one.',
  "data-name": NEW_NAME,
  window: `${COVERAGE} With one, only the cells of the classes that you choose are mapped.`,
  "window-classes": `${CLASS_NAMES} Put commas between several.`,
  output: "A 2DRE file holds every cell's class, as runs in Morton order. It is not drawn.",
  "coverage-name": NEW_NAME,
  intervals: "Equal intervals divide the DEM's range of heights, or the slopes up to 45 degrees.",
  classes: "The screen has colours for 56 classes, and a file holds 512.",
  breaks: "Put spaces between the limits. A value on a limit goes to the class above it.",
  azimuth: "0 is north and 90 east. Relief looks right under a light from the north-west, 315.",
  altitude: "From 0 to 90. A low light brings out gentle slopes.",
  "shade-limits":
    "Two angles between the light and the ground's normal: the greys run from the first, which is lightest, to the second.",
  colours: "To pick, you are shown the palette and asked for each class in turn.",
  colour: SWATCHES,
  overlay: `${COVERAGE} Its classes tint the hill shading, which is drawn first if need be.`,
  "overlay-classes": `${CLASS_NAMES} Commas give each its own hue, of seven; + gives several one hue. To choose a hue, add :red, :blue, :magenta, :green, :yellow, :cyan or :white. :pick shows the hues, and all:pick does so for every class.`,
  hue: "Each column of the colour screen is a hue. Type its name, or the number of any of its entries. The first column is the bare shading, which white looks like.",
  mixing: "Hues that overlap are ORed into others. The legend then says what each one means.",
  statistics: `${COVERAGE} Each class gets its cells, area, share and heights. "A by B" gives those of A within each class of B.`,
  palette: "A palette gives each of the 64 colour indices a colour. The planes are not touched.",
  entry: SWATCHES,
  guns: "Three levels, with spaces between: 0 0 0 is black, 7 0 0 red and 7 7 7 white.",
  more: "Nothing is kept until you save.",
  "palette-name": NEW_NAME,
  zoom: "A whole number. 1 shows a large DEM at full size, a part at a time.",
  pan: "Two numbers. Column 0 is the westmost, and row 0 the northmost.",
  reading: "Only the 1985 time differs.",
  "picture-name": NEW_NAME,
  structure: "It is built from the DEM in use, drawn, and measured against that DEM.",
  method: "Each is one of the ways that the structure's paper gives, unless it says otherwise.",
  error: "The larger the error, the less is stored. 0 keeps every height.",
  surface: "Mapping the rebuilt surface shows what the structure has lost.",
};
