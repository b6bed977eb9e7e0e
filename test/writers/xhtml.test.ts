import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { compiled } from "../support/compile.js";
import { folder } from "../support/folder.js";
import { needs } from "../support/tools.js";

const written = async (source, to = "xhtml", configuration = {}) =>
  (await compiled(source, { to, ...configuration })).output;

describe("xhtml", () => {
  test("wraps each heading in a division that has its id", async () => {
    expect(await written("!A & b")).toBe('<section>\n<div id="a-b"><h1>1. A &amp; b</h1></div>\n</section>\n');
  });

  test("links to other documents by its own extension", async () => {
    expect(await written({ "doc.pillar": "*b.pillar*", "b.pillar": "!B" })).toContain('href="b.xhtml"');
  });

  test("keeps one leading line end of preformatted text, raw or no raw", async () => {
    expect(await written("= \n= a")).toBe("<pre>\na</pre>\n");
    expect(await written("= \n= a\n\n{{{<hr>}}}")).toBe("<pre>\na</pre>\n<hr/>\n");
  });

  test.for([
    ["html:<BR>a&nbsp;&b <input checked>", '<br/>a\u00A0&amp;b <input checked=""/>\n'],
    ["xhtml:<a id='x'/>b", '<a id="x"></a>b\n'],
    ["html:<div><i>a</div></b>", "<div><i>a</i></div><i>\n</i>"],
    ["html:<o:p @click=x>a</o:p><b v:x=1 @y>b</b><!-- -- -->", "a<b>b</b>\n"],
    ["html:<b epub:type=x></b>", '<b xmlns:epub="http://www.idpf.org/2007/ops" epub:type="x"></b>\n'],
    [
      "html:<svg viewBox='0 0 1 1'><g/></svg>",
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><g></g></svg>\n',
    ],
    ["latex:\\par", ""],
  ])("makes XML of the raw block %s", async ([raw, xml]) => {
    expect(await written(`{{{${raw}}}}`)).toBe(xml);
  });

  test.each(["<span>", "<div>"])("flattens a raw %s that nests too deep for XML parsers", async (tag) => {
    const xml = await written(`{{{html:${tag.repeat(20_000)}deep}}}`);
    expect(xml.match(new RegExp(tag, "g"))).toHaveLength(200);
    expect(xml).toContain("deep");
  });
});

describe("menus", () => {
  const source = "!A <1>\n!!B\n!C";

  test("navmenu nests lists inside their items", async () => {
    expect(await written(source, "navmenu", { outputFile: "book" })).toBe(
      '<ol>\n<li><a href="book.xhtml#a-1">1. A &lt;1&gt;</a>\n<ol>\n<li><a href="book.xhtml#b">1.1. B</a></li>\n</ol>\n</li>\n' +
        '<li><a href="book.xhtml#c">2. C</a></li>\n</ol>\n',
    );
  });

  test("tocmenu numbers its points in reading order", async () => {
    const ncx = await written(source, "tocmenu");
    expect(ncx.match(/playOrder="\d"|<\/navPoint>/g).join(" ")).toBe(
      'playOrder="1" playOrder="2" </navPoint> </navPoint> playOrder="3" </navPoint>',
    );
    expect(ncx).toContain('<navLabel><text>1.1. B</text></navLabel><content src="output.xhtml#b"/>');
  });

  test("a document with no heading has one entry", async () => {
    expect(await written("Text", "navmenu")).toBe('<ol>\n<li><a href="output.xhtml">doc</a></li>\n</ol>\n');
  });

  test.for([
    [[], "output"],
    [["--outputFile=out/book.xhtml"], "out/book"],
    [["--separateOutputFiles=true"], "doc"],
  ])("with %j they lead to the XHTML of the same export", ([flags, stem]) => {
    const project = folder({ "doc.pillar": "!A" });
    project.pillar("export", "--to=xhtml", "--to=navmenu", ...flags, "doc.pillar");
    expect(project.read(`${stem}.nav.xhtml`)).toContain(`href="${stem.replace("out/", "")}.xhtml#a"`);
    expect(project.read(`${stem}.xhtml`)).toContain('id="a"');
  });

  test("a project's own template gets links to chapter.xhtml", () => {
    const project = folder({ "doc.pillar": "!A", "nav.template": "{{{content}}}" });
    const { stdout } = project.pillar(
      "export",
      "--to=navmenu",
      "--template=nav.template",
      "--outputFile=-",
      "doc.pillar",
    );
    expect(stdout).toContain('href="chapter.xhtml#a"');
  });
});

needs("chromium")("an XML parser", () => {
  test("accepts the templates, and whatever an author writes", async () => {
    const pieces = `{{{ }}} <b> </p> <svg> <math> <a <table> <script> <!-- ]]> x=" / > & &#1; &copy; : ! * + @ "" == | - [[[ ]]] a é`;
    const piece = fc.constantFrom(...pieces.split(" "), "{{{", "}}}", " ", "\n", "\x00", "\uFFFF");
    const sources = fc.sample(fc.array(piece, { minLength: 20, maxLength: 60 }), { seed: 4, numRuns: 200 });
    const bodies = await Promise.all(sources.map((parts) => written(parts.join(""))));
    const project = folder({ "doc.pillar": '{"title": "<&>"}\n!A\nText' });
    const finished = ["xhtml", "navmenu", "tocmenu"].map(
      (to) => project.pillar("export", `--to=${to}`, "--outputFile=-", "doc.pillar").stdout,
    );
    const browser = await launchBrowser();
    try {
      const malformed = await (await browser.newPage()).evaluate(
        (texts) => texts.filter((xml) => new DOMParser().parseFromString(xml, "text/xml").querySelector("parsererror")),
        [...finished, ...bodies.map((body) => `<body>${body}</body>`)],
      );
      expect(malformed).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
