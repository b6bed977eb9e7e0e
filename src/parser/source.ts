import type { SourcePosition } from "../model/nodes.js";
import { LazyPosition, Lines, plainPosition } from "./positions.js";
import { Room } from "./room.js";

export interface Locator {
  span(start: number, end: number): SourcePosition;
}

/** What the files of one document are parsed with. */
export interface Parsing {
  /** Gives each node a `LazyPosition`. */
  lazy: boolean;
  room: Room;
}

export function newParsing(lazy = false): Parsing {
  return { lazy, room: new Room() };
}

/** With LF line ends and no byte-order mark. */
export function tidied(text: string): string {
  const unmarked = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

/** A text with LF line ends and no byte-order mark, whose positions still count in the text as it was given. */
export class Source implements Locator {
  readonly text: string;
  private readonly lines: Lines;
  private readonly lazy: boolean;
  private readonly room: Room | undefined;

  constructor(given: string, file: string | undefined, { lazy = false, room }: Partial<Parsing> = {}) {
    this.text = tidied(given);
    this.lines = new Lines(this.text, given, file);
    this.lazy = lazy;
    this.room = room;
  }

  /** Every node asks for its position, so this is also where nodes are counted. */
  span(start: number, end: number, weight: number = 1): SourcePosition {
    const { lines } = this;
    const position = this.lazy
      ? new LazyPosition(lines, start, end)
      : plainPosition(lines.point(start), lines.point(end), lines.file);
    this.room?.addNode(position, weight);
    return position;
  }

  lineEnd(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.text.length : end;
  }
}
