import { expect, test } from "vitest";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import { MemoryFile } from "../../../emulator/systems/venix/memory-disk.ts";
import { bytesOf } from "../../../qdem/data/bytes.ts";
import { classificationOf } from "../../../qdem/maps/classification.ts";
import { JobFile } from "../../../qdem/maps/job-file.ts";
import { layoutOf, wholeGrid } from "../../../qdem/maps/layout.ts";
import { Runner } from "../../../qdem/maps/procedure.ts";
import { answerQuery } from "../../../qdem/maps/run-query.ts";
import { finish } from "../../../qdem/maps/work.ts";
import { MORTON_FILE } from "../../../qdem/procedures/conventions.ts";
import { MAP_TYPE } from "../../../qdem/procedures/job.ts";
import { morton } from "../../../qdem/procedures/morton.ts";
import { demOf, frameOf, hills } from "../../support/ground.ts";

test.each([
  ["cpu", 0],
  ["cpu", 5],
  ["host", 5],
])("the %s engine ends map type %i with EINVAL", (engine, type) => {
  const { header, morton } = demOf(frameOf(4, 4), hills);
  const job = new JobFile()
    .grid(header.frame)
    .view(wholeGrid(header.frame))
    .classifier(classificationOf({ display: "shade" }, header), header)
    .progress(16);
  const words = job.words.fill(type, MAP_TYPE, MAP_TYPE + 1);
  job.toFile = () => MemoryFile.from(bytesOf(words));
  const files = { [MORTON_FILE]: morton };
  const work = new Runner(engine, new Venix()).run({ program: "map", task: "Map", job, files });
  expect(() => finish(work)).toThrow('"status":22');
});

test.each(["cell", "block"])(
  "read by %s, a dot is printed when a whole tile of cells is on the screen",
  (io) => {
    const dem = demOf(frameOf(32, 32), hills);
    const { origin } = layoutOf(dem.header, { zoom: 1 });
    const venix = new Venix();
    const drawnAt = new Map<number, number[]>();
    const progress = (_: string, fraction: number) => {
      const { indices, width } = venix.terak.screen.frame();
      const keys = [];
      for (let y = 0; y < 32; y++) {
        for (let x = 0; x < 32; x++) {
          if (indices[(origin[1] + y) * width + origin[0] + x] === 9) keys.push(morton(x, y));
        }
      }
      drawnAt.set(Math.floor(100 * fraction), keys);
    };
    const analysis = { display: "band", classes: 1 };
    finish(answerQuery({ dem, analysis, io, zoom: 1, colours: [9] }, venix, { progress }));
    // A dot is 11 cells, so the dot that makes 40% is due at cell 418, in the second tile.
    const firstKeys = (count: number) => new Set(Array.from({ length: count }, (_, key) => key));
    expect(new Set(drawnAt.get(1))).toEqual(firstKeys(256));
    expect(new Set(drawnAt.get(40))).toEqual(firstKeys(512));
  },
);
