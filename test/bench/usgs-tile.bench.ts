// Hill shading a DEM of the size and packing of the USGS's 1/3 arc-second tiles, against gdaldem.
import { inSeconds, reportAtMost, sideBySide, timeRatio } from "./measure.ts";
import { gdaldem, makeDem, ours, TILED_LZW } from "./shading.ts";

const SIDE = 10_812;
const dem = makeDem(SIDE, SIDE, "Float32", TILED_LZW);
const [peer, toFile, toScreen] = sideBySide([gdaldem(dem), ours(dem), ours(dem, "out.png")], 3);

for (const [output, run] of [
  ["a file", toFile],
  ["the screen", toScreen],
] as const) {
  const what = `shading ${SIDE} x ${SIDE} tiled LZW Float32 to ${output}`;
  reportAtMost(`${what}, times gdaldem's time`, timeRatio(run, peer), 1, inSeconds(run, peer));
  reportAtMost(`${what}, peak MB`, run.megabytes, 500, `gdaldem ${peer.megabytes.toFixed(0)} MB`);
}
