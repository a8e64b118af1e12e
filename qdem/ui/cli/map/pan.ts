// The --pan option, for every command that draws a map.
import { InputError } from "../../../../emulator/common/input-error.ts";
import type { Frame } from "../../../data/frame.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { viewNote, type Layout } from "../../../maps/layout.ts";
import type { Query } from "../../../maps/query.ts";

export function checkedPan(numbers: readonly number[] | undefined): Query["pan"] {
  if (numbers && numbers.length !== 2) {
    throw new InputError("--pan takes a column and a row, such as 200,350");
  }
  return numbers && [numbers[0], numbers[1]];
}

/** Says nothing if the map shows every cell. */
export function suggestPan(layout: Layout, frame: Frame, observer: Observer): void {
  const text = viewNote(layout, frame);
  const remedy = { command: "--pan X,Y shows any part at full size" };
  if (text) observer.note?.({ kind: "remark", text, remedy });
}
