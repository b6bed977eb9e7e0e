import fc from "fast-check";
import { linkType } from "../../src/model/links.js";
import { formatMarks } from "../../src/model/marks.js";

const MARKS = [
  ..."\\*+>|=\"'@^_-${}[]!#;:%",
  '""',
  "''",
  "==",
  "--",
  "@@",
  "^^",
  "__",
  "${",
  "}$",
  "{{{",
  "}}}",
  "[[[",
];
const PIECES = [...MARKS, "]]]", "= ", " ", " ", "\t", "a", "b", "word", "é", "😀", "\u00a0"];
const joinedPieces = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength, size: "max" }).map((each) => each.join(""));

/** Text that is dense with marks, few of which pair up. */
export const markupSoup = joinedPieces(
  [
    ...PIECES,
    ...["\n", "\n", "\n", "\n\n", "\n-", "\n|", "\n[[[", "\n]]]\n", "\\\n", "caption=", "k=", "://", "latex:", "*@"],
    ...["${slide:", "${footnote:", "${math:", "${x:", "}$", "*", "+", "\uFEFF"],
  ],
  40,
);

const line = joinedPieces(PIECES, 6);
const word = fc.constantFrom("a", "sec:b", "c-d");
const few = (arbitrary, minLength = 0, maxLength = 3) => fc.array(arbitrary, { minLength, maxLength });
const node = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const parameters = optional(fc.dictionary(fc.constantFrom("a", "width", "c-d"), line, { minKeys: 1, maxKeys: 2 }));
const textNode = node("PRText", { value: line });

/** The trees are those that have a notation: `open` lists the marks that cannot be used again inside. */
function inlines(open) {
  const inCell = open.includes("|");
  const choices = [
    textNode,
    textNode,
    node("PRRaw", { value: word.map((name) => ` ${name}`), format: optional(fc.constant("html")) }),
  ];
  choices.push(node("PRAnnotation", { tag: fc.constant("footnote"), parameters: fc.record({ note: line }) }));
  if (!inCell) choices.push(node("PRAnnotation", { tag: fc.constant("other"), parameters }));
  if (open.length < 3) {
    for (const [type, mark] of Object.entries(formatMarks)) {
      if (!open.includes(mark)) choices.push(node(type, { children: lazyInlines(open + mark).map(readableInFormat) }));
    }
  }
  if (!open.includes(">")) {
    const fields = {
      reference: line,
      parameters: inCell ? fc.constant(undefined) : parameters,
      children: lazyInlines(`${open}>`),
    };
    choices.push(
      node("PRFigure", fields),
      node("", fields).map((link) => ({ ...link, type: linkType(link.reference) })),
    );
  }
  return few(fc.oneof(...choices)).map((nodes) => nodes.filter((each, at) => !isText(each) || !isText(nodes[at - 1])));
}

const made = new Map();
const lazyInlines = (open) => fc.constant(0).chain(() => made.get(open) ?? made.set(open, inlines(open)).get(open));
const isText = (each) => each?.type === "PRText";

/** After text in a format, only another format is sure to be recognised. */
function readableInFormat(nodes) {
  const end = nodes.findIndex((each, at) => isText(nodes[at - 1]) && !(each.type in formatMarks));
  return end < 0 ? nodes : nodes.slice(0, end);
}

const content = inlines("");
const solid = (nodes) => nodes.length > 0 && nodes.every((each) => !isText(each) || each.value.trim() === each.value);
const opensLine = (nodes) => !["PRStrikethroughFormat", "PRSubscriptFormat"].includes(nodes[0].type);
const comment = node("PRCommentedLine", { value: line });

function list(depth) {
  const nested = depth > 0 ? few(list(depth - 1), 0, 1) : fc.constant([]);
  const children = fc.tuple(content, few(comment, 0, 1), nested).map((parts) => parts.flat());
  const items = (...types) => ({ children: few(fc.oneof(...types.map((type) => node(type, { children }))), 1, 2) });
  return fc.oneof(
    node("PRUnorderedList", items("PRListItem")),
    node("PROrderedList", items("PRListItem")),
    node("PRDefinitionList", items("PRTermItem", "PRDataItem")),
  );
}

const cell = node("PRTableCell", {
  children: inlines("|"),
  heading: optional(fc.constant(true)),
  align: optional(fc.constantFrom("left", "center", "right")),
});
const code = few(line, 0, 3).map((lines) => lines.filter((each) => each.trimEnd() !== "]]]").join("\n"));

const block = fc.oneof(
  node("PRHeader", { level: fc.integer({ min: 1, max: 8 }), children: content }),
  node("PRParagraph", {
    children: fc
      .tuple(content.filter(solid), few(content.filter(solid).filter(opensLine), 0, 2))
      .map(([first, rest]) => [...first, ...rest.flatMap((nodes) => [{ type: "PRLineBreak" }, ...nodes])]),
  }),
  node("PRAnnotatedParagraph", { annotation: word, children: content }),
  node("PRAnchor", { name: line.map((name) => name.trim() || "a") }),
  list(2),
  node("PRTable", { children: few(node("PRTableRow", { children: few(cell, 1) }), 1, 2) }),
  node("PRScript", { value: code, parameters, children: fc.oneof(fc.constant([]), content.filter(solid)) }),
  node("PRPreformatted", { value: code }),
  node("PRAnnotation", { tag: fc.constant("slide"), parameters }),
  node("PRHorizontalRule"),
  comment,
);

/** Trees of every kind of node that the parser makes, whose texts are full of marks. */
export const documents = node("PRDocument", {
  children: fc
    .tuple(few(node("PRMetadata", { value: fc.constant('{ "a" : 1 }') }), 0, 1), few(block, 0, 4))
    .map((parts) => parts.flat()),
});
