import { describe, expect, test } from "vitest";
import { compiled } from "../support/compile.js";

const script = (code, parameters = "") => `[[[eval=true${parameters}\n${code}\n]]]\n`;
const html = (source, configuration = {}) => compiled(source, { highlight: false, ...configuration });

const GENERATED = `!Start
See *@sec:squares*.

${script(`| numbers |
numbers := 1 to: 3.
stream << '!!Squares'; lf; << '@sec:squares'; lf; lf.
stream << '|!n |!square'; lf.
numbers do: [:n | stream << ('|{1} |{2}' format: {n. n squared}); cr].
stream lf.
(numbers select: #odd) do: [:n | stream << '- ""'; print: n; << '"" is odd'] separatedBy: [stream lf]`)}
!!After
`;

const WRITTEN = `!Start
See *@sec:squares*.

!!Squares
@sec:squares

|!n |!square
|1 |1
|2 |4
|3 |9

- ""1"" is odd
- ""3"" is odd

!!After
`;

describe("a generated table, list and heading", () => {
  test.each(["html", "latex"])("come out in %s as if they had been typed", async (to) => {
    expect(await html(GENERATED, { to })).toEqual({ output: (await html(WRITTEN, { to })).output, messages: [] });
  });

  test("are numbered and referred to with the rest", async () => {
    const { output } = await html(GENERATED);
    expect(output).toMatch(/<a href="#sec:squares"[^>]*>1\.1<\/a>/);
    expect(output).toMatch(/1\.2\..*After/);
    expect(output).toMatch(/<td[^>]*>9<\/td>/);
    expect(output).toContain("<li><strong>3</strong> is odd</li>");
  });
});

test.each(["scriptEvaluator", "PRScriptEvaluator"])("with %s in disabledPhases nothing is evaluated", async (name) => {
  const { output, messages } = await html(script("stream print: 6 * 7") + script("1/0"), { disabledPhases: [name] });
  expect(output).toContain("stream print: 6 * 7");
  expect(output).not.toContain("42");
  expect(messages).toEqual([]);
});

test("a script reads the configuration and the file's header, but not where the project lies", async () => {
  const code =
    "stream print: {configuration at: #title. configuration at: #edition. configuration includesKey: #baseDirectory}";
  const { output } = await html(`{ "title": "T" }\n${script(`stream << 'a '. ${code}`)}`, { metadata: { edition: 2 } });
  expect(output).toContain("a #('T' 2 false)");
});

test("what a script writes may include files and hold scripts", async () => {
  const inner = "stream << '[[[eval=true'; lf; << 'stream print: 6 * 7'; lf; << ']]]'; lf";
  const files = {
    "doc.pillar": script(`${inner}. stream << '$' << '{inputFile:part.pillar}$'`),
    "part.pillar": "Part",
  };
  const { output, messages } = await html(files);
  expect(output).toMatch(/<p>\s*42\s*<\/p>\s*<p>\s*Part\s*<\/p>/);
  expect(messages).toEqual([]);
});

describe("a script that gives no result is shown as code, with a warning inside it", () => {
  test.each([
    ["1 / 0", "5:3", "ZeroDivide: division by zero"],
    ["RPackageOrganizer default", "5:1", "the class RPackageOrganizer is not available without Pharo"],
    ["3 zork", "5:3", "the message #zork to a SmallInteger is not available without Pharo"],
    ["x := (1", "5:6", 'this "(" is never closed by ")"'],
    ["Array new: 1e12", "5:7", "it needs too much memory (over 250 MB in all)"],
  ])("%s", async (code, place, reason) => {
    const { output, messages } = await html(`Text\n\n${script(`stream print: 6 * 7.\n${code}`)}`);
    expect(messages).toEqual([`doc.pillar:${place}: warning: this script is shown as code: ${reason}`]);
    expect(output).toContain(code);
    expect(output).not.toContain("42");
  });

  test("in an included file, or in the file that fromFile names", async () => {
    const { messages } = await html({
      "doc.pillar": "$" + "{inputFile:part.pillar}$\n\n[[[eval=true|fromFile=code.st\n]]]\n",
      "part.pillar": `\n${script("nil zork")}`,
      "code.st": "1.\n2 zork",
    });
    expect(messages.map((message) => message.split(": ")[0]).sort()).toEqual(["code.st:2:3", "part.pillar:3:5"]);
  });

  test("when it writes itself", async () => {
    const body = "stream << '[[[eval=true'; lf; << 's := '; print: s; << '. '; << s; lf; << ']]]'";
    const { messages } = await html(script(`s := '${body.replaceAll("'", "''")}'. ${body}`));
    expect(messages).toEqual([expect.stringMatching(/^doc.pillar:1:1: warning: .*does it write itself\?$/)]);
  });

  test("when its language has no evaluator", async () => {
    const { messages } = await html(script("print(1)", "|language=python"));
    expect(messages).toEqual([expect.stringContaining('has no command for "python"')]);
  });
});

test("a fault in what a script writes is reported at the script", async () => {
  const { messages } = await html(`Text\n\n${script("stream lf; lf; << 'See *@nowhere*'")}`);
  expect(messages).toEqual([expect.stringMatching(/^doc.pillar:3:1: warning: .*nowhere/)]);
});
