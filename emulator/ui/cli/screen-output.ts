// The 8600's screen for a command that switches a Terak on: terak draw, run, debug and boot.
import { existsSync } from "node:fs";
import { Option, type Command } from "commander";
import { parsePalette, type Palette } from "../../hardware/colour/palette.ts";
import { ROM_PALETTES } from "../../hardware/colour/rom-palettes.ts";
import { readHostFile } from "../host/files.ts";
import { InputError } from "../../common/input-error.ts";
import { Lettering } from "../../pictures/lettering.ts";
import type { Terak } from "../../hardware/terak.ts";
import { checkPictureOptions, logCommands, outputPicture } from "./picture-output.ts";
import { addPictureOptions, namesFile, type PictureOptions } from "./picture-output.ts";

export interface ScreenOptions extends PictureOptions {
  /** The same as `output`. */
  readonly png?: string;
  readonly palette?: string;
  /** Set by a command whose standard output is the picture's, and not a guest's. */
  readonly ownsOutput?: boolean;
}

/** `output` is the flags of the PNG file, since -o is the program's in `terak run`. */
export function addScreenOptions(command: Command, output = "--output <file>"): Command {
  command
    .option("--png <file>", "save the colour screen")
    .addOption(new Option(output, "the same as --png").conflicts("png"))
    .option("--palette <name>", "the palette to start with: default, overlay, map or a file");
  return addPictureOptions(command);
}

export class ScreenOutput {
  readonly #options: ScreenOptions;
  readonly #inputs: readonly string[];
  readonly #caption = new Lettering();
  readonly #writeCommands: () => void;
  readonly #firstRevision: number;

  /** Make it before the machine runs: it finds mistakes in the options. No output may replace an input. */
  constructor(
    private readonly terak: Terak,
    { png, palette, ...options }: ScreenOptions,
    inputs: readonly string[] = [],
  ) {
    this.#options = { ...options, output: png ?? options.output };
    this.#inputs = palette === undefined ? inputs : [...inputs, palette];
    checkPictureOptions(this.#options, this.#inputs);
    this.#writeCommands = logCommands(terak, options);
    // A watcher slows the port, and the texts are wanted only for showing in the terminal.
    if (process.stdout.isTTY || this.#isShownAnywhere) terak.colourPort.watch(this.#caption);
    if (palette !== undefined) terak.pen.loadPalette(openPalette(palette));
    this.#firstRevision = terak.screen.revision;
  }

  /** Whether the picture is wanted on standard output, even if that is no terminal. */
  get #isShownAnywhere(): boolean {
    const { graphics, plane, field, sheet, ownsOutput } = this.#options;
    const isWanted = (plane ?? field ?? sheet ?? ownsOutput) !== undefined;
    return graphics !== undefined || (isWanted && !namesFile(this.#options));
  }

  /**
   * Does what the options ask. With none, it shows the picture if anything was drawn and there is a
   * terminal. A difference makes the exit status 1, unless it has already been set to a failure.
   */
  async deliver(): Promise<void> {
    this.#writeCommands();
    const hasDrawing = this.terak.screen.revision > this.#firstRevision;
    const isShown = this.#isShownAnywhere || (hasDrawing && process.stdout.isTTY);
    if (isShown || namesFile(this.#options)) await this.#output(this.#options);
  }

  /** The screen as it is now, in the terminal. */
  async show(): Promise<void> {
    await this.#output({ graphics: this.#options.graphics });
  }

  async save(output: string): Promise<void> {
    const { compare } = this.#options;
    checkPictureOptions({ output }, compare ? [...this.#inputs, compare] : this.#inputs);
    await this.#output({ output });
  }

  async #output(options: PictureOptions): Promise<void> {
    const verdictTo = this.#options.ownsOutput ? process.stdout : process.stderr;
    const showing = { caption: this.#caption, verdictTo };
    await outputPicture(this.terak.screen.frame(), { ...options, ...showing });
  }
}

function openPalette(name: string): Palette {
  const inRom = new Map(Object.entries(ROM_PALETTES));
  const palette = inRom.get(name) ?? (existsSync(name) && parsePalette(readHostFile(name), name));
  if (palette) return palette;
  throw new InputError(
    `${name} is neither a file nor one of the palettes ${[...inRom.keys()].join(", ")}`,
  );
}
