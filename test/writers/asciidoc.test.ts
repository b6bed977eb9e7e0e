import { expect, it } from "vitest";
import { compiled } from "../support/compile.js";

it.each([
  ["a heading and a reference", "!Tea\n@tea\n*@tea*", "[[tea]]\n== 1. Tea\n\n<<tea,1>>"],
  ["formats", `""a"" b''c'' ==d== __e__ f^^2^^`, "*a* b__c__ `d` [.underline]##e## f^2^"],
  ["text safe from substitutions", "a -> {x} (C) ==b\\*c==", "a ++->++ ++{x}++ ++(C)++ `++b*c++`"],
  ["a link", "*a>https://x.org/b*", "https://x.org/b[a]"],
  ["admonitions", "@@warning a\n@@todo b", "WARNING: a\n\n.To do\nNOTE: b"],
  ["a footnote and maths", "a${footnote:b}$ ${math:c}$", "afootnote:[b] latexmath:[c]"],
  ["two lists apart", "-a\n-#b\n\n-c", "* a\n. b\n\n//-\n\n* c"],
  ["a list in a second definition", ";a\n:b\n:c\n:-d", "a::\nb\n+\nc\n\n* d"],
  ["a short row", "|!a|!b|!c\n|} d", "[%autowidth%header,cols=3*]\n|===\n| a | b | c\n>| d 2+| {empty}\n|==="],
  ["a script that holds a fence", "[[[language=ruby\n----\n]]]", "[source,ruby]\n-----\n----\n-----"],
  [
    "a figure",
    "+Cup>http://x.org/c.png|label=cup|width=40+",
    '[[cup]]\n.Cup\n[caption="Figure 1. "]\nimage::http://x.org/c.png["Cup",width=40%]',
  ],
  ["an image named like a mail address", "a +http://x.org/b@2x.png+", 'a image:http://x.org/b%402x.png[""]'],
  ["a heading that is no term", "!a;; b", "== 1. a;;{empty} b"],
  ["a macro's name in a superscript", "a^^image: b^^", "a^image&#58;&#32;b^"],
  ["an arrow across a role that is left out", "a^^__b\\-__>^^", "a^{empty}b&#45;{empty}>^"],
])("AsciiDoc has %s", async (_, source, wanted) => {
  expect((await compiled(source, { to: "asciidoc" })).output.trimEnd()).toBe(wanted);
});
