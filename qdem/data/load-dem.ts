// From an open grid to a DEM, a band of rows at a time. A height's word depends on the range of all
// the heights, so there are two passes: a survey, and then the rows. Between them, only so many
// bands stay in memory, and the others are read again.
import type { Dem, SparseDem } from "./dem.ts";
import type { Frame } from "./frame.ts";
import type { Cells } from "./grid.ts";
import { bandsOf, type GridSource } from "./grid-source.ts";
import { headerWithScale } from "./header.ts";
import { HeightSurvey, toWords, wordRows, type HeightScale } from "./height-scale.ts";
import { packRows, SparseMortonFile } from "./morton-file.ts";
import type { Rows } from "./rows.ts";
import type { Observer } from "./source-file.ts";

/** What one map needs of a large DEM. */
export interface Needs {
  /** The rows that it will look up in the Morton file. */
  readonly rows: readonly number[];
  /** Whether it will also take every row in turn. */
  readonly streams: boolean;
}

export interface Loading {
  /** For heights that were words before: a finer step would only round them again. */
  readonly steps?: Pick<HeightScale, "step" | "offset">;
  /** Undefined, or an answer of undefined, loads every cell. */
  readonly needs?: (frame: Frame) => Needs | undefined;
  readonly keptBytes?: number;
}

const KEPT_BYTES = 320 * 2 ** 20;

export function loadDem(
  source: GridSource,
  { steps, needs, keptBytes = KEPT_BYTES }: Loading = {},
  observer: Observer = {},
): Dem | SparseDem {
  const { frame } = source;
  const { width, height } = frame;
  const needed = needs?.(frame);
  const neededRows = new Set(needed?.rows);
  const keptRows = new Map<number, Cells>();
  const keptBands = new Map<number, Cells>();
  let room = needed?.streams === false ? 0 : keptBytes;
  let spare: Cells | undefined;

  const survey = new HeightSurvey();
  for (const band of bandsOf(frame, source.block)) {
    const progress = (fraction: number): void =>
      observer.progress?.("Reading", (band.y + fraction * band.height) / height);
    const cells = source.read(band, progress, spare);
    survey.add(cells);
    room -= cells.byteLength;
    if (room >= 0) keptBands.set(band.y, cells);
    else spare = cells;
    for (let y = 0; y < band.height; y++) {
      if (neededRows.has(band.y + y))
        keptRows.set(band.y + y, cells.slice(y * width, (y + 1) * width));
    }
  }
  const header = headerWithScale(source, { ...survey.scale, ...steps });

  function* rows(progress?: Observer["progress"]): Rows {
    for (const band of bandsOf(frame, source.block)) {
      const cells = keptBands.get(band.y) ?? source.read(band, undefined, spare);
      keptBands.delete(band.y);
      spare = cells;
      yield* wordRows(cells, width, header);
      progress?.("Ordering", (band.y + band.height) / height);
    }
  }
  if (!needed) return { header, morton: packRows(frame, rows(observer.progress)) };
  const words = [...keptRows].map(([y, row]) => [y, toWords(row, header)] as const);
  return { header, morton: new SparseMortonFile(frame, new Map(words)), rows };
}
