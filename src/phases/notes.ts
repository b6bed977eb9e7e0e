import { replaceAnnotations } from "./annotations.js";
import type { Phase } from "./phase.js";

/** The inline annotations, each of which becomes one node. */

export const footnote: Phase = {
  name: "footnote",
  aliases: ["footnotes", "PRFootnoteTransformer"],
  run(document, context): void {
    let count = 0;
    replaceAnnotations(document, context, "footnote", (value, { position }) => ({
      type: "PRFootnote",
      number: ++count,
      children: [{ type: "PRText", value, position }],
    }));
  },
};

export const citations: Phase = {
  name: "citations",
  aliases: ["PRCitationTransformer"],
  run: (document, context) =>
    replaceAnnotations(document, context, "cite", (value) => ({
      type: "PRCitation",
      keys: value
        .split(",")
        .map((key) => key.trim())
        .filter(Boolean),
    })),
};

export const indexEntries: Phase = {
  name: "index",
  run: (document, context) =>
    replaceAnnotations(document, context, "index", (value) => ({ type: "PRIndexEntry", value })),
};

export const math: Phase = {
  name: "math",
  run: (document, context) => replaceAnnotations(document, context, "math", (value) => ({ type: "PRMath", value })),
};
