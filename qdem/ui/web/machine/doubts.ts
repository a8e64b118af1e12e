// Decides how to read the files that a visitor brings, or what to ask where that is in doubt.
import { InputError } from "../../../../emulator/input-error.ts";
import { heightAt, type Dem } from "../../../data/dem.ts";
import { METRES_IN, spacingInMetres } from "../../../data/frame.ts";
import { morton } from "../../../procedures/morton.ts";
import { EXTENSIONS, type DataDisk } from "../../../session/disk/data-disk.ts";
import { coverageKind, findDem, readDem } from "../../../session/disk/open.ts";
import type { Doubt, Purpose, Reading } from "../messages.ts";

const EVEREST_METRES = 8849;
/** At most this many rows and columns are looked at. */
const SAMPLES = 200;
/** Whole numbers are classes if they are this few, or fit a byte and lie in patches. */
const FEW_VALUES = 24;
const PATCHY = { values: 256, shareAlike: 0.6 };

interface Finding {
  readonly name: string;
  readonly kind: "palette" | Purpose;
  /** Why it may not be the heights in metres that it would be taken for. */
  readonly suspicion?: { readonly of: "classes" | "feet"; readonly because: string };
}

/** Throws if a file cannot be read, unless a crop or another setting might mend that. */
export async function planReading(
  disk: DataDisk,
  names: readonly string[],
  purpose: Purpose,
): Promise<Reading[] | Doubt> {
  const findings: Finding[] = [];
  for (const name of names) findings.push(await examine(disk, name, purpose));
  const suspects = (of: string): Finding[] =>
    findings.filter(({ suspicion }) => suspicion?.of === of);
  const [classes, feet] = [suspects("classes"), suspects("feet")];
  const asTheyCame = readingsOf(findings);
  const inFeet = (readings: Reading[]): Reading[] =>
    readings.map((each) =>
      each.purpose === "dem" ? { ...each, options: { heightUnit: "foot" } } : each,
    );
  const about = (suspected: Finding[]): string =>
    suspected.map(({ name, suspicion }) => `${name} ${suspicion?.because}.`).join(" ");

  if (classes.length > 0) {
    const asClasses = readingsOf(
      findings.map((each) => (classes.includes(each) ? { ...each, kind: "coverage" } : each)),
    );
    return {
      title: "Classes, or heights?",
      text: `${about(classes)} That is more like a map of soils or land cover than like heights.`,
      choices: [
        { label: "Classes: lay them over the shading", readings: asClasses },
        { label: "Heights: shade them", readings: asTheyCame },
      ],
    };
  }
  if (feet.length === 0) return asTheyCame;
  return {
    title: "Feet, or metres?",
    text: about(feet),
    choices: [
      { label: "Feet", readings: inFeet(asTheyCame) },
      { label: "Metres", readings: asTheyCame },
    ],
  };
}

/** A palette first, then the tiles of heights as one DEM, then whatever goes over it. */
function readingsOf(findings: readonly Finding[]): Reading[] {
  return (["palette", "dem", "coverage"] as const).flatMap((purpose) => {
    const names = findings.filter(({ kind }) => kind === purpose).map(({ name }) => name);
    const groups = purpose === "dem" && names.length > 0 ? [names] : names.map((name) => [name]);
    return groups.map((group) => ({ names: group, purpose, options: {} }));
  });
}

async function examine(disk: DataDisk, name: string, purpose: Purpose): Promise<Finding> {
  if (name.toLowerCase().endsWith(EXTENSIONS.palette)) return { name, kind: "palette" };
  const file = findDem(disk, name);
  if (purpose === "coverage" || !isRaster(name) || (await coverageKind(file)))
    return { name, kind: "coverage" };
  const notes: string[] = [];
  try {
    const dem = await readDem(file, {}, { note: (note) => notes.push(note) });
    // A file that names its height unit holds heights.
    const isUnitAssumed = notes.some((note) => /no height unit|no length/.test(note));
    return { name, kind: "dem", suspicion: isUnitAssumed ? suspicionOf(dem) : undefined };
  } catch (error) {
    if (error instanceof InputError && / after (its|the) name/.test(error.menuMessage))
      return { name, kind: "dem" };
    throw error;
  }
}

export function isRaster(name: string): boolean {
  return !/\.(2dre|geojson|json|shp)(\.gz|\.zip)?$/i.test(name);
}

function suspicionOf(dem: Dem): Finding["suspicion"] {
  const { frame, heightUnit, maximum } = dem.header;
  const { dx, dy } = spacingInMetres(frame);
  const stride = Math.ceil(Math.max(frame.width, frame.height) / SAMPLES);
  const values = new Set<number>();
  let [cells, alike, steep] = [0, 0, 0];
  for (let y = 0; y < frame.height - 1; y += stride) {
    for (let x = 0; x < frame.width - 1; x += stride) {
      const [here, east, south] = [morton(x, y), morton(x + 1, y), morton(x, y + 1)].map((key) =>
        heightAt(dem, key),
      );
      if (here === undefined || east === undefined || south === undefined) continue;
      values.add(here);
      cells++;
      alike += (Number(here === east) + Number(here === south)) / 2;
      steep += Number(
        METRES_IN[heightUnit] * Math.hypot((east - here) / dx, (south - here) / dy) > 1,
      );
    }
  }
  const isPatchy = values.size <= PATCHY.values && alike >= PATCHY.shareAlike * cells;
  if (cells > 0 && [...values].every(Number.isInteger) && (values.size <= FEW_VALUES || isPatchy)) {
    const count = values.size === 1 ? "one value" : `${values.size} different values`;
    return { of: "classes", because: `holds only whole numbers, with about ${count}` };
  }
  if (heightUnit !== "metre") return undefined;
  const unnamed = "does not name its unit of height, and in metres";
  if (maximum > EVEREST_METRES)
    return {
      of: "feet",
      because: `${unnamed} its top, ${Math.round(maximum)}, would stand above Everest`,
    };
  if (steep > cells / 2)
    return { of: "feet", because: `${unnamed} most of its ground would be steeper than 45°` };
  return undefined;
}
