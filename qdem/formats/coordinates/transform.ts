// Moves points from one coordinate system to another, with proj4.
import type Proj4 from "proj4";
import { InputError } from "../../../emulator/input-error.ts";
import { definitionOf } from "./proj-string.ts";
import { respelled } from "./respell.ts";

export type Position = readonly [x: number, y: number];
/** A point that the other system cannot show comes out as NaN. */
export type Move = (x: number, y: number) => Position;

export interface Transform {
  readonly forward: Move;
  readonly inverse: Move;
}

/** What proj4 makes of a definition. The axes are in metres, and the meridian in radians. */
export interface System {
  readonly a: number;
  readonly b: number;
  readonly datum_params?: readonly (string | number)[] | null;
  readonly from_greenwich?: number;
}

type Parsed = InstanceType<typeof Proj4.Proj>;

/** Undefined if proj4 does not know the system. */
export async function loadSystem(crs: string): Promise<Parsed | undefined> {
  const definition = await definitionOf(crs);
  if (definition === undefined) return undefined;
  const { default: proj4 } = await import("proj4");
  try {
    return new proj4.Proj(respelled(definition));
  } catch {
    return undefined;
  }
}

export async function transformBetween(
  from: string,
  to: string,
  near?: Position,
): Promise<Transform> {
  void near;
  const { default: proj4 } = await import("proj4");
  const converter = proj4(await neededSystem(from), await neededSystem(to));
  const guarded =
    (direction: keyof Transform): Move =>
    (x, y) => {
      try {
        const moved = converter[direction]([x, y]);
        return Number.isFinite(moved[0] + moved[1]) ? [moved[0], moved[1]] : [NaN, NaN];
      } catch {
        return [NaN, NaN];
      }
    };
  return { forward: guarded("forward"), inverse: guarded("inverse") };
}

async function neededSystem(crs: string): Promise<Parsed> {
  const system = await loadSystem(crs);
  if (system) return system;
  throw new InputError(`QDEM does not know the coordinate system ${crs.slice(0, 60)}`, {
    command: "give it as a PROJ string with --crs or --coverage-crs",
    menu: "move the file to another system with gdalwarp or ogr2ogr",
  });
}

/** Whether two spellings are of one system. */
export async function sameSystem(a: string, b: string): Promise<boolean> {
  return a === b || (await definitionOf(a)) === (await definitionOf(b));
}
