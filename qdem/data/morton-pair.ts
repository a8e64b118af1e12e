// Whether a header and a Morton file belong together.
//
// A header that QDEM stores has a checksum of its Morton file. One from an earlier release or from
// qdem.out has none, and its range may have been edited, so only a plain misfit is refused.
import { InputError } from "../../emulator/common/input-error.ts";
import type { Observer } from "../../emulator/common/observer.ts";
import { advice } from "../../emulator/common/remedy.ts";
import type { MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import { NOTHING } from "../procedures/conventions.ts";
import { morton } from "../procedures/morton.ts";
import { bytesOf } from "./bytes.ts";
import type { Header, StoredHeader } from "./header.ts";
import { scaleOfFractions, toHeight, toWord } from "./height-scale.ts";
import { checkMortonSize } from "./morton-file.ts";
import type { ByteSource } from "./source-file.ts";

/** The words of the grid's cells, without its voids and its padding. */
interface Survey {
  checksum: number;
  lowest: number;
  highest: number;
  cells: number;
  /** How many lie outside the header's range. */
  strays: number;
}

/** The file is read in quadrants of this side. */
const SIDE = 128;
const KEYS_ACROSS = Array.from({ length: SIDE }, (_, x) => morton(x, 0));

export function checksumOf(header: Header, file: MemoryFile): string {
  return spelled(surveyOf(header, (position, into) => file.read(position, into)));
}

export function checkPair(stored: StoredHeader, source: ByteSource, observer: Observer): void {
  const { name, header, checksum } = stored;
  checkMortonSize(source, header.frame);
  const survey = surveyOf(header, (position, into) => into.set(source.read(position, into.length)));
  if (spelled(survey) === checksum) return;

  const { minimum, maximum } = header;
  const [lowest, highest] = [survey.lowest, survey.highest].map((word) => toHeight(word, header));
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 0.51 * header.step;
  const file = source.name;
  if (
    survey.cells === 0 ? !minimum && !maximum : isNear(lowest, minimum) && isNear(highest, maximum)
  ) {
    if (checksum === undefined) return;
    const text = `has changed since ${name} was written, though its range of heights has not`;
    return observer.note?.({ kind: "suspect-data", file, text });
  }

  const held = survey.cells === 0 ? "only voids" : `heights from ${lowest} to ${highest}`;
  const ranges = `it holds ${held}, and the header says ${minimum} to ${maximum}`;
  if (checksum === undefined && 2 * survey.strays <= survey.cells && !isScaledForRange(header)) {
    const text = `may not belong with ${name}: ${ranges}`;
    return observer.note?.({ kind: "suspect-data", file, text });
  }
  throw new InputError(`does not belong with ${name}: ${ranges}`, {
    kind: "damaged-file",
    file,
    remedy: advice("import the DEM again, or correct the header if you changed the heights"),
  });
}

/** The step and the offset follow from the range, so where they do, nobody has edited the range. */
function isScaledForRange({ minimum, maximum, step, offset }: Header): boolean {
  const chosen = scaleOfFractions(minimum, maximum);
  return chosen.step === step && chosen.offset === offset;
}

function spelled({ checksum }: Survey): string {
  return (checksum >>> 0).toString(16).padStart(8, "0");
}

function surveyOf(header: Header, read: (position: number, into: Uint8Array) => void): Survey {
  const { width, height } = header.frame;
  const [least, most] = [header.minimum, header.maximum].map((end) => toWord(end, header));
  const survey = { checksum: 0, lowest: Infinity, highest: -Infinity, cells: 0, strays: 0 };
  const quadrant = new Int16Array(SIDE * SIDE);
  for (let top = 0; top < height; top += SIDE) {
    for (let left = 0; left < width; left += SIDE) {
      read(2 * morton(left, top), bytesOf(quadrant));
      for (let y = 0; y < Math.min(SIDE, height - top); y++) {
        const row = quadrant.subarray(2 * KEYS_ACROSS[y]);
        addRow(survey, row, Math.min(SIDE, width - left), least, most);
      }
    }
  }
  return survey;
}

/** The checksum is FNV-1a, taken a word at a time. */
function addRow(
  survey: Survey,
  row: Int16Array,
  length: number,
  least: number,
  most: number,
): void {
  let { checksum, lowest, highest, cells, strays } = survey;
  for (let x = 0; x < length; x++) {
    const word = row[KEYS_ACROSS[x]];
    checksum = Math.imul(checksum ^ (word & 0xffff), 0x01000193);
    if (word === NOTHING) continue;
    cells++;
    if (word < lowest) lowest = word;
    if (word > highest) highest = word;
    if (word < least || word > most) strays++;
  }
  Object.assign(survey, { checksum, lowest, highest, cells, strays });
}
