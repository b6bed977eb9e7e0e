import { expect, test } from "vitest";
import { folder } from "../support/folder.js";

const example = (code, parameters = "testcase=true") => `[[[${parameters}\n${code}\n]]]\n`;

test("reports each example at its place, failures last, and ends with status 1", () => {
  const source = [
    example("3 + 4\n>>> 8"),
    example("#(3 1) sorted\n>>> #(1 3)", "example=true"),
    example("Morph new\n>>> a Morph"),
    example("1 + 1 >>> 3", ""),
    example("1 >>> 1", "testcase=true|language=python"),
  ].join("");
  const { status, stdout } = folder({ "a.pillar": source }).pillar("test", "a.pillar");
  expect(stdout).toBe(`a.pillar:6:1: passed
a.pillar:10:1: skipped: the class Morph is not available
a.pillar:17:1: skipped: it is python, not Smalltalk
a.pillar:3:1: failed: expected 8, got 7

1 passed, 2 skipped, 1 failed
`);
  expect(status).toBe(1);
});

test("skipped examples leave status 0", () => {
  const result = folder({ "a.pillar": example("Morph new >>> 1") }).pillar("test");
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("0 passed, 1 skipped, 0 failed") });
});

test("with no file it follows index.pillar, and with a folder it takes each example once", () => {
  const { pillar } = folder({
    "index.pillar": "$" + "{inputFile:parts/one.pillar}$",
    "parts/one.pillar": example("1 >>> 1"),
    "parts/draft.pillar": example("2 >>> 2"),
  });
  expect(pillar("test").stdout).toBe("parts/one.pillar:2:1: passed\n\n1 passed, 0 skipped, 0 failed\n");
  expect(pillar("test", ".").stdout).toContain("2 passed");
});

test("variables last to the end of their file, or to an unmarked script that names them", () => {
  const { pillar } = folder({
    "a.pillar": example("n := 1 >>> 1") + example("n + 1 >>> 2"),
    "b.pillar": example("n >>> 1") + example("n := 1 >>> 1") + example("n := 5", "") + example("n >>> 5"),
  });
  const { stdout } = pillar("test");
  expect(stdout).toContain("a.pillar:5:1: passed");
  expect(stdout.match(/^\S+(?=: skipped: the variable n)/gm)).toEqual(["b.pillar:2:1", "b.pillar:11:1"]);
});

test("shows the control characters in a value", () => {
  const { stdout } = folder({ "a.pillar": example("String tab >>> ' '") }).pillar("test");
  expect(stdout).toContain("expected ' ', got '\\t'");
});

test("says so when there is nothing to test, or no such file", () => {
  const { pillar } = folder({ "a.pillar": "Text" });
  expect(pillar("test")).toMatchObject({ status: 0, stdout: "No script is marked testcase=true or example=true.\n" });
  expect(pillar("test", "b.pillar")).toMatchObject({ status: 1, stderr: expect.stringContaining("b.pillar") });
});
