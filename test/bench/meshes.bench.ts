// Bisection against @mapbox/martini on 1025 x 1025 cells of real ground.
// @ts-expect-error The package has no types.
import Martini from "@mapbox/martini";
import { readHostFile } from "../../emulator/ui/host/files.ts";
import { readGrid } from "../../qdem/formats/import/read-dem.ts";
import { accuracyOf } from "../../qdem/terrain/accuracy.ts";
import { prepareBisection } from "../../qdem/terrain/bisect/bisection.ts";
import { cutGrid } from "../../qdem/terrain/window.ts";
import { barycentricSurface } from "../support/meshes.ts";
import { sharedPath } from "../support/shared.ts";
import { reportAtMost, sideBySide, timeRatio } from "./measure.ts";

const SIDE = 1025;
const TILE = sharedPath("data/srtm/N44W072.hgt");
const whole = await readGrid({ name: "N44W072.hgt", bytes: readHostFile(TILE) });
const grid = cutGrid(whole, { rows: [0, SIDE - 1], columns: [0, SIDE - 1] });

const timed = (work: () => unknown) => () => {
  const start = performance.now();
  work();
  return { seconds: (performance.now() - start) / 1000 };
};

const [ours, theirs] = sideBySide(
  [
    timed(() => prepareBisection(grid).cut(10)),
    timed(() => new Martini(SIDE).createTile(grid.heights).getMesh(10)),
  ],
  11,
);
reportAtMost(
  "indicators and one mesh, as a share of martini's time",
  timeRatio(ours, theirs),
  1,
  `${ours.seconds.toFixed(3)} s against ${theirs.seconds.toFixed(3)} s`,
);

const bisection = prepareBisection(grid);
const tile = new Martini(SIDE).createTile(grid.heights);
for (const asked of [5, 10, 20, 50]) {
  const { vertices, triangles } = tile.getMesh(asked);
  const heights = Float64Array.from(
    { length: vertices.length / 2 },
    (_, i) => grid.heights[vertices[2 * i + 1] * SIDE + vertices[2 * i]],
  );
  const mesh = { points: Float32Array.from(vertices), heights, triangles, loneCells: [] };
  const { maxError } = accuracyOf(grid, { ...grid, heights: barycentricSurface(mesh, grid) });
  const cut = bisection.cut(maxError);
  if (accuracyOf(grid, cut.rebuild()).maxError > maxError) throw new Error(`${cut.name} misses`);
  reportAtMost(
    `triangles for a true error of ${maxError} m (martini asked for ${asked}), as a share of its`,
    cut.mesh.triangles.length / triangles.length,
    0.55,
    `${cut.mesh.triangles.length / 3} against ${triangles.length / 3}`,
  );
}
