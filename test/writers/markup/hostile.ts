import fc from "fast-check";
import { parseFragment } from "parse5";
import { formatMarks } from "../../../src/model/marks.js";

/** Bits of Markdown, AsciiDoc and HTML, which must all come out as the text that they are. */
const PIECES = [
  ..."\\*_`~^#+-=|<>[](){}!&$%@:;,.'\"/?",
  ...["**", "__", "``", "~~", "##", "++", "+++", "$$", "--", "---", "----", "====", "...", "```", "'''", "|===", "//"],
  ...["->", "=>", "<-", "<=", "(C)", "(TM)", "((", "))", "<<", ">>", "[[", "]]", "::", ":: ", ";; ", " +", "<1>"],
  ...["&amp;", "&#42;", "<b>", "<!--", "{sp}", "{set:a}", "[^1]", "![", "](", "[x] ", "[!NOTE]", "1. ", "1) ", "a. "],
  ...["NOTE: ", ":a: ", "image:", "link:", "pass:", "footnote:", "include::", "endif::[]", "stem:", "xref:", "anchor:"],
  ...["http://x.org/", "www.x.org", " ", " ", " ", " ", " ", "a", "b", "word", "word", "é", "😀", "€", "\u00a0"],
];

const few = (arbitrary, minLength = 1, maxLength = 3) => fc.array(arbitrary, { minLength, maxLength, size: "max" });
const node = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
export const line = few(fc.constantFrom(...PIECES), 1, 4).map((pieces) => pieces.join(""));
const text = node("PRText", { value: line });
const word = { type: "PRText", value: "w" };

function inlines(depth, inLink = false) {
  if (depth === 0) return few(text);
  const children = inlines(depth - 1, inLink);
  const formats = Object.keys(formatMarks).map((type) => node(type, { children }));
  const alias = inLink ? undefined : inlines(depth - 1, true).map((nodes) => [word, ...nodes]);
  const links = alias && [
    node("PRExternalLink", { reference: line.map((path) => `https://x.org/${path}z`), children: alias }),
    node("PRInternalLink", { reference: fc.constant("@target"), children: alias }),
    node("PRFigure", { reference: line.map((name) => `p${name.replaceAll("/", "")}.png`), children: fc.constant([]) }),
  ];
  const weighted = [
    { arbitrary: text, weight: 4 },
    { arbitrary: fc.oneof(...formats), weight: 3 },
    { arbitrary: node("PRLineBreak"), weight: 1 },
    ...(links ? [{ arbitrary: fc.oneof(...links), weight: 1 }] : []),
  ];
  return few(fc.oneof(...weighted), 1, 4);
}

const children = inlines(2);

function list(depth) {
  const content = depth > 0 ? fc.tuple(children, few(list(depth - 1), 0, 1)).map((parts) => parts.flat()) : children;
  const items = (...types) => ({ children: few(fc.oneof(...types.map((type) => node(type, { children: content })))) });
  return fc.oneof(
    node("PRUnorderedList", items("PRListItem")),
    node("PROrderedList", items("PRListItem")),
    node("PRDefinitionList", items("PRTermItem", "PRDataItem")),
  );
}

const code = few(line).map((lines) => lines.join("\n"));
const block = fc.oneof(
  { arbitrary: node("PRParagraph", { children }), weight: 3 },
  node("PRHeader", { level: fc.integer({ min: 1, max: 7 }), children }),
  node("PRAnnotatedParagraph", { annotation: fc.constant("note"), children }),
  list(1),
  node("PRTable", { children: few(node("PRTableRow", { children: few(node("PRTableCell", { children })) }), 1, 2) }),
  node("PRScript", { value: code, children: fc.constant([]) }),
  node("PRPreformatted", { value: code }),
);

export function hostileDocuments(numRuns, seed) {
  return fc.sample(node("PRDocument", { children: few(block) }), { numRuns, seed });
}

const KINDS = { strong: "b", em: "i", code: "c", del: "s", s: "s", sub: "v", sup: "^", u: "u", ins: "u" };
const ROLES = { "line-through": "s", underline: "u" };
const BLOCKS = { li: "item", dt: "term", dd: "data", td: "cell", th: "cell", pre: "pre" };

/**
 * What a reader sees of some HTML: a line for each run of text, with its kind of block, its formats and its link.
 * White space outside code blocks does not count, nor do the formats in `ignored`.
 */
export function seen(html, ignored = "") {
  const runs = [];
  const add = (key, value) => {
    if (runs.at(-1)?.key === key) runs.at(-1).value += value;
    else if (value) runs.push({ key, value });
  };
  const visit = (each, { block, formats, href }) => {
    const { class: className, ...attributes } = Object.fromEntries(each.attrs?.map((a) => [a.name, a.value]) ?? []);
    const key = `${block} ${[...new Set(formats)]
      .filter((kind) => !ignored.includes(kind))
      .sort()
      .join("")} ${href}`;
    if (className === "icon" || className === "line-number") return;
    if (each.nodeName === "img") add("image", `${decoded(attributes.src).replace(/^\.\//, "")} `);
    if (each.nodeName === "#text")
      add(
        key,
        each.value
          .replace(/[\s\u200b]/g, "")
          .replaceAll("’", "'")
          .replaceAll("…", "..."),
      );
    if (each.nodeName === "pre") return add("pre", `${textOf(each).replace(/\s+$/gm, "").trim()}\n`.trimStart());
    const inner = {
      block: /^h\d$/.test(each.nodeName) ? "heading" : (className !== "content" && BLOCKS[each.nodeName]) || block,
      formats: formats + (KINDS[each.nodeName] ?? ROLES[className] ?? ""),
      href: attributes.href === undefined ? href : decoded(attributes.href),
    };
    for (const child of each.childNodes ?? []) visit(child, inner);
  };
  visit(parseFragment(html), { block: "text", formats: "", href: "" });
  return runs.map(({ key, value }) => `${key}: ${value}`);
}

function textOf(each) {
  return each.value ?? each.childNodes?.map(textOf).join("") ?? "";
}

function decoded(url) {
  return decodeURIComponent(url.replace(/%(?![\da-f]{2})/gi, "%25"));
}
