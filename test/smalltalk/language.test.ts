import { describe, expect, test } from "vitest";
import { run, specify } from "./support.js";

describe("syntax", () => specify`
  2 raisedTo: 1 + 3 factorial ⇒ 128
  1 + 2 * 3 "left to right" ⇒ 9
  3-2 ⇒ 1
  3 - -2 ⇒ 5
  1@-2 ⇒ (1@ -2)
  {16rFF. 2r101. -8r17. 36rZ. 1e3. 2r1e4. 1e-2. 1.5e2. 2r1.1. 1.50s. 3s2} ⇒ {255. 5. -15. 35. 1000. 16. (1/100). 150.0. 1.5. 1.50s2. 3.00s2}
  #(1 -2 $a 'it''s' #b c at:put: + (nil true) #(x) #[1 2] #'a b') ⇒ #(1 -2 $a 'it''s' #b #c #at:put: #+ #(nil true) #(#x) #[1 2] #'a b')
  | a b | a := b := 3. a + b ⇒ 6
  OrderedCollection new add: 1; add: 2; yourself ⇒ an OrderedCollection(1 2)
  3 + 4; * 10; negated abs + 1 ⇒ 4
  [:a :b || c | c := a + b. c] value: 1 value: 2 ⇒ 3
  [] value ⇒ nil
  [:x] value: 1 ⇒ nil
  [:x | x + 1] ⇒ [:x | x + 1]
  | make a b | make := [| n | n := 0. [n := n + 1]]. a := make value. b := make value. {a value. a value. b value} ⇒ #(1 2 1)
  ((1 to: 3) collect: [:i | [i]]) collect: #value ⇒ #(1 2 3)
  | f | f := [:n | n = 0 ifTrue: [0] ifFalse: [n + (f value: n - 1)]]. f value: 1000 ⇒ 500500
  | n | n := 1. [n < 100] whileTrue: [n := n * 2]. n ⇒ 128
  | b | b := [7]. {true ifTrue: b. false ifTrue: b. false or: b. false and: [1/0]. true & false | true} ⇒ #(7 nil 7 false true)
  {nil ifNil: [1] ifNotNil: [2]. 3 ifNotNil: [:x | x + 1]. 3 ifNil: [0]. false ifNil: [0]} ⇒ #(1 4 3 false)
  2 caseOf: {[1] -> ['a']. [2] -> ['b']} ⇒ 'b'
  4 perform: #between:and: withArguments: #(1 5) ⇒ true
  {1 class. 1 class class. 1 class class class. Integer superclass. 'é€' class. 1e20 class} ⇒ {SmallInteger. SmallInteger class. Metaclass. Number. WideString. LargePositiveInteger}
  {'a' == 'a'. 'a' == 'a' copy. self} ⇒ #(true false nil)
  [:x | x] value ⇒ <error>
  3 ifTrue: [1] ⇒ <error>
  #[256] ⇒ <syntax>
  [:x | x := 1] ⇒ <syntax>
`);

