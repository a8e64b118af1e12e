// Looking inside: the panel that shows the running procedure, and its route over the picture.
import * as COMMANDS from "../../../../emulator/hardware/colour/commands.ts";
import { BLOCK_BYTES } from "../../../../emulator/systems/venix/memory-map.ts";
import { columnOf, rowOf } from "../../../procedures/morton.ts";
import type { Point } from "../../../session/pointing.ts";
import type { CellInHand, Inside, Send, TimeLineView, PanelView } from "../messages.ts";
import {
  button,
  make,
  makeSvg,
  part,
  pathThrough,
  setAvailable,
  setText,
  svgPart,
  withCommas,
} from "./dom.ts";

/** A disk block holds the heights of a square of cells. */
const BLOCK_SIDE = 16;
const BLOCK_CELLS = BLOCK_BYTES / 2;
const READS = ["here", "east", "south"] as const;
const COMMANDS_SHOWN = 5;
const COMMAND_NAMES = new Map<number, string>(
  Object.entries(COMMANDS).flatMap(([name, word]) =>
    typeof word === "number" ? [[word, name.toLowerCase()] as const] : [],
  ),
);

export class InsidePanel {
  readonly #panel = part("inside");
  readonly #opener: HTMLButtonElement;
  readonly #steps: HTMLButtonElement[];
  readonly #send: Send;
  #timeLine?: TimeLineView;
  /** The panel was opened on a running program, and has yet to reach its full height. */
  #isUnfilled = false;

  constructor(send: Send) {
    this.#send = send;
    this.#opener = button("look-inside", () => (this.#panel.hidden ? this.#open() : this.close()));
    this.#steps = (["cell", "instruction"] as const).map((by) =>
      button(`step-${by}`, () => send({ kind: "step", by })),
    );
    const closeAndReturn = (): void => {
      const hadFocus = this.#panel.contains(document.activeElement);
      this.close();
      if (hadFocus) this.#opener.focus();
    };
    button("close-inside", closeAndReturn);
    // The document hears Esc before the window, where it would stop the machine.
    document.addEventListener("keydown", (event) => {
      const isTaken = event.defaultPrevented || document.querySelector("dialog[open]");
      if (event.key !== "Escape" || this.#panel.hidden || isTaken) return;
      event.preventDefault();
      closeAndReturn();
    });
    button("rewind", () => {
      if (!this.#timeLine) return;
      const { paintings, current } = this.#timeLine;
      send({ kind: "seek", painting: current, done: paintings[current].total >> 1 });
      this.#steps[0].focus();
    });
    const lines = Array.from(
      { length: BLOCK_SIDE + 1 },
      (_, i) => `M${i} 0v${BLOCK_SIDE}M0 ${i}h${BLOCK_SIDE}`,
    );
    svgPart("block-lines").setAttribute("d", lines.join(""));
  }

  close(): void {
    this.#setOpen(false);
  }

  /** Call while the panel is closed too, since it can be used before the machine hears that it is open. */
  show(view: PanelView): void {
    const { activity, position, timeLine } = view;
    const inside = this.#panel.hidden ? undefined : view.inside;
    if (activity === "seeking") return;
    part("inside-idle").hidden = position.work !== undefined;
    part("rewind").hidden = !timeLine;
    this.#timeLine = timeLine;
    part("inside-parts").hidden = !inside;
    for (const step of this.#steps)
      setAvailable(step, activity !== "asking" && activity !== "over");
    showRoute(inside);
    if (!inside) return;
    setText(this.#steps[0], inside.run && !inside.cell ? "Step a run" : "Step a cell");
    showCell(inside);
    showProcessor(inside);
    showCache(inside);
    showCommands("words-queued", inside.queued, "(none)");
    showCommands("words-sent", inside.sent, "(the queue goes when full)");
    if (this.#isUnfilled) this.#scrollIntoView();
    this.#isUnfilled = false;
  }

  #open(): void {
    this.#setOpen(true);
    this.#isUnfilled = Boolean(part("inside-idle").hidden);
    this.#scrollIntoView();
    this.#steps[0].focus({ preventScroll: true });
  }

  /** A panel that is taller than its room shows its head, which has the steps. */
  #scrollIntoView(): void {
    const covered = parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop);
    const fits = this.#panel.offsetHeight < innerHeight - covered;
    this.#panel.scrollIntoView({ block: fits ? "nearest" : "start" });
  }

  #setOpen(isOpen: boolean): void {
    this.#panel.hidden = !isOpen;
    this.#opener.ariaExpanded = String(isOpen);
    part("inside-parts").hidden = true;
    showRoute(undefined);
    this.#send({ kind: "look-inside", isOpen });
  }
}

