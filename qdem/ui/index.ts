// terak-qdem/qdem. Whatever is exported here must keep working in every later release.
export { InputError } from "../../emulator/common/input-error.ts";
export { formatCoverage, type Coverage } from "../data/coverage.ts";
export { decodeCoverage } from "../data/coverage-grid.ts";
export { demFromGrid, type Dem } from "../data/dem.ts";
export type { Frame } from "../data/frame.ts";
export type { Grid } from "../data/grid.ts";
export { Qdem } from "./host/driver.ts";
export { crossTableOf, openCoverage, openDem, openGrid, runQuery } from "./host/library.ts";
export type { MapResult } from "./host/library.ts";
export type { CrossTable } from "../maps/cross-table.ts";
export type { Query } from "../maps/query.ts";
export { statisticsOf, type Statistics } from "../maps/statistics.ts";

// Later than 1985.
export { accuracyOf } from "../terrain/accuracy.ts";
export { buildBisection, prepareBisection } from "../terrain/bisect/bisection.ts";
export { inverseWaveletTransform, waveletTransform } from "../terrain/bisect/wavelet.ts";
export { encodeGlb } from "../terrain/mesh/glb.ts";
export { traceIsolines } from "../terrain/mesh/isolines.ts";
export { encodeObj } from "../terrain/mesh/obj.ts";
export { buildPyramid } from "../terrain/pyramid/build.ts";
export { buildQuadtree } from "../terrain/quadtree/build.ts";
export { buildRestricted } from "../terrain/restricted/restricted.ts";
export { openStructure } from "../terrain/saved/open.ts";
export type { Structure } from "../terrain/structure.ts";