describe("exceptions", () => specify`
  [1/0] on: ZeroDivide do: [:e | e class] ⇒ ZeroDivide
  [Error signal: 'boom'. 1] on: Error do: [:e | e return: e description] ⇒ 'Error: boom'
  [nil error: 'x'] on: ZeroDivide, Error do: [:e | e messageText] ⇒ 'x'
  [(Warning signal: 'w') + 1] on: Warning do: [:e | e resume: 2] ⇒ 3
  [(1/0) + 1] on: ZeroDivide do: [:e | e resume: 2] ⇒ 3
  [Error signal] on: Error do: [:e | e resume: 2] ⇒ <error>
  | n | n := 0. [n := n + 1. n < 3 ifTrue: [Error signal]. n] on: Error do: [:e | e retry] ⇒ 3
  [1/0] on: Error do: [:e | e retryUsing: [5]] ⇒ 5
  [[1/0] on: ZeroDivide do: [:e | e pass]] on: Error do: ['outer'] ⇒ 'outer'
  [[1/0] on: Error do: [Error signal: 'again']] on: Error do: #messageText ⇒ 'again'
  | log | log := OrderedCollection new. [[1/0] ensure: [log add: #ensure]] on: Error do: [log add: #handler]. log asArray ⇒ #(#handler #ensure)
  | n | {[1] ensure: [n := 2]. n} ⇒ #(1 2)
  Notification signal: 'ignored' ⇒ nil
  [Dictionary new at: #a] on: KeyNotFound do: #messageText ⇒ 'key #a not found in Dictionary'
  [#(1) at: 2] on: Error do: #description ⇒ 'SubscriptOutOfBounds: 2'
  [#(1) asOrderedCollection remove: 2] on: NotFound do: #messageText ⇒ '2 not found in OrderedCollection'
  [Set new max] on: CollectionIsEmpty do: #messageText ⇒ 'a Set() is empty'
  [self error: 'x'] on: Error do: #messageText ⇒ 'x'
  [#(1) at: 2] on: SubscriptOutOfBounds do: [0] ⇒ 0
  [1/0] on: NotFound do: [0] ⇒ <error>
`);

describe("what is lacking is never guessed", () => specify`
  [Morph new] on: Error do: [0] ⇒ <missing>
  [3 inspect] on: MessageNotUnderstood, Exception do: [0] ⇒ <missing>
  [unknown] ensure: [^0] ⇒ <missing>
  3 respondsTo: #inspect ⇒ <missing>
  [1 + nil] on: Error do: #messageText ⇒ <missing>
  3 constructor ⇒ <missing>
  process ⇒ <missing>
  __proto__ ⇒ <missing>
  3 perform: #toString ⇒ <missing>
`);

test("^ ends the script from inside a block, and runs pending ensure: blocks", () => {
  const source = "[#(1 2) do: [:x | stream print: x. ^x]] ensure: [stream << '!']. stream << 'no'";
  expect(run(source)).toEqual({ output: "1!" });
});

test("every line end of the output is a line feed", () => {
  expect(run("stream cr; << 'a'; lf; << 'b'; crlf")).toEqual({ output: "\na\nb\n" });
});

test.each([
  ["1 + 2.\n3 foo", "foo", "the message #foo to a SmallInteger is not available"],
  ["#(1 2) do: [:x |\n x / 0]", "/ 0", "ZeroDivide: division by zero"],
  ["#(1) detect: [:x | x > 1]", "detect:", "NotFound: no element satisfies the block"],
  ["1 + Foo new", "Foo", "the class Foo is not available"],
  ["1 + (2 * 3", "(2", 'this "(" is never closed by ")"'],
  ["x := 'abc", "'abc", "this string is never closed by '"],
  ["1 + 2\n3 + 4", "3 +", "expected a period or a message, but found 3"],
  ["x := ‘a’", "‘", "unexpected ‘; use straight quotes"],
])("locates the problem in %j", (source, place, message) => {
  expect(run(source).problem).toMatchObject({ offset: source.indexOf(place), message });
});

describe("configuration", () => {
  const configuration = { title: "T", n: 2, tags: ["a"], nested: { x: 1.5 }, run: () => 1 };

  test("is a dictionary", () => {
    const source =
      "stream print: {configuration at: #title. configuration at: 'n'. (configuration at: #nested) at: #x. configuration at: #run}";
    expect(run(source, configuration)).toEqual({ output: "#('T' 2 1.5 nil)" });
  });

  test.each([
    "configuration at: #a put: 1",
    "configuration removeKey: #title",
    "configuration removeAll",
    "(configuration at: #tags) at: 1 put: 2",
    "(configuration at: #title) at: 1 put: $x",
    "(configuration associationAt: #n) value: 3",
  ])("refuses %s", (source) => {
    expect(run(source, configuration).problem.message).toContain("read-only");
  });

  test("can be copied and then changed", () => {
    expect(run("stream print: (configuration copy at: #n put: 3)", configuration)).toEqual({ output: "3" });
  });
});
