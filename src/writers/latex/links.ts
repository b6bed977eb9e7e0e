import { encodeUrl, externalUrl, isSafeUrl, mailAddress, targetOf, targetUrl } from "../../model/links.js";
import type { LinkTarget, PRExternalLink, PRInternalLink, PRMailLink } from "../../model/nodes.js";
import { escapeCode, escapeLatex, labelName, printable, withBreaks } from "./escape.js";
import type { LatexState } from "./state.js";

export function label(id: string | undefined): string {
  return id ? `\\label{${labelName(id)}}` : "";
}

/** `\url` reads `#` and `%` as they are, but only if no other command has read them first. */
function address(url: string, isArgument: boolean): string {
  const encoded = encodeUrl(printable(url)).replace(/\P{ASCII}+/gu, encodeURIComponent);
  return isArgument ? encoded.replace(/[#%]/g, "\\$&") : encoded;
}

function shownUrl(url: string, isArgument: boolean): string {
  if (/^[ -~]*$/.test(url)) return `\\url{${address(url, isArgument)}}`;
  return `\\href{${address(url, isArgument)}}{\\texttt{${withBreaks(url, escapeCode)}}}`;
}

/** The original prints the address of a link with an alias in a footnote, as paper cannot be clicked. */
export function externalLink(node: PRExternalLink, state: LatexState): string {
  const url = externalUrl(node);
  const { inArgument, inLink } = state.scope;
  return (
    state.holdingNotes(() => {
      const alias = aliasOf(node, state);
      if (inLink || !isSafeUrl(url)) return alias || escapeLatex(url);
      return alias ? `\\href{${address(url, inArgument)}}{${alias}}` : shownUrl(url, inArgument);
    }) + (node.children.length > 0 && !inLink && isSafeUrl(url) ? state.footnote(shownUrl(url, true)) : "")
  );
}

export function mailLink(node: PRMailLink, state: LatexState): string {
  const { inArgument, inLink } = state.scope;
  return state.holdingNotes(() => {
    const text = aliasOf(node, state) || withBreaks(mailAddress(node), escapeLatex);
    return inLink ? text : `\\href{mailto:${address(mailAddress(node), inArgument)}}{${text}}`;
  });
}

function aliasOf(node: PRExternalLink | PRInternalLink | PRMailLink, state: LatexState): string {
  return state.argument(node.children, { inLink: true });
}

/** How a kind of document leads to a label. */
export interface References {
  link(name: string, text: string): string;
  /** The number that stands for the target, where it has one. */
  number(name: string, target: LinkTarget, hasAlias: boolean): string | undefined;
}

export const pageReferences: References = {
  link: (name, text) => `\\hyperref[${name}]{${text}}`,
  // Raw LaTeX may define a label that no anchor does.
  number: (name, { kind, number }, hasAlias) =>
    (kind === "missing" ? !hasAlias : number !== undefined && kind !== "slide") ? `\\ref{${name}}` : undefined,
};

export function internalLink(references: References): (node: PRInternalLink, state: LatexState) => string {
  return (node, state) =>
    state.holdingNotes(() => {
      const target = targetOf(node);
      const alias = aliasOf(node, state);
      const text = alias || withBreaks(target.title ?? node.reference, escapeLatex);
      if (state.scope.inLink) return text;
      if (target.file !== undefined || !target.id) return toOtherFile(target, text, state);
      const name = labelName(target.id);
      // Without the `references` phase, only LaTeX can tell what the label stands for.
      const number = references.number(name, node.target ?? { kind: "missing" }, alias !== "");
      if (number === undefined) return references.link(name, text);
      return alias ? `${number}~${references.link(name, alias)}` : number;
    });
}

/** Another document's labels are out of reach, but a file beside this one can be opened. */
function toOtherFile(target: LinkTarget, text: string, state: LatexState): string {
  if (target.kind !== "file" || target.file === undefined) return text;
  return `\\href{${address(targetUrl(target, "pdf"), state.scope.inArgument)}}{${text}}`;
}
