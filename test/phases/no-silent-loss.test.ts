import { expect, it } from "vitest";
import { compiled } from "../support/compile.js";

it("a structure keeps its order, its label and its caption", async () => {
  const text = '[[[structure=city|label=c|caption=In the north\n{"name":"Lille","2020":2,"1999":1}\n]]]\n*@c*';
  const { output, messages } = await compiled(text);
  expect(output).toMatch(/id="c".*name.*2020.*1999.*In the north.*href="#c"/s);
  expect(messages).toEqual([]);
});

it("a note or formula whose phase is off gets a warning", async () => {
  const { messages } = await compiled("A${footnote:n}$ ${math:x}$", { disabledPhases: ["transform"] });
  expect(messages).toEqual([expect.stringMatching(/1:2: .*"footnote"/), expect.stringMatching(/1:17: .*"math"/)]);
});

it("a method's name in the text of a link gets a warning, unless it is escaped", async () => {
  expect((await compiled("*A>>b>http://example.org*")).messages).toEqual([expect.stringContaining('first ">"')]);
  expect((await compiled("*A\\>\\>b>http://example.org*")).messages).toEqual([]);
});

it.each(["markdown", "microdown", "asciidoc"])("an address that runs code is no link in %s", async (to) => {
  const { output } = await compiled("*bad>javascript:alert(1)*", { to });
  expect(output.replaceAll("{empty}", "").trim()).toBe("bad");
});
