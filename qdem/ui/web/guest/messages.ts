// What passes between the page and the worker that runs a guest.
import type { Caret, ConsoleRow } from "../../../../emulator/pictures/console-screen.ts";
import type { Pace } from "../../../../emulator/systems/pace.ts";
import type { NamedBytes, PanelView, Request } from "../messages.ts";

export type Arrow = "up" | "down" | "right" | "left";

export type GuestRequest =
  | Request
  | {
      readonly kind: "start-guest";
      readonly files: readonly NamedBytes[] | "1985";
      readonly pace: Pace;
    }
  | { readonly kind: "start-again" }
  /** Onto a program's disk, or into a booted system's second drive. */
  | { readonly kind: "add-files"; readonly files: readonly NamedBytes[] }
  | { readonly kind: "take-home"; readonly name: string }
  | { readonly kind: "keys"; readonly text: string }
  | { readonly kind: "arrow"; readonly arrow: Arrow; readonly isQuick: boolean };

export interface ConsoleView {
  /** The rows that have scrolled off, as plain text. */
  readonly above: string;
  readonly rows: readonly ConsoleRow[];
  readonly caret: Caret;
}

/** A file that the guest has written, or an image that it has changed. */
export interface ChangedFile {
  readonly name: string;
  /** Whether it has been taken home as it now stands. */
  readonly isKept: boolean;
  /** An image's drive. */
  readonly unit?: number;
}

export interface GuestView extends PanelView {
  readonly name: string;
  /** True in the first view after a start. */
  readonly isNew: boolean;
  readonly kind: "qdem" | "program" | "system";
  /** Left out while it has not changed. */
  readonly console?: ConsoleView;
  readonly changed: readonly ChangedFile[];
}

export type GuestReport =
  | { readonly kind: "view"; readonly view: GuestView }
  | { readonly kind: "picked"; readonly index: number }
  /** A fault is a request that came to nothing. After a note, the work goes on. */
  | { readonly kind: "fault" | "note"; readonly message: string }
  | { readonly kind: "file"; readonly file: NamedBytes };
