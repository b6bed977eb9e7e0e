import { wordsOf } from "../../config/words.js";
import { forgetLandmarks, landmarks } from "../../model/landmarks.js";
import type { Block, Inline, PRCitation, PRDocument, PRSection, Work } from "../../model/nodes.js";
import { headersOf } from "../../model/queries.js";
import { walk } from "../../model/visitor.js";
import type { WriterContext } from "../writer.js";
import { indexBlocks, type Mention } from "./book-index.js";
import { inDivision, linkTo, textNode } from "./made-nodes.js";

/**
 * The document followed by its bibliography and its index, where it has any. They are ordinary unnumbered chapters,
 * and citations and index entries reach them by ordinary links, so a book in several pages needs only this:
 *
 *     const pages = cutIntoPages(withBackMatter(document, context), options);
 *     linkPages(pages, extension);
 *
 * The result shares its nodes with `document`. A second call, on the result or on a page of it, adds nothing.
 */
export function withBackMatter(
  document: PRDocument,
  { configuration }: Pick<WriterContext, "configuration">,
): PRDocument {
  if (document.hasBackMatter) return document;
  const { citations, mentions } = collect(document);
  const works = document.bibliography ?? [];
  if (works.length === 0 && mentions.length === 0) return document;

  const newId = idMaker(document);
  const words = wordsOf(configuration);
  const top = headersOf(document).reduce((least, { level }) => Math.min(least, level), Number.POSITIVE_INFINITY);
  const level = Math.max(document.chapterLevel ?? 1, Number.isFinite(top) ? top : 1);
  const chapter = (name: "bibliography" | "index", blocks: Block[]): PRSection[] => {
    if (blocks.length === 0) return [];
    const header: Block = { type: "PRHeader", level, id: newId(name), children: [textNode(words[name])] };
    return [{ type: "PRSection", children: [header, ...inDivision(`book-${name}`, blocks)] }];
  };
  mentions.forEach(({ entry }, index) => {
    entry.id = newId(`index-entry-${index + 1}`);
  });
  const children = document.children.concat(
    chapter("bibliography", bibliographyBlocks(works, citations, newId)),
    chapter("index", indexBlocks(mentions, configuration.language, words)),
  );
  forgetLandmarks(document);
  return { ...document, children, hasBackMatter: true };
}

function collect(document: PRDocument): { citations: PRCitation[]; mentions: Mention[] } {
  const citations: PRCitation[] = [];
  const mentions: Mention[] = [];
  let header: Mention["header"];
  for (const node of landmarks(document, "PRHeader", "PRCitation", "PRIndexEntry")) {
    if (node.type === "PRHeader") header = node;
    else if (node.type === "PRCitation") citations.push(node);
    else mentions.push({ entry: node, header });
  }
  return { citations, mentions };
}

/** The author's ids come first. */
function idMaker(document: PRDocument): (wanted: string) => string {
  const taken = new Set<string | undefined>();
  walk(document, (node) => {
    if ("id" in node && node.type !== "PRIndexEntry") taken.add(node.id);
  });
  return (wanted: string): string => {
    let id = wanted;
    for (let count = 2; taken.has(id); count++) id = `${wanted}-${count}`;
    taken.add(id);
    return id;
  };
}

/** Also points the citations at these blocks. A key that leads to no work stays as it was written. */
function bibliographyBlocks(
  works: readonly Work[],
  citations: readonly PRCitation[],
  newId: (wanted: string) => string,
): Block[] {
  const listed = works.map((work, index) => ({ ...work, number: String(index + 1), id: newId(`cite-${work.key}`) }));
  const byKey = new Map(listed.map((work) => [work.key, work]));
  for (const citation of citations) {
    citation.children = citation.keys.flatMap((key, index): Inline[] => {
      const work = byKey.get(key);
      return [...(index > 0 ? [textNode(", ")] : []), work ? linkTo(work.id, work.number) : textNode(key)];
    });
  }
  return listed.flatMap(({ id, number, children }): Block[] => [
    { type: "PRAnchor", name: id, id },
    { type: "PRParagraph", children: [textNode(`[${number}] `), ...children] },
  ]);
}
