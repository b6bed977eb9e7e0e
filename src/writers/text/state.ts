import { type Words, wordsOf } from "../../config/words.js";
import type { PRFootnote, PRNode } from "../../model/nodes.js";
import { accept, type Visitor } from "../../model/visitor.js";
import type { WriterContext } from "../writer.js";
import { joined, oneLine } from "./layout.js";

/** A block's handler gives its lines with no final line end, or nothing. */
export type TextVisitor = Visitor<TextState, string>;

export class TextState {
  /** The footnotes met so far, to be written at the end. */
  readonly footnotes: PRFootnote[] = [];
  readonly words: Words;
  /** The level of the highest heading, which gets the strongest underline. */
  topLevel = 1;

  constructor(
    private readonly visitor: TextVisitor,
    readonly context: WriterContext,
  ) {
    this.words = wordsOf(context.configuration);
  }

  one(node: PRNode): string {
    return accept(this.visitor, node, this);
  }

  /** Inline content, with the author's line ends. */
  inline(nodes: readonly PRNode[]): string {
    return this.all(nodes, "");
  }

  /** Inline content on one line. */
  line(nodes: readonly PRNode[]): string {
    return oneLine(this.inline(nodes));
  }

  blocks(nodes: readonly PRNode[]): string {
    return this.all(nodes, "\n\n");
  }

  all(nodes: readonly PRNode[], separator: string): string {
    return joined(
      nodes.map((node) => this.one(node)),
      separator,
    );
  }
}
