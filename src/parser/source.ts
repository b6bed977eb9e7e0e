import type { Point } from "unist";
import type { SourcePosition } from "../model/nodes.js";

export interface Locator {
  span(start: number, end: number): SourcePosition;
}

/** A text with LF line ends and no byte-order mark, whose positions still count in the text as it was given. */
export class Source implements Locator {
  readonly text: string;
  private readonly lineStarts: number[];
  private readonly givenLineStarts: number[];
  private line = 0;
  /** A node often starts where the last one ended. The two then share that point. */
  private last: Point = { line: 1, column: 1 };
  private lastOffset = -1;

  constructor(
    given: string,
    private readonly file: string | undefined,
  ) {
    const skipped = given.startsWith("\uFEFF") ? 1 : 0;
    const hasReturns = given.includes("\r");
    this.text = hasReturns ? given.slice(skipped).replace(/\r\n?/g, "\n") : given.slice(skipped);
    this.lineStarts = lineStarts(this.text, /\n/g, 0);
    this.givenLineStarts = hasReturns || skipped ? lineStarts(given, /\r\n?|\n/g, skipped) : this.lineStarts;
  }

  span(start: number, end: number): SourcePosition {
    const { file } = this;
    if (file === undefined) return { start: this.point(start), end: this.point(end) };
    return { start: this.point(start), end: this.point(end), file };
  }

  lineEnd(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.text.length : end;
  }

  /** Nodes are made in about reading order, so the line is found by stepping from the last one. */
  private point(offset: number): Point {
    if (offset === this.lastOffset) return this.last;
    const starts = this.lineStarts;
    let { line } = this;
    while (line + 1 < starts.length && (starts[line + 1] as number) <= offset) line++;
    while ((starts[line] as number) > offset) line--;
    this.line = line;
    const column = offset - (starts[line] as number);
    this.lastOffset = offset;
    this.last = { line: line + 1, column: column + 1, offset: (this.givenLineStarts[line] as number) + column };
    return this.last;
  }
}

function lineStarts(text: string, lineEnd: RegExp, first: number): number[] {
  const starts = [first];
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}
