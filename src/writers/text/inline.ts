import { figurePath, targetOf } from "../../model/links.js";
import type { Format, Link, PRFigure, PRFootnote, PRInternalLink, PRScript } from "../../model/nodes.js";
import { joined } from "./layout.js";
import type { TextState } from "./state.js";

/** Without a mark, `2^^10^^` would read as 210. */
export function shifted(mark: "^" | "_"): (node: Format, state: TextState) => string {
  return ({ children }, state) => {
    const text = state.inline(children);
    return text && (/^[\p{L}\p{N}]+$/u.test(text) ? mark + text : `${mark}(${text})`);
  };
}

export function addressed({ children }: Link, address: string, state: TextState): string {
  const alias = state.line(children);
  return alias === "" || alias === address ? address : `${alias} <${address}>`;
}

/** The number, then the alias; with neither, the title of the target. */
export function internalLink(node: PRInternalLink, state: TextState): string {
  const { number, title = node.reference } = targetOf(node);
  return joined([number, state.line(node.children)], " ") || title;
}

export function captionOf({ number, children }: PRFigure | PRScript, word: string, state: TextState): string {
  return joined([joined([word, number], " "), state.line(children)], ": ");
}

export function figure(node: PRFigure, state: TextState): string {
  return `[${captionOf(node, state.words.figure, state)} <${figurePath(node)}>]`;
}

export function footnoteMark(node: PRFootnote, state: TextState): string {
  state.footnotes.push(node);
  return `[${node.number}]`;
}
