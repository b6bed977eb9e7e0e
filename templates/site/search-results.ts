import { create, part } from "./dom.js";
import { type Hit, matchesIn } from "./search-index.js";

const EXCERPT_LENGTH = 170;
const LEAD_IN = 45;

export function resultLink({ url, number, title, page, text, terms }: Hit, query: string): HTMLAnchorElement {
  const link = create(
    "a",
    create("strong", number === undefined ? "" : `${number} `, ...marked(title, terms)),
    " ",
    create("small", page ?? ""),
    create("p", ...marked(excerpt(text, terms, query), terms)),
  );
  link.href = url;
  return link;
}

/** Whole words around the query as it was typed; failing that, around the first word that matched. */
function excerpt(text: string, terms: readonly string[], query: string): string {
  const starts = matchesIn(text, terms).map(([start]) => start);
  const phrase = query.trim().toLowerCase();
  const at =
    starts.find((start) => text.slice(start, start + phrase.length).toLowerCase() === phrase) ??
    starts[0] ??
    text.indexOf(phrase);
  const start = at <= LEAD_IN ? 0 : Math.min(at, text.indexOf(" ", at - LEAD_IN) + 1 || at);
  const end = start + EXCERPT_LENGTH;
  const words = end < text.length ? `${text.slice(start, end).replace(/ \S{0,20}$/, "")} …` : text.slice(start);
  return start > 0 ? `… ${words}` : words;
}

function marked(text: string, terms: readonly string[]): (Node | string)[] {
  let written = 0;
  const pieces = matchesIn(text, terms).flatMap(([start, end]) => {
    const before = text.slice(written, start);
    written = end;
    return [before, create("mark", text.slice(start, end))];
  });
  return [...pieces, text.slice(written)];
}

/** Paints the words on the page itself, without changing it, until the reader clicks or presses Escape. */
export function highlightOnPage(terms: readonly string[]): void {
  if (!CSS.highlights) return;
  const highlight = new Highlight();
  const main = part("main");
  const texts = document.createTreeWalker(main, NodeFilter.SHOW_TEXT);
  for (let node = texts.nextNode(); node; node = texts.nextNode()) {
    for (const [startOffset, endOffset] of matchesIn(node.nodeValue ?? "", terms))
      highlight.add(new StaticRange({ startContainer: node, startOffset, endContainer: node, endOffset }));
  }
  CSS.highlights.set("found", highlight);
  main.onclick = (): void => highlight.clear();
  document.onkeydown = ({ key }): void => {
    if (key === "Escape") highlight.clear();
  };
}
