// A real kernel, which traps and remaps all the time: 2.9BSD boots, and shades Mount St Helens by
// cell with QDEM's own map.out. The guest compares its map with the one that our Venix makes.
import { chmodSync, renameSync } from "node:fs";
import { join } from "node:path";
import { sharedPath } from "../support/shared.ts";
import { raceUnderBsd, reportSpeed } from "./bsd.ts";
import { QDEM, TERAK, measureProcess, scratchFolder } from "./measure.ts";

function prepare(folder: string) {
  const map = ["map", "shade", sharedPath("data/usgs/SainteHelens.dem"), "--io", "cell"];
  measureProcess([...QDEM, ...map, "--save-job", folder, "-o", "map.2dre"], scratchFolder());
  measureProcess([...TERAK, "run", "map.out"], folder);
  renameSync(join(folder, "result"), join(folder, "expected"));
  chmodSync(join(folder, "map.out"), 0o755);
}

const script = "./map.out; cmp result expected; echo result $?";
const runs = await raceUnderBsd({ prepare, script, result: "0" }, ["ours", "simh"]);
if (runs) reportSpeed("running map.out", runs[0], "SIMH", runs[1], 1.5);
