// Gathers what `main` can reach, gives it addresses, and encodes it.
import { PC } from "../../../hardware/cpu/architecture.ts";
import { encode } from "../../../hardware/cpu/opcodes.ts";
import { HEAP_START, TEXT_VARIABLES_END, TEXT_VARIABLES_START } from "../routines.ts";
import type { Datum, Label, Procedure, Program } from "../tree.ts";
import { isLabel, opposite, type Instruction } from "./assembly.ts";
import { LARGE_TEXT, SharedEndings } from "./compact.ts";
import { startUp, translate, type Translation } from "./procedures.ts";

export interface Linked {
  readonly text: readonly LinkedInstruction[];
  readonly data: readonly number[];
  readonly textSize: number;
  readonly bssSize: number;
  readonly isCompact: boolean;
  readonly symbols: readonly LinkedSymbol[];
  /** The procedures, in the order of their addresses. */
  readonly procedures: ReadonlyMap<Procedure, Translation>;
}

export interface LinkedInstruction {
  readonly line: Instruction;
  readonly address: number;
  readonly words: number[];
}

export interface LinkedSymbol {
  readonly name: string;
  readonly item: Procedure | Datum;
  readonly segment: "text" | "data" | "bss";
  readonly address: number;
}

type Addressable = Label | Procedure | Datum;

interface Gathered {
  readonly code: Map<Procedure, Translation>;
  readonly storage: Set<Datum>;
}

/** All that `main` can reach, with `atExit` called before each exit, and `omitted` doing nothing. */
function gather(
  main: Procedure,
  isCompact: boolean,
  atExit?: Procedure,
  omitted?: Procedure,
): Gathered {
  const start: Procedure = { name: "start", parameters: [], result: "void", steps: [] };
  const code = new Map([[start, startUp(main, false, atExit)]]);
  const storage = new Set<Datum>();
  const endings = isCompact ? new SharedEndings() : undefined;
  const reach = (item?: number | Datum | Procedure): void => {
    if (typeof item !== "object") return;
    if (!("size" in item)) {
      if (code.has(item)) return;
      code.set(item, translate(item === omitted ? { ...item, steps: [] } : item, atExit, endings));
    } else if (!storage.has(item)) {
      storage.add(item);
      item.content?.forEach(reach);
    }
  };
  for (const { lines } of code.values()) {
    for (const { base } of lines.flatMap((line) => (isLabel(line) ? [] : line.operands)))
      reach(base);
  }
  code.set(start, startUp(main, storage.has(HEAP_START), atExit));
  return { code, storage };
}

/** A program that may queue its drawing sends it on exit. One that never ends the queue begins none. */
function gatherLosingNoDrawing({ main, queue }: Program, isCompact: boolean): Gathered {
  const plain = gather(main, isCompact);
  if (!queue || !plain.code.has(queue.begin)) return plain;
  return plain.code.has(queue.end)
    ? gather(main, isCompact, queue.flush)
    : gather(main, isCompact, undefined, queue.begin);
}

export function link(program: Program, isCompact = false): Linked {
  const { code, storage } = gatherLosingNoDrawing(program, isCompact);
  const layout = new Layout(code);
  const textSize = layout.end;
  if (textSize > LARGE_TEXT && !isCompact) return link(program, true);
  const textVariables = [...storage].filter(({ holdsText }) => holdsText);
  const roots = [TEXT_VARIABLES_START, ...textVariables, TEXT_VARIABLES_END];
  const data = [...new Set([...roots, ...storage])].filter(({ content }) => content);
  const bss = [...storage].filter(({ content }) => !content);
  for (const datum of [...data, ...bss]) layout.append(datum);
  const named = (segment: LinkedSymbol["segment"], items: (Procedure | Datum)[]): LinkedSymbol[] =>
    items.flatMap((item) =>
      item.name ? [{ name: item.name, item, segment, address: layout.of(item) }] : [],
    );
  return {
    text: layout.instructions.map(([line, address]) => ({
      line,
      address,
      words: layout.encode(line, address),
    })),
    data: data
      .flatMap(({ content }) => content ?? [])
      .map((word) => (typeof word === "number" ? word : layout.of(word))),
    textSize,
    isCompact,
    bssSize: bss.reduce((total, { size }) => total + size, 0),
    symbols: [...named("text", [...code.keys()]), ...named("data", data), ...named("bss", bss)],
    procedures: code,
  };
}

class Layout {
  end = 0;
  instructions: [Instruction, number][] = [];
  private readonly addresses = new Map<Addressable | undefined, number>();
  private readonly far = new Set<Instruction>();

  /** Every branch starts short. Those that do not reach become jumps, until all do. */
  constructor(code: ReadonlyMap<Procedure, Translation>) {
    for (let known = -1; known < this.far.size;) {
      known = this.far.size;
      this.place(code);
      for (const [line, address] of this.instructions) {
        const distance = this.distance(line, address);
        if (line.target && (distance < -128 || distance > 127)) this.far.add(line);
      }
    }
  }

  of(item?: Addressable): number {
    return this.addresses.get(item) ?? 0;
  }

  append(datum: Datum): void {
    this.addresses.set(datum, this.end);
    this.end += datum.size;
  }

  encode(line: Instruction, address: number): number[] {
    const { op, operands, target } = line;
    if (this.far.has(line)) {
      const jump = [encode("jmp", 0o30 | PC), this.of(target)];
      return op === "br" ? jump : [encode(opposite(op), jump.length), ...jump];
    }
    if (target) return [encode(op, this.distance(line, address))];
    const further = operands.flatMap(({ offset, base }) =>
      offset === undefined ? [] : [(offset + this.of(base)) & 0xffff],
    );
    return [encode(op, ...operands.map(({ field }) => field)), ...further];
  }

  private distance({ target }: Instruction, address: number): number {
    return (this.of(target) - address - 2) / 2;
  }

  private place(code: ReadonlyMap<Procedure, Translation>): void {
    this.end = 0;
    this.instructions = [];
    for (const [procedure, { lines }] of code) {
      this.addresses.set(procedure, this.end);
      for (const line of lines) {
        if (isLabel(line)) {
          this.addresses.set(line, this.end);
          continue;
        }
        this.instructions.push([line, this.end]);
        this.end += line.target && !this.far.has(line) ? 2 : 2 * this.encode(line, this.end).length;
      }
    }
  }
}
