// qdem.out: the whole of QDEM, as Cebrian, Mower and Mark describe it. "The program is interactive
// and menu driven, and manages a number of other routines which perform user-requested graphic and
// other analytical tasks." Quotations here and in menu/ are from their paper.
import { failureOf, catchInterrupts, exit, fail, type Int } from "../../emulator/guest/index.ts";
import { SHADE } from "./conventions.ts";
import { HELP, isRecalling, returnToMenu } from "./menu/answers.ts";
import { say } from "./menu/console.ts";
import { forgetCounts } from "./menu/coverage.ts";
import { demName, describeDem, openDem, reopenDem } from "./menu/dem.ts";
import { askFromList, clearList, closeFiles, dropDrafts, HEADER } from "./menu/files.ts";
import { listFiles, nameMeant } from "./menu/files.ts";
import { overlay } from "./menu/overlay.ts";
import { choosePalette, putPaletteMenuAway } from "./menu/palette.ts";
import { prepare } from "./menu/prepare.ts";
import { makeMap } from "./menu/query.ts";
import { choose } from "./menu/questions.ts";
import { changeDem, changeReading, changeView, isPaletteMenuUp } from "./menu/screen.ts";
import { statistics } from "./menu/statistics.ts";
import { before, withoutEnding } from "./text.ts";

/** The first four are the types of map, in the order of their numbers. */
const MENU = [
  "band        contour band map",
  "slope       slope steepness map",
  "aspect      slope aspect map",
  "shade       hill shading",
  "overlay     coverage on shading",
  "statistics  of a coverage",
  "dem         choose a DEM",
  "prepare     a USGS DEM",
  "palette     choose or build one",
  "view        zoom and pan",
  "reading     by cell or by block",
  "quit",
];

let firstDem = "jacksboro";

export function main(args: readonly string[]): Int {
  if (args.length > 2) fail("usage: qdem.out [DEM]");
  if (args.length > 1) firstDem = withoutEnding(args[1], HEADER);
  const reason: string = failureOf(openFirstDem);
  if (reason !== "") say(`${reason}.`);
  // Without the sample there is still a menu, in which to prepare a DEM.
  if (reason !== "" && args.length > 1) return 1;
  say(HELP);
  catchInterrupts();
  for (;;) {
    returnToMenu(failureOf(doEntry));
    closeFiles();
    dropDrafts();
  }
}

function openFirstDem(): void {
  openDem(firstDem);
}

/** The first stage of the dialogue "selects the type of analysis to be performed". */
function doEntry(): void {
  reopenDem();
  if (!isRecalling()) {
    forgetCounts();
    if (isPaletteMenuUp) putPaletteMenuAway();
  }
  const entry: Int = choose(`QDEM   ${describeDem()}`, MENU, "Number or word", SHADE - 1);
  const word: string = before(MENU[entry], " ");
  if (word === "quit") exit(0);
  else if (word === "dem") chooseDem();
  else if (word === "prepare") prepare();
  else if (word === "palette") choosePalette();
  else if (word === "reading") changeReading();
  else if (demName === "") fail("Choose or prepare a DEM first");
  else if (word === "overlay") overlay();
  else if (word === "statistics") statistics();
  else if (word === "view") changeView();
  else makeMap(entry + 1, word);
}

function chooseDem(): void {
  clearList();
  listFiles(HEADER);
  changeDem(nameMeant(askFromList("Choose a DEM on the disk.", "DEM", demName), HEADER));
}
