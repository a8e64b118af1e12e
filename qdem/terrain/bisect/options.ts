import type { ClassGrid } from "../../data/grid.ts";

export const NORMS = ["max", "l1", "l2"] as const;
export type Norm = (typeof NORMS)[number];
export const DEFAULT_NORM: Norm = "max";

/** `exact` looks at every cell of a triangle; `wavelet`, the published one, at its coefficient. */
export const INDICATORS = ["exact", "wavelet"] as const;
export type Indicator = (typeof INDICATORS)[number];
export const DEFAULT_INDICATOR: Indicator = "exact";

export const DEFAULT_WEIGHT = 4;

export interface IndicatorOptions {
  readonly norm?: Norm;
  readonly indicator?: Indicator;
  /** Errors count `weight` times in these classes; without a list, in every class but 0. */
  readonly focus?: {
    readonly coverage: ClassGrid;
    readonly classes?: readonly number[];
    readonly weight?: number;
  };
  /** Errors count `weight` times on both sides of the shore. Sea lies at or below its level. */
  readonly coast?: { readonly seaLevel: number; readonly weight?: number };
  readonly keepTopography?: boolean;
}
