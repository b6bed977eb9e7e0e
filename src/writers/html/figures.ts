import { encodeUrl, figureUrl, isSafeUrl } from "../../model/links.js";
import type { PRFigure, PRScript } from "../../model/nodes.js";
import { isCaptioned, percentage, plainText } from "../../model/queries.js";
import { anchor, numberPrefix } from "./blocks.js";
import { codeBlock } from "./code.js";
import { attribute } from "./escape.js";
import type { HtmlState } from "./state.js";

export function image(node: PRFigure): string {
  const url = encodeUrl(figureUrl(node));
  const width = percentage(node.parameters?.width);
  // A missing picture with no caption would otherwise leave no trace on the page.
  const alt = plainText(node.children) || (node.missing ? node.reference : "");
  const style = width === undefined ? "" : ` style="width: ${width}%"`;
  return `<img${attribute("src", isSafeUrl(url) ? url : "#")}${attribute("alt", alt)}${style}/>`;
}

export function figure(node: PRFigure, state: HtmlState): string {
  if (!isCaptioned(node)) return image(node);
  const caption = numberPrefix(node) + state.phrase(node.children);
  if (state.inPhrase) return `<span class="figure"${attribute("id", node.id)}>${image(node)} ${caption}</span>`;
  return `${anchor(node.id)}<figure>${image(node)}<figcaption>${caption}</figcaption></figure>`;
}

/** The anchor stands before the script, so that a link shows the code and not only its caption. */
export function script(node: PRScript, state: HtmlState): string {
  const caption = isCaptioned(node)
    ? `<figcaption>${numberPrefix(node)}${state.phrase(node.children)}</figcaption>`
    : "";
  return `${anchor(node.id)}<figure>${codeBlock(node)}${caption}</figure>\n`;
}
