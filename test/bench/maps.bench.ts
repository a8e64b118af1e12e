// A USGS quadrangle on the emulated processor: against GDAL, and on the 1985 clock.
import { sharedPath } from "../support/shared.ts";
import { QDEM, inSeconds, measureProcess, reportAtMost } from "./measure.ts";
import { scratchFolder, sideBySide, timeRatio } from "./measure.ts";

const HELENS = sharedPath("data/usgs/SainteHelens.dem");
/** Runs this short vary too much for the usual five. */
const ROUNDS = 21;
const folder = scratchFolder();
const map = (display: string, io: string) =>
  measureProcess(
    [...QDEM, "map", display, HELENS, "--engine", "cpu", "--io", io, "--json", "-o", "map.png"],
    folder,
  );

const gdaldem = () => measureProcess(["gdaldem", "hillshade", "-q", HELENS, "map.tif"], folder);
const [ours, gdal] = sideBySide([() => map("shade", "cell"), gdaldem], ROUNDS);
const what = "hill shading by cell, as a multiple of gdaldem's time";
reportAtMost(what, timeRatio(ours, gdal), 10, inSeconds(ours, gdal));
reportAtMost("its peak memory in MB", ours.megabytes, 200);

for (const display of ["band", "slope", "aspect", "shade"]) {
  const [cell, block] = ["cell", "block"].map((io) => JSON.parse(map(display, io).stdout));
  const saved = Math.round(100 * (1 - block.seconds1985 / cell.seconds1985));
  const minutes = [cell, block].map(({ seconds1985 }) => (seconds1985 / 60).toFixed(1));
  console.log(
    `     ${display} in 1985: ${minutes[0]} min by cell, ${minutes[1]} by block, ${saved}% saved;`,
    `reads ${cell.calls.read} and ${block.calls.read}, disk blocks ${cell.blockReads} and ${block.blockReads}`,
  );
}
