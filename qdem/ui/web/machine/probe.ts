// Reads the running procedure out of the machine, for the page's look inside. It finds the
// variables by their names in the a.out file. This code, and the procedures' source, are fetched only
// when the panel opens.
import { ARGUMENT_COUNTS } from "../../../../emulator/hardware/colour/port.ts";
import { toHeight } from "../../../data/height-scale.ts";
import type { Header } from "../../../data/header.ts";
import type { Terak } from "../../../../emulator/hardware/terak.ts";
import { PC, SP } from "../../../../emulator/hardware/cpu/architecture.ts";
import { octal } from "../../../../emulator/hardware/cpu/disassemble.ts";
import { Inspector } from "../../../../emulator/tools/debugger/inspector.ts";
import { findTable, type SourceTable } from "../../../../emulator/tools/debugger/source-table.ts";
import type { Venix } from "../../../../emulator/systems/venix/venix.ts";
import type { DiskFile } from "../../../../emulator/systems/venix/disk.ts";
import { MemoryDisk } from "../../../../emulator/systems/venix/memory-disk.ts";
import { SOURCE_TABLES } from "../../../../roms/built/sources.ts";
import { unitSymbol } from "../../../data/frame.ts";
import { BAND, MORTON_FILE, NOTHING } from "../../../procedures/conventions.ts";
import {
  IS_DRAWN,
  LAST_COLUMN,
  LAST_ROW,
  MAP_TYPE,
  READS_BLOCKS,
} from "../../../procedures/job.ts";
import { columnOf, eastOf, rowOf, southOf } from "../../../procedures/morton.ts";
import type { Session } from "../../../session/session.ts";
import type { CellInHand, Inside } from "../messages.ts";
import type { Variables } from "./variables.ts";

const COMMANDS_KEPT = 5;

type HeightsOfMap = Pick<Header, "step" | "offset" | "heightUnit">;

/** What the probe is told of a running program, beside what its variables say. */
export interface Subject extends Pick<Inside, "instructions" | "layout"> {
  readonly name: string;
  readonly table?: SourceTable;
  readonly venix: Venix;
  /** Given while it visits the cells of a map. */
  readonly map?: HeightsOfMap;
  /** Whether it reads the runs of a coverage. */
  readonly hasRuns: boolean;
  readonly isHeights: (file: DiskFile) => boolean;
}

export class Probe {
  #terak?: Terak;
  #unwatch?: () => void;
  #sent: (readonly number[])[] = [];
  /** The heights read so far for a cell that is being stepped through. Its variables are still old. */
  #partial?: { readonly done: number; readonly heights: number[]; returnAddress?: number };
  /** The count of instructions at which `#partial` was true. */
  #partialAt = -1;

  /** Call whenever the machine may have changed. */
  attach(terak: Terak): void {
    if (terak === this.#terak) return;
    this.detach();
    this.#terak = terak;
    this.#sent = [];
    this.#unwatch = terak.colourPort.watch({
      command: (words) => {
        if (this.#sent.push(words) > COMMANDS_KEPT) this.#sent.shift();
      },
    });
  }

  detach(): void {
    this.#unwatch?.();
    this.#terak = this.#partial = undefined;
  }

