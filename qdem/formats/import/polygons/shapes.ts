import type { Position } from "../../coordinates/transform.ts";

export type Ring = readonly Position[];

export interface Feature {
  /** Each polygon is outlines and holes, in any order: a point inside an odd number is covered. */
  readonly polygons: readonly (readonly Ring[])[];
  readonly attributes: Readonly<Record<string, unknown>>;
}

export interface Shapes {
  readonly features: readonly Feature[];
  readonly crs?: string;
  /** The system to take if none is named and the coordinates fit the globe. */
  readonly usualCrs?: string;
}
