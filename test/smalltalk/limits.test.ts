import fc from "fast-check";
import { expect, test } from "vitest";
import { Session } from "../../src/smalltalk/index.js";
import { classesByName } from "../../src/smalltalk/runtime/classes.js";
import { run } from "./support.js";

const DOUBLING = "| a | a := {1}. 100 timesRepeat: [a := {a. a}].";

test.each(
  [
    ["[[true] whileTrue] on: Error do: [0]", "runs too long"],
    ["| f | f := [f value]. f value", "nests too deep"],
    ["| f | f := [#(1) collect: [:x | f ensure: f]]. f value", "nests too deep"],
    ["| a | a := {nil}. a at: 1 put: a. a printString", "nests too deep"],
    [`1${" + 1".repeat(50_000)}`, "nests too deep"],
    ["Array new: 1e12", "too much memory"],
    ["(1 to: 1e15) asArray", "too much memory"],
    ["| s | s := 'a'. [s := s, s] repeat", "too much memory"],
    ["'a' repeat: 1e12", "too much memory"],
    ["| s | s := '{1}' repeat: 1e5. s format: {s}", "too much memory"],
    ["2 raisedTo: 1e12", "integer grows too large"],
    ["1e1000000000", "integer grows too large"],
    ["1 << 1e12", "integer grows too large"],
    ["1e9 factorial", "integer grows too large"],
    ["| x | x := 3. [x := x * x] repeat", "integer grows too large"],
    ["| x | x := 7 raisedTo: 300000. [x printString] repeat", "runs too long"],
    [`${DOUBLING} a printString`, "runs too long"],
    ["stream << ('a' repeat: 2e6)", "writes too much"],
  ].map(([source, message]) => [source.slice(0, 70), source, message]),
)("%s ends", (_, source, message) => {
  expect(run(source).problem).toMatchObject({ kind: "limit", message: expect.stringContaining(message) });
});

test("ordinary heavy work fits", () => {
  expect(run("stream print: ((1 to: 1000000) inject: 0 into: [:a :b | a + b])").output).toBe("500000500000");
  expect(run("stream print: 10000 factorial printString size").output).toBe("35660");
});

test("the scripts of a document share one bound", () => {
  const session = new Session();
  const endless = "| s | s := String new: 100000. [s size] repeat";
  for (let count = 0; count < 3; count++)
    expect(session.generate(endless).problem.message).toContain("it runs too long");
  expect(session.generate(endless).problem.message).toContain("scripts of this document");
  expect(session.generate("stream print: 1")).toEqual({ output: "1" });
  expect(session.generate("stream print: 1", {}, true).problem.message).toContain("scripts of this document");
});

test("a script leaves nothing to the next", () => {
  const session = new Session();
  session.generate("x := 1. '' capitalized. #(1) asCommaString. String cr at: 1 put: $x");
  expect(session.generate("x").problem.kind).toBe("missing");
  expect(session.generate("stream << String cr").output).toBe("\n");
});

test("no message with any arguments breaks the interpreter", () => {
  const values = [
    "nil",
    "0",
    "-1",
    "3",
    "2.5",
    "Float nan",
    "(1/2)",
    "1.5s1",
    "$a",
    "''",
    "'a😀' copy",
    "#size",
    "#()",
  ];
  values.push("{1. nil}", "#[1] copy", "(1 to: 3)", "{1->2} asDictionary", "#(1) asSet", "#(1) asBag", "(1@2)");
  values.push("#(2 1) asSortedCollection", "[:x | x]", "[:a :b | true]", "Date today", "'ab' readStream", "stream");
  values.push("Array", "String", "Error new", "(1->2)", "2 days");
  const selectors = [...classesByName.values()].flatMap((cls) => [...cls.methods.keys(), ...cls.meta.methods.keys()]);
  const value = fc.constantFrom(...values);
  const message = fc.tuple(
    value,
    fc.constantFrom(...new Set(selectors)),
    fc.array(value, { minLength: 6, maxLength: 6 }),
  );
  fc.assert(
    fc.property(message, ([receiver, selector, args]) => {
      const text = /^\W/.test(selector) ? `${selector} ${args[0]}` : selector.replace(/:/g, () => `: ${args.pop()} `);
      expect(run(`stream print: (${receiver} ${text})`).problem?.kind).not.toBe("syntax");
    }),
    { seed: 5, numRuns: 8000 },
  );
});
