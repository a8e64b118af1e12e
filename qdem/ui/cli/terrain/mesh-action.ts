import { InputError } from "../../../../emulator/common/input-error.ts";
import { decodeCoverage } from "../../../data/coverage-grid.ts";
import type { Grid } from "../../../data/grid.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { parseWindow } from "../../../maps/class-choice.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { buildBisection } from "../../../terrain/bisect/bisection.ts";
import type { IndicatorOptions } from "../../../terrain/bisect/options.ts";
import { encodeGlb } from "../../../terrain/mesh/glb.ts";
import { encodeIsolines, withIsolines, type Isoline } from "../../../terrain/mesh/isolines.ts";
import type { MeshStructure } from "../../../terrain/mesh/mesh-structure.ts";
import { encodeObj } from "../../../terrain/mesh/obj.ts";
import type { RestrictedOptions } from "../../../terrain/restricted/options.ts";
import { buildRestricted } from "../../../terrain/restricted/restricted.ts";
import { openCoverageArgument } from "../data/coverage-argument.ts";
import type { CoverageOptions } from "../data/data-options.ts";
import { runStructure, type Recipe } from "./action.ts";
import type { StructureOptions } from "./options.ts";

interface MeshOptions extends StructureOptions {
  readonly isolines?: number;
}

export interface RestrictedCommandOptions extends MeshOptions, RestrictedOptions {}

export interface BisectCommandOptions
  extends MeshOptions, CoverageOptions, Omit<IndicatorOptions, "focus" | "coast"> {
  readonly error: number;
  readonly focus?: string;
  readonly focusWeight?: number;
  readonly coast?: number;
  readonly coastWeight?: number;
}

export async function runRestricted(
  demNames: readonly string[],
  options: RestrictedCommandOptions,
): Promise<void> {
  if (options.block !== undefined && options.build !== "combined") {
    throw new InputError("--block needs --build combined");
  }
  await runMesh(demNames, options, (grid) => buildRestricted(grid, options));
}

export async function runBisect(
  demNames: readonly string[],
  options: BisectCommandOptions,
): Promise<void> {
  const { focus, focusWeight, attribute, coverageCrs, coast: seaLevel, coastWeight } = options;
  if (focus === undefined && (focusWeight ?? attribute ?? coverageCrs) !== undefined) {
    throw new InputError("--focus-weight, --attribute and --coverage-crs need --focus");
  }
  if (seaLevel === undefined && coastWeight !== undefined) {
    throw new InputError("--coast-weight needs --coast");
  }
  const coast = seaLevel === undefined ? undefined : { seaLevel, weight: coastWeight };
  await runMesh(demNames, options, async (grid, observer) =>
    buildBisection(grid, { ...options, coast, focus: await openFocus(grid, options, observer) }),
  );
}

async function openFocus(
  { frame }: Grid,
  options: BisectCommandOptions,
  observer: Observer,
): Promise<IndicatorOptions["focus"]> {
  if (options.focus === undefined) return undefined;
  const disk = new FolderDataDisk(options.disk);
  const { coverage, classes } = await openCoverageArgument(
    options.focus,
    disk,
    frame,
    options,
    observer,
  );
  return {
    coverage: decodeCoverage(coverage),
    classes: classes === undefined ? undefined : parseWindow(classes, coverage).classes,
    weight: options.focusWeight,
  };
}

async function runMesh(
  demNames: readonly string[],
  options: MeshOptions,
  buildMesh: Recipe<MeshStructure>["build"],
): Promise<void> {
  const { isolines: interval, output = [] } = options;
  const linesFile = output.find((path) => /\.geojson$/i.test(path));
  if (linesFile !== undefined && interval === undefined) {
    throw new InputError(`${linesFile} would hold isolines: add --isolines INTERVAL`);
  }
  await runStructure<MeshStructure & { isolines?: Isoline[] }>(demNames, options, {
    async build(grid, observer) {
      const structure = await buildMesh(grid, observer);
      return interval === undefined ? structure : withIsolines(structure, interval);
    },
    writers: {
      ".obj": ({ mesh }, grid) => encodeObj(mesh, grid),
      ".glb": ({ mesh }, grid) => encodeGlb(mesh, grid),
      ".geojson": ({ isolines = [] }, { frame }) => encodeIsolines(isolines, frame),
    },
  });
}
