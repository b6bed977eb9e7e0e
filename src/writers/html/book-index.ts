import type { Words } from "../../config/words.js";
import type { Block, Inline, PRHeader, PRIndexEntry, PRUnorderedList } from "../../model/nodes.js";
import { plainText, termPath } from "../../model/queries.js";
import { linkTo, textNode } from "./made-nodes.js";

/** An index entry, and the heading that it stands under. */
export interface Mention {
  entry: PRIndexEntry;
  header: PRHeader | undefined;
}

interface Term {
  name: string;
  /** The first mention under each heading. */
  places: Map<PRHeader | undefined, PRIndexEntry>;
  below: Map<string, Term>;
}

/** The terms in alphabetical order, as one list for each first letter. */
export function indexBlocks(mentions: readonly Mention[], language: string, words: Words): Block[] {
  if (mentions.length === 0) return [];
  const order = new Intl.Collator(localeOf(language), { numeric: true });
  const letters = new Intl.Collator(localeOf(language), { sensitivity: "base" });
  const sorted = (terms: Map<string, Term>): Term[] =>
    [...terms.values()].sort((a, b) => order.compare(sortKey(a), sortKey(b)));
  const listOf = (terms: Term[]): PRUnorderedList => ({
    type: "PRUnorderedList",
    children: terms.map((term) => ({
      type: "PRListItem",
      children: [...termLine(term, words), ...(term.below.size > 0 ? [listOf(sorted(term.below))] : [])],
    })),
  });
  const groups = new Map<string, Term[]>();
  for (const term of sorted(termsOf(mentions))) {
    const initial = /^\p{L}/u.exec(sortKey(term))?.[0].toUpperCase() ?? words.symbols;
    const bare = initial.normalize("NFD").replace(/\p{M}/gu, "");
    // É files under E in French, but Ñ is a letter of its own in Spanish.
    const letter = initial !== words.symbols && letters.compare(initial, bare) === 0 ? bare : initial;
    if (!groups.get(letter)?.push(term)) groups.set(letter, [term]);
  }
  return [...groups].flatMap(([letter, terms]): Block[] => [
    { type: "PRParagraph", children: [{ type: "PRBoldFormat", children: [textNode(letter)] }] },
    listOf(terms),
  ]);
}

/** The machine's own language must not decide the order, so an unknown one counts as English. */
function localeOf(language: string): string {
  const primary = /^[a-z]{2,3}(?![a-z])/i.exec(language)?.[0] ?? "en";
  return Intl.Collator.supportedLocalesOf(primary)[0] ?? "en";
}

/** `#printOn:` files under P. */
function sortKey({ name }: Term): string {
  return name.replace(/^[^\p{L}\p{N}]+/u, "") || name;
}

function termsOf(mentions: readonly Mention[]): Map<string, Term> {
  const top = new Map<string, Term>();
  for (const { entry, header } of mentions) {
    let terms = top;
    let term: Term | undefined;
    for (const name of termPath(entry.value)) {
      term = terms.get(name) ?? { name, places: new Map(), below: new Map() };
      terms.set(name, term);
      terms = term.below;
    }
    if (!term?.places.has(header)) term?.places.set(header, entry);
  }
  return top;
}

/** Having no page numbers, a link shows the number of its section, or else its title. */
function termLine({ name, places }: Term, words: Words): Inline[] {
  const links = [...places].flatMap(([header, { id = "" }]): Inline[] => [
    textNode(", "),
    linkTo(id, header?.counters || plainText(header?.children ?? []) || words.start),
  ]);
  return [textNode(name), ...links];
}
