import { externalUrl, mailAddress, targetOf } from "./links.js";
import type { Inline, Item, List, PRFigure, PRHeader, PRNode, PRScript, PRTableRow, TocEntry } from "./nodes.js";
import { type Container, eachBlock } from "./visitor.js";

/** What a reader would see of some inline content, on one line and with no markup. */
export function plainText(nodes: readonly PRNode[]): string {
  return nodes.map(textOf).join("").replace(/\s+/g, " ").trim();
}

function textOf(node: PRNode): string {
  if (node.type === "PRText" || node.type === "PRMath") return node.value;
  if (node.type === "PRLineBreak") return " ";
  if (node.type === "PRFootnote" || node.type === "PRCitation" || !("children" in node)) return "";
  if (node.children.length > 0) return (node.children as PRNode[]).map(textOf).join("");
  if (node.type === "PRExternalLink") return externalUrl(node);
  if (node.type === "PRMailLink") return mailAddress(node);
  return node.type === "PRInternalLink" ? (targetOf(node).number ?? targetOf(node).title ?? "") : "";
}

export function isBlank(node: Inline): boolean {
  return node.type === "PRLineBreak" || (node.type === "PRText" && node.value.trim() === "");
}

/** The content without the blank nodes at its two ends. */
export function trimBlanks(nodes: Inline[]): Inline[] {
  const first = nodes.findIndex((node) => !isBlank(node));
  return first < 0 ? [] : nodes.slice(first, nodes.findLastIndex((node) => !isBlank(node)) + 1);
}

/** Cuts inline content at the nodes that cannot stand inside a paragraph. Runs of mere blanks are left out. */
export function splitAround<Cut extends Inline>(
  nodes: Inline[],
  isCut: (node: Inline) => node is Cut,
): (Cut | Inline[])[] {
  const parts: (Cut | Inline[])[] = [];
  let from = 0;
  const endRun = (to: number): void => {
    const run = trimBlanks(nodes.slice(from, to));
    if (run.length > 0) parts.push(run);
    from = to + 1;
  };
  nodes.forEach((node, index) => {
    if (!isCut(node)) return;
    endRun(index);
    parts.push(node);
  });
  endRun(nodes.length);
  return parts;
}

export function labelOf(node: PRFigure | PRScript): string | undefined {
  return node.parameters?.label?.trim() || undefined;
}

/** A figure or script with a caption or a label is set apart and numbered. */
export function isCaptioned(node: PRFigure | PRScript): boolean {
  return node.children.length > 0 || labelOf(node) !== undefined;
}

export function isCaptionedFigure(node: Inline): node is PRFigure {
  return node.type === "PRFigure" && isCaptioned(node);
}

/** A width such as `50` or `50%`, if it is one. */
export function percentage(written: string | undefined): number | undefined {
  const width = Number(written?.trim().match(/^(\d{1,4}(?:\.\d*)?)\s*%?$/)?.[1]);
  return width > 0 ? width : undefined;
}

export function isList(node: PRNode): node is List {
  return node.type === "PRUnorderedList" || node.type === "PROrderedList" || node.type === "PRDefinitionList";
}

/** An item's own content and its nested lists, with no comments. */
export function itemParts(item: Item): { content: Inline[]; lists: List[] } {
  const content: Inline[] = [];
  const lists: List[] = [];
  for (const child of item.children) {
    if (isList(child)) lists.push(child);
    else if (child.type !== "PRCommentedLine") content.push(child);
  }
  return { content, lists };
}

/** A row with some content, whose cells are all headings or empty. */
export function isHeadingRow({ children: cells }: PRTableRow): boolean {
  return cells.some((cell) => cell.children.length > 0) && cells.every((cell) => cell.heading || !cell.children.length);
}

export function headersOf(root: Container): PRHeader[] {
  const headers: PRHeader[] = [];
  eachBlock(root, (block) => {
    if (block.type === "PRHeader") headers.push(block);
  });
  return headers;
}

/** The headings as a tree, at most `depth` entries deep. */
export function outlineOf(headers: readonly PRHeader[], depth: number): TocEntry[] {
  const roots: TocEntry[] = [];
  const open: TocEntry[] = [];
  for (const { children, level, id, number } of headers) {
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    if (open.length >= depth) continue;
    const entry: TocEntry = { title: plainText(children), level, id, number, entries: [] };
    (open.at(-1)?.entries ?? roots).push(entry);
    open.push(entry);
  }
  return roots;
}

/** As in MakeIndex. */
const DEEPEST_TERM = 3;

/** `stream!reading` is an index term below another. Any other `!` is part of the term. */
export function termPath(value: string): string[] {
  const parts = value.split("!").map((part) => part.replace(/\s+/g, " ").trim());
  if (parts.includes("")) return [value];
  return [...parts.slice(0, DEEPEST_TERM - 1), parts.slice(DEEPEST_TERM - 1).join("!")].filter(Boolean);
}
