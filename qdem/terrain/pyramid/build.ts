import type { Grid } from "../../data/grid.ts";
import { chooseHeightScale } from "../../data/height-scale.ts";
import { checkMethod, CODINGS, DEFAULT_CODING, type Coding } from "../methods.ts";
import { memorySource } from "../../data/source-file.ts";
import { PYRAMID_FORMAT } from "../saved/formats.ts";
import { formatSaved } from "../saved/saved-file.ts";
import { losslessBody, publishedBody } from "./codings.ts";
import { Pyramid } from "./pyramid.ts";

export interface PyramidOptions {
  readonly coding?: Coding;
}

/** Encodes the file and opens it, so the reported size and errors are those of the saved bytes. */
export function buildPyramid(
  grid: Grid,
  { coding = DEFAULT_CODING }: PyramidOptions = {},
): Pyramid {
  checkMethod("coding", coding, CODINGS);
  const scale = chooseHeightScale(grid.heights);
  const { fields, data } =
    coding === "lossless" ? losslessBody(grid, scale) : publishedBody(grid, coding, scale);
  const bytes = formatSaved(
    PYRAMID_FORMAT,
    grid,
    [["minimum", scale.minimum], ["maximum", scale.maximum], ["coding", coding], ...fields],
    data,
  );
  return new Pyramid(memorySource({ name: grid.title, bytes }));
}
