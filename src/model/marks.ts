import type { Format, Inline } from "./nodes.js";

/** The character that, doubled, opens and closes each format. */
export const formatMarks: Readonly<Record<Format["type"], string>> = {
  PRBoldFormat: '"',
  PRItalicFormat: "'",
  PRMonospaceFormat: "=",
  PRStrikethroughFormat: "-",
  PRSubscriptFormat: "@",
  PRSuperscriptFormat: "^",
  PRUnderlineFormat: "_",
};

export function isFormat(node: Inline): node is Format {
  return Object.hasOwn(formatMarks, node.type);
}
