// The four structures and the main choice that each offers, for the menu and the comparison.
import { InputError } from "../../emulator/common/input-error.ts";
import type { Grid } from "../data/grid.ts";
import { DEFAULT_NORM, NORMS } from "./bisect/options.ts";
import { CODINGS, DEFAULT_CODING, DEFAULT_SURFACE, SURFACES } from "./methods.ts";
import { BUILDS, DEFAULT_BUILD } from "./restricted/options.ts";
import type { Structure } from "./structure.ts";

type Builder<Method> = (grid: Grid, method: Method, error: number) => Structure;

export interface StructureKind {
  readonly word: string;
  readonly authors: string;
  /** The word for one of the structure's methods, such as "Surface". */
  readonly choice: string;
  readonly methods: readonly string[];
  readonly usualMethod: string;
  readonly takesError: boolean;
  readonly load: () => Promise<Builder<string>>;
}

function kind<Method extends string>(
  entry: Omit<StructureKind, "load"> & {
    readonly methods: readonly Method[];
    readonly load: () => Promise<Builder<Method>>;
  },
): StructureKind {
  const load = async (): Promise<Builder<string>> => {
    const build = await entry.load();
    return (grid, word, error) => {
      const method = entry.methods.find((known): known is Method => known === word);
      if (method === undefined) throw new InputError(`there is no ${entry.choice} "${word}"`);
      return build(grid, method, error);
    };
  };
  return { ...entry, load };
}

export const STRUCTURE_KINDS: readonly StructureKind[] = [
  kind({
    word: "quadtree",
    authors: "Chen and Tobler, 1986",
    choice: "Surface",
    methods: SURFACES,
    usualMethod: DEFAULT_SURFACE,
    takesError: true,
    load: async () => {
      const { buildQuadtree } = await import("./quadtree/build.ts");
      return (grid, surface, error) => buildQuadtree(grid, { surface, error });
    },
  }),
  kind({
    word: "pyramid",
    authors: "Shaffer, 1989",
    choice: "Coding",
    methods: CODINGS,
    usualMethod: DEFAULT_CODING,
    takesError: false,
    load: async () => {
      const { buildPyramid } = await import("./pyramid/build.ts");
      return (grid, coding) => buildPyramid(grid, { coding });
    },
  }),
  kind({
    word: "restricted",
    authors: "Sivan and Samet, 1992",
    choice: "Build",
    methods: BUILDS,
    usualMethod: DEFAULT_BUILD,
    takesError: true,
    load: async () => {
      const { buildRestricted } = await import("./restricted/restricted.ts");
      return (grid, build, error) => buildRestricted(grid, { build, error });
    },
  }),
  kind({
    word: "bisect",
    authors: "Gerstner and Hannappel",
    choice: "Norm",
    methods: NORMS,
    usualMethod: DEFAULT_NORM,
    takesError: true,
    load: async () => {
      const { buildBisection } = await import("./bisect/bisection.ts");
      return (grid, norm, error) => buildBisection(grid, { norm, error });
    },
  }),
];
