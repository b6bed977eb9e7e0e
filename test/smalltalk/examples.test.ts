import { describe, expect, test } from "vitest";
import { Examples } from "../../src/smalltalk/index.js";

const check = (source) => new Examples().check(source);

test.each([
  "3 + 4 >>> 7",
  '3 + 4\n>>> 7  "seven"',
  "3 + 4\n>>>\n7.",
  "1/2 >>> 0.5",
  "#(1 2) asOrderedCollection >>> an OrderedCollection(1\n  2)",
  "#(1 12 3) asSet >>> a Set(3 12 1)",
  "{#a -> 1} asDictionary >>> a Dictionary(#a->1)",
  "'>>>' size \"not >>> here\" >>> 3",
  "$' >>> $'",
  "| a | a := 1 >>> 1\na + 1\n>>> 2",
  "1/0 >>> ZeroDivide",
  "nil error: 'x' >>> Error: x",
])("passes %j", (source) => expect(check(source)).toEqual({ status: "passed" }));

test.each([
  ["3 + 4 >>> 8", "8", "7"],
  ["3 + 4 >>> seven", "seven", "7"],
  ["3 class >>> Whole", "Whole", "SmallInteger"],
  ["'a  b' >>> 'a b'", "'a b'", "'a  b'"],
  ["#(1 2) asSet >>> a Set(12)", "a Set(12)", "a Set(1 2)"],
  ["#(1 2) asSet >>> a Set(1)", "a Set(1)", "a Set(1 2)"],
  ["1 >>> 1\n2 >>> 3", "3", "2"],
  ["1/0 >>> 1", "1", "ZeroDivide: division by zero"],
  ["1 + >>> 1", "1", "a syntax error: expected an expression, but the script ends"],
])("fails %j", (source, expected, actual) =>
  expect(check(source)).toMatchObject({ status: "failed", expected, actual }),
);

test.each([
  ["Morph new >>> a Morph", "the class Morph is not available"],
  ["earlier + 1 >>> 2", "the variable earlier is not available"],
  ["3 >>> Dice new faces", "the class Dice is not available"],
  ["3 + 4", "it states no result after >>>"],
  ['1/0 >>> "an error"', "it states no result after >>>"],
])("skips %j", (source, reason) => expect(check(source)).toMatchObject({ status: "skipped", reason }));

describe("examples of one file", () => {
  const statuses = (examples, ...sources) => sources.map((source) => examples.check(source).status);

  test("share their variables", () => {
    expect(statuses(new Examples(), "| s | s := 'ab' readStream", "s next >>> $a", "s next >>> $b")).toEqual([
      "skipped",
      "passed",
      "passed",
    ]);
  });

  test("forget them after an example that may have changed them half-way", () => {
    const sources = ["a := {1}. b := a >>> #(1)", "Morph new >>> 1", "b >>> #(1)", "a zork >>> 1", "b >>> #(2)"];
    expect(statuses(new Examples(), ...sources)).toEqual(["passed", "skipped", "passed", "skipped", "skipped"]);
  });

  test("each have all the steps, whatever the others took", () => {
    const endless = "| s | s := String new: 100000. [s size] repeat >>> nil";
    const last = statuses(new Examples(), endless, endless, endless, "(1 to: 100000) sum >>> 5000050000");
    expect(last).toEqual(["failed", "failed", "failed", "passed"]);
  });
});
