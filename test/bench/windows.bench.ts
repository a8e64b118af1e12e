// Huge land covers over the sample, against gdalwarp putting them on the same grid.
import { execFileSync } from "node:child_process";
import { openDem } from "../../qdem/ui/index.ts";
import {
  QDEM,
  measureProcess,
  reportAtMost,
  scratchFolder,
  sideBySide,
  timeRatio,
} from "./measure.ts";

const { west, north, width, height, dx, dy } = (await openDem()).header.frame;
const [east, south] = [west + width * dx, north - height * dy];
const WARP = `gdalwarp -q -overwrite -te ${west} ${south} ${east} ${north} -ts ${width} ${height}`;
const COVERS = {
  "16000 square, 32 KB, all over the sample": `-outsize 16000 16000 -a_ullr ${west} ${north} ${east} ${south} -co SPARSE_OK=YES`,
  "36000 square, 3 degrees wide":
    "-outsize 36000 36000 -a_ullr -86 38 -83 35 -burn 10 -co BLOCKXSIZE=1024 -co BLOCKYSIZE=1024",
};

const folder = scratchFolder();
const qdem = (line: string) => () => measureProcess([...QDEM, ...line.split(" ")], folder);
for (const [name, options] of Object.entries(COVERS)) {
  const making = `-q -ot Byte -a_srs EPSG:4326 -co TILED=YES -co COMPRESS=DEFLATE ${options} cover.tif`;
  execFileSync("gdal_create", making.split(" "), { cwd: folder });
  const [overlaid, bare, peer] = sideBySide([
    qdem("map shade --overlay cover.tif -o out.png"),
    qdem("map shade -o out.png"),
    () => measureProcess(`${WARP} cover.tif out.tif`.split(" "), folder),
  ]);
  const detail = `${timeRatio(overlaid, peer).toFixed(1)} times gdalwarp's ${peer.seconds.toFixed(2)} s; the shading alone takes ${bare.seconds.toFixed(2)} s`;
  reportAtMost(`Shading under a cover of ${name}, seconds`, overlaid.seconds, 1, detail);
  reportAtMost("The same, MB", overlaid.megabytes, 150);
}
