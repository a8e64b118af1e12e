// One of the four displays. It visits the cells in Morton order, over the whole DEM or inside chosen
// classes of a coverage, classifies each, and draws it or encodes it in a 2DRE file.
import { beginDrawing, endDrawing, setColour } from "../../emulator/guest/index.ts";
import type { Int, Long } from "../../emulator/guest/index.ts";
import { bandClass, surfaceClass } from "./classify.ts";
import { BAND, MAX_CLASSES, NOTHING } from "./conventions.ts";
import { getHeight } from "./heights.ts";
import { COLOURS, IS_DRAWN, IS_WINDOWED, LAST_CLASS, LAST_COLUMN, LAST_ROW } from "./job.ts";
import { countWork, job, MAP_TYPE, reportProgress, ROOT_LEVEL, SAMPLE_LEVEL } from "./job.ts";
import { columnOf, eastOf, keysInLevel, leafLevel, rowOf, southOf } from "./morton.ts";
import { classFrom, endRuns, nextRun, NOT_CHOSEN, runChoice, runFirst, runLast } from "./runs.ts";
import { drawCell, isInView, touchesView } from "./view.ts";

/** A tile is a quadrant of up to 16 x 16 visited cells. A table gives the place of each. */
const TILE_LEVEL = 4;
const TILE_CELLS = 256;
const tileColumns = new Int16Array(TILE_CELLS);
const tileRows = new Int16Array(TILE_CELLS);

// The cell in hand. The debugger and the web page read these by name.
let cellKey: Long = 0;
let cellX: Int = 0;
let cellY: Int = 0;
let cellHeight: Int = NOTHING;
let eastHeight: Int = NOTHING;
let southHeight: Int = NOTHING;
let cellClass: Int = NOTHING;

/** How many cells have been given each class. */
export const tally = new Int32Array(MAX_CLASSES + 1);
let isDrawn = false;
/** The class whose colour the 8600 is drawing in. */
let paintedClass: Int = NOTHING;

/** The heights and the classifier are ready, and so are a window's runs and a result's. */
export function scanMap(): void {
  beginMap();
  if (job[IS_WINDOWED] !== 0) scanChosenRuns();
  else scanQuadrant(0, 0, 0, job[ROOT_LEVEL]);
  if (isDrawn) endDrawing();
  else endRuns(keysInLevel(job[ROOT_LEVEL]) - 1);
}

function beginMap(): void {
  for (let i: Int = 0; i < TILE_CELLS; i++) {
    tileColumns[i] = columnOf(i) << job[SAMPLE_LEVEL];
    tileRows[i] = rowOf(i) << job[SAMPLE_LEVEL];
  }
  for (let value: Int = 0; value <= job[LAST_CLASS]; value++) tally[value] = 0;
  paintedClass = NOTHING;
  isDrawn = job[IS_DRAWN] !== 0;
  if (isDrawn) beginDrawing();
}

/** The paper's first overlay procedure: "only the pixels in the area of interest are examined". */
function scanChosenRuns(): void {
  while (nextRun()) {
    if (runChoice === NOT_CHOSEN) {
      skipFrom(runFirst);
      continue;
    }
    for (let key: Long = runFirst; key <= runLast;) {
      const level: Int = leafLevel(key, runLast);
      scanQuadrant(key, columnOf(key), rowOf(key), level);
      key += keysInLevel(level);
    }
  }
}

function scanQuadrant(key: Long, x: Int, y: Int, level: Int): void {
  if (!touchesView(x, y, 1 << level)) {
    skipFrom(key);
  } else if (level <= job[SAMPLE_LEVEL] + TILE_LEVEL) {
    scanTile(key, x, y, 1 << (2 * Math.max(level - job[SAMPLE_LEVEL], 0)));
  } else {
    const half: Int = 1 << (level - 1);
    const quarter: Long = keysInLevel(level - 1);
    scanQuadrant(key, x, y, level - 1);
    scanQuadrant(key + quarter, x + half, y, level - 1);
    scanQuadrant(key + (quarter << 1), x, y + half, level - 1);
    scanQuadrant(key + (quarter << 1) + quarter, x + half, y + half, level - 1);
  }
}

/** Leaves the keys from here to the next visited one without a class. */
function skipFrom(key: Long): void {
  if (!isDrawn) classFrom(key, NOTHING);
}

/** Recordings count their stops in dots, so the order of cells and the tile's size must stay. */
function scanTile(firstKey: Long, left: Int, top: Int, cells: Int): void {
  const keyStep: Long = keysInLevel(job[SAMPLE_LEVEL]);
  cellKey = firstKey;
  for (let i: Int = 0; i < cells; i++) {
    cellX = left + tileColumns[i];
    cellY = top + tileRows[i];
    if (isInView(cellX, cellY)) visitCell();
    else skipFrom(cellKey);
    cellKey += keyStep;
  }
  reportProgress();
}

function visitCell(): void {
  cellClass = classifyCell();
  if (cellClass !== NOTHING) tally[cellClass]++;
  if (!isDrawn) classFrom(cellKey, cellClass);
  else if (cellClass !== NOTHING) paintCell();
  countWork();
}

/** Two neighbours are examined, so "each elevation is actually read three times". */
function classifyCell(): Int {
  cellHeight = getHeight(cellKey);
  if (job[MAP_TYPE] === BAND) return bandClass(cellHeight);
  if (cellHeight === NOTHING) return NOTHING;
  if (cellX === job[LAST_COLUMN] || cellY === job[LAST_ROW]) return NOTHING;
  eastHeight = getHeight(eastOf(cellKey));
  southHeight = getHeight(southOf(cellKey));
  return surfaceClass(cellHeight, eastHeight, southHeight);
}

function paintCell(): void {
  if (cellClass !== paintedClass) setColour(job[job[COLOURS] + cellClass]);
  paintedClass = cellClass;
  drawCell(cellX, cellY);
}
