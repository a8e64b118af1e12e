// A USGS quadrangle on the emulated processor: against an earlier release and GDAL, and on the 1985 clock.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sharedPath } from "../support/shared.ts";
import { RELEASE, earlierQdem } from "./release.ts";
import { QDEM, measureProcess, reportAtMost, sideBySide, timeRatio } from "./measure.ts";

const HELENS = sharedPath("data/usgs/SainteHelens.dem");
/** Runs this short vary too much for the usual five. */
const ROUNDS = 21;
const folder = mkdtempSync(join(tmpdir(), "terak-"));
const map = (display: string, io: string, qdem = QDEM) =>
  measureProcess(
    [...qdem, "map", display, HELENS, "--engine", "cpu", "--io", io, "--json", "-o", "map.png"],
    folder,
  );

const earlier = earlierQdem(folder);
const contestants = [
  () => map("shade", "cell"),
  () => measureProcess(["gdaldem", "hillshade", "-q", HELENS, "map.tif"], folder),
  ...(earlier ? [() => map("shade", "cell", earlier)] : []),
];
const [ours, gdal, release] = sideBySide(contestants, ROUNDS);
const against = (peer: typeof ours) =>
  `${ours.seconds.toFixed(2)} s against ${peer.seconds.toFixed(3)} s`;
const shading = "hill shading by cell, as a multiple of";
if (earlier) {
  const share = timeRatio(ours, release);
  reportAtMost(`${shading} release ${RELEASE}'s time`, share, 0.6, against(release));
} else {
  console.log(`skip release ${RELEASE}: it is not in this copy's history; see TERAK_RELEASE`);
}
reportAtMost(`${shading} gdaldem's time`, timeRatio(ours, gdal), 10, against(gdal));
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
rmSync(folder, { recursive: true });
