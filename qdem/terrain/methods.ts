// The ways to build a quadtree and a pyramid, apart from their code so that help starts fast.
import { InputError } from "../../emulator/common/input-error.ts";

export const SURFACES = ["average", "max", "min", "ruled", "quadric"] as const;
export type Surface = (typeof SURFACES)[number];
/** The surface that Chen and Tobler chose. */
export const DEFAULT_SURFACE: Surface = "ruled";

export const CODINGS = ["standard", "modified", "lossless"] as const;
export type Coding = (typeof CODINGS)[number];
export const DEFAULT_CODING: Coding = "lossless";

export function checkMethod(what: string, method: string, known: readonly string[]): void {
  if (!known.includes(method)) {
    throw new InputError(`the ${what} must be one of ${known.join(", ")}, not ${method}`);
  }
}
