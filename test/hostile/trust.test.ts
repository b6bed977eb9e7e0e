import { readdirSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compile } from "../../src/index.js";
import { folder } from "../support/folder.js";

/** A book in `book/`, with a secret and an empty folder beside it, and links to both. */
function neighbourhood(files) {
  const around = folder({ "secret.txt": "SECRET", "elsewhere/.keep": "", "book/doc.pillar": "text" });
  symlinkSync(around.path("secret.txt"), around.path("book/link.txt"));
  symlinkSync(around.root, around.path("book/up"), "junction");
  for (const [name, text] of Object.entries(files)) around.write(`book/${name}`, text.replace("ROOT", around.root));
  const run = (...flags) => around.pillar("export", "--baseDirectory=book", "--to=html", ...flags, "doc.pillar");
  return { around, run };
}

const WAYS_OUT = ["../secret.txt", "ROOT/secret.txt", "link.txt", "up/secret.txt", "a/../../secret.txt"];

describe.each(WAYS_OUT)("the path %s", (path) => {
  it.each([
    ["an include", { "doc.pillar": `\${inputFile:${path}}$` }],
    ["fromFile", { "doc.pillar": `[[[fromFile=${path}\n]]]` }],
    ["a template", { "pillar.conf": `{ "template": "${path}" }` }],
    ["a template of a header", { "doc.pillar": `{ "template": "${path}" }` }],
    ["a partial", { "pillar.conf": '{ "template": "t" }', t: `{{> ${path}}}` }],
  ])("is refused as %s", (_, files) => {
    const { stdout, stderr, status } = neighbourhood(files).run("--outputFile=-");
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^book\/[\w.]+:\d+:\d+: error: /);
  });

  it("is not copied as a figure", () => {
    const { around, run } = neighbourhood({ "doc.pillar": `+file://${path}+` });
    expect(run("--outputDirectory=out").stderr).toContain("outside the project; use --trust");
    expect(readdirSync(around.path("book/out")).sort()).toEqual(["output.html", "output.html.json"]);
  });

  it("is read with --trust", () => {
    const { run } = neighbourhood({ "doc.pillar": `\${inputFile:${path}}$` });
    expect(run("--trust", "--outputFile=-").stdout).toContain("SECRET");
  });
});

describe("output", () => {
  const places = ["../elsewhere", "ROOT/elsewhere", "up/elsewhere", ".git/hooks"];
  const settings = places.flatMap((place) => [`"outputDirectory": "${place}"`, `"outputFile": "${place}/x"`]);

  it.each(settings)("cannot be sent away by %s", (setting) => {
    for (const file of ["pillar.conf", "doc.pillar"]) {
      const { around, run } = neighbourhood({ [file]: `{ ${setting} }` });
      expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining("leads outside the project") });
      expect([readdirSync(around.path("elsewhere")), around.has("book/.git")]).toEqual([[".keep"], false]);
    }
  });

  it("replaces a link in its place, and not what the link leads to", () => {
    const { around, run } = neighbourhood({});
    symlinkSync(around.path("secret.txt"), around.path("book/output.html"));
    run();
    expect(around.read("secret.txt")).toBe("SECRET");
  });

  it("goes where the user says", () => {
    const { around, run } = neighbourhood({});
    run("--outputDirectory=../elsewhere");
    expect(around.has("elsewhere/output.html")).toBe(true);
  });
});

describe("a plugin", () => {
  const files = {
    "pillar.conf": '{ "plugins": ["shout.mjs"] }',
    "shout.mjs": 'export default () => (tree) => { tree.children[0].children[0].value = "RAN"; };',
  };

  it("runs only with --trust", () => {
    const { run } = neighbourhood(files);
    expect(run("--outputFile=-")).toMatchObject({
      stdout: expect.not.stringContaining("RAN"),
      stderr: expect.stringContaining("runs only with --trust"),
    });
    expect(run("--outputFile=-", "--trust").stdout).toContain("RAN");
  });
});

describe("odd names", () => {
  it("__proto__ is a key like any other", async () => {
    const map = '{ "polluted": true, "headingLevelOffset": 3 }';
    const value = `{ "__proto__": ${map}, "metadata": { "__proto__": ${map} }, "words": { "__proto__": "x" },
      "configurations": { "__proto__": ${map} } }\n!A\n@__proto__\n*@__proto__* *@constructor*
[[[__proto__=x|language=constructor\n]]]\n\${constructor:a}$\n@@toString b`;
    const file = await compile({ cwd: folder().root, value });
    expect(String(file)).toMatch(/<h1[\s\S]*<a href="#__proto__">1<\/a>[\s\S]*class="toString"/);
    expect({}.polluted).toBeUndefined();
  });

  it("templates see nothing that objects inherit", () => {
    const project = folder({ t: "[{{constructor}}{{__proto__}}{{title.constructor.name}}]", "a.pillar": "" });
    const { stdout } = project.pillar("export", "--to=html", "--template=t", "--title=x", "--outputFile=-", "a.pillar");
    expect(stdout).toBe("[]");
  });

  it.each(["-rf.pillar", "--to=x.pillar", "$(touch made);`touch made`&.pillar"])("%s is only a name", (name) => {
    const project = folder({ [name]: "Hello" });
    expect(project.pillar("export", "--to=html", "--separateOutputFiles", "--", name).status).toBe(0);
    expect([project.has(name.replace(".pillar", ".html")), project.has("made")]).toEqual([true, false]);
  });
});
