// The datums that DEM formats name, and their coordinate systems.
import { METRES_IN, type GroundUnit } from "../../data/frame.ts";
import { unitTerm } from "./proj-string.ts";

interface DatumFacts {
  readonly proj: string;
  /** Its spellings, once spaces and underscores are gone. */
  readonly spelling: RegExp;
  readonly geographic: number;
  /** The EPSG code of UTM zone n is this plus n, up to `lastZone`. */
  readonly utmNorth: number;
  readonly utmSouth?: number;
  readonly lastZone: number;
}

export type Datum = "NAD27" | "NAD83" | "WGS72" | "WGS84";

export const DATUMS: Readonly<Record<Datum, DatumFacts>> = {
  NAD27: {
    proj: "+datum=NAD27",
    spelling: /^(NAD(19)?27|NorthAmerican1927|NAS|CLARKE1866)$/i,
    geographic: 4267,
    utmNorth: 26700,
    lastZone: 22,
  },
  NAD83: {
    proj: "+datum=NAD83",
    spelling: /^(NAD(19)?83|NorthAmerican1983|NAR|GRS(19)?80)$/i,
    geographic: 4269,
    utmNorth: 26900,
    lastZone: 23,
  },
  WGS72: {
    proj: "+ellps=WGS72",
    spelling: /^WGS(19)?72$/i,
    geographic: 4322,
    utmNorth: 32200,
    utmSouth: 32300,
    lastZone: 60,
  },
  WGS84: {
    proj: "+datum=WGS84",
    spelling: /^(WGS(19)?84|WGE)$/i,
    geographic: 4326,
    utmNorth: 32600,
    utmSouth: 32700,
    lastZone: 60,
  },
};

const UTM_ZONES = 60;

export function findDatum(test: (facts: DatumFacts) => boolean): Datum | undefined {
  return (Object.keys(DATUMS) as Datum[]).find((datum) => test(DATUMS[datum]));
}

export function datumNamed(name: string): Datum | undefined {
  return findDatum(({ spelling }) => spelling.test(name.replace(/[\s_]/g, "")));
}

export function geographicCrs(datum: Datum): string {
  return `EPSG:${DATUMS[datum].geographic}`;
}

/** A southern zone is negative. */
export function utmCrs(datum: Datum, zone: number, unit: GroundUnit): string | undefined {
  const number = Math.abs(zone);
  if (!Number.isInteger(zone) || number < 1 || number > UTM_ZONES || unit === "degree") {
    return undefined;
  }
  const { proj, utmNorth, utmSouth, lastZone } = DATUMS[datum];
  const base = zone > 0 ? utmNorth : utmSouth;
  if (base && number <= lastZone && unit === "metre") return `EPSG:${base + number}`;
  return `+proj=utm +zone=${number}${zone < 0 ? " +south" : ""} ${proj} ${unitTerm(METRES_IN[unit])}`;
}
