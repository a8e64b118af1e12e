// The 8600's screen for a command that switches a Terak on: terak draw, run, debug and boot.
import { existsSync } from "node:fs";
import { Option, type Command } from "commander";
import { parsePalette, type Palette } from "../../hardware/colour/palette.ts";
import { ROM_PALETTES } from "../../hardware/colour/rom-palettes.ts";
import { readHostFile, writeWhole } from "../host/files.ts";
import { InputError } from "../../common/input-error.ts";
import { Lettering } from "../../pictures/lettering.ts";
import { PACES, type Pace } from "../../systems/pace.ts";
import type { System } from "../../systems/system.ts";
import { tell } from "./command-line.ts";
import type { Terak } from "../../hardware/terak.ts";
import { checkPictureOptions, logCommands, outputPicture } from "./picture-output.ts";
import { addPictureOptions, namesFile, type PictureOptions } from "./picture-output.ts";

export interface FilmOptions extends PictureOptions {
  /** Undefined unless it was given, since a film and a run have different defaults. */
  readonly pace?: Pace;
}

export interface ScreenOptions extends FilmOptions {
  /** The same as `output`. */
  readonly png?: string;
  readonly palette?: string;
  /** Set by a command whose standard output is the picture's, and not a guest's. */
  readonly ownsOutput?: boolean;
  /** The command that speaks in a note, if it is not terak. */
  readonly commandName?: string;
}

/** Under this, a film is over before it can be seen. */
const BRIEF_FILM_MS = 1000;

/** `output` is the flags of the PNG file, since -o is the program's in `terak run`. */
export function addScreenOptions(command: Command, output = "--output <file>"): Command {
  command
    .option("--png <file>", "save the colour screen")
    .addOption(new Option(output, "the same as --png").conflicts("png"))
    .option("--palette <name>", "the palette to start with: default, overlay, map or a file");
  return addPictureOptions(command);
}

/** --pace, --film and --interlace. */
export function addFilmOptions(command: Command): Command {
  const paces = "1985's, 10 or 100 times that, or full speed (default: full, and 100 for a film)";
  return command
    .addOption(new Option("--pace <pace>", paces).choices(PACES))
    .option("--film <file.gif>", "film both screens and the 1985 clock")
    .option("--interlace", "with --film, light the two fields in turn, slowly");
}

/** Call before the system first runs. Gives a function that writes the file of --film, if any. */
export async function startFilm(
  system: System,
  { film: path, pace, interlace, commandName = "terak" }: ScreenOptions,
): Promise<() => void> {
  if (path === undefined) return () => undefined;
  const { Film } = await import("../../systems/film.ts");
  const film = await Film.start(system, { pace: pace ?? "100", interlace });
  return () => {
    writeWhole(path, film.finish());
    if (pace !== undefined || system.seconds < 1 || film.runMs >= BRIEF_FILM_MS) return;
    const seconds = system.seconds.toFixed(1);
    tell(
      commandName,
      `${path} is 100 times as fast as 1985; --pace 1985 gives the run its ${seconds} seconds`,
    );
  };
}

export class ScreenOutput {
  /** The texts that have been written on the screen, if it may be shown in a terminal. */
  readonly lettering = new Lettering();

  readonly #options: ScreenOptions;
  readonly #inputs: readonly string[];
  readonly #writeCommands: () => void;
  readonly #firstRevision: number;
  #writeFilm?: () => void;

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
    if (process.stdout.isTTY || this.#isShownAnywhere) terak.colourPort.watch(this.lettering);
    if (palette !== undefined) terak.pen.loadPalette(openPalette(palette));
    this.#firstRevision = terak.screen.revision;
  }

  /** Call before the system first runs. Without --film it does nothing. */
  async film(system: System): Promise<void> {
    this.#writeFilm = await startFilm(system, this.#options);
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
    this.#writeFilm?.();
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
    const showing = { caption: this.lettering, verdictTo };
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
