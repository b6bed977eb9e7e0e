import type { Point } from "unist";
import type { SourcePosition } from "../model/nodes.js";

/** Turns offsets in a text with LF line ends and no byte-order mark into points in the text as it was `given`. */
export class Lines {
  private starts: number[] | undefined;
  private givenStarts: number[] = [];
  private line = 0;
  /** A node often starts where the last one ended. The two then share that point. */
  private last: Point = { line: 1, column: 1 };
  private lastOffset = -1;

  constructor(
    private readonly text: string,
    private readonly given: string,
    readonly file: string | undefined,
  ) {}

  point(offset: number): Point {
    if (offset === this.lastOffset) return this.last;
    const starts = this.starts ?? this.index();
    let { line } = this;
    // Points are mostly asked for in reading order.
    if ((starts[line + 1] as number) <= offset) line++;
    if ((starts[line] as number) > offset || (starts[line + 1] as number) <= offset) line = lineOf(offset, starts);
    this.line = line;
    const column = offset - (starts[line] as number);
    this.lastOffset = offset;
    this.last = { line: line + 1, column: column + 1, offset: (this.givenStarts[line] as number) + column };
    return this.last;
  }

  private index(): number[] {
    const { text, given } = this;
    const isSame = text.length === given.length;
    this.starts = lineStarts(text, /\n/g, 0);
    this.givenStarts = isSame ? this.starts : lineStarts(given, /\r\n?|\n/g, given.startsWith("\uFEFF") ? 1 : 0);
    return this.starts;
  }
}

/**
 * A position that is worked out when it is read, which few ever are. That saves a third of a tree's memory, but it is
 * not plain data, so it is only for trees that no user's code will see. Copy one with `plainPosition`.
 */
export class LazyPosition implements SourcePosition {
  // Declared only, as defining fields costs a second call for each position.
  declare private readonly lines: Lines;
  declare private readonly from: number;
  declare private readonly to: number;

  constructor(lines: Lines, from: number, to: number) {
    this.lines = lines;
    this.from = from;
    this.to = to;
  }

  /** From the start of `first` to the end of `last`, if both are lazy and in one text. */
  static joining(first: SourcePosition, last: SourcePosition): LazyPosition | undefined {
    const canJoin = first instanceof LazyPosition && last instanceof LazyPosition && first.lines === last.lines;
    return canJoin ? new LazyPosition(first.lines, first.from, last.to) : undefined;
  }

  get start(): Point {
    return this.lines.point(this.from);
  }

  get end(): Point {
    return this.lines.point(this.to);
  }

  get file(): string | undefined {
    return this.lines.file;
  }
}

export function joinPositions(first: SourcePosition, last: SourcePosition): SourcePosition {
  return LazyPosition.joining(first, last) ?? plainPosition(first.start, last.end, first.file);
}

export function plainPosition(start: Point, end: Point, file: string | undefined): SourcePosition {
  return file === undefined ? { start, end } : { start, end, file };
}

/** The last entry lies past the text, so that every line has a next one. */
function lineStarts(text: string, lineEnd: RegExp, first: number): number[] {
  const starts = [first];
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  starts.push(text.length + 2);
  return starts;
}

function lineOf(offset: number, starts: readonly number[]): number {
  let low = 0;
  let high = starts.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle;
  }
  return low;
}
