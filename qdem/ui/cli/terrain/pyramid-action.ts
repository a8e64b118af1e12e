// `qdem terrain pyramid`.
import type { Venix } from "../../../../emulator/systems/venix/venix.ts";
import { finish } from "../../../maps/work.ts";
import type { Coding } from "../../../terrain/methods.ts";
import { buildPyramid } from "../../../terrain/pyramid/build.ts";
import type { Pyramid } from "../../../terrain/pyramid/pyramid.ts";
import { PYRAMID_FORMAT } from "../../../terrain/saved/formats.ts";
import { runStructure } from "./action.ts";
import type { StructureOptions } from "./options.ts";
import { viewOf } from "./output.ts";

export interface PyramidCommandOptions extends StructureOptions {
  readonly coding: Coding;
}

const LEVEL_MILLISECONDS = 600;
const LAST_MILLISECONDS = 2000;

export function runPyramid(dems: string[], options: PyramidCommandOptions): Promise<void> {
  return runStructure(dems, options, {
    build: (grid) => buildPyramid(grid, options),
    writers: {
      [PYRAMID_FORMAT.extension]: (pyramid) => pyramid.toFile(),
      ".gif": (pyramid, _, venix) => filmLevels(pyramid, options, venix),
    },
  });
}

async function filmLevels(
  pyramid: Pyramid,
  options: StructureOptions,
  venix: Venix,
): Promise<Uint8Array> {
  const { GifWriter } = await import("../../../../emulator/pictures/gif.ts");
  const { drawProgressively } = await import("../../../terrain/pyramid/progressive.ts");
  const { screen } = venix.terak;
  const film = new GifWriter();
  const view = viewOf(options, "band");
  finish(
    drawProgressively(pyramid, view, venix, () => film.add(screen.frame(), LEVEL_MILLISECONDS)),
  );
  film.add(screen.frame(), LAST_MILLISECONDS);
  return film.finish();
}
