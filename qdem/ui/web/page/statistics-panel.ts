// QDEM's latest table of statistics. It soon scrolls off the console, so it stays here until it is
// closed, or until the session ends.
import type { Table } from "../../../maps/statistics-text.ts";
import { button, make, part, setText } from "./dom.ts";

export class StatisticsPanel {
  constructor() {
    button("close-statistics", () => this.show(undefined));
  }

  show(table: Table | undefined): void {
    const { title = "", heads = [], rows = [] } = table ?? {};
    // A row of one cell is a heading or a remark.
    const rowOf = (cells: readonly string[], tag: "th" | "td"): HTMLElement =>
      make(
        "tr",
        {},
        ...cells.map((text) => make(tag, { colSpan: cells.length === 1 ? heads.length : 1 }, text)),
      );
    part("statistics").hidden = !table;
    setText(part("statistics-title"), title);
    part("statistics-table").replaceChildren(
      rowOf(heads, "th"),
      ...rows.map((row) => rowOf(row, "td")),
    );
  }
}
