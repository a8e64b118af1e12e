// Which of the visitor's files belong together, and what a brought file is called on the disk.
// Bringing a file never changes one that is there: a different file of the same name is numbered.
import { nameFromFile } from "../../../session/disk/data-disk.ts";
import { numberedName, stemOfFile } from "../../../session/recording/data-finder.ts";
import type { NamedBytes } from "../messages.ts";

/** These files only accompany another. */
const SIDE_FILE = /\.(mor|prj|dbf|shx|cpg|sbn|sbx|qix|tfw|xml|ovr|msk|stx|clr|txt)$/i;
/** A header is ESRI's, and only a companion, if a bare raster has its name. */
const BARE_RASTER = /\.(bil|bip|bsq|flt)$/i;
/** These files never have a companion. */
const LONE_FILE = /\.(2dre|pal|png)$/i;
const HEADER = /\.hdr$/i;
const MORTON = /\.mor$/i;

/** The files that can be opened in their own right. */
export function mainFiles(names: readonly string[]): string[] {
  const isEsriHeader = (name: string): boolean =>
    HEADER.test(name) && names.some((other) => BARE_RASTER.test(other) && areKin(other, name));
  return names.filter((name) => !SIDE_FILE.test(name) && !isEsriHeader(name));
}

/** The main files, among `names`, that a companion such as a .prj belongs to. */
export function ownersOf(companion: string, names: readonly string[]): string[] {
  return mainFiles(names).filter(
    (main) => areKin(main, companion) && HEADER.test(main) === MORTON.test(companion),
  );
}

/** The files, among `names`, that are of no use without this one. */
export function companionsOf(main: string, names: readonly string[]): string[] {
  const mains = mainFiles(names);
  return names.filter((name) => !mains.includes(name) && String(ownersOf(name, names)) === main);
}

/** Whether the file may be part of the data that a recording calls by that name. */
export function isFileOf(data: string, file: string): boolean {
  const stemOf = (name: string): string => stemOfFile(soundName(name)).toLowerCase();
  const stem = stemOf(file);
  // The name may have no ending, and be that of a file prepared from this one.
  return [stemOf(data), stemOf(stemOfFile(data)), data.toLowerCase()].includes(stem);
}

export interface Arrival extends NamedBytes {
  /** The name that it would have had, if another file had not taken that. */
  readonly wanted?: string;
}

/** The files under the names that they can have beside those that are `present`. */
export function nameArrivals(
  brought: readonly NamedBytes[],
  present: readonly NamedBytes[],
): Arrival[] {
  const families: NamedBytes[][] = [];
  for (const { name, bytes } of brought) {
    const file = { name: soundName(name), bytes };
    const family = families.find(
      (files) =>
        areKin(files[0].name, file.name) && !files.some((other) => isNamesake(other, file)),
    );
    if (family) family.push(file);
    else families.push([file]);
  }
  const named: Arrival[] = [];
  for (const family of families) named.push(...nameFamily(family, [...present, ...named]));
  return named;
}

function nameFamily(family: readonly NamedBytes[], present: readonly NamedBytes[]): Arrival[] {
  const kinOf = ([{ name }]: readonly NamedBytes[]): NamedBytes[] =>
    present.filter((other) => areKin(other.name, name));
  // A changed companion that comes alone takes copies of the files that it goes with.
  const isPart = family.every(({ name }) => SIDE_FILE.test(name) || HEADER.test(name));
  const whole = [...(isPart ? without(kinOf(family), family) : []), ...family];
  let files: readonly Arrival[] = family;
  for (let copy = 2; !canJoin(files, kinOf(files)); copy++)
    files = whole.map(({ name, bytes }) => ({
      name: numberedName(name, copy),
      bytes,
      wanted: name,
    }));
  return files.map((file) => ({
    ...file,
    name: present.find((other) => isNamesake(other, file))?.name ?? file.name,
  }));
}

/** No file may replace a different one, nor take over or pass on a companion. */
function canJoin(files: readonly NamedBytes[], kin: readonly NamedBytes[]): boolean {
  const clashes = (file: NamedBytes): boolean =>
    kin.some((other) => isNamesake(other, file) && !areSameBytes(other.bytes, file.bytes));
  if (files.some(clashes)) return false;
  const strangers = without(kin, files);
  const names = [...files, ...strangers].map(({ name }) => name);
  const mains = mainFiles(names);
  const addsMain = without(files, kin).some(({ name }) => mains.includes(name));
  return !addsMain || strangers.length === 0 || mains.length === names.length;
}

function without(files: readonly NamedBytes[], others: readonly NamedBytes[]): NamedBytes[] {
  return files.filter((file) => !others.some((other) => isNamesake(other, file)));
}

function isNamesake(a: NamedBytes, b: NamedBytes): boolean {
  return a.name.toLowerCase() === b.name.toLowerCase();
}

/** Whether the names differ only in their endings, as "a.tif", "A.prj" and "a.tif.aux.xml" do. */
function areKin(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) =>
    (LONE_FILE.test(name) ? name : stemOfFile(name)).toLowerCase(),
  );
  return first === second;
}

export function areSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a === b || (a.length === b.length && a.every((byte, i) => byte === b[i]));
}

/** The name always has an ending, so the dialogue cannot take it for a number or a command. */
function soundName(name: string): string {
  const ending = /(\.\w{1,8})?(\.gz|\.zip)?$/i.exec(name)?.[0];
  return nameFromFile(name) + (ending || ".dat");
}
