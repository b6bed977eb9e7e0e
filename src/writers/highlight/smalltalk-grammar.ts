import type { LanguageRegistration } from "shiki/core";

const SUFFIX = String.raw`(?:\.\d+)?(?:e-?\d+|s\d*)?`;

/** Shiki's own is for GNU Smalltalk, where `<` opens an attribute and `_` assigns. Being flat, this is faster too. */
export const smalltalkGrammar: LanguageRegistration = {
  name: "smalltalk",
  scopeName: "source.smalltalk",
  repository: {},
  patterns: [
    { name: "comment.block.smalltalk", match: '"[^"]*"' },
    { name: "string.quoted.smalltalk", match: "'[^']*'" },
    { name: "comment.block.smalltalk", begin: '"', end: '"' },
    { name: "string.quoted.smalltalk", begin: "'", end: "'" },
    {
      name: "constant.smalltalk",
      match: String.raw`\$.|#(?:\w[\w:]*|'[^']*'|[-+*/\\~<>=@%|&?,]+)|\b(?:\d+r[\dA-Z]+|\d+${SUFFIX}|(?:true|false|nil)\b(?!:))`,
    },
    { name: "entity.name.function.smalltalk", match: String.raw`\b[A-Za-z_]\w*:(?!=)` },
    { name: "keyword.smalltalk", match: String.raw`\^|:=|\b(?:self|super|thisContext)\b` },
    { name: "entity.name.type.smalltalk", match: String.raw`\b[A-Z]\w*` },
  ],
};
