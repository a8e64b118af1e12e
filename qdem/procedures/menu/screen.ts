// What the 8600 shows: where the map lies, and the answers that would draw it again.
import {
  clearPlanes,
  hideCursor,
  toLong,
  type Int,
  type Long,
} from "../../../emulator/guest/index.ts";
import { job, SAMPLE_LEVEL, SCREEN_LEFT, SCREEN_TOP, VIEW_BOTTOM, VIEW_LEFT } from "../job.ts";
import { VIEW_RIGHT, VIEW_TOP, ZOOM } from "../job.ts";
import { cellsShown, HEIGHT, mapLeft, mapTop, partsIn } from "../rules/placing.ts";
import { pixelsFilled, WIDTH } from "../rules/placing.ts";
import { ask, introduceHeading, startOver } from "./answers.ts";
import { offerFirst } from "./coverage.ts";
import { columns, openDem, rows, screenLevel, screenZoom } from "./dem.ts";
import { askNumbers, choose, readNumbers, wholeAt } from "./questions.ts";

/** Hill shading, with Enter at every question. */
export const DEFAULT_SHADING = "shade\n\n\n\n\n\n";
const ALL_PLANES = 0o77;
const READINGS = [
  "cell   one at a time, three times each, as published",
  "block  512 bytes at a time, as the authors planned",
];

/** The type of the map that was last drawn, or 0. */
export let shownType: Int = 0;
/** False if that map was stopped or is of another DEM. */
export let isWhole = false;
export let mapAnswers = "";
export let overlayAnswers = "";
export let isPaletteMenuUp = false;
export let readsBlocks = false;

// The pixels that the map fills.
export let mapWidth: Int = 0;
export let mapHeight: Int = 0;

/** 0 fits the whole DEM on the screen. */
let zoom: Int = 0;
let firstColumn: Int = 0;
let firstRow: Int = 0;

/** Opens another DEM, of which nothing is shown yet. */
export function changeDem(name: string): void {
  openDem(name);
  offerFirst("");
  zoom = firstColumn = firstRow = 0;
  isWhole = false;
  mapAnswers = overlayAnswers = "";
}

export function clearScreen(isForPaletteMenu: boolean): void {
  hideCursor();
  clearPlanes(ALL_PLANES);
  isPaletteMenuUp = isForPaletteMenu;
}

export function beginShowing(mapType: Int, answers: string): void {
  clearScreen(false);
  shownType = mapType;
  isWhole = false;
  mapAnswers = answers;
  overlayAnswers = "";
}

export function endShowing(): void {
  isWhole = true;
}

export function showOverlays(answers: string): void {
  overlayAnswers = answers;
}

/** Puts in the job the cells that are wanted and their place on the screen. Gives how many are visited. */
export function placeMap(isDrawn: boolean): Long {
  const level: Int = isDrawn && zoom === 0 ? screenLevel : 0;
  const reduction: Int = 1 << level;
  const scale: Int = zoom === 0 ? screenZoom : zoom;
  const left: Int = isDrawn ? firstColumn : 0;
  const top: Int = isDrawn ? firstRow : 0;
  const across: Int = isDrawn ? cellsShown(columns - left, WIDTH, scale, reduction) : columns;
  const down: Int = isDrawn ? cellsShown(rows - top, HEIGHT, scale, reduction) : rows;
  job[VIEW_LEFT] = left;
  job[VIEW_TOP] = top;
  job[VIEW_RIGHT] = left + across - 1;
  job[VIEW_BOTTOM] = top + down - 1;
  job[ZOOM] = scale;
  job[SAMPLE_LEVEL] = level;
  mapWidth = pixelsFilled(across, WIDTH, scale, reduction);
  mapHeight = pixelsFilled(down, HEIGHT, scale, reduction);
  job[SCREEN_LEFT] = mapLeft(mapWidth);
  job[SCREEN_TOP] = mapTop(mapWidth, mapHeight);
  return toLong(partsIn(across, reduction)) * partsIn(down, reduction);
}

/** The menu's `view`. */
export function changeView(): void {
  introduceHeading("The map is drawn again at the new size.");
  const question = "Pixels to a cell, or fit for the whole DEM";
  const answer: string = ask(question, zoom === 0 ? `${2 * screenZoom}` : "fit");
  if (answer.toLowerCase() === "fit") {
    zoom = firstColumn = firstRow = 0;
  } else {
    readNumbers(answer, 1);
    const scale: Int = wholeAt(0, 1, HEIGHT);
    const left: Int = (columns - cellsShown(columns, WIDTH, scale, 1)) >> 1;
    const top: Int = (rows - cellsShown(rows, HEIGHT, scale, 1)) >> 1;
    askNumbers(`Column and row at the top left, of ${columns} x ${rows}`, `${left} ${top}`, 2);
    const column: Int = wholeAt(0, 0, columns - 1);
    firstRow = wholeAt(1, 0, rows - 1);
    firstColumn = column;
    zoom = scale;
  }
  startOver(mapAnswers === "" ? DEFAULT_SHADING : mapAnswers + overlayAnswers);
}

/** The menu's `reading`. */
export function changeReading(): void {
  const heading = "How does a map on the screen read its heights?";
  readsBlocks = choose(heading, READINGS, "Reading", readsBlocks ? 1 : 0) === 1;
}
