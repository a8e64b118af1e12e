// Sivan and Samet, "Algorithms for Constructing Quadtree Surface Maps" (1992).
import { InputError } from "../../../emulator/common/input-error.ts";
import { unitSymbol } from "../../data/frame.ts";
import type { Grid } from "../../data/grid.ts";
import { checkTolerance } from "../accuracy.ts";
import { meshStructure, type MeshStructure } from "../mesh/mesh-structure.ts";
import { checkMethod } from "../methods.ts";
import { atomLattice } from "./atoms.ts";
import { buildBottomUp, buildCombined, buildTopDown } from "./builds.ts";
import { ATOMS, BORDERS, BUILDS, type RestrictedOptions } from "./options.ts";
import { DEFAULT_ATOM, DEFAULT_BLOCK, DEFAULT_BORDERS, DEFAULT_BUILD } from "./options.ts";
import { Tree } from "./tree.ts";
import { triangulate, walkLeaves } from "./triangulate.ts";

export interface RestrictedQuadtree extends MeshStructure {
  /** The north-west corner and the side of each leaf that holds ground, in the mesh's coordinates. */
  forEachLeaf(visit: (column: number, row: number, side: number) => void): void;
}

export function buildRestricted(grid: Grid, options: RestrictedOptions): RestrictedQuadtree {
  const { error, build = DEFAULT_BUILD, atom = DEFAULT_ATOM } = options;
  const { borders = DEFAULT_BORDERS, block = DEFAULT_BLOCK } = options;
  checkTolerance(error);
  checkMethod("build", build, BUILDS);
  checkMethod("atomic node", atom, ATOMS);
  checkMethod("borders", borders, BORDERS);
  if (!(block >= 2 && Number.isInteger(Math.log2(block)))) {
    throw new InputError(`a block's side must be a power of two, 2 or more, not ${block}`);
  }
  const tree = new Tree(atomLattice(grid, atom));
  const { origin, step } = tree.lattice;
  if (build === "bottom-up") buildBottomUp(tree, error);
  else if (build === "top-down") buildTopDown(tree, error);
  else buildCombined(tree, error, Math.min(Math.log2(block / step) - 1, tree.rootLevel));

  const { mesh, ...counts } = triangulate(tree, borders);
  const name = `Restricted quadtree, ${build}, error ${error} ${unitSymbol(grid.heightUnit)}`;
  return {
    ...meshStructure(name, grid, mesh, counts),
    forEachLeaf(visit) {
      walkLeaves(tree, (level, column, row) => {
        const side = (2 << level) * step;
        visit(origin + column * side, origin + row * side, side);
      });
    },
  };
}
