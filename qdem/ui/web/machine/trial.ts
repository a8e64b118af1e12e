// Tries the visitor's files out, away from the session, so that nothing changes unless QDEM can
// read them.
import type { Note, Observer } from "../../../../emulator/common/observer.ts";
import type { Frame } from "../../../data/frame.ts";
import { formatDemAnswer, type DemAnswer } from "../../../session/dialogue/dem-answer.ts";
import { EXTENSIONS, type DataDisk } from "../../../session/disk/data-disk.ts";
import { coverageKind, findCoverage, findDem, findDems } from "../../../session/disk/open-data.ts";
import { readCoverage, readDem } from "../../../session/disk/open-data.ts";
import { openPalette } from "../../../session/disk/palettes.ts";
import type { Reading } from "../messages.ts";
import { suspicionOf, type Finding } from "./doubts.ts";

export function isRaster(name: string): boolean {
  return !/\.(2dre|geojson|json|shp|pal)(\.gz|\.zip)?$/i.test(name);
}

/** Each method throws if a file cannot be read. */
export class Trial {
  readonly #disk: DataDisk;
  readonly #progress: Observer["progress"];
  /** What each DEM was found to be, so that a large one is not read twice. */
  readonly #dems = new Map<string, { frame: Frame; suspicion: Finding["suspicion"] }>();

  constructor(disk: DataDisk, progress: Observer["progress"]) {
    this.#disk = disk;
    this.#progress = progress;
  }

  /** What each file is. A raster is taken for what the visitor meant it for. */
  async inspect({ names, purpose, options }: Reading): Promise<Finding[]> {
    const findings: Finding[] = [];
    // Settings are for one DEM, and a crop may miss some of its tiles.
    const isOneDem = Object.keys(options).length > 0;
    for (const name of names) {
      const kind = isOneDem ? "dem" : await this.#kindOf(name, purpose);
      const dem = kind === "dem" ? { names: isOneDem ? names : [name], options } : undefined;
      findings.push({ name, kind, suspicion: dem && (await this.#readDem(dem)).suspicion });
    }
    return findings;
  }

  /** `onto` is the grid of the DEM in use. Gives the grid that would be in use afterwards. */
  async read(reading: Reading, onto: Frame): Promise<Frame> {
    const [disk, [name]] = [this.#disk, reading.names];
    if (reading.purpose === "dem") return (await this.#readDem(reading)).frame;
    if (reading.purpose === "palette") openPalette(disk, name);
    else await readCoverage(findCoverage(disk, name), onto, {}, { progress: this.#progress });
    return onto;
  }

  async #kindOf(name: string, purpose: Reading["purpose"]): Promise<Finding["kind"]> {
    if (name.toLowerCase().endsWith(EXTENSIONS.palette)) return "palette";
    return !isRaster(name) || (await coverageKind(findDem(this.#disk, name)))
      ? "coverage"
      : purpose;
  }

  async #readDem(answer: DemAnswer): Promise<{ frame: Frame; suspicion: Finding["suspicion"] }> {
    const known = this.#dems.get(formatDemAnswer(answer));
    if (known) return known;
    const notes: Note[] = [];
    const observer = { progress: this.#progress, note: (note: Note) => notes.push(note) };
    const dem = await readDem(findDems(this.#disk, answer.names), answer.options, observer);
    // A file that names its height unit holds heights.
    const isSuspect = notes.some(({ kind }) => kind === "assumed-height-unit");
    const suspicion = isSuspect ? suspicionOf(dem, answer.names[0]) : undefined;
    const found = { frame: dem.header.frame, suspicion };
    this.#dems.set(formatDemAnswer(answer), found);
    return found;
  }
}
