// Grids large enough to be streamed, spilled and unpacked on several cores, through the command.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectMistake, nodeArguments, qdem, scratchFolder } from "../../support/commands.ts";
import { sharedPath } from "../../support/shared.ts";
import { gdal } from "../import/gdal.ts";

const TILES = "-co TILED=YES -co COMPRESS=LZW -co PREDICTOR=3";
const SLOW = 300_000;

/** plain.tif: the White Mountains in thirds of a metre, with unmarked voids and a spike. */
function whiteMountains(side: number) {
  const folder = scratchFolder();
  const translate = (from: string, to: string, options: string) =>
    gdal(`gdal_translate ${options}`, join(folder, from), join(folder, to));
  const raw = join(folder, "small.raw");
  gdal(
    "gdal_translate -ot Float32 -a_nodata none -of ENVI",
    sharedPath("data/srtm/N44W072.hgt"),
    raw,
  );
  const heights = new Float32Array(new Uint8Array(readFileSync(raw)).buffer);
  heights.forEach((height, i) => (heights[i] = i % 1000 < 9 ? -9999 : height / 3));
  writeFileSync(raw, heights.fill(9000.5, -2410, -2400).fill(9000.5, -1209, -1199));
  translate("small.raw", "plain.tif", `-outsize ${side} ${side}`);

  const run = (line: string) => qdem(line.split(" "), { cwd: folder });
  /** The map's file and its count of each class. */
  const made = (line: string, output: string) => {
    const { status, stdout, stderr } = run(`${line} --json -o ${output}`);
    expect(status, stderr).toBe(0);
    const bytes = readFileSync(join(folder, output));
    return { notes: stderr, classes: JSON.parse(stdout).classes, bytes };
  };
  /** Gives the notes of the first. */
  const expectSame = (extension: string, ...lines: [string, string]) => {
    const [one, other] = lines.map((line, i) => made(line, `map${i}.${extension}`));
    expect(one.classes).toEqual(other.classes);
    expect(one.bytes.equals(other.bytes), lines.join(" and ")).toBe(true);
    return one.notes;
  };
  return { folder, translate, run, expectSame };
}

test(
  "streamed maps are the CPU's, in every format, with a window, voids, a crop and tiles",
  () => {
    const { translate, run, expectSame } = whiteMountains(660);
    translate("plain.tif", "dem.tif", TILES);
    translate("plain.tif", "west.tif", `-srcwin 0 0 301 660 ${TILES}`);
    translate("plain.tif", "east.tif", "-srcwin 300 40 360 620");
    expect(run("map band dem.tif --breaks 100,200 -o zones.2dre").status).toBe(0);
    const onCpu = (extension: string, line: string) =>
      expectSame(extension, line, `${line} --engine cpu --io block`);

    expect(onCpu("tif", "map shade dem.tif")).toMatch(/-9999 assumed[^]*spike of 9000.5/);
    onCpu("2dre", "map slope dem.tif --within zones.2dre=1,3");
    onCpu("asc", "map aspect east.tif west.tif --classes 300 --void 9000.5");
    onCpu("tif", "map band dem.tif --crop -71.9,44.05,-71.05,44.95");
    // A job that is saved has the whole Morton file.
    expectSame("png", "map shade dem.tif", "map shade dem.tif --save-job job");
  },
  SLOW,
);

test(
  "a compressed grid of 80 MB gives the map of the plain one, or one line, and leaves nothing",
  async () => {
    const { folder, translate, run, expectSame } = whiteMountains(4500);
    translate("plain.tif", "tiles.tif", TILES);
    translate("plain.tif", "strips.tif", "-co COMPRESS=DEFLATE -co ZLEVEL=1");
    expectSame("tif", "map shade tiles.tif", "map shade plain.tif");
    const crop = "--crop -71.99,44.01,-71.01,44.97";
    expectSame("tif", `map slope strips.tif ${crop}`, `map slope plain.tif ${crop}`);

    // The one folder takes both the draft and the spill.
    const out = join(folder, "out");
    mkdirSync(out);
    const args = [...nodeArguments("qdem"), "map", "aspect", "../tiles.tif", "-o", "map.asc"];
    const child = spawn(process.execPath, args, {
      cwd: out,
      env: { TMPDIR: out },
      stdio: "ignore",
    });
    const ended = once(child, "exit");
    const hasDraft = () => readdirSync(out).some((name) => name.endsWith(".part"));
    await expect.poll(hasDraft, { interval: 2, timeout: SLOW }).toBe(true);
    child.kill("SIGINT");
    expect([await ended, readdirSync(out)]).toEqual([[null, "SIGINT"], []]);

    const path = join(folder, "tiles.tif");
    const bytes = readFileSync(path);
    writeFileSync(path, bytes.fill(255, bytes.length - 60_000, bytes.length - 30_000));
    expectMistake(run("map shade tiles.tif -o out/map.tif"), /tiles.tif is damaged in block 3\d\d/);
    expect(readdirSync(out)).toEqual([]);
  },
  SLOW,
);
