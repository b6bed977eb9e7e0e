import type { PRTable, PRTableCell } from "../../model/nodes.js";
import { isHeadingRow } from "../../model/queries.js";
import { widthOf } from "./layout.js";
import type { TextState } from "./state.js";

/** A longer cell runs over its column, so that one sentence does not push every row off the screen. */
const WIDEST_COLUMN = 60;

interface Cell {
  text: string;
  width: number;
  align: PRTableCell["align"];
}

export function table({ children }: PRTable, state: TextState): string {
  const widths: number[] = [];
  const rows = children.map((row) => {
    const cells = row.children.map(({ children: content, align }): Cell => {
      const text = state.line(content);
      return { text, width: widthOf(text), align };
    });
    // A bar that closes the row reads as an empty cell.
    while (cells.at(-1)?.text === "") cells.pop();
    cells.forEach(({ width }, column) => {
      widths[column] = Math.max(widths[column] ?? 1, Math.min(width, WIDEST_COLUMN));
    });
    return { cells, isHeading: isHeadingRow(row) };
  });
  const lines = rows.map(({ cells, isHeading }) => {
    const own = widths.slice(0, cells.length);
    const line = cells.map((cell, column) => padded(cell, own[column] ?? 0)).join(" | ");
    return isHeading ? `${line.trimEnd()}\n${own.map((width) => "-".repeat(width)).join("-+-")}` : line.trimEnd();
  });
  return lines.filter(Boolean).join("\n");
}

function padded({ text, width, align }: Cell, columnWidth: number): string {
  const room = Math.max(0, columnWidth - width);
  const before = align === "right" ? room : align === "center" ? Math.floor(room / 2) : 0;
  return " ".repeat(before) + text + " ".repeat(room - before);
}
