import type { BlockContent, Html, Paragraph, PhrasingContent, RootContent } from "mdast";
import { type Words, wordsOf } from "../../config/words.js";
import type { Inline, PRAnchor, PRFootnote, PRNode } from "../../model/nodes.js";
import { accept, type Visitor } from "../../model/visitor.js";
import { escapeHtml } from "../html/escape.js";
import { type PhraseOptions, tidyPhrase } from "../markup/phrase.js";
import { takesRaw, type WriterContext } from "../writer.js";

export type MdastVisitor = Visitor<MdastState, RootContent[]>;

/** What the handlers share while one document is converted. */
export class MdastState {
  readonly words: Words;
  /** The footnotes met so far, to be written at the end. */
  readonly footnotes: PRFootnote[] = [];
  /** The anchors that have been written before their headings. */
  readonly placed = new Set<PRAnchor>();
  /** The level of the latest heading. */
  level = 0;

  constructor(
    private readonly visitor: MdastVisitor,
    readonly context: WriterContext,
    readonly linkedIds: ReadonlySet<string | undefined>,
  ) {
    this.words = wordsOf(context.configuration);
  }

  blocks(nodes: readonly PRNode[]): BlockContent[] {
    return nodes.flatMap((node) => accept(this.visitor, node, this)) as BlockContent[];
  }

  /** For content that is tidy already. */
  inlines(nodes: readonly Inline[]): PhrasingContent[] {
    return nodes.flatMap((node) => accept(this.visitor, node, this)) as PhrasingContent[];
  }

  tidy(nodes: readonly Inline[], options: Partial<PhraseOptions> = {}): Inline[] {
    const shows = (node: Inline): boolean =>
      node.type === "PRRaw"
        ? takesRaw(this.context.format, node)
        : node.type !== "PRAnnotation" && (node.type !== "PRIndexEntry" || node.id !== undefined);
    return tidyPhrase(nodes, { shows, ...options });
  }

  line(nodes: readonly Inline[]): PhrasingContent[] {
    return this.inlines(this.tidy(nodes, { oneLine: true }));
  }
}

export function html(value: string): Html {
  return { type: "html", value };
}

export function paragraphOf(children: PhrasingContent[]): Paragraph[] {
  return children.length > 0 ? [{ type: "paragraph", children }] : [];
}

/** A bar would end a table's cell. */
export function anchor(id: string | undefined): Html[] {
  return id === undefined ? [] : [html(`<a id="${escapeHtml(id).replaceAll("|", "&#124;")}"></a>`)];
}
