// Decides how to read the files that a visitor brings, or what to ask where that is in doubt.
import { heightAt, type Dem } from "../../../data/dem.ts";
import { METRES_IN, spacingInMetres } from "../../../data/frame.ts";
import type { Note, Observer } from "../../../../emulator/common/observer.ts";
import { morton } from "../../../procedures/morton.ts";
import { EXTENSIONS, type DataDisk } from "../../../session/disk/data-disk.ts";
import { coverageKind, findDem, findDems, readDem } from "../../../session/disk/open-data.ts";
import type { Doubt, Reading } from "../messages.ts";

const EVEREST_METRES = 8849;
/** Little ground is steeper than 45°, so this share of it hints at feet taken for metres. */
const SUSPECT_STEEP_SHARE = 0.25;
const NAMED_FOR_FEET = /(?<![a-z])(ft|feet)(?![a-z])/i;
/** At most this many rows and columns are looked at. */
const SAMPLES = 200;
/** Whole numbers are classes if they are this few, or fit a byte and lie in patches. */
const FEW_VALUES = 24;
const PATCHY = { values: 256, shareAlike: 0.6 };

/** QDEM's remedy of typing a setting after the DEM's name. The page has a field for each. */
const SETTING = /(add )?("[^"]+"(?: or "[^"]+")?) after (?:its|the DEM's) name/g;
const UNIT_SETTING = / \(add "(?:height|ground)-unit [^)]*\)/g;

interface Finding {
  readonly name: string;
  readonly kind: Reading["purpose"];
  /** Why it may not be the heights in metres that it would be taken for. */
  readonly suspicion?: { readonly of: "classes" | "feet"; readonly because: string };
}

/** Throws if a file cannot be read. */
export async function planReading(
  disk: DataDisk,
  { names, purpose, options }: Reading,
  progress: Observer["progress"],
): Promise<Reading[] | Doubt> {
  const suspect = async (tiles: readonly string[]): Promise<Finding["suspicion"]> => {
    const notes: Note[] = [];
    const observer = { progress, note: (note: Note) => notes.push(note) };
    const dem = await readDem(findDems(disk, tiles), options, observer);
    // A file that names its height unit holds heights.
    return notes.some(({ kind }) => kind === "assumed-height-unit")
      ? suspicionOf(dem, tiles[0])
      : undefined;
  };
  const findings: Finding[] = [];
  // Settings are for one DEM, and a crop may miss some of its tiles.
  if (Object.keys(options).length > 0) {
    const suspicion = await suspect(names);
    findings.push(...names.map((name) => ({ name, kind: "dem" as const, suspicion })));
  } else {
    for (const name of names) {
      const kind = await kindOf(disk, name, purpose);
      findings.push({ name, kind, suspicion: kind === "dem" ? await suspect([name]) : undefined });
    }
  }
  return doubtAbout(findings, options) ?? readingsOf(findings, options);
}

export function isRaster(name: string): boolean {
  return !/\.(2dre|geojson|json|shp)(\.gz|\.zip)?$/i.test(name);
}

/** Whether one of the page's fields might mend what the message complains of. */
export function namesSetting(message: string): boolean {
  return pointingToFields(message) !== message;
}

/** The fields for units are always in view, and need no mention. */
export function pointingToFields(message: string): string {
  return message
    .replace(UNIT_SETTING, "")
    .replace(
      SETTING,
      (_, add: string | undefined, setting: string) =>
        `${add ? "set " : ""}${setting} under More settings`,
    );
}

async function kindOf(
  disk: DataDisk,
  name: string,
  purpose: Reading["purpose"],
): Promise<Finding["kind"]> {
  if (name.toLowerCase().endsWith(EXTENSIONS.palette)) return "palette";
  return !isRaster(name) || (await coverageKind(findDem(disk, name))) ? "coverage" : purpose;
}

function doubtAbout(findings: readonly Finding[], options: Reading["options"]): Doubt | undefined {
  const suspects = (of: string): Finding[] =>
    findings.filter(({ suspicion }) => suspicion?.of === of);
  const about = ([{ name, suspicion }, ...others]: Finding[]): string =>
    `${name} ${suspicion?.because}.${others.length > 0 ? ` So it is with ${others.map((other) => other.name).join(", ")}.` : ""}`;
  const [classes, feet] = [suspects("classes"), suspects("feet")];
  const asTheyCame = readingsOf(findings, options);
  if (classes.length > 0) {
    const asClasses = findings.map((each): Finding =>
      classes.includes(each) ? { ...each, kind: "coverage" } : each,
    );
    return {
      title: "Classes, or heights?",
      text: `${about(classes)} That is more like a map of soils or land cover than like heights.`,
      choices: [
        { label: "Classes: lay them over the shading", readings: readingsOf(asClasses, options) },
        { label: "Heights: shade them", readings: asTheyCame },
      ],
    };
  }
  if (feet.length === 0) return undefined;
  return {
    title: "Feet, or metres?",
    text: about(feet),
    choices: [
      { label: "Feet", readings: readingsOf(findings, { ...options, heightUnit: "foot" }) },
      { label: "Metres", readings: asTheyCame },
    ],
  };
}

/** A palette first, then the tiles of heights as one DEM, then whatever goes over it. */
function readingsOf(findings: readonly Finding[], demOptions: Reading["options"]): Reading[] {
  return (["palette", "dem", "coverage"] as const).flatMap((purpose): Reading[] => {
    const names = findings.filter(({ kind }) => kind === purpose).map(({ name }) => name);
    if (purpose !== "dem") return names.map((name) => ({ names: [name], purpose, options: {} }));
    return names.length > 0 ? [{ names, purpose, options: demOptions }] : [];
  });
}

function suspicionOf(dem: Dem, name: string): Finding["suspicion"] {
  const { values, alikeShare, steepShare } = sampleOf(dem);
  const isPatchy = values.length <= PATCHY.values && alikeShare >= PATCHY.shareAlike;
  if (values.length === 0) return undefined;
  if (values.every(Number.isInteger) && (values.length <= FEW_VALUES || isPatchy)) {
    const count = values.length === 1 ? "one value" : `about ${values.length} different values`;
    return { of: "classes", because: `holds only whole numbers, with ${count}` };
  }
  if (dem.header.heightUnit !== "metre") return undefined;
  const feet = (hint: string): Finding["suspicion"] => ({
    of: "feet",
    because: `does not say what unit its heights are in, and ${hint}`,
  });
  // One such value is rather a spike, or a mark for voids.
  if (values.filter((value) => value > EVEREST_METRES).length > 1)
    return feet("in metres they would stand above Everest");
  if (steepShare > SUSPECT_STEEP_SHARE)
    return feet(
      `in metres ${Math.round(100 * steepShare)}% of its ground would be steeper than 45°`,
    );
  return NAMED_FOR_FEET.test(name) ? feet("its name hints at feet") : undefined;
}

/** The different values, and the shares of cells that equal their neighbours and that pass 45°. */
function sampleOf(dem: Dem): { values: number[]; alikeShare: number; steepShare: number } {
  const { frame, heightUnit } = dem.header;
  const { dx, dy } = spacingInMetres(frame);
  const stride = Math.ceil(Math.max(frame.width, frame.height) / SAMPLES);
  const values = new Set<number>();
  let [cells, alike, steep] = [0, 0, 0];
  for (let y = 0; y < frame.height - 1; y += stride) {
    for (let x = 0; x < frame.width - 1; x += stride) {
      const keys = [morton(x, y), morton(x + 1, y), morton(x, y + 1)];
      const [here, east, south] = keys.map((key) => heightAt(dem, key));
      if (here === undefined || east === undefined || south === undefined) continue;
      const gradient = METRES_IN[heightUnit] * Math.hypot((east - here) / dx, (south - here) / dy);
      values.add(here);
      cells++;
      alike += (Number(here === east) + Number(here === south)) / 2;
      steep += Number(gradient > 1);
    }
  }
  return { values: [...values], alikeShare: alike / cells, steepShare: steep / cells };
}
