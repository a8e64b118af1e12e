// The look inside a guest program. In qdem.out it finds the same variables as in the procedures.
import { Inspector } from "../../../../emulator/tools/debugger/inspector.ts";
import { callStack } from "../../../../emulator/tools/debugger/call-stack.ts";
import { findTable, functionAt } from "../../../../emulator/tools/debugger/source-table.ts";
import { findGlobal, readGlobal } from "../../../../emulator/tools/debugger/variables.ts";
import { SOURCE_TABLES as QDEM_TABLES } from "../../../../roms/built/qdem-sources.ts";
import { SOURCE_TABLES } from "../../../../roms/built/sources.ts";
import * as JOB from "../../../procedures/job.ts";
import { EXTENSIONS } from "../../../session/disk/data-disk.ts";
import { Probe, type Subject } from "../machine/probe.ts";
import { Variables } from "../machine/variables.ts";
import type { Inside } from "../messages.ts";
import type { ProgramGuest } from "./guests.ts";

/** No cell takes this many instructions. */
const LONGEST_CELL = 20_000;

export class GuestProbe {
  readonly #probe = new Probe();
  readonly #variables: Variables;
  readonly #inspector: Inspector;
  readonly #isQdem: boolean;

  constructor(private readonly guest: ProgramGuest) {
    const { process, terak } = guest.system;
    const table = findTable({ ...SOURCE_TABLES, ...QDEM_TABLES }, process.program);
    this.#variables = new Variables(process);
    this.#inspector = new Inspector(process, table);
    this.#isQdem = table === QDEM_TABLES.qdem;
    this.#probe.attach(terak);
  }

  close(): void {
    this.#probe.detach();
  }

  read(): Inside | undefined {
    const { name, system, disk } = this.guest;
    if (system.process.outcome) return undefined;
    const work = this.#work;
    const mortonFiles = disk.list().filter((file) => file.endsWith(EXTENSIONS.morton));
    const isDrawn = work && (work === "runs" || this.#variables.int("job", JOB.IS_DRAWN) !== 0);
    return this.#probe.read(this.#variables, {
      name,
      table: this.#inspector.table,
      venix: system.venix,
      instructions: system.terak.cpu.instructions,
      map: work === "map" ? this.#heightScale() : undefined,
      hasRuns:
        work === "runs" || (work === "map" && this.#variables.int("job", JOB.IS_WINDOWED) !== 0),
      layout: isDrawn ? this.#layout() : undefined,
      isHeights: (file) => mortonFiles.some((each) => disk.file(each) === file),
    });
  }

  /** By a cell or a run where QDEM has one in hand, and otherwise by an instruction. */
  step(by: "cell" | "instruction"): void {
    if (by === "cell" && this.#work) return this.finishCell();
    const variables = this.#variables;
    const key = variables.has("cellKey") ? variables.long("cellKey") : undefined;
    variables.process.run(1);
    this.#probe.stepped(variables, key);
  }

  /** Between cells, the variables hold one cell's key and heights. */
  finishCell(): void {
    if (!this.#work) return;
    const variables = this.#variables;
    const done = variables.int("workDone", 1);
    for (let left = LONGEST_CELL; left > 0 && variables.int("workDone", 1) === done; left--) {
      variables.process.run(1);
    }
  }

  /** qdem.out always has every variable, so the calls in progress tell which are in use. */
  get #work(): "map" | "runs" | undefined {
    const { table } = this.#inspector;
    if (!this.#isQdem || !table) return undefined;
    for (const { address } of callStack(this.#inspector)) {
      const name = functionAt(table, address)?.name;
      if (name === "scanMap") return "map";
      if (name === "tintRuns") return "runs";
    }
    return undefined;
  }

  #heightScale(): Subject["map"] {
    const double = (name: string): number => {
      const global = findGlobal(this.#inspector, `dem:${name}`);
      if (!global) throw new Error(`qdem.out has no ${name}`);
      return readGlobal(this.#inspector, global).value ?? NaN;
    };
    const heightUnit = double("metresInHeightUnit") === 1 ? "metre" : "foot";
    return { step: double("heightStep"), offset: double("heightOffset"), heightUnit };
  }

  #layout(): Inside["layout"] {
    const job = (field: number): number => this.#variables.int("job", field);
    const [x, y, zoom] = [job(JOB.VIEW_LEFT), job(JOB.VIEW_TOP), job(JOB.ZOOM)];
    return {
      cells: { x, y, width: job(JOB.VIEW_RIGHT) + 1 - x, height: job(JOB.VIEW_BOTTOM) + 1 - y },
      origin: [job(JOB.SCREEN_LEFT) - x * zoom, job(JOB.SCREEN_TOP) - y * zoom],
      zoom,
      reduction: 1 << job(JOB.SAMPLE_LEVEL),
    };
  }
}
