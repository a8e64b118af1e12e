// The live diagram of Morton order: 8 x 8 cells of the DEM in use, as heights, as a quadtree of
// regions, and as stretches of the two files.
import { BLOCK_BYTES } from "../../../../emulator/systems/venix/memory-map.ts";
import { forEachLeaf } from "../../../data/coverage.ts";
import { columnOf, morton, rowOf } from "../../../procedures/morton.ts";
import type { Point } from "../../../session/pointing.ts";
import type { Patch, Run } from "../messages.ts";
import { arrowOf, make, makeSvg, part, pathThrough, svgPart, withCommas } from "./dom.ts";

const SIDE = 8;
const CELLS = SIDE * SIDE;
const WALK_MS = 450;
/** The walk waits this long after the visitor has chosen a cell. */
const HOLD_MS = 15_000;
const HUES = ["#e58f7d", "#86aee8", "#d69ad8", "#8fcb8c", "#e2cf72", "#7fd0cb", "#d8d3c8"];
const NO_VALUE = "#57534b";

const centreOf = (place: number): Point => ({ x: columnOf(place) + 0.5, y: rowOf(place) + 0.5 });
const places = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);
const curve = (first: number, last: number): string =>
  pathThrough(places(first, last).map(centreOf));
const square = (place: number, side = 1): Record<string, number> => ({
  x: columnOf(place),
  y: rowOf(place),
  width: side,
  height: side,
});
const stretch = (first: number, last = first): Record<string, number> => ({
  x: first,
  width: last - first + 1,
  height: 1,
});

export class Diagram {
  readonly #heights = svgPart("heights-grid");
  readonly #regions = svgPart("regions-grid");
  readonly #file = svgPart("file-strip");
  readonly #runs = svgPart("run-strip");
  #marks: SVGElement[] = [];
  #patch?: Patch;
  /** The chosen cell's key, less the patch's first. */
  #place = 0;
  #walksFrom = 0;

  constructor() {
    const inGrid = (x: number, y: number): number =>
      morton(Math.floor(SIDE * x), Math.floor(SIDE * y));
    const inStrip = (x: number): number => Math.floor(CELLS * x);
    this.#follow(this.#heights, inGrid);
    this.#follow(this.#regions, inGrid);
    this.#follow(this.#file, inStrip);
    this.#follow(this.#runs, inStrip);
    this.#heights.addEventListener("keydown", (event) => {
      const direction = arrowOf(event);
      if (!direction) return;
      event.preventDefault();
      const x = (columnOf(this.#place) + direction.x + SIDE) % SIDE;
      this.#choose(morton(x, (rowOf(this.#place) + direction.y + SIDE) % SIDE));
    });
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches)
      setInterval(() => this.#walk(), WALK_MS);
  }

  show(patch: Patch): void {
    this.#patch = patch;
    this.#drawHeights(patch);
    this.#drawRegions(patch);
    if (patch.pointed === undefined) this.#mark(patch);
    else this.#showPointed(patch.pointed - patch.firstKey);
  }

