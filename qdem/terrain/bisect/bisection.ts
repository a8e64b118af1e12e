// Gerstner and Hannappel, "Error Measurement in Multiresolution Digital Elevation Models".
import { unitSymbol } from "../../data/frame.ts";
import type { Grid } from "../../data/grid.ts";
import { checkTolerance } from "../accuracy.ts";
import { cellLattice } from "../mesh/lattice.ts";
import { meshStructure, type MeshStructure } from "../mesh/mesh-structure.ts";
import { checkMethod } from "../methods.ts";
import { cutMesh } from "./cut.ts";
import { findFootprint } from "./footprint.ts";
import { saturatedIndicators } from "./indicators.ts";
import { chooseMeasure } from "./measures.ts";
import {
  DEFAULT_INDICATOR,
  DEFAULT_NORM,
  INDICATORS,
  NORMS,
  type IndicatorOptions,
} from "./options.ts";
import { cellWeights } from "./weights.ts";

export interface Bisection {
  /** The saturated indicator of each cell as a refinement vertex. */
  readonly indicators: Float64Array;
  /** The mesh for an error, in the DEM's height unit. */
  cut(error: number): MeshStructure;
}

/** Computes the indicators once, for any number of cuts. */
export function prepareBisection(grid: Grid, options: IndicatorOptions = {}): Bisection {
  const { norm = DEFAULT_NORM, indicator = DEFAULT_INDICATOR, keepTopography = false } = options;
  checkMethod("norm", norm, NORMS);
  checkMethod("indicator", indicator, INDICATORS);
  const lattice = cellLattice(grid);
  const measure = chooseMeasure(lattice, indicator, norm, cellWeights(grid, options));
  const footprint = findFootprint(lattice);
  const indicators = saturatedIndicators(lattice, footprint, measure, keepTopography);
  const kind = indicator === "exact" ? `${norm} norm` : `wavelet ${norm} norm`;
  const weighsArea = indicator === "wavelet" && norm !== "max";
  const unit = weighsArea ? "" : ` ${unitSymbol(grid.heightUnit)}`;
  return {
    indicators,
    cut(error) {
      checkTolerance(error);
      const { mesh, nodes } = cutMesh(lattice, footprint, indicators, error);
      return meshStructure(`Bisection, ${kind}, error ${error}${unit}`, grid, mesh, { nodes });
    },
  };
}

export function buildBisection(
  grid: Grid,
  options: IndicatorOptions & { readonly error: number },
): MeshStructure {
  return prepareBisection(grid, options).cut(options.error);
}