function showCell({ cell, run }: Inside): void {
  part("reads").hidden = !cell;
  svgPart("block").style.visibility = cell ? "" : "hidden";
  if (!cell) {
    setText(
      part("cell-name"),
      run ? `Run in hand: keys ${run.map(withCommas).join(" to ")}` : "No cell is in hand",
    );
    setText(
      part("cell-note"),
      run ? "This program takes a run of keys at a time from a 2DRE file." : "",
    );
    return;
  }
  setText(part("cell-name"), `Cell in hand: column ${cell.x}, row ${cell.y}`);
  setText(part("read-place"), cell.isByBlock ? "At byte" : "Seek to byte");
  setText(part("cell-note"), noteOn(cell));
  part("read-rows").replaceChildren(
    ...cell.reads.map(({ key, height = "…" }, i) => {
      const numbers = [key, 2 * key, Math.floor(key / BLOCK_CELLS)].map(withCommas);
      const cells = [...numbers, height].map((text) => make("td", {}, text));
      return make("tr", {}, make("th", { className: READS[i] }, READS[i]), ...cells);
    }),
  );

  const place = cell.key % BLOCK_CELLS;
  const [x, y] = [columnOf(place), rowOf(place)];
  const points = Array.from({ length: place + 1 }, (_, i) => ({
    x: columnOf(i) + 0.5,
    y: rowOf(i) + 0.5,
  }));
  svgPart("block-curve").setAttribute("d", pathThrough(points));
  svgPart("block-reads").replaceChildren(
    ...cell.reads.map((_, i) =>
      makeSvg("rect", {
        class: READS[i],
        x: x + Number(i === 1),
        y: y + Number(i === 2),
        width: 1,
        height: 1,
      }),
    ),
  );
}

function noteOn({ reads, isByBlock }: CellInHand): string {
  const why =
    reads.length > 1
      ? "The lie of the ground comes from three heights."
      : "Only the cell's own height is needed.";
  return isByBlock
    ? `${why} The program keeps whole blocks, and seeks only for a new one.`
    : `${why} For each, the program seeks (jumps to its place in the file) and reads two bytes.`;
}

function showProcessor({ program, instructions, registers, instruction, source }: Inside): void {
  setText(part("program-name"), program);
  setText(part("instruction-count"), withCommas(instructions));
  // A register's name stays on one line with its value.
  part("registers").replaceChildren(
    ...registers.split(/ (?=\D)/).flatMap((each) => [make("span", {}, each), " "]),
  );
  setText(part("source-place"), source?.place ?? "");
  setText(part("source-line"), source?.text ?? "");
  setText(part("instruction"), instruction);
}

function showCache({ cache }: Inside): void {
  part("cache").replaceChildren(
    ...cache.map(({ block, isHeights }) =>
      make(
        "li",
        {
          title: isHeights ? "Of the heights" : "Of another file",
          className: isHeights ? "" : "other",
        },
        String(block),
      ),
    ),
  );
}

function showCommands(id: string, commands: Inside["sent"], none: string): void {
  const lines = commands.slice(-COMMANDS_SHOWN).map((words) => {
    const text = words
      .map((word) => String(word).padStart(3))
      .join(" ")
      .trimStart();
    return `${text.padEnd(10)} ${COMMAND_NAMES.get(words[0]) ?? ""}`;
  });
  setText(part(id), lines.join("\n") || none);
}

/** The Z through the blocks that have been painted, the cached blocks, and the cell in hand. */
function showRoute(inside: Inside | undefined): void {
  const key = inside?.cell?.key ?? inside?.run?.[0];
  const layout = inside?.layout;
  svgPart("route").classList.toggle("shown", layout !== undefined && key !== undefined);
  if (!layout || key === undefined) return;
  const { cells, zoom, reduction } = layout;
  // A step of the curve is a block, or on a reduced map as many as are 16 pixels wide.
  const side = BLOCK_SIDE * 2 ** Math.floor(Math.log2(reduction));
  const points: Point[] = [];
  for (let first = 0; first + side * side <= key; first += side * side) {
    const [x, y] = [columnOf(first), rowOf(first)];
    const isShown =
      x + side > cells.x &&
      x < cells.x + cells.width &&
      y + side > cells.y &&
      y < cells.y + cells.height;
    if (isShown) points.push(pixelOf(layout, x + side / 2, y + side / 2));
  }
  const inHand = pixelOf(layout, columnOf(key) + 0.5, rowOf(key) + 0.5);
  svgPart("route-curve").setAttribute("d", pathThrough([...points, inHand]));
  svgPart("route-cell").setAttribute("transform", `translate(${inHand.x} ${inHand.y})`);

  const size = (BLOCK_SIDE * zoom) / reduction;
  const boxes = inside.cache
    .filter(({ isHeights }) => isHeights)
    .map(({ block }) => {
      const { x, y } = pixelOf(layout, columnOf(block * BLOCK_CELLS), rowOf(block * BLOCK_CELLS));
      return `M${x} ${y}h${size}v${size}h${-size}z`;
    });
  svgPart("route-cache").setAttribute("d", boxes.join(""));
}

/** A map that is panned is never reduced, so the origin serves for both. */
function pixelOf(
  { origin, zoom, reduction }: NonNullable<Inside["layout"]>,
  x: number,
  y: number,
): Point {
  return { x: origin[0] + (x * zoom) / reduction, y: origin[1] + (y * zoom) / reduction };
}
