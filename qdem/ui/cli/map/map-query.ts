// Builds a query from the options of `qdem map`.
import type { PictureOptions } from "../../../../emulator/ui/cli/picture-output.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { findDems, readDem } from "../../../session/disk/open-data.ts";
import { openPalette } from "../../../session/disk/palettes.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { SpillFile } from "../../host/spill-file.ts";
import { listClasses, parseWindow } from "../../../maps/class-choice.ts";
import type {
  Analysis,
  Display,
  Engine,
  Overlay,
  Query,
  ReadingMode,
  Window,
} from "../../../maps/query.ts";
import { needsOf } from "../../../maps/streamed-map.ts";
import { openCoverageArgument } from "../data/coverage-argument.ts";
import { noteUnused, type CoverageOptions, type DemOptions } from "../data/data-options.ts";
import { checkedPan } from "./pan.ts";

export interface MapOptions extends DemOptions, CoverageOptions, PictureOptions {
  readonly classes?: number;
  readonly breaks?: number[];
  readonly azimuth?: number;
  readonly altitude?: number;
  readonly shadeLimits?: number[];
  readonly within?: string;
  readonly overlay?: string[];
  readonly engine?: Engine;
  readonly io?: ReadingMode;
  readonly json?: boolean;
  readonly zoom?: number;
  readonly pan?: number[];
  readonly saveJob?: string;
  readonly palette?: string;
  readonly colours?: number[];
}

const DISPLAYS_TAKING: readonly [keyof MapOptions, flag: string, Display[]][] = [
  ["classes", "--classes", ["band", "slope", "aspect"]],
  ["breaks", "--breaks", ["band", "slope"]],
  ["azimuth", "--azimuth", ["shade"]],
  ["altitude", "--altitude", ["shade"]],
  ["shadeLimits", "--shade-limits", ["shade"]],
  ["overlay", "--overlay", ["shade"]],
];

export async function queryFromOptions(
  display: Display,
  demNames: readonly string[],
  output: Query["output"],
  options: MapOptions,
  observer: Observer,
): Promise<Query> {
  const analysis = analysisFromOptions(display, options);
  const { engine, zoom, colours } = options;
  // A job that is to be saved must be run by the procedure, over the whole Morton file.
  const savesJob = options.saveJob !== undefined;
  const io = options.io ?? (savesJob && output === "coverage" ? "block" : undefined);
  const pan = checkedPan(options.pan);
  const disk = new FolderDataDisk(options.disk);
  const palette = options.palette === undefined ? undefined : openPalette(disk, options.palette);
  if (options.within === undefined && options.overlay === undefined) {
    noteUnused(observer, options, ["attribute", "coverageCrs"], "there is no coverage");
  }
  const dem = await readDem(findDems(disk, demNames), options, observer, {
    needs: (frame) => (savesJob ? undefined : needsOf({ output, engine, io, zoom, pan }, frame)),
    spill: new SpillFile(),
  });

  const open = (argument: string): Promise<Overlay> =>
    openCoverageArgument(argument, disk, dem.header.frame, options, observer);
  const within = options.within === undefined ? undefined : asWindow(await open(options.within));
  const overlays: Overlay[] = [];
  for (const argument of options.overlay ?? []) overlays.push(await open(argument));

  return {
    dem,
    analysis,
    within,
    overlays,
    output,
    engine,
    io,
    zoom,
    pan,
    palette,
    colours,
  };
}

function analysisFromOptions(display: Display, options: MapOptions): Analysis {
  for (const [option, flag, displays] of DISPLAYS_TAKING) {
    if (options[option] !== undefined && !displays.includes(display)) {
      throw new InputError(`${flag} is for ${displays.join(" and ")} maps, not for ${display}`);
    }
  }
  const { classes, breaks, azimuth, altitude, shadeLimits: limits } = options;
  return display === "shade"
    ? { display, azimuth, altitude, limits }
    : { display, classes, breaks };
}

function asWindow({ coverage, classes }: Overlay): Window {
  if (classes !== undefined) return parseWindow(classes, coverage);
  if (coverage.names.size === 1) return { coverage, classes: [...coverage.names.keys()] };
  throw new InputError(
    `--within takes COVERAGE=CLASS[,CLASS...]; the classes of ${coverage.title} are ${listClasses(coverage)}`,
  );
}