  /** Call after each single instruction. It notes each height as `getHeight` returns it. */
  stepped(variables: Variables | undefined, keyBefore: number | undefined): void {
    if (!variables?.has("cellKey")) return;
    const { cpu, space } = variables.process;
    const { registers, instructions } = cpu;
    const done = variables.int("workDone", 1);
    const isCalling = registers[PC] === variables.addressOf("getHeight");
    if (this.#partialAt !== instructions - 1 || this.#partial?.done !== done)
      this.#partial = undefined;
    if (variables.long("cellKey") !== keyBefore || (isCalling && !this.#partial))
      this.#partial = { done, heights: [] };
    this.#partialAt = instructions;
    const partial = this.#partial;
    if (partial && isCalling) partial.returnAddress = space.peek(registers[SP]);
    if (registers[PC] === partial?.returnAddress) partial.heights.push((registers[0] << 16) >> 16);
  }

  /** The procedure that a session is running, if it is running one. */
  readSession({ venix, progress, shown, dem }: Session, variables?: Variables): Inside | undefined {
    if (!progress || !variables) return undefined;
    const table = findTable(SOURCE_TABLES, variables.process.program);
    const program = Object.keys(SOURCE_TABLES).find((name) => SOURCE_TABLES[name] === table) ?? "a";
    const isMap = variables.has("cellKey");
    const isDrawn = isMap ? variables.int("job", IS_DRAWN) !== 0 : variables.has("drawRun");
    const { disk } = venix;
    return this.read(variables, {
      name: `${program}.out`,
      table,
      venix,
      instructions: progress.usage.instructions,
      map: isMap ? dem.header : undefined,
      hasRuns: variables.has("runLast"),
      layout: isDrawn ? shown?.layout : undefined,
      isHeights: (file) => disk instanceof MemoryDisk && file === disk.file(MORTON_FILE),
    });
  }

  read(variables: Variables, subject: Subject): Inside {
    const { venix, map, isHeights } = subject;
    const inspector = new Inspector(variables.process, subject.table);
    const source = inspector.sourceLine();
    const { pc } = inspector;
    const hasRun = subject.hasRuns && variables.long("runLast") > 0;
    return {
      program: subject.name,
      instructions: subject.instructions,
      registers: inspector.registers(),
      instruction: `pc ${octal(pc)}  ${inspector.instruction(pc).text}`,
      source: source && {
        place: `${inspector.place(pc)}, ${inspector.sourcePlace(pc)}`,
        text: source.text,
      },
      cell: map && this.#cell(variables, map),
      run: hasRun ? [variables.long("runFirst"), variables.long("runLast")] : undefined,
      cache: venix.cache.contents.map(({ file, block }) => ({ block, isHeights: isHeights(file) })),
      queued: queuedCommands(variables),
      sent: this.#sent,
      layout: subject.layout,
    };
  }

  #cell(variables: Variables, header: HeightsOfMap): CellInHand | undefined {
    const partial =
      this.#partialAt === variables.process.cpu.instructions ? this.#partial : undefined;
    if (!partial && variables.long("workDone") === 0) return undefined;
    const key = variables.long("cellKey");
    const [x, y] = [columnOf(key), rowOf(key)];
    const job = (field: number): number => variables.int("job", field);
    const words =
      partial?.heights ??
      ["cellHeight", "eastHeight", "southHeight"].map((name) => variables.int(name));
    const needsNeighbours =
      job(MAP_TYPE) !== BAND && words[0] !== NOTHING && x < job(LAST_COLUMN) && y < job(LAST_ROW);
    const heightOf = (word: number | undefined): string | undefined => {
      if (word === undefined) return undefined;
      return word === NOTHING
        ? "void"
        : `${Number(toHeight(word, header).toFixed(2))} ${unitSymbol(header.heightUnit)}`;
    };
    const keys = needsNeighbours ? [key, eastOf(key), southOf(key)] : [key];
    const reads = keys.map((each, i) => ({ key: each, height: heightOf(words.at(i)) }));
    return { key, x, y, isByBlock: job(READS_BLOCKS) !== 0, reads };
  }
}

/** The graphics library gathers commands, and writes them to the port some twenty at a time. */
function queuedCommands(variables: Variables): number[][] {
  const length = variables.has("queue") && variables.has("queued") ? variables.int("queued") : 0;
  const words = Array.from({ length }, (_, i) => variables.int("queue", i));
  const commands = [];
  while (words.length > 0) commands.push(words.splice(0, 1 + (ARGUMENT_COUNTS[words[0]] ?? 0)));
  return commands;
}
