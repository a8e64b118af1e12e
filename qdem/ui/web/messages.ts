// What passes between the page and the worker that runs the machine.
import type { Guns, Palette } from "../../../emulator/colour/palette.ts";
import type { Picture } from "../../../emulator/pictures/picture.ts";
import type { Prompt } from "../../session/session.ts";
import type { Pace } from "../../session/pace.ts";
import type { Point } from "../../session/pointing.ts";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a raster is taken for. Every other kind of file speaks for itself. */
export type Purpose = "dem" | "coverage";

export type Request =
  | { readonly kind: "start"; readonly recording?: NamedBytes }
  | { readonly kind: "replay-again" }
  | { readonly kind: "type"; readonly line: string }
  | { readonly kind: "escape" }
  | { readonly kind: "pace"; readonly pace: Pace }
  | { readonly kind: "point"; readonly at: Point }
  | { readonly kind: "step"; readonly direction: Point; readonly length: number }
  | { readonly kind: "pick" }
  | { readonly kind: "hide-cursor" }
  | { readonly kind: "set-entry"; readonly index: number; readonly guns: Guns }
  | { readonly kind: "restore-palette" }
  | { readonly kind: "open"; readonly files: readonly NamedBytes[]; readonly purpose: Purpose }
  | { readonly kind: "fetch"; readonly name: string };

export type Send = (request: Request) => void;

export interface Pixel extends Point {
  readonly index: number;
  /** The cell and its height, if it shows ground. */
  readonly ground: string;
}

export interface View {
  readonly activity: "asking" | "working" | "replaying" | "over";
  /** The console from line `firstLine` on. The lines before it have been sent already. */
  readonly lines: readonly string[];
  readonly firstLine: number;
  readonly prompt?: Prompt;
  readonly status: string;
  readonly fraction?: number;
  /** Left out while it has not changed. */
  readonly picture?: Picture;
  readonly palette: Palette;
  readonly isPaletteEdited: boolean;
  readonly cursor?: Pixel;
  /** The recording that this session began with. */
  readonly played?: { readonly name: string; readonly title?: string; readonly about?: string };
  /** The session so far as a recording, once it has an answer. */
  readonly recording?: string;
  /** The visitor's own files that the recording needs. */
  readonly needs: readonly string[];
  /** The files that QDEM has written. */
  readonly written: readonly string[];
}

export type Report =
  | { readonly kind: "view"; readonly view: View }
  | { readonly kind: "fault"; readonly message: string }
  | { readonly kind: "file"; readonly file: NamedBytes };
