import {
  encodeUrl,
  externalUrl,
  figureUrl,
  isLinkable,
  isSafeUrl,
  mailAddress,
  targetOf,
  targetUrl,
} from "../../model/links.js";
import { isFormat } from "../../model/marks.js";
import type { Format, Inline, Link, Parameters, PRFigure, PRNode } from "../../model/nodes.js";
import { percentage, plainText } from "../../model/queries.js";
import { labelId } from "../markup/blocks.js";
import { linkLabel, printable, text } from "../markup/phrase.js";
import type { MicrodownState } from "./state.js";

type FormatHandler = (node: Format, state: MicrodownState) => string;

/** A bare address would be a link. A last `!` or a first `@` could join the markup beside it. */
const SPECIAL = /[\\*_`~$[\]{}%]|(?<=https?):(?=\/\/)|<(?=br>)|!$|^@|@$/g;

export function escapeText(value: string): string {
  return value.replace(SPECIAL, "\\$&");
}

/** Keeps written lines from being read as the start of a block. */
export function guardLines(lines: string): string {
  return lines.replace(/^(?=[-+#@>|<]|!(?!\[))|(?<=^\d{1,99})(?=[.)])/gm, "\\").replace(/^(?=\*\*\*|```|\$\$)/gm, " ");
}

/** The name of an anchor, where it is defined and where it is used. */
export function anchorName(id: string): string {
  return id.replace(/[\\*`~$[\]{}%&|!]/g, "-");
}

/** In code and maths a backslash is itself, except before the closing mark. */
export function verbatim(value: string, mark: "`" | "$"): string {
  const escaped = value.replace(/\\[\s\S]?|[`$]/g, (found) =>
    found === mark ? `\\${mark}` : found === "\\" ? "\\ " : found === `\\${mark}` ? `\\ \\${mark}` : found,
  );
  return mark + escaped + mark;
}

export function marked(mark: string): FormatHandler {
  return (node, state) => mark + state.inlines(node.children) + mark;
}

/** Code holds only text, so formats within it go, and other markup stands between its pieces. */
export function code(node: Format, state: MicrodownState): string {
  const flat = (nodes: Inline[]): Inline[] => nodes.flatMap((each) => (isFormat(each) ? flat(each.children) : each));
  const [joined] = state.tidy([{ ...node, children: flat(node.children) }]);
  const pieces = joined && isFormat(joined) ? joined.children : [];
  return pieces.map((each) => (each.type === "PRText" ? verbatim(each.value, "`") : state.one(each))).join("");
}

/** Microdown raises and lowers text only in maths, which is used where the text is the same in TeX. */
export function raisedOrLowered(mark: string): FormatHandler {
  return ({ children }, state) => {
    const [first, second] = children;
    const isSimple = first?.type === "PRText" && !second && /^[\p{L}\p{N} .,+=()-]+$/u.test(first.value);
    return isSimple ? `$${mark}{\\text{${first.value}}}$` : state.inlines(children);
  };
}

/** A reference shows its target's number, and takes no alias. */
export function link(node: Link, state: MicrodownState): string {
  if (node.type !== "PRInternalLink") {
    return urlLink(node.type === "PRMailLink" ? `mailto:${mailAddress(node)}` : externalUrl(node), node, state);
  }
  const target = targetOf(node);
  if (target.file !== undefined || !target.id) return urlLink(targetUrl(target, "md"), node, state);
  return [`*@${anchorName(target.id)}@*`, state.inlines(node.children)].filter(Boolean).join(" ");
}

function urlLink(url: string, node: Link, state: MicrodownState): string {
  const label = state.line(linkLabel(node));
  return isLinkable(url) ? `[${label}](${address(url)})` : label;
}

function address(url: string): string {
  return encodeUrl(url).replaceAll("(", "%28").replaceAll(")", "%29");
}

export function figure(node: PRFigure, state: MicrodownState): string {
  const id = labelId(node);
  const width = percentage(node.parameters?.width)?.toString();
  const parameters = state.parameters({ anchor: id && anchorName(id), width }, node);
  const url = figureUrl(node);
  return `![${state.line(node.children)}${parameters && `%${escapeText(parameters)}`}](${isSafeUrl(url) ? address(url) : "#"})`;
}

export function annotation(tag: string, parameters: Parameters, owner: PRNode, state: MicrodownState): string {
  return `{!${tag}|${state.parameters(parameters, owner).replace(/[\\!]$/, "$& ")}!}`;
}

export function math(tex: string): string {
  return verbatim(printable(plainText([text(tex)])), "$");
}
