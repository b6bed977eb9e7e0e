import type { Format } from "./nodes.js";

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
