import type { Block, PRInternalLink, PRText } from "../../model/nodes.js";

/** Nodes for content that the author did not write. */

export function textNode(value: string): PRText {
  return { type: "PRText", value };
}

export function linkTo(id: string, text: string): PRInternalLink {
  return { type: "PRInternalLink", reference: `@${id}`, target: { kind: "anchor", id }, children: [textNode(text)] };
}

/** Gives style sheets a hold on some blocks. */
export function inDivision(className: string, blocks: readonly Block[]): Block[] {
  const raw = (value: string): Block => ({ type: "PRParagraph", children: [{ type: "PRRaw", value }] });
  return [raw(`<div class="${className}">`), ...blocks, raw("</div>")];
}