  /** The diagram may be scrolled away, so its findings are shown under the monitor too. */
  #showPointed(place: number): void {
    this.#choose(place);
    for (const id of ["weave", "file-place", "run-place"]) {
      const copies = [...part(id).childNodes].map((node) => node.cloneNode(true));
      part(`pointed-${id}`).replaceChildren(...copies);
    }
  }

  /** `placeAt` takes fractions of the figure's width and height. */
  #follow(figure: SVGElement, placeAt: (x: number, y: number) => number): void {
    const point = ({ clientX, clientY }: PointerEvent): void => {
      const { left, top, width, height } = figure.getBoundingClientRect();
      const [x, y] = [(clientX - left) / width, (clientY - top) / height];
      if (x >= 0 && x < 1 && y >= 0 && y < 1) this.#choose(placeAt(x, y));
    };
    figure.addEventListener("pointerdown", point);
    figure.addEventListener("pointermove", point);
  }

  #choose(place: number): void {
    this.#place = place;
    this.#walksFrom = performance.now() + HOLD_MS;
    // Only the keyboard's steps are read out: the walk would never stop talking.
    part("diagram-readout").ariaLive = this.#heights.matches(":focus-visible") ? "polite" : "off";
    if (this.#patch) this.#mark(this.#patch);
  }

  #walk(): void {
    const isInUse = part("diagram").matches(":has(svg:hover, :focus-visible)");
    if (!this.#patch || isInUse || performance.now() < this.#walksFrom) return;
    part("diagram-readout").ariaLive = "off";
    this.#place = (this.#place + 1) % CELLS;
    this.#mark(this.#patch);
  }

  #drawHeights({ heights, unit }: Patch): void {
    const known = heights.filter((height) => height !== undefined);
    const [low, high] = [Math.min(...known), Math.max(...known)];
    const fills = heights.map((height) =>
      height === undefined
        ? NO_VALUE
        : `hsl(38 38% ${56 + (34 * (height - low)) / (high - low || 1)}%)`,
    );
    const labels = heights.map((height, place) => {
      const { x, y } = centreOf(place);
      const text = height === undefined ? "" : String(Number(height.toPrecision(4)));
      return makeSvg("text", { x, y: y + 0.12 }, text);
    });
    this.#heights.replaceChildren(
      ...fills.map((fill, place) => makeSvg("rect", { ...square(place), fill })),
      ...labels,
    );
    this.#file.replaceChildren(
      ...fills.map((fill, place) => makeSvg("rect", { ...stretch(place), fill })),
    );
    describe(
      "heights-count",
      `Heights, in ${unit}.`,
      `A quadtree would need ${squaresFor(heights)}.`,
    );
  }

  #drawRegions({ firstKey, coverage }: Patch): void {
    const [leaves, stretches]: SVGElement[][] = [[], []];
    for (const run of coverage?.runs ?? []) {
      const [first, last] = within(run, firstKey);
      const fill = run.hue < 0 ? NO_VALUE : HUES[run.hue % HUES.length];
      stretches.push(makeSvg("rect", { ...stretch(first, last), fill }));
      forEachLeaf(first, last, (from, to) => {
        leaves.push(
          makeSvg("rect", { ...square(from, Math.sqrt(to - from + 1)), fill, "stroke-width": 2 }),
        );
      });
    }
    const ground = makeSvg("rect", { ...square(0, SIDE), fill: NO_VALUE });
    this.#regions.replaceChildren(
      ground,
      ...leaves,
      makeSvg("path", { class: "curve", d: curve(0, CELLS - 1) }),
    );
    this.#runs.replaceChildren(...stretches);
    if (coverage)
      describe(
        "regions-count",
        `${coverage.title}.`,
        `A quadtree needs ${squares(leaves.length)}.`,
      );
    else
      describe(
        "regions-count",
        "No regions.",
        "Lay a map of them over the shading to see its quadtree.",
      );
  }

  #mark({ firstKey, levels, coverage }: Patch): void {
    const place = this.#place;
    const key = firstKey + place;
    const run = coverage?.runs.find(({ last }) => key <= last);
    const [first, last] = run ? within(run, firstKey) : [place, place];
    for (const mark of this.#marks) mark.remove();
    this.#marks = [
      this.#heights.appendChild(makeSvg("rect", { class: "mark", ...square(place) })),
      this.#regions.appendChild(makeSvg("path", { class: "curve run", d: curve(first, last) })),
      this.#regions.appendChild(makeSvg("rect", { class: "mark", ...square(place) })),
      this.#file.appendChild(makeSvg("rect", { class: "mark", ...stretch(place) })),
      this.#runs.appendChild(makeSvg("rect", { class: "mark", ...stretch(first, last) })),
    ];
    part("weave").replaceChildren(...weave(key, levels));
    const block = Math.floor((2 * key) / BLOCK_BYTES);
    describe(
      "file-place",
      "The file of heights.",
      `At two bytes each, this one is at byte ${withCommas(2 * key)}, in disk block ${withCommas(block)}.`,
    );
    describe(
      "run-place",
      "The 2DRE file.",
      run && coverage ? describeRun(run, coverage.runCount) : "There is none in use.",
    );
  }
}

/** The places in the patch that a run covers. */
function within({ first, last }: Run, firstKey: number): [first: number, last: number] {
  return [Math.max(first - firstKey, 0), Math.min(last - firstKey, CELLS - 1)];
}

/** Three rows of a table: each bit of the row and the column stands over its place in the key. */
function weave(key: number, levels: number): HTMLElement[] {
  const bits = Array.from(key.toString(2).padStart(2 * levels, "0"));
  const line = (name: string, value: number, kind = ""): HTMLElement => {
    const cells = bits.map((bit, i) => {
      const className = i % 2 === 0 ? "of-row" : "of-column";
      return make("td", { className }, kind === "" || kind === className ? bit : "");
    });
    return make(
      "tr",
      {},
      make("th", { className: kind }, `${name} ${withCommas(value)}`),
      ...cells,
    );
  };
  return [
    line("row", rowOf(key), "of-row"),
    line("column", columnOf(key), "of-column"),
    line("key", key),
  ];
}

function describeRun({ number, first, last, name }: Run, count: number): string {
  const keys =
    first === last
      ? `key ${withCommas(last)} alone`
      : `keys ${withCommas(first)} to ${withCommas(last)}`;
  return `Run ${withCommas(number)} of ${withCommas(count)} gives ${keys} one value: ${name}.`;
}

function squaresFor(values: readonly unknown[]): string {
  const count = (first: number, cells: number): number =>
    values.slice(first, first + cells).every((value) => value === values[first])
      ? 1
      : places(0, 3).reduce((sum, i) => sum + count(first + (i * cells) / 4, cells / 4), 0);
  return squares(count(0, CELLS));
}

function squares(count: number): string {
  return count === 1 ? "one square" : `${count} squares`;
}

function describe(id: string, lead: string, text: string): void {
  part(id).replaceChildren(make("b", {}, lead), ` ${text}`);
}
