// Makes a DEM of a grid source, a band of rows at a time. A height's word depends on the range of
// the whole grid, so there are two passes: one for the header, and one for the words.
//
// `qdem map` never holds a large grid whole. For the screen, the first pass keeps the rows that will
// be shown, and there is no second. For a file, the second pass hands each row to the classifier.
// Between the passes, a plain file is read again. Of a compressed one, some cells stay in memory,
// and the rest wait in a temporary file, or are decoded again if there is no room for that.
import { bytesOf } from "./bytes.ts";
import type { Dem, SparseDem } from "./dem.ts";
import type { Frame } from "./frame.ts";
import { reusing, type Cells, type CellsKind } from "./grid.ts";
import { bandsOf, type GridSource } from "./grid-source.ts";
import { headerWithScale } from "./header.ts";
import { HeightSurvey, toWords, wordRows, type HeightScale } from "./height-scale.ts";
import { packRows, SparseMortonFile } from "./morton-file.ts";
import type { Rows } from "./rows.ts";
import type { Observer } from "../../emulator/common/observer.ts";

/** What one map needs of a large grid, when that is less than its Morton file. */
export interface Needs {
  /** The rows whose heights it looks up by key. */
  readonly rows: readonly number[];
  /** Whether it then takes every row in turn. */
  readonly streams: boolean;
}

/** Room outside memory. */
export interface Spill {
  /** Gives the position of the bytes, unless they could not be kept. */
  put(bytes: Uint8Array): number | undefined;
  /** Says whether `into` was filled. */
  get(position: number, into: Uint8Array): boolean;
  close(): void;
}

export interface Loading {
  /** For heights that were words before: a finer step would only round them again. */
  readonly steps?: Pick<HeightScale, "step" | "offset">;
  /** Every cell is loaded unless this function names fewer rows. */
  readonly needs?: (frame: Frame) => Needs | undefined;
  /** The first pass keeps this many bytes in memory for the second, and the rest in `spill`. */
  readonly keptBytes?: number;
  readonly spill?: Spill;
}

const KEPT_BYTES = { withSpill: 64 * 2 ** 20, without: 320 * 2 ** 20 };

/** Gives a band's cells back, perhaps in the memory of `spare`. Undefined if they are lost. */
type Kept = (spare: Cells | undefined) => Cells | undefined;

export function loadDem(
  source: GridSource,
  { steps, needs, spill, keptBytes = KEPT_BYTES[spill ? "withSpill" : "without"] }: Loading = {},
  observer: Observer = {},
): Dem | SparseDem {
  const { frame, block } = source;
  const { width, height } = frame;
  const needed = needs?.(frame);
  const bands = [...bandsOf(frame, block)];
  const keepsBands = needed?.streams !== false && !(block.isPlain && bands.length > 1);
  const keptBands = new Map<number, Kept>();
  const keptRows = new Map<number, Cells>();
  let room = keptBytes;
  let spare: Cells | undefined;

  const survey = new HeightSurvey();
  for (const band of bands) {
    const progress = (fraction: number): void =>
      observer.progress?.("Reading", (band.y + fraction * band.height) / height);
    const cells = source.read(band, progress, spare);
    survey.add(cells);
    for (const y of needed?.rows ?? []) {
      const first = (y - band.y) * width;
      if (first >= 0 && first < cells.length) keptRows.set(y, cells.slice(first, first + width));
    }
    room -= cells.byteLength;
    const staysInMemory = keepsBands && (room >= 0 || bands.length === 1);
    if (staysInMemory) keptBands.set(band.y, () => cells);
    else if (keepsBands && spill) keptBands.set(band.y, spilled(cells, spill));
    spare = staysInMemory ? undefined : cells;
  }
  const header = headerWithScale(source, { ...survey.scale, ...steps });

  function* rows(progress?: Observer["progress"]): Rows {
    for (const band of bands) {
      spare = keptBands.get(band.y)?.(spare) ?? source.read(band, undefined, spare);
      keptBands.delete(band.y);
      yield* wordRows(spare, width, header);
      progress?.("Ordering", (band.y + band.height) / height);
    }
    spill?.close();
  }
  if (!needed) return { header, morton: packRows(frame, rows(observer.progress)) };
  const words = [...keptRows].map(([y, row]) => [y, toWords(row, header)] as const);
  return { header, morton: new SparseMortonFile(frame, new Map(words)), rows };
}

function spilled(cells: Cells, spill: Spill): Kept {
  const { length, constructor } = cells;
  const position = spill.put(bytesOf(cells));
  return (spare) => {
    if (position === undefined) return undefined;
    const again = reusing(spare, constructor as CellsKind, length);
    return spill.get(position, bytesOf(again)) ? again : undefined;
  };
}
