import type { Delete, Emphasis, Nodes, Parents, RootContent, Strong } from "mdast";
import { html } from "./state.js";

type Marked = Strong | Emphasis | Delete;

const TAGS = { strong: "strong", emphasis: "em", delete: "del" };
/** Punctuation since CommonMark 0.31, and a letter before. */
const SYMBOL = /(?!\p{ASCII})\p{S}/u;
const PUNCTUATION = /[\p{P}\p{S}]/u;
const BLANK = /\s/;
/** The serialiser passes all that a format holds as the arguments of one call. */
const MOST_NODES = 1000;

/**
 * Whether `*` opens or closes depends on the characters beside it. Where it would not, or where renderers disagree, a
 * format becomes an HTML element.
 */
export function tagDoubtfulMarks(parent: Parents): void {
  const siblings: RootContent[] = parent.children;
  const children = siblings.flatMap((node, index): RootContent | RootContent[] => {
    if ("children" in node) tagDoubtfulMarks(node);
    if (!isMarked(node)) return node;
    const isClear =
      sizeOf(node) <= MOST_NODES &&
      isClearEdge(siblings[index - 1], node.children[0], 0) &&
      isClearEdge(siblings[index + 1], node.children.at(-1), -1);
    return isClear ? node : [html(`<${TAGS[node.type]}>`), ...node.children, html(`</${TAGS[node.type]}>`)];
  });
  Object.assign(parent, { children });
}

function isMarked(node: Nodes): node is Marked {
  return Object.hasOwn(TAGS, node.type);
}

function sizeOf(node: Nodes): number {
  return "children" in node ? node.children.reduce((sum, child) => sum + sizeOf(child), 1) : 1;
}

/** `end` is the format's start or its end. */
function isClearEdge(outer: Nodes | undefined, inner: Nodes | undefined, end: 0 | -1): boolean {
  if (!outer || !inner) return true;
  if (isMarked(outer)) return false;
  const outside = characterAt(outer, end === 0 ? -1 : 0);
  if (BLANK.test(outside) || !PUNCTUATION.test(characterAt(inner, end))) return true;
  return PUNCTUATION.test(outside) && !SYMBOL.test(outside);
}

/** All but text begins and ends with punctuation. */
function characterAt(node: Nodes, end: 0 | -1): string {
  if (node.type !== "text") return "<";
  return [...(end === 0 ? node.value.slice(0, 2) : node.value.slice(-2))].at(end) ?? " ";
}
