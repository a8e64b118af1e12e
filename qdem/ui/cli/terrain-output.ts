// Sends a terrain structure or its surface to the files and the terminal, as the options say.
import { checkPictureOptions, outputPicture } from "../../../emulator/cli/picture-output.ts";
import { ColourSystem } from "../../../emulator/colour/colour-system.ts";
import { writeWhole, type FileContent } from "../../../emulator/host/files.ts";
import { InputError } from "../../../emulator/input-error.ts";
import type { Picture } from "../../../emulator/pictures/picture.ts";
import { demFromGrid } from "../../data/dem.ts";
import type { Grid } from "../../data/grid.ts";
import type { Observer } from "../../data/source-file.ts";
import type { Display, Query } from "../../maps/query.ts";
import { finish } from "../../maps/work.ts";
import { drawEdges } from "../../terrain/draw-edges.ts";
import type { Structure } from "../../terrain/structure.ts";
import { checkNotInput, GRID_EXTENSIONS, outputKind, writeGrid } from "./grid-output.ts";
import { checkedPan, suggestPan } from "./pan.ts";
import type { SurfaceOutputOptions } from "./terrain-options.ts";

export interface Results {
  readonly rebuilt: Grid;
  /** Without --display, the screen shows these edges over the shading of this ground. */
  readonly edges?: { readonly structure: Structure; readonly ground: Grid };
  /** The contents of a file of one of the command's own kinds. */
  readonly contents?: (extension: string) => FileContent | Promise<FileContent>;
}

export class SurfaceOutput {
  readonly #options: SurfaceOutputOptions;
  readonly #files: readonly { path: string; kind: string }[];
  readonly #showsInTerminal: boolean;

  /** Finds mistakes before the work is done. */
  constructor(options: SurfaceOutputOptions, ownKinds: readonly string[]) {
    const { output = [], show, display, json, zoom, pan } = options;
    const kinds = [...ownKinds, ".png", ...GRID_EXTENSIONS];
    this.#options = options;
    this.#files = output.map((path) => ({ path, kind: outputKind(path, kinds) }));
    const pictures = this.#files.filter(({ kind }) => kind === ".png");
    for (const { path } of pictures) checkPictureOptions({ output: path });
    const savesScreen = this.#files.some(({ kind }) => kind === ".png" || kind === ".gif");
    this.#showsInTerminal = show ?? (display !== undefined && !json && !savesScreen);
    if ((display ?? zoom ?? pan) && !savesScreen && !this.#showsInTerminal) {
      throw new InputError("--display, --zoom and --pan need a screen: add -o FILE.png or --show");
    }
    checkedPan(pan);
  }

  /** Most structures lose detail, so none may be written over what it was built from. */
  protect(input: string): void {
    for (const { path } of this.#files) checkNotInput(path, input);
  }

  async send(results: Results, observer: Observer): Promise<void> {
    if (this.#showsInTerminal || this.#files.some(({ kind }) => kind === ".png")) {
      const picture = await drawResults(results, this.#options, observer);
      for (const { path, kind } of this.#files) {
        if (kind === ".png") await outputPicture(picture, { output: path });
      }
      if (this.#showsInTerminal) await outputPicture(picture, {});
    }
    for (const { path, kind } of this.#files) {
      if (GRID_EXTENSIONS.some((known) => known === kind)) {
        await writeGrid(path, results.rebuilt, observer);
      } else if (kind !== ".png" && results.contents) {
        writeWhole(path, await results.contents(kind));
      }
    }
  }
}

export function viewOf(
  { display, zoom, pan }: SurfaceOutputOptions,
  usual: Display,
): Pick<Query, "analysis" | "zoom" | "pan"> {
  return { analysis: { display: display ?? usual }, zoom, pan: checkedPan(pan) };
}

export async function drawResults(
  { rebuilt, edges }: Results,
  options: SurfaceOutputOptions,
  observer: Observer,
): Promise<Picture> {
  const { answerQuery } = await import("../../maps/run-query.ts");
  const shown = options.display === undefined ? edges : undefined;
  const query = { dem: demFromGrid(shown?.ground ?? rebuilt), ...viewOf(options, "shade") };
  const screen = new ColourSystem();
  const answer = finish(answerQuery(query, screen, observer));
  if (shown) drawEdges(shown.structure, screen, answer);
  suggestPan(answer.layout, rebuilt.frame, observer);
  return screen.frame();
}
