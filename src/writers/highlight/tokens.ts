/** Triples of start, end and index into `tokenKinds`, in order. No token holds a line end. */
export type Tokens = readonly number[];

/** The kinds of token that are coloured, each with its TextMate scopes and its colour on a light background. */
export const tokenKinds: readonly { name: string; color: string; scopes: string[] }[] = [
  { name: "comment", color: "#5f6b76", scopes: ["comment", "punctuation.definition.comment"] },
  {
    name: "string",
    color: "#1a6b35",
    scopes: ["string", "punctuation.definition.string", "markup.raw", "markup.inserted"],
  },
  {
    name: "keyword",
    color: "#a3226b",
    scopes: ["keyword", "storage", "variable.language", "entity.name.tag", "markup.heading", "markup.deleted"],
  },
  { name: "constant", color: "#a04a00", scopes: ["constant", "support.constant", "variable.parameter"] },
  {
    name: "function",
    color: "#1b57b5",
    scopes: [
      "entity.name.function",
      "support.function",
      "entity.other.attribute-name",
      "support.type.property-name",
      "markup.underline.link",
    ],
  },
  {
    name: "type",
    color: "#6a3bb5",
    scopes: [
      "entity.name.type",
      "entity.name.class",
      "support.class",
      "support.type",
      "entity.other.inherited-class",
      "markup.bold",
      "markup.italic",
    ],
  },
];
