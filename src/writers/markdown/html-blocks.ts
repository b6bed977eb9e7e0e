import type { BlockContent, PhrasingContent } from "mdast";
import type { List, PRTable } from "../../model/nodes.js";
import { attribute, escapeHtml } from "../html/escape.js";
import { itemBlocks, paragraph } from "./blocks.js";
import { html, type MdastState } from "./state.js";

/** What CommonMark has no syntax for is HTML. Strings are its source, and nodes the Markdown in between. */
type Piece = string | BlockContent;

export function definitionList({ children }: List, state: MdastState): BlockContent[] {
  const items = children.flatMap((item) => element(item.type === "PRTermItem" ? "dt" : "dd", itemBlocks(item, state)));
  return joined(["<dl>", ...items, "</dl>"]);
}

export function table({ children }: PRTable, state: MdastState): BlockContent[] {
  const rows = children.flatMap((row) => [
    "<tr>",
    ...row.children.flatMap((cell) =>
      element(cell.heading ? "th" : "td", paragraph(cell, state), attribute("align", cell.align)),
    ),
    "</tr>",
  ]);
  return joined(["<table>", ...rows, "</table>"]);
}

/** Simple content stays on the line of its tags. Markdown is read there only between empty lines. */
function element(tag: string, content: BlockContent[], attributes = ""): Piece[] {
  const [first, second] = content;
  const simple = first === undefined ? "" : first.type === "paragraph" && !second ? asHtml(first.children) : undefined;
  const [open, close] = [`<${tag}${attributes}>`, `</${tag}>`];
  return simple === undefined ? [open, ...content, close] : [open + simple + close];
}

function asHtml(nodes: PhrasingContent[]): string | undefined {
  const parts = nodes.map((node) => {
    if (node.type === "text") return escapeHtml(node.value);
    return node.type === "inlineCode" ? `<code>${escapeHtml(node.value)}</code>` : undefined;
  });
  return parts.includes(undefined) ? undefined : parts.join("");
}

function joined(pieces: Piece[]): BlockContent[] {
  const blocks: BlockContent[] = [];
  pieces.forEach((piece, index) => {
    const last = blocks.at(-1);
    if (typeof piece !== "string") blocks.push(piece);
    else if (last?.type === "html" && typeof pieces[index - 1] === "string") last.value += `\n${piece}`;
    else blocks.push(html(piece));
  });
  return blocks;
}
