import type { PRFootnote, PRNode } from "../../model/nodes.js";
import { accept, type Visitor } from "../../model/visitor.js";
import { withNodeTemplates } from "../node-templates.js";
import type { WriterContext } from "../writer.js";

export type HtmlVisitor = Visitor<HtmlState, string>;

/** What the handlers share while one page is written. */
export class HtmlState {
  /** The footnotes met so far, to be written at the end. */
  readonly footnotes: PRFootnote[] = [];
  /** True inside an element that may hold no block, such as a heading. */
  inPhrase = false;
  /** True inside a link, which may hold no other. */
  inLink = false;

  readonly visitor: HtmlVisitor;

  constructor(
    visitor: HtmlVisitor,
    readonly context: WriterContext,
  ) {
    this.visitor = withNodeTemplates(visitor, context);
  }

  one(node: PRNode): string {
    return accept(this.visitor, node, this);
  }

  all(nodes: readonly PRNode[]): string {
    if (nodes.length === 1) return accept(this.visitor, nodes[0] as PRNode, this);
    // Joined pieces can be collected at once, whereas added ones live until the page is saved.
    return nodes.map((node) => accept(this.visitor, node, this)).join("");
  }

  phrase(nodes: readonly PRNode[]): string {
    const outer = this.inPhrase;
    this.inPhrase = true;
    const html = this.all(nodes);
    this.inPhrase = outer;
    return html;
  }

  linkText(nodes: readonly PRNode[]): string {
    const outer = this.inLink;
    this.inLink = true;
    const html = this.phrase(nodes);
    this.inLink = outer;
    return html;
  }
}
