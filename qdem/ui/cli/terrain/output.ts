// Sends a terrain structure or its surface to the files and the terminal, as the options say.
import {
  checkPictureOptions,
  logCommands,
  outputPicture,
} from "../../../../emulator/ui/cli/picture-output.ts";
import { writeWhole, type FileContent } from "../../../../emulator/ui/host/files.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import type { Caption } from "../../../../emulator/pictures/caption.ts";
import type { Venix } from "../../../../emulator/systems/venix/venix.ts";
import { demFromGrid } from "../../../data/dem.ts";
import type { Grid } from "../../../data/grid.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { Display, Query } from "../../../maps/query.ts";
import { finish } from "../../../maps/work.ts";
import { venixWith } from "../../../session/disk/data-disk.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { drawEdges } from "../../../terrain/draw-edges.ts";
import type { Structure } from "../../../terrain/structure.ts";
import { checkNotInput, GRID_EXTENSIONS, outputKind, writeGrid } from "../data/grid-output.ts";
import { checkedPan, suggestPan } from "../map/pan.ts";
import type { SurfaceOutputOptions } from "./options.ts";

export interface Results {
  readonly rebuilt: Grid;
  /**
   * The report is printed before a picture in the terminal, which it would otherwise push out of
   * the window.
   */
  readonly report: string;
  /** Without --display, the screen shows these edges over the shading of this ground. */
  readonly edges?: { readonly structure: Structure; readonly ground: Grid };
  /** The contents of a file of one of the command's own kinds. */
  readonly contents?: (extension: string, venix: Venix) => FileContent | Promise<FileContent>;
}

export class SurfaceOutput {
  readonly #options: SurfaceOutputOptions;
  readonly #files: readonly { path: string; kind: string }[];
  readonly #showsInTerminal: boolean;
  readonly #films: boolean;

  /** Finds mistakes before the work is done. */
  constructor(options: SurfaceOutputOptions, ownKinds: readonly string[]) {
    const { output = [], show, graphics, display, json, zoom, pan, indices, commands } = options;
    const kinds = [...ownKinds, ".png", ...GRID_EXTENSIONS];
    this.#options = options;
    this.#files = output.map((path) => ({ path, kind: outputKind(path, kinds) }));
    const pictures = this.#files.filter(({ kind }) => kind === ".png");
    for (const { path } of pictures) checkPictureOptions({ output: path });
    checkPictureOptions({ indices, commands });
    const twice = [indices, commands].find((path) => output.some((other) => other === path));
    if (twice !== undefined) throw new InputError(`${twice} is named for two outputs`);
    this.#films = this.#files.some(({ kind }) => kind === ".gif");
    const savesScreen = pictures.length > 0 || this.#films || (indices ?? commands) !== undefined;
    this.#showsInTerminal =
      (show ?? graphics) !== undefined || (display !== undefined && !json && !savesScreen);
    if ((display ?? zoom ?? pan) && !savesScreen && !this.#showsInTerminal) {
      throw new InputError("--display, --zoom and --pan need a screen: add -o FILE.png or --show");
    }
    checkedPan(pan);
  }

  /** Most structures lose detail, so none may be written over what it was built from. */
  protect(input: string): void {
    const { output = [], indices, commands } = this.#options;
    for (const path of [...output, indices, commands]) if (path) checkNotInput(path, input);
  }

  async send(results: Results, observer: Observer, notes: Iterable<string>): Promise<void> {
    const { indices, commands, graphics } = this.#options;
    const venix = venixWith(new FolderDataDisk(this.#options.disk));
    const writeCommands = logCommands(venix.terak, { commands });
    for (const { path, kind } of this.#files) {
      if (GRID_EXTENSIONS.some((known) => known === kind)) {
        await writeGrid(path, results.rebuilt, observer);
      } else if (kind !== ".png" && results.contents) {
        writeWhole(path, await results.contents(kind, venix));
      }
    }

    // A film leaves its last frame on the screen, which stands unless a picture is wanted too.
    const pictures = this.#files.filter(({ kind }) => kind === ".png");
    const wantsPicture = this.#showsInTerminal || pictures.length > 0;
    if (!wantsPicture && (indices ?? commands) === undefined) {
      console.log(results.report);
      return;
    }
    const draws = wantsPicture || !this.#films;
    const caption = draws ? await drawResults(results, this.#options, venix, observer) : undefined;
    const picture = venix.terak.screen.frame();
    writeCommands();
    for (const { path } of pictures) await outputPicture(picture, { output: path });
    await outputPicture(picture, { indices, quiet: true });
    console.log(results.report);
    if (this.#showsInTerminal) await outputPicture(picture, { caption, graphics, notes });
  }
}

export function viewOf(
  { display, zoom, pan }: SurfaceOutputOptions,
  usual: Display,
): Pick<Query, "analysis" | "zoom" | "pan"> {
  return { analysis: { display: display ?? usual }, zoom, pan: checkedPan(pan) };
}

export async function drawResults(
  { rebuilt, edges }: Pick<Results, "rebuilt" | "edges">,
  options: SurfaceOutputOptions,
  venix: Venix,
  observer: Observer,
): Promise<Caption> {
  const { captionOf } = await import("../../../maps/legend.ts");
  const { answerQuery } = await import("../../../maps/run-query.ts");
  const shown = options.display === undefined ? edges : undefined;
  const query = { dem: demFromGrid(shown?.ground ?? rebuilt), ...viewOf(options, "shade") };
  const answer = finish(answerQuery(query, venix, observer));
  if (shown) drawEdges(shown.structure, venix.terak.pen, answer);
  suggestPan(answer.layout, rebuilt.frame, observer);
  return captionOf(query, answer.layout, shown?.structure.name);
}
