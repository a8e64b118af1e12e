// Hill shading a GeoTIFF to a GeoTIFF against gdaldem, and how the cost grows with the grid.
import { inSeconds, reportAtMost, sideBySide, timeRatio } from "./measure.ts";
import { gdaldem, makeDem, ours, roughened, TILED_LZW } from "./shading.ts";

const SIDE = 3601;
const plain = makeDem(SIDE, SIDE);

for (const [kind, dem] of [
  ["Int16", plain],
  ["rough Int16 with voids", roughened(plain)],
  ["tiled LZW Float32", makeDem(SIDE, SIDE, "Float32", TILED_LZW)],
]) {
  const [run, peer] = sideBySide([ours(dem), gdaldem(dem)], 9);
  const what = `shading ${SIDE} x ${SIDE} ${kind}`;
  reportAtMost(`${what}, times gdaldem's time`, timeRatio(run, peer), 1.75, inSeconds(run, peer));
  reportAtMost(`${what}, peak MB`, run.megabytes, 200);
}

for (const [width, height, largeWidth, largeHeight] of [
  [1139, 1139, SIDE, SIDE],
  [1638, 200, 16_380, 200],
  [200, 1638, 200, 16_380],
]) {
  const [large, small] = sideBySide(
    [ours(makeDem(largeWidth, largeHeight)), ours(makeDem(width, height))],
    3,
  );
  const what = `${width} x ${height} to ${largeWidth} x ${largeHeight}`;
  const memory = `${large.megabytes.toFixed(0)} against ${small.megabytes.toFixed(0)} MB`;
  reportAtMost(`${what}, growth in time`, timeRatio(large, small), 10, inSeconds(large, small));
  reportAtMost(`${what}, growth in memory`, large.megabytes / small.megabytes, 10, memory);
}
