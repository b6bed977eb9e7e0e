import { unified } from "unified";
import { visit } from "unist-util-visit";
import { describe, expect, it } from "vitest";
import * as pillar from "../../src/index.js";
import { folder } from "../support/folder.js";

const { compile, parse, phaseNames, pillarParse, pillarPhases, pillarTransform, pillarWrite, transform, write } =
  pillar;
const unix = { configuration: { newLine: "unix" } };

describe("the steps", () => {
  it("parse gives plain unist data", () => {
    const point = (column) => ({ line: 1, column, offset: column - 1 });
    expect(parse("!Hi").children).toEqual([
      {
        type: "PRHeader",
        level: 1,
        children: [{ type: "PRText", value: "Hi", position: { start: point(2), end: point(4) } }],
        position: { start: point(1), end: point(4) },
      },
    ]);
  });

  it("a tree made by hand is written, with or without the phases", async () => {
    const tree = () => ({
      type: "PRDocument",
      children: [{ type: "PRHeader", level: 1, children: [{ type: "PRText", value: "foo" }] }],
    });
    expect(await write(tree(), unix)).toBe("<h1>foo</h1>\n");
    expect(await write(await transform(tree()), unix)).toBe('<section>\n<h1 id="foo">1. foo</h1>\n</section>\n');
  });

  it("warnings are heard, and errors thrown", async () => {
    const heard = [];
    await transform(parse("*@a*"), { onMessage: ({ ruleId }) => heard.push(ruleId) });
    expect(heard).toEqual(["broken-reference"]);
    expect(() => parse("{ oops")).toThrow(expect.objectContaining({ line: 1, ruleId: "malformed-header" }));
    await expect(compile("", { to: "htlm" })).rejects.toThrow('did you mean "html"');
  });

  it("a node from an included file knows that file", async () => {
    const baseDirectory = folder({ "part/a.pillar": "\ntext" }).root;
    const { children } = await transform(parse("${inputFile:part/a.pillar}$"), { baseDirectory });
    expect(children[0].position).toMatchObject({ file: "part/a.pillar", start: { line: 2 } });
  });
});

describe("the plugins", () => {
  const shout = () => (tree) =>
    visit(tree, "PRText", (node) => {
      node.value = node.value.toUpperCase();
    });

  it("take a user's transformer between them", async () => {
    const processor = unified().use(pillarParse, unix).use(shout).use(pillarTransform).use(pillarWrite);
    expect(String(await processor.process("a ''b''"))).toBe("<p>\nA <em>B</em>\n</p>\n");
  });

  it("take one between two phases", async () => {
    const cwd = folder({ "a.pillar": "included" }).root;
    const processor = unified()
      .use(pillarParse, unix)
      .use(pillarPhases(phaseNames.slice(0, 1)))
      .use(shout)
      .use(pillarPhases(phaseNames.slice(1)))
      .use(pillarWrite);
    expect(String(await processor.process({ cwd, value: "${inputFile:a.pillar}$" }))).toContain("INCLUDED");
  });
});

it("a node that no writer knows is an error, not a crash", async () => {
  const spoil = () => (tree) => void tree.children.push({ type: "paragraph" });
  const { messages } = await unified().use(pillarParse).use(spoil).use(pillarWrite).process("");
  expect(messages).toMatchObject([
    { fatal: true, reason: expect.stringContaining('"paragraph" is not a Pillar node') },
  ]);
});

it("a tree that is changed between steps is looked at anew", async () => {
  const document = await transform(parse("!A"), unix);
  await write(document, unix);
  document.children.push(...parse("@b\n*@b* ${math:x}$").children);
  const html = await write(await transform(document, unix), unix);
  expect(html).toMatch(/<a href="#b">1<\/a> <math/);
});
