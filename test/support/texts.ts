import fc from "fast-check";

/** Every mark that opens or closes something in Pillar. */
export const marks = [
  ...['""', "''", "==", "--", "@@", "^^", "__", "*", "+", ">", "|", "\\", "{{{", "}}}", "${", "}$", "[[[", "]]]"],
  ...["!", "-", "#", ";", ":", "@", "%", "= ", "_", "{", "}"],
];

const fragments = [
  ...["\n", "\n", "\n\n", "\r\n", "\r", " ", "\t", "word", "é", "😀", "\ud800", "\0", "<", "&", "__proto__"],
  ...["\n[[[\n", "\n]]]\n", "http://a.b", "file://", "a@b.org", "*@a*", "\n@a\n", "html:", "latex:", "javascript:"],
  ...["label=", "caption=", "width=", "lineNumber=true", "structure=city", "${footnote:", "${slide:", "${toc}$"],
  ...["${columns}$", "${column:50}$", "${endColumns}$", "${index:", "${math:", "${cite:", "${begin:", "${end:"],
];

/** Texts that are dense with marks, in any order. */
export const markupSoup = fc
  .array(fc.constantFrom(...marks, ...fragments), { maxLength: 60, size: "max" })
  .map((parts) => parts.join(""));
