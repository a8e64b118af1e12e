// A land cover of 36000 x 36000 cells over the sample, against gdalwarp putting it on the same grid.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openDem } from "../../qdem/ui/index.ts";
import { QDEM, measureProcess, reportAtMost, sideBySide } from "./measure.ts";

const folder = mkdtempSync(join(tmpdir(), "terak-"));
const COVER =
  "-q -outsize 36000 36000 -ot Byte -burn 10 -a_srs EPSG:4326 -a_ullr -86 38 -83 35 " +
  "-co TILED=YES -co BLOCKXSIZE=1024 -co BLOCKYSIZE=1024 -co COMPRESS=DEFLATE cover.tif";

try {
  execFileSync("gdal_create", COVER.split(" "), { cwd: folder });
  const { west, north, width, height, dx, dy } = (await openDem()).header.frame;
  const edges = [west, north - height * dy, west + width * dx, north].join(" ");
  const warp = `gdalwarp -q -overwrite -te ${edges} -ts ${width} ${height} cover.tif out.tif`;
  const [ours, peer] = sideBySide([
    () =>
      measureProcess([...QDEM, ..."map shade --overlay cover.tif -o out.png".split(" ")], folder),
    () => measureProcess(warp.split(" "), folder),
  ]);
  const ratio = (ours.seconds / peer.seconds).toFixed(1);
  reportAtMost("Shading with the overlay, seconds", ours.seconds, 1, `${ratio} times gdalwarp`);
  reportAtMost("The same, MB", ours.megabytes, 150);
} finally {
  rmSync(folder, { recursive: true });
}
