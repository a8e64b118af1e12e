// Decides how to read the files that a visitor brings, or what to ask where that is in doubt.
import { heightAt, type Dem } from "../../../data/dem.ts";
import { METRES_IN, spacingInMetres } from "../../../data/frame.ts";
import { morton } from "../../../procedures/morton.ts";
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

export interface Finding {
  readonly name: string;
  readonly kind: Reading["purpose"];
  /** Why the file may not be the heights in metres that it would be taken for. */
  readonly suspicion?: { readonly of: "classes" | "feet"; readonly because: string };
}

export interface Choice {
  readonly label: string;
  readonly readings: readonly Reading[];
}

export function doubtAbout(
  findings: readonly Finding[],
  options: Reading["options"],
): Doubt<Choice> | undefined {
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
export function readingsOf(
  findings: readonly Finding[],
  demOptions: Reading["options"],
): Reading[] {
  return (["palette", "dem", "coverage"] as const).flatMap((purpose): Reading[] => {
    const names = findings.filter(({ kind }) => kind === purpose).map(({ name }) => name);
    if (purpose !== "dem") return names.map((name) => ({ names: [name], purpose, options: {} }));
    return names.length > 0 ? [{ names, purpose, options: demOptions }] : [];
  });
}

export function suspicionOf(dem: Dem, name: string): Finding["suspicion"] {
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
  // A single value above Everest is rather a spike, or a mark for voids.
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
