import { describe, expect, it } from "vitest";
import { compiled } from "../support/compile.js";
import { folder } from "../support/folder.js";

const text = async (source, options = {}) => (await compiled(source, { to: "text", ...options })).output;
const lines = (...each) => `${each.join("\n")}\n`;

describe("text", () => {
  it("is what export writes when no format is named", () => {
    const book = folder({ "a.pillar": '""Hello""' });
    expect(book.pillar("export", "--newLine=unix", "a.pillar").status).toBe(0);
    expect(book.read("output.txt")).toBe("Hello\n");
  });

  it.each([
    ["an empty document", "% only a comment", ""],
    [
      "headings, from the highest that is used",
      "!!Tea\n@a\n!!!Pots",
      lines("1. Tea", "======", "", "1.1. Pots", "---------"),
    ],
    ["formats", `""a"" ''b'' ==c== __d__ --e-- H@@2@@O 2^^n - 1^^`, "a b c d ~~e~~ H_2O 2^(n - 1)\n"],
    ["special characters", "a < b & \\*c\\* \\\\", "a < b & *c* \\\n"],
    ["line ends, but no line of an index entry", "a\n${index:b}$\nc", "a\nc\n"],
    ["notes", "@@todo a\n@@coffee b", lines("To do: a", "", "Coffee: b")],
    ["nested lists", "-a\n-#b\n-#-c\n% d\n-e", lines("* a", "  1. b", "     * c", "* e")],
    ["definitions", ";a\n:b\n:-c", lines("a", "    b", "    * c")],
    ["code, with its blanks", "[[[\n\ta\n\n b\n]]]\n= c", lines("    \ta", "", "     b", "", "    c")],
    [
      "captions and line numbers",
      "[[[caption=Sum|label=s|lineNumber=true\na\nb\n]]]\nSee *@s*.",
      lines("Listing 1: Sum", "", "    1  a", "    2  b", "", "See 1."),
    ],
    [
      "links",
      "*a>https://example.org* *https://example.org* *b>b@example.org*",
      "a <https://example.org> https://example.org b <b@example.org>\n",
    ],
    ["figures", "+A cup>https://example.org/a.png+", "[Figure 1: A cup <https://example.org/a.png>]\n"],
    ["footnotes", "a${footnote:b}$\n|c${footnote:d}$", lines("a[1]", "", "c[2]", "", "-".repeat(40), "[1] b", "[2] d")],
    [
      "raw text for it alone",
      "{{{text:\n  a\n\nb\n}}}\n\n{{{html:c}}}\n\nd{{{latex:e}}}",
      lines("  a", "", "b", "", "d"),
    ],
    [
      "slides and columns",
      "${slide:a}$\n${columns}$\n${column}$\nb\n${column}$\nc\n${endColumns}$",
      lines("a", "-", "", "b", "", "c"),
    ],
    ["contents", "${toc}$\n!a\n!!b", lines("1. a", "    1.1. b", "", "1. a", "====", "", "1.1. b", "------")],
  ])("writes %s", async (_, source, expected) => {
    expect(await text(source)).toBe(expected);
  });

  it("lines up the numbers of a long list", async () => {
    expect(await text("#a\n".repeat(10))).toContain(" 9. a\n10. a\n");
  });

  it("lines up ragged tables by the width that characters show", async () => {
    expect(await text("|!Tea|!}Cups|\n|緑茶だ|}2\n|e\u0301||x|more\n|a")).toBe(
      lines("Tea    | Cups", "-------+-----", "緑茶だ |    2", "e\u0301      |  x   | more", "a"),
    );
  });

  it("does not widen every row for one long cell", async () => {
    const [long, short] = (await text(`|${"a".repeat(500)}|b\n|c|d`)).split("\n");
    expect([long, short]).toEqual([`${"a".repeat(500)} | b`, `${"c".padEnd(60)} | d`]);
  });

  it("lists the cited works", async () => {
    const files = { "doc.pillar": "See ${cite:tea}$.", "a.bib": "@book{tea, title={Leaves}, year=1906}" };
    expect(await text(files, { bibFile: "a.bib" })).toMatch(
      /^See \[tea\]\.\n\nBibliography\n=+\n\n\[tea\] Leaves.*1906/,
    );
  });

  it("follows the language and the line end", async () => {
    expect(await text("@@warning a\nb", { language: "fr", newLine: "dos" })).toBe("Avertissement: a\r\n\r\nb\r\n");
  });
});

describe("mock", () => {
  it("writes the author's words and nothing else", async () => {
    const source = lines(
      "!Tea",
      "@@note --a-- *b>https://example.org*${footnote:c}$",
      "-d",
      "-#e",
      "|!f|g",
      "_",
      "[[[caption=h|lineNumber=true",
      "i",
      "]]]",
      "+j>https://example.org/a.png+",
    );
    expect(await text(source, { to: "mock" })).toBe("Tea\n\na b\n\nd\ne\n\nf\tg\n\nh\ni\n\nj\n\nc\n");
  });
});
