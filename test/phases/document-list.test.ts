import { expect, it } from "vitest";
import { compiled } from "../support/compile.js";
import { folder } from "../support/folder.js";

const posts = {
  "news/a.pillar": '{"metadata":{"date":"2020-01-05"}}\n!Alpha\nOne ""two"" three <four>',
  "news/b.pillar": '{"date":"2023-03-01", "title":"B & co"}\n!Beta\n- item',
  "news/c.pillar": "Gamma",
  "news/d.pillar": '{"date":"2021-12-31"}\nDelta',
  "news/e.txt": "",
};
const listed = (parameters) => compiled({ ...posts, "doc.pillar": `\${docList:${parameters}}$` });
const links = ({ output }) =>
  [...output.matchAll(/href="news\/(\w)\.html">Read more</g)].map(([, name]) => name).join("");

it("gives the title, the start and a link for the first three", async () => {
  const list = await listed("path=news");
  expect(links(list)).toBe("abc");
  expect(list.output).toMatch(/<strong>Alpha<\/strong>.*One two three &lt;four&gt;.*Beta.*item/s);
  expect(list.messages).toEqual([]);
});

it("sorts by date, the newest first, before it limits", async () => {
  expect(links(await listed("news|sort=date|limit=9"))).toBe("bdac");
  expect(links(await listed("news|sort=date|limit=2"))).toBe("bd");
});

it("cuts a summary between words", async () => {
  expect((await listed("news|limit=1|summaryMaxSize=9")).output).toContain("\nOne two…\n");
});

it("reports wrong parameters", async () => {
  expect((await listed("news|limit=few|sort=size")).messages).toEqual([
    'doc.pillar:1:1: warning: "sort" is name or date, so "size" is ignored',
    'doc.pillar:1:1: warning: "limit" is a whole number, so "few" is ignored',
  ]);
  const project = folder({ "doc.pillar": "${docList:olds}$\n\n${docList:..}$" });
  expect(project.pillar("export", "doc.pillar").stderr).toMatch(
    /"olds" does not exist\n.*"\.\." is outside the project/,
  );
});

it("uses its templates in turn, and a build makes the pages that it links to", () => {
  const project = folder({
    ...posts,
    "index.pillar": "${docList:path=news|templates=#('odd.mustache' 'even.mustache')}$",
    "odd.mustache": "[{{link}} {{{content}}}]",
    "_support/templates/html/even.mustache": "({{title}} {{date}})",
  });
  expect(project.pillar("build").stderr).toBe("");
  expect(project.read("_result/html/index.html")).toContain(
    "[news/a.html Alpha One two three &lt;four&gt;](B &amp; co 2023-03-01)[news/c.html Gamma]",
  );
  expect(project.has("_result/html/news/b.html")).toBe(true);
});
