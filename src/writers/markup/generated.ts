import type { Block, PRDocument, PRListItem, PRUnorderedList, TocEntry } from "../../model/nodes.js";
import { withBackMatter } from "../html/backmatter.js";
import type { WriterContext } from "../writer.js";
import { text } from "./phrase.js";

/** A table of contents as an ordinary list of links. */
export function contentsList({ entries }: { entries: TocEntry[] }): PRUnorderedList[] {
  const items = entries.map((entry): PRListItem => {
    const { id, number, title } = entry;
    const target = { kind: "header", id, number, title } as const;
    const link = { type: "PRInternalLink" as const, reference: `@${id}`, target, children: [text(title)] };
    return { type: "PRListItem", children: [id === undefined ? text(title) : link, ...contentsList(entry)] };
  });
  return items.length > 0 ? [{ type: "PRUnorderedList", children: items }] : [];
}

/** The document with its bibliography and index, less the raw HTML that serves style sheets there. */
export function withPlainBackMatter(document: PRDocument, context: WriterContext): PRDocument {
  const whole = withBackMatter(document, context);
  const isRaw = (block: Block): boolean => block.type === "PRParagraph" && block.children[0]?.type === "PRRaw";
  for (const added of whole.children.slice(document.children.length)) {
    if (added.type === "PRSection") added.children = added.children.filter((block) => !isRaw(block));
  }
  return whole;
}
