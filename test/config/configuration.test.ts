import { describe, expect, it } from "vitest";
import { folder } from "../support/folder.js";

const TEMPLATE = "{{a}} {{b}} {{c}} {{d}} {{e}}";

function exported(configuration, source, ...flags) {
  const project = folder({ "pillar.conf": configuration, "doc.pillar": source, t: TEMPLATE });
  return project.pillar("export", "--outputFile=-", ...flags, "doc.pillar");
}

describe("precedence", () => {
  const nested = `{ a: 'root', b: 'root', c: 'root', d: 'root', e: 'root', template: 't', configurations: {
    'web': { outputType: #html, b: 'parent', c: 'parent', d: 'parent', e: 'parent', configurations: {
      'by chapter': { c: 'chosen', d: 'chosen', e: 'chosen' } } } } }`.replace(/(\w+):/g, "#$1:");

  it("is flags, header, chosen sub-configuration, its parent, root", () => {
    const { stdout } = exported(nested, '{ "d": "header", "e": "header" }', "--to=by chapter", "--e=flag");
    expect(stdout).toBe("root parent chosen header flag");
  });

  it("lets metadata win at each level, and no further", () => {
    const configuration = '{ "template": "t", "a": 1, "metadata": { "a": 2, "b": 2 } }';
    expect(exported(configuration, '{ "b": 3 }', "--to=html").stdout).toBe("2 3   ");
  });

  it("takes --to in any letter case", () => {
    expect(exported(nested, "", "--to=BY Chapter").stdout).toBe("root parent chosen chosen chosen");
    expect(exported("{}", "x", "--to=HTML", "--fragment").stdout).toBe("<p>\nx\n</p>\n");
  });
});

describe("faults", () => {
  it.each([
    ['{\n  "headingLevelOffset": "two"\n}', /^pillar\.conf:2:25: error: "headingLevelOffset" /],
    ['{ "level2": {\n"renderAs": "romen" } }', /^pillar\.conf:2:13: error: .*roman/],
    ['{ "configurations": { "x": {\n"separateOutputFiles": 1 } } }', /^pillar\.conf:2:24: error: /],
    ['{ "a": 1\n  "b": 2 }', /^pillar\.conf:2:3: error: expected ","/],
    ["{ “title”: “T” }", /^pillar\.conf:1:3: error: .*curly quote/],
    ["[]", /^pillar\.conf:1:1: error: a configuration is a map/],
  ])("locates the error in %j", (configuration, message) => {
    const { status, stdout, stderr } = exported(configuration, "x", "--to=html");
    expect(stderr).toMatch(message);
    expect([status, stdout]).toEqual([1, ""]);
  });

  it("reports every wrong key in one run", () => {
    const { stderr } = exported('{ "verbose": 1,\n"inputFile": 2 }', "x", "--to=html");
    expect(stderr.trim().split("\n")).toHaveLength(2);
  });

  it("warns of a misspelt key or phase", () => {
    const { status, stderr } = exported('{ "outputDirectroy": "x", "disabledPhases": ["sectons"] }', "x", "--to=html");
    expect(stderr).toMatch(/did you mean "outputDirectory"[\s\S]*did you mean "sections"/);
    expect(status).toBe(0);
  });

  it("takes a trailing comma and comments", () => {
    expect(exported('{ /* why */ "template": "t", "a": 1, }', "", "--to=html").stdout).toBe("1    ");
  });
});

describe("keys", () => {
  it("newLine ends each line", () => {
    expect(exported('{ "newLine": #dos }', "x", "--to=html", "--fragment").stdout).toBe("<p>\r\nx\r\n</p>\r\n");
  });

  it("inputFile, outputFile, outputDirectory and defaultExporters need no flags", () => {
    const project = folder({
      "pillar.conf": `{ "inputFile": "a.pillar", "outputFile": "book", "outputDirectory": "out",
        "defaultExporters": ["html", "text"], "verbose": true }`,
      "a.pillar": "Hello",
    });
    const { stderr } = project.pillar("export");
    expect(project.read("out/book.html")).toContain("Hello");
    expect(project.read("out/book.txt").trim()).toBe("Hello");
    expect(stderr).toContain("wrote out/book.html");
  });

  it("baseDirectory is where files are looked for", () => {
    const project = folder({ "book.conf": '{ "baseDirectory": "src" }', "src/a.pillar": "Hello" });
    project.pillar("export", "--configurationFile=book.conf", "a.pillar");
    expect(project.read("src/output.txt").trim()).toBe("Hello");
  });
});
